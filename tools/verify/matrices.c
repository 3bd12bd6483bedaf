#include "tools/verify/matrices.h"

#include <flint/nmod_mat.h>

#include "gb/base/memory.h"

fmpq_mat_struct *matrices_new(slong count, slong rows, slong columns)
{
    fmpq_mat_struct *matrices = NEW_ARRAY(fmpq_mat_struct, count);
    for (slong i = 0; i < count; i++)
        fmpq_mat_init(matrices + i, rows, columns);
    return matrices;
}

void matrices_free(fmpq_mat_struct *matrices, slong count)
{
    for (slong i = 0; i < count; i++)
        fmpq_mat_clear(matrices + i);
    flint_free(matrices);
}

void flatten_into_row(fmpq_mat_t target, slong row, slong column, const fmpq_mat_t source)
{
    for (slong i = 0; i < fmpq_mat_nrows(source); i++)
        for (slong j = 0; j < fmpq_mat_ncols(source); j++, column++)
            fmpq_set(fmpq_mat_entry(target, row, column), fmpq_mat_entry(source, i, j));
}

void add_row_multiple(fmpq_mat_t target, slong i, const fmpq_t scalar, const fmpq_mat_t source,
                      slong j, const Field *field)
{
    for (slong k = 0; k < fmpq_mat_ncols(source); k++)
        if (!fmpq_is_zero(fmpq_mat_entry(source, j, k)))
            field_addmul(fmpq_mat_entry(target, i, k), scalar, fmpq_mat_entry(source, j, k), field);
}

void add_row_product(fmpq_mat_t target, slong i, const fmpq_mat_t a, slong j, const fmpq_mat_t b,
                     const Field *field)
{
    for (slong k = 0; k < fmpq_mat_ncols(a); k++)
        if (!fmpq_is_zero(fmpq_mat_entry(a, j, k)))
            add_row_multiple(target, i, fmpq_mat_entry(a, j, k), b, k, field);
}

void multiply_matrices(fmpq_mat_t product, const fmpq_mat_t a, const fmpq_mat_t b,
                       const Field *field)
{
    fmpq_mat_zero(product);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        add_row_product(product, i, a, i, b, field);
}

void evaluate_at_matrices(fmpq_mat_t value, const Poly *poly, const fmpq_mat_struct *values,
                          const Field *field)
{
    const slong size = fmpq_mat_nrows(value);
    fmpq_mat_struct *products = matrices_new(2, size, size);
    fmpq_mat_zero(value);
    for (slong term = 0; term < poly_length(poly); term++) {
        const Word word = poly_word(poly, term);
        fmpq_mat_one(products);
        for (slong i = 0; i < word.length; i++) {
            multiply_matrices(products + 1, products, values + word.letters[i], field);
            fmpq_mat_swap(products, products + 1);
        }
        for (slong i = 0; i < size; i++)
            add_row_multiple(value, i, poly_coefficient(poly, term), products, i, field);
    }
    matrices_free(products, 2);
}

slong echelonise(fmpq_mat_t matrix, const Field *field)
{
    const slong rows = fmpq_mat_nrows(matrix);
    const slong columns = fmpq_mat_ncols(matrix);
    if (rows == 0 || columns == 0)
        return 0;
    if (field->characteristic == 0)
        return fmpq_mat_rref(matrix, matrix);
    nmod_mat_t residues;
    nmod_mat_init(residues, rows, columns, field->characteristic);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns; j++)
            nmod_mat_entry(residues, i, j) = fmpz_get_ui(fmpq_mat_entry_num(matrix, i, j));
    const slong rank = nmod_mat_rref(residues);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns; j++)
            fmpz_set_ui(fmpq_mat_entry_num(matrix, i, j), nmod_mat_entry(residues, i, j));
    nmod_mat_clear(residues);
    return rank;
}
