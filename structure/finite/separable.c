/* Let σ be a linear section with defect c(a, b) = σ(ab) − σ(a)σ(b), and let u_i and v_i be dual
 * bases for the trace form of the quotient. Then Σ v_i ⊗ u_i is a separability idempotent, so the
 * cocycle c is the coboundary of h(a) = Σ σ(v_i) c(u_i, a) up to products of two defects. Each
 * replacement of σ by σ + h thus doubles the power of J that holds the defects. */
#include "structure/finite/separable.h"

#include "structure/finite/words.h"
#include "structure/linalg/solve.h"

/* Row i·q + j has the coordinates of u_i u_j modulo the radical. */
static bool find_table(Matrix *table, Matrix basis, Matrix projection, const Module *regular,
                       const Algebra *algebra)
{
    Matrix images = matrix_zero(basis.scalars, 0, projection.columns);
    for (slong i = 0; i < basis.rows && !stopped(basis.scalars); i++) {
        Matrix products = algebra_multiply(matrix_row(basis, i), basis, regular, algebra);
        matrix_replace(&products, matrix_product(products, projection));
        matrix_append(&images, products);
        matrix_clear(&products);
    }
    Matrix quotient = matrix_product(basis, projection);
    const bool found = matrix_solve(table, quotient, NULL, images);
    matrix_clear(&quotient);
    matrix_clear(&images);
    return found;
}

/* The inverse of the matrix of the trace form, whose rows are the coordinates of the v_i. */
static bool find_dual_basis(Matrix *dual, Matrix table)
{
    const slong size = table.columns;
    Matrix identity = matrix_identity(table.scalars, size);
    Matrix form = matrix_product(matrix_reshaped(table, size, size * size),
                                 matrix_reshaped(identity, size * size, 1));
    matrix_replace(&form, matrix_product(table, form));
    const bool found = matrix_solve(dual, matrix_reshaped(form, size, size), NULL, identity);
    matrix_clear(&form);
    matrix_clear(&identity);
    return found;
}

/* Adds h to the section, and returns whether that had any defect. */
static bool correct(Matrix basis, Matrix table, Matrix dual, const Module *regular,
                    const Algebra *algebra)
{
    Matrix before = matrix_copy(basis), duals = matrix_product(dual, basis);
    bool defective = false;
    for (slong i = 0; i < basis.rows && !stopped(basis.scalars); i++) {
        Matrix defects = algebra_multiply(matrix_row(before, i), before, regular, algebra);
        matrix_negate(defects);
        matrix_add_product(defects, matrix_rows(table, i * basis.rows, basis.rows), before);
        defective = defective || !matrix_is_zero(defects);
        matrix_replace(&defects, algebra_multiply(matrix_row(duals, i), defects, regular, algebra));
        matrix_add(basis, defects);
        matrix_clear(&defects);
    }
    matrix_clear(&duals);
    matrix_clear(&before);
    return defective;
}

bool lift_separable_algebra(Matrix basis, Matrix projection, const Module *regular,
                            const Algebra *algebra)
{
    Matrix table = {0}, dual = {0};
    const bool found = matrix_fits(basis.scalars, basis.rows * basis.rows, projection.columns) &&
                       find_table(&table, basis, projection, regular, algebra) &&
                       find_dual_basis(&dual, table);
    for (bool defective = found; defective && !stopped(basis.scalars);)
        defective = correct(basis, table, dual, regular, algebra);
    matrix_clear(&dual);
    matrix_clear(&table);
    return found && !stopped(basis.scalars);
}
