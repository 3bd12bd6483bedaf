/* Matrix products: row by row where that skips enough zeros, and otherwise by dgemm over GF(p) and
 * by FLINT's integer product over Q. */
#include "structure/linalg/matrix.h"

#include "gb/base/memory.h"

#include <cblas.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_vec.h>

/* A residue is cut into limbs below 2^LIMB_BITS. DEPTH products of two limbs sum to less than 2^53,
 * which a double holds exactly, and LAZY_TERMS products of residues of one limb fit a word. */
enum { LIMB_BITS = 21, ONE_LIMB_BITS = 23, DEPTH = 512, LAZY_TERMS = 1 << 17, PANEL = 1024 };
enum { THREADED_STEPS = 1 << 23 };

static bool has_one_limb(nmod_t mod)
{
    return mod.n >> ONE_LIMB_BITS == 0;
}

static slong limb_count(nmod_t mod)
{
    return has_one_limb(mod) ? 1 : ((slong)FLINT_BIT_COUNT(mod.n) + LIMB_BITS - 1) / LIMB_BITS;
}

/* For |value| < 2^53 the quotient in floating point is off by at most one. */
static inline ulong reduce_small(slong value, slong prime, double inverse)
{
    slong residue = value - (slong)((double)value * inverse) * prime;
    residue += residue < 0 ? prime : 0;
    residue += residue < 0 ? prime : 0;
    return (ulong)(residue >= prime ? residue - prime : residue);
}

static void add_row_product_residues(Matrix sum, const ulong *row, Matrix b)
{
    const nmod_t mod = sum.scalars->field.mod;
    const bool lazy = has_one_limb(mod) && b.rows < LAZY_TERMS;
    bool changed = false;
    for (slong k = 0; k < b.rows; k++) {
        if (row[k] == 0)
            continue;
        const ulong *term = b.residues + k * b.columns;
        const uint32_t factor = (uint32_t)row[k];
        changed = true;
        if (lazy)
            for (slong j = 0; j < b.columns; j++)
                sum.residues[j] += (ulong)factor * (uint32_t)term[j];
        else
            _nmod_vec_scalar_addmul_nmod(sum.residues, term, b.columns, row[k], mod);
    }
    if (lazy && changed)
        _nmod_vec_reduce(sum.residues, sum.residues, b.columns, mod);
}

/* One limb of each entry of a block. A residue of one limb is taken with least absolute value. */
static void load_limb(double *limbs, Matrix matrix, slong column, slong columns, slong limb)
{
    const nmod_t mod = matrix.scalars->field.mod;
    const int32_t prime = (int32_t)mod.n, half = prime / 2;
    for (slong i = 0; i < matrix.rows; i++, limbs += columns) {
        const ulong *row = matrix.residues + i * matrix.columns + column;
        if (has_one_limb(mod))
            for (slong j = 0; j < columns; j++)
                limbs[j] = (int32_t)row[j] - ((int32_t)row[j] > half ? prime : 0);
        else
            for (slong j = 0; j < columns; j++)
                limbs[j] = (int32_t)(row[j] >> (LIMB_BITS * limb) & ((1U << LIMB_BITS) - 1));
    }
}

/* sum += 2^(LIMB_BITS · shift) · values, from the given column on. */
static void add_doubles(Matrix sum, slong column, slong columns, const double *values, slong shift)
{
    const nmod_t mod = sum.scalars->field.mod;
    const ulong weight = nmod_pow_ui(2 % mod.n, LIMB_BITS * shift, mod);
    const ulong scaled = n_mulmod_precomp_shoup(weight, mod.n);
    const double inverse = 1 / (double)mod.n;
    for (slong i = 0; i < sum.rows; i++, values += columns) {
        ulong *row = sum.residues + i * sum.columns + column;
        if (has_one_limb(mod))
            for (slong j = 0; j < columns; j++)
                row[j] = reduce_small((slong)values[j] + (slong)row[j], (slong)mod.n, inverse);
        else
            for (slong j = 0; j < columns; j++)
                row[j] = nmod_add(
                    row[j], n_mulmod_shoup(weight, (ulong)(slong)values[j], scaled, mod.n), mod);
    }
}

