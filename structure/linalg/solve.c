#include "structure/linalg/solve.h"

#include "gb/base/memory.h"
#include "structure/linalg/lift.h"

#include <string.h>

static Echelon echelon_of_residues(Matrix matrix)
{
    Echelon echelon = echelon_empty(matrix.scalars, matrix.columns);
    echelon_extend(&echelon, matrix, NULL);
    echelon_sort(&echelon);
    return echelon;
}

/* Positive if the image's pivots are nearer the truth than the best so far: a prime can only lower
 * the rank, or move pivots to the right. */
static int compare_pivots(const Echelon *image, const slong *best, slong rank)
{
    if (image->basis.rows != rank)
        return image->basis.rows > rank ? 1 : -1;
    for (slong i = 0; i < rank; i++)
        if (image->pivots[i] != best[i])
            return image->pivots[i] < best[i] ? 1 : -1;
    return 0;
}

static bool contains_rows(const Echelon *echelon, Matrix matrix)
{
    const slong rank = echelon->basis.rows, count = matrix.columns - rank;
    slong *free_columns = echelon_free_columns(echelon);
    Matrix factors = matrix_select_columns(matrix, echelon->pivots, rank);
    Matrix tails = matrix_select_columns(echelon->basis, free_columns, count);
    matrix_replace(&factors, matrix_product(factors, tails));
    matrix_replace(&tails, matrix_select_columns(matrix, free_columns, count));
    const bool contains = matrix_equal(factors, tails);
    matrix_clear(&tails);
    matrix_clear(&factors);
    flint_free(free_columns);
    return contains;
}

/* A candidate that contains the rows is their span, as its dimension is their rank mod p. */
static Echelon echelon_of_rationals(Matrix matrix)
{
    Echelon echelon = echelon_empty(matrix.scalars, matrix.columns);
    MatrixLift lift = {0};
    GroundField prime = {.field.characteristic = FIRST_MODULUS};
    slong rank = -1;
    bool proved = false;
    while (!proved && !stopped(matrix.scalars)) {
        prime = ground_field_after(prime.field.characteristic, matrix.scalars->budget);
        Matrix residues;
        if (matrix_reduce(&residues, matrix, &prime)) {
            Echelon image = echelon_of_residues(residues);
            const int order = compare_pivots(&image, echelon.pivots, rank);
            if (order > 0) {
                matrix_lift_clear(&lift);
                rank = image.basis.rows;
                memcpy(echelon.pivots, image.pivots, rank * sizeof(slong));
            }
            if (order >= 0) {
                matrix_lift_add(&lift, image.basis);
                proved = matrix_lift_candidate(&echelon.basis, &lift, matrix.scalars) &&
                         contains_rows(&echelon, matrix);
            }
            echelon_clear(&image);
        }
        matrix_clear(&residues);
    }
    matrix_lift_clear(&lift);
    if (!proved)
        echelon.basis.rows = 0;
    return echelon;
}

Echelon matrix_echelon(Matrix matrix)
{
    return is_rational(matrix.scalars) ? echelon_of_rationals(matrix) : echelon_of_residues(matrix);
}

slong echelon_join(Echelon *echelon, Matrix rows)
{
    if (!is_rational(rows.scalars))
        return echelon_extend(echelon, rows, NULL);
    Matrix rest = matrix_copy(rows);
    echelon_reduce(rest, echelon);
    Echelon more = matrix_echelon(rest);
    const slong count = stopped(rows.scalars) ? 0 : more.basis.rows;
    echelon_reduce(echelon->basis, &more);
    memcpy(echelon->pivots + echelon->basis.rows, more.pivots, count * sizeof(slong));
    matrix_append(&echelon->basis, matrix_rows(more.basis, 0, count));
    echelon_clear(&more);
    matrix_clear(&rest);
    return count;
}

Matrix matrix_row_basis(Matrix matrix)
{
    const Echelon echelon = matrix_echelon(matrix);
    flint_free(echelon.pivots);
    return echelon.basis;
}

slong matrix_rank(Matrix matrix)
{
    Echelon echelon = matrix_echelon(matrix);
    const slong rank = echelon.basis.rows;
    echelon_clear(&echelon);
    return rank;
}

Matrix matrix_kernel(Matrix matrix)
{
    Matrix work = matrix_transpose(matrix);
    Echelon echelon = matrix_echelon(work);
    const slong rank = echelon.basis.rows;
    const slong nullity =
        matrix_fits(matrix.scalars, matrix.rows - rank, matrix.rows) ? matrix.rows - rank : 0;
    slong *free_columns = echelon_free_columns(&echelon);
    matrix_replace(&work, matrix_select_columns(echelon.basis, free_columns, nullity));
    matrix_negate(work);
    const Matrix kernel = matrix_zero(matrix.scalars, nullity, matrix.rows);
    fmpq_t entry;
    fmpq_init(entry);
    for (slong j = 0; j < nullity; j++) {
        matrix_put_one(kernel, j, free_columns[j]);
        for (slong i = 0; i < rank; i++) {
            matrix_get(entry, work, i, j);
            matrix_put(kernel, j, echelon.pivots[i], entry);
        }
    }
    fmpq_clear(entry);
    flint_free(free_columns);
    matrix_clear(&work);
    echelon_clear(&echelon);
    return kernel;
}

Matrix matrix_kernel_within(Matrix rows, Matrix images)
{
    if (matrix_is_zero(images))
        return matrix_copy(rows);
    Matrix kernel = matrix_kernel(images);
    matrix_replace(&kernel, matrix_product(kernel, rows));
    return kernel;
}

/* The columns of basis and rows, as equations: X is read off their echelon form. */
static bool solve_in_columns(Matrix *solution, Matrix basis, Matrix rows)
{
    const slong rank = basis.rows;
    Matrix system = matrix_copy(basis);
    matrix_append(&system, rows);
    matrix_replace(&system, matrix_transpose(system));
    Echelon echelon = matrix_echelon(system);
    const bool solved =
        echelon.basis.rows == rank && (rank == 0 || echelon.pivots[rank - 1] == rank - 1);
    if (solved) {
        matrix_replace(&system, matrix_block(echelon.basis, 0, rank, rank, rows.rows));
        matrix_replace(solution, matrix_transpose(system));
    }
    echelon_clear(&echelon);
    matrix_clear(&system);
    return solved;
}

bool matrix_solve(Matrix *solution, Matrix basis, const slong *pivots, Matrix rows)
{
    if (!matrix_fits(basis.scalars, 3 * (basis.rows + rows.rows), basis.columns))
        return false;
    if (!pivots || basis.rows == basis.columns)
        return solve_in_columns(solution, basis, rows) && !stopped(basis.scalars);
    Matrix square = matrix_select_columns(basis, pivots, basis.rows);
    Matrix work = matrix_select_columns(rows, pivots, basis.rows);
    bool solved = solve_in_columns(solution, square, work);
    if (solved) {
        matrix_replace(&work, matrix_product(*solution, basis));
        solved = matrix_equal(work, rows);
    }
    matrix_clear(&work);
    matrix_clear(&square);
    return solved && !stopped(basis.scalars);
}
