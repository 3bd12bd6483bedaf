/* Products over Q: row by row where that skips enough zeros, and otherwise by FLINT's integer
 * product. */
#include "structure/linalg/product.h"

#include "gb/base/memory.h"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>

/* The nonzero columns of those rows of b that a product a b reads. */
typedef struct {
    slong *starts;
    int32_t *columns;
    slong capacity;
    double steps; /* of the product, each weighted by the gcds that it takes */
} Support;

static slong step_weight(const fmpq_t entry)
{
    enum { SHORT_GCD = 2, LONG_GCD = 8 };
    const fmpz denominator = *fmpq_denref(entry);
    return denominator == 1 ? 1 : COEFF_IS_MPZ(denominator) ? LONG_GCD : SHORT_GCD;
}

static Support support_of_product(Matrix a, Matrix b)
{
    Support support = {NEW_ARRAY(slong, b.rows + 1), NEW(int32_t), 1, 0};
    slong *uses = NEW_ARRAY(slong, b.rows), length = 0;
    for (slong i = 0; i < a.rows; i++)
        for (slong k = 0; k < a.columns; k++)
            if (!fmpq_is_zero(a.rationals + i * a.columns + k))
                uses[k] += step_weight(a.rationals + i * a.columns + k);
    for (slong k = 0; k < b.rows; k++) {
        RESERVE(int32_t, support.columns, support.capacity, length + b.columns);
        slong weight = 0;
        for (slong j = 0; uses[k] > 0 && j < b.columns; j++)
            if (!fmpq_is_zero(b.rationals + k * b.columns + j)) {
                support.columns[length++] = (int32_t)j;
                weight += step_weight(b.rationals + k * b.columns + j);
            }
        support.starts[k + 1] = length;
        support.steps += (double)uses[k] * (double)weight;
    }
    flint_free(uses);
    return support;
}

static void add_sparse_product(Matrix sum, Matrix a, Matrix b, const Support *support)
{
    for (slong i = 0; i < a.rows && !stopped(sum.scalars); i++)
        for (slong k = 0; k < a.columns; k++) {
            const fmpq *factor = a.rationals + i * a.columns + k;
            if (fmpq_is_zero(factor))
                continue;
            for (slong t = support->starts[k]; t < support->starts[k + 1]; t++)
                rational_addmul(sum.rationals + i * sum.columns + support->columns[t], factor,
                                b.rationals + k * b.columns + support->columns[t]);
        }
}

/* Initialises `integers` to the matrix with the denominators cleared from each row, or column. */
static fmpz *clear_denominators(fmpz_mat_t integers, Matrix matrix, bool by_rows)
{
    const slong count = by_rows ? matrix.rows : matrix.columns;
    fmpz *denominators = _fmpz_vec_init(count);
    fmpz_mat_init(integers, matrix.rows, matrix.columns);
    for (slong i = 0; i < count; i++)
        fmpz_one(denominators + i);
    for (slong i = 0; i < matrix.rows; i++)
        for (slong j = 0; j < matrix.columns; j++) {
            const fmpz *denominator = fmpq_denref(matrix.rationals + i * matrix.columns + j);
            fmpz *common = denominators + (by_rows ? i : j);
            if (!fmpz_is_one(denominator) && !fmpz_divisible(common, denominator))
                fmpz_lcm(common, common, denominator);
        }
    for (slong i = 0; i < matrix.rows; i++)
        for (slong j = 0; j < matrix.columns; j++) {
            const fmpq *entry = matrix.rationals + i * matrix.columns + j;
            fmpz *integer = fmpz_mat_entry(integers, i, j);
            if (fmpq_is_zero(entry))
                continue;
            fmpz_divexact(integer, denominators + (by_rows ? i : j), fmpq_denref(entry));
            fmpz_mul(integer, integer, fmpq_numref(entry));
        }
    return denominators;
}

static void add_cleared_product(Matrix sum, Matrix a, const fmpz_mat_t right,
                                const fmpz *column_denominators)
{
    fmpz_mat_t left, product;
    fmpz *row_denominators = clear_denominators(left, a, true);
    fmpz_mat_init(product, sum.rows, sum.columns);
    fmpz_mat_mul(product, left, right);
    fmpq_t term;
    fmpq_init(term);
    for (slong i = 0; i < sum.rows; i++)
        for (slong j = 0; j < sum.columns; j++) {
            fmpq *entry = sum.rationals + i * sum.columns + j;
            fmpz_swap(fmpq_numref(term), fmpz_mat_entry(product, i, j));
            fmpz_mul(fmpq_denref(term), row_denominators + i, column_denominators + j);
            if (!fmpz_is_one(fmpq_denref(term)))
                fmpq_canonicalise(term);
            if (fmpq_is_zero(entry))
                fmpq_swap(entry, term);
            else
                fmpq_add(entry, entry, term);
        }
    fmpq_clear(term);
    fmpz_mat_clear(product);
    fmpz_mat_clear(left);
    _fmpz_vec_clear(row_denominators, a.rows);
}

static void add_dense_product(Matrix sum, Matrix a, Matrix b)
{
    enum { STEPS_BETWEEN_POLLS = 1 << 28 };
    fmpz_mat_t right;
    fmpz *denominators = clear_denominators(right, b, false);
    const slong limbs = 1 + FLINT_ABS(fmpz_mat_max_bits(right)) / FLINT_BITS;
    const slong panel = 1 + STEPS_BETWEEN_POLLS / (b.rows * b.columns) / (limbs * limbs);
    for (slong i = 0; i < a.rows && !stopped(sum.scalars); i += panel) {
        const slong rows = FLINT_MIN(panel, a.rows - i);
        add_cleared_product(matrix_rows(sum, i, rows), matrix_rows(a, i, rows), right,
                            denominators);
    }
    fmpz_mat_clear(right);
    _fmpz_vec_clear(denominators, b.columns);
}

void add_product_rationals(Matrix sum, Matrix a, Matrix b)
{
    enum { INTEGER_GAIN = 25 }; /* against one step with fractions */
    Support support = support_of_product(a, b);
    const double dense = (double)a.rows * (double)(b.rows * b.columns) / INTEGER_GAIN +
                         (double)(b.rows * b.columns + a.rows * b.columns);
    if (support.steps <= dense)
        add_sparse_product(sum, a, b, &support);
    else
        add_dense_product(sum, a, b);
    flint_free(support.starts);
    flint_free(support.columns);
}
