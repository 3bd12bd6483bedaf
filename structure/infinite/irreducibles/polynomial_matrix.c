/* Euclid's algorithm on the rows. Its operations are invertible over F[t], so the pivots
 * have few factors beyond those at which the rank does drop. */
#include "structure/infinite/irreducibles/polynomial_matrix.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"

PolynomialMatrix polynomial_matrix_zero(const Field *field, slong rows, slong columns)
{
    const PolynomialMatrix matrix = {field, rows, columns,
                                     NEW_ARRAY(fmpq_poly_struct, rows * columns)};
    for (slong k = 0; k < rows * columns; k++)
        fmpq_poly_init(matrix.entries + k);
    return matrix;
}

void polynomial_matrix_clear(PolynomialMatrix *matrix)
{
    for (slong k = 0; k < matrix->rows * matrix->columns; k++)
        fmpq_poly_clear(matrix->entries + k);
    flint_free(matrix->entries);
}

/* Over GF(p), brings integer coefficients into [0, p). */
static void reduce(fmpq_poly_t polynomial, const Field *field)
{
    if (field->characteristic == 0)
        return;
    fmpz *coefficients = fmpq_poly_numref(polynomial);
    for (slong k = 0; k < fmpq_poly_length(polynomial); k++)
        fmpz_mod_ui(coefficients + k, coefficients + k, field->characteristic);
    fmpq_poly_canonicalise(polynomial);
}

void polynomial_mul(fmpq_poly_t product, const fmpq_poly_t a, const fmpq_poly_t b,
                    const Field *field)
{
    fmpq_poly_mul(product, a, b);
    reduce(product, field);
}

void polynomial_addmul(fmpq_poly_t sum, const fmpq_poly_t a, const fmpq_poly_t b,
                       const Field *field)
{
    if (fmpq_poly_is_zero(a) || fmpq_poly_is_zero(b))
        return;
    fmpq_poly_addmul(sum, a, b);
    reduce(sum, field);
}

static void negate(fmpq_poly_t polynomial, const Field *field)
{
    fmpq_poly_neg(polynomial, polynomial);
    reduce(polynomial, field);
}

/* The place of an entry of least degree in the rows from `first` on, or -1 if they are 0. */
static slong smallest_entry(PolynomialMatrix matrix, slong first)
{
    slong best = -1;
    for (slong k = first * matrix.columns; k < matrix.rows * matrix.columns; k++)
        if (!fmpq_poly_is_zero(matrix.entries + k) &&
            (best < 0 ||
             fmpq_poly_length(matrix.entries + k) < fmpq_poly_length(matrix.entries + best)))
            best = k;
    return best;
}

/* Leaves in the rows below `top` the remainders of their entries in the column. Returns whether
 * those are all 0. */
static bool divide_rows(PolynomialMatrix matrix, slong top, slong column, Budget *budget)
{
    const GroundField scalars = {*matrix.field, budget};
    fmpq_poly_t quotient;
    fmpq_poly_init(quotient);
    bool cleared = true;
    for (slong i = top + 1; i < matrix.rows && !budget_exhausted(budget); i++) {
        const fmpq_poly_struct *entry = polynomial_matrix_entry(matrix, i, column);
        if (fmpq_poly_is_zero(entry))
            continue;
        polynomial_quotient(quotient, entry, polynomial_matrix_entry(matrix, top, column),
                            &scalars);
        negate(quotient, matrix.field);
        for (slong j = 0; j < matrix.columns; j++)
            polynomial_addmul(polynomial_matrix_entry(matrix, i, j), quotient,
                              polynomial_matrix_entry(matrix, top, j), matrix.field);
        cleared &= fmpq_poly_is_zero(entry);
    }
    fmpq_poly_clear(quotient);
    return cleared;
}

/* Row i gets its pivot in column pivots[i], where the rows below it are 0. */
static slong triangulate(slong *pivots, fmpq_poly_t product, PolynomialMatrix matrix,
                         Budget *budget)
{
    fmpq_poly_one(product);
    slong rank = 0;
    for (slong place; !budget_exhausted(budget) && (place = smallest_entry(matrix, rank)) >= 0;) {
        const slong row = place / matrix.columns, column = place % matrix.columns;
        for (slong j = 0; j < matrix.columns; j++)
            fmpq_poly_swap(polynomial_matrix_entry(matrix, rank, j),
                           polynomial_matrix_entry(matrix, row, j));
        if (!divide_rows(matrix, rank, column, budget))
            continue;
        polynomial_mul(product, product, polynomial_matrix_entry(matrix, rank, column),
                       matrix.field);
        pivots[rank++] = column;
    }
    return rank;
}

slong polynomial_matrix_rank(fmpq_poly_t drops, PolynomialMatrix matrix, Budget *budget)
{
    slong *pivots = NEW_ARRAY(slong, matrix.rows);
    const slong rank = triangulate(pivots, drops, matrix, budget);
    flint_free(pivots);
    return rank;
}

/* Each unit vector is reduced by the rows in turn, and is multiplied by each pivot to allow it. */
slong polynomial_matrix_cokernel(PolynomialMatrix *projection, fmpq_poly_t drops,
                                 PolynomialMatrix matrix, Budget *budget)
{
    const slong size = matrix.columns;
    slong *pivots = NEW_ARRAY(slong, matrix.rows);
    const slong rank = triangulate(pivots, drops, matrix, budget);
    *projection = polynomial_matrix_zero(matrix.field, size, size);
    fmpq_poly_t factor;
    fmpq_poly_init(factor);
    for (slong i = 0; i < size && !budget_exhausted(budget); i++) {
        fmpq_poly_struct *vector = polynomial_matrix_entry(*projection, i, 0);
        fmpq_poly_one(vector + i);
        for (slong r = 0; r < rank; r++) {
            const fmpq_poly_struct *row = polynomial_matrix_entry(matrix, r, 0);
            fmpq_poly_set(factor, vector + pivots[r]);
            negate(factor, matrix.field);
            for (slong j = 0; j < size; j++) {
                polynomial_mul(vector + j, vector + j, row + pivots[r], matrix.field);
                polynomial_addmul(vector + j, factor, row + j, matrix.field);
            }
        }
    }
    fmpq_poly_clear(factor);
    flint_free(pivots);
    return size - rank;
}
