#include "structure/linalg/integers.h"

void matrix_export_integers(fmpz_mat_t integers, fmpz_t denominator, Matrix matrix)
{
    fmpq_mat_t exported;
    matrix_export(exported, matrix);
    fmpz_mat_init(integers, matrix.rows, matrix.columns);
    fmpq_mat_get_fmpz_mat_matwise(integers, denominator, exported);
    fmpq_mat_clear(exported);
}

Matrix matrix_import_integers(const GroundField *rationals, const fmpz_mat_t integers)
{
    const Matrix matrix =
        matrix_zero(rationals, fmpz_mat_nrows(integers), fmpz_mat_ncols(integers));
    for (slong i = 0; i < matrix.rows; i++)
        for (slong j = 0; j < matrix.columns; j++)
            fmpz_set(fmpq_numref(matrix.rationals + i * matrix.columns + j),
                     fmpz_mat_entry(integers, i, j));
    return matrix;
}