/* For at most PANEL rows of a. */
static void add_panel_product(Matrix sum, Matrix a, Matrix b)
{
    const slong limbs = limb_count(sum.scalars->field.mod);
    const slong left_size = a.rows * FLINT_MIN(DEPTH, b.rows);
    const slong right_size = FLINT_MIN(DEPTH, b.rows) * FLINT_MIN(PANEL, b.columns);
    double *left = (double *)flint_malloc(
        (limbs * (left_size + right_size) + a.rows * FLINT_MIN(PANEL, b.columns)) * sizeof(double));
    double *right = left + limbs * left_size, *values = right + limbs * right_size;
    for (slong k = 0; k < b.rows; k += DEPTH) {
        const slong depth = FLINT_MIN(DEPTH, b.rows - k);
        for (slong s = 0; s < limbs; s++)
            load_limb(left + s * left_size, a, k, depth, s);
        for (slong j = 0; j < b.columns && !stopped(sum.scalars); j += PANEL) {
            const slong width = FLINT_MIN(PANEL, b.columns - j);
            for (slong s = 0; s < limbs; s++)
                load_limb(right + s * right_size, matrix_rows(b, k, depth), j, width, s);
            for (slong shift = 0; shift < 2 * limbs - 1; shift++) {
                const slong first = FLINT_MAX(0, shift - limbs + 1);
                for (slong s = first; s <= shift - first; s++)
                    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)a.rows, (int)width,
                                (int)depth, 1, left + s * left_size, (int)depth,
                                right + (shift - s) * right_size, (int)width, s > first, values,
                                (int)width);
                add_doubles(sum, j, width, values, shift);
            }
        }
    }
    flint_free(left);
}

static void add_product_residues(Matrix sum, Matrix a, Matrix b)
{
    enum { BLAS_GAIN = 12, CONVERSION_COST = 3 }; /* against one step of a row product */
    slong nonzero = 0;
    for (slong i = 0; i < a.rows * a.columns; i++)
        nonzero += a.residues[i] != 0;
    const slong dense = a.rows * a.columns / BLAS_GAIN + CONVERSION_COST * b.rows;
    if (nonzero <= dense || nonzero * b.columns < 2000) {
        const bool long_rows = a.rows > 1 && nonzero * b.columns > THREADED_STEPS / 64;
#pragma omp parallel for schedule(dynamic) num_threads(long_rows ? sum.scalars->budget->threads : 1)
        for (slong i = 0; i < a.rows; i++)
            if (!long_rows || !stopped(sum.scalars))
                add_row_product_residues(matrix_row(sum, i), a.residues + i * a.columns, b);
        return;
    }
    const bool large = (double)a.rows * (double)(b.rows * b.columns) > THREADED_STEPS;
    const int threads = large ? sum.scalars->budget->threads : 1;
    const slong panel = FLINT_MIN(PANEL, (a.rows + threads - 1) / threads);
#pragma omp parallel for num_threads(threads) schedule(dynamic) if (threads > 1)
    for (slong i = 0; i < a.rows; i += panel) {
        const slong rows = FLINT_MIN(panel, a.rows - i);
        if (!stopped(sum.scalars))
            add_panel_product(matrix_rows(sum, i, rows), matrix_rows(a, i, rows), b);
    }
}

/* The nonzero columns of those rows of b that a product a b reads. */
typedef struct {
    slong *starts;
    int32_t *columns;
    slong capacity;
    double steps; /* of the product */
} Support;

static Support support_of_product(Matrix a, Matrix b)
{
    Support support = {NEW_ARRAY(slong, b.rows + 1), NEW(int32_t), 1, 0};
    slong *uses = NEW_ARRAY(slong, b.rows), length = 0;
    for (slong i = 0; i < a.rows; i++)
        for (slong k = 0; k < a.columns; k++)
            uses[k] += !fmpq_is_zero(a.rationals + i * a.columns + k);
    for (slong k = 0; k < b.rows; k++) {
        RESERVE(int32_t, support.columns, support.capacity, length + b.columns);
        for (slong j = 0; uses[k] > 0 && j < b.columns; j++)
            if (!fmpq_is_zero(b.rationals + k * b.columns + j))
                support.columns[length++] = (int32_t)j;
        support.starts[k + 1] = length;
        support.steps += (double)uses[k] * (double)(length - support.starts[k]);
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

static void add_product_rationals(Matrix sum, Matrix a, Matrix b)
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

void matrix_add_product(Matrix sum, Matrix a, Matrix b)
{
    if (a.rows == 0 || b.rows == 0 || b.columns == 0)
        return;
    if (is_rational(sum.scalars))
        add_product_rationals(sum, a, b);
    else
        add_product_residues(sum, a, b);
}

Matrix matrix_product(Matrix a, Matrix b)
{
    const Matrix product = matrix_zero(a.scalars, a.rows, b.columns);
    matrix_add_product(product, a, b);
    return product;
}
