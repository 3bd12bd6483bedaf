#include "structure/linalg/echelon.h"

#include "gb/base/memory.h"
#include "structure/linalg/binary.h"

#include <flint/nmod_vec.h>

Echelon echelon_empty(const GroundField *scalars, slong columns)
{
    return (Echelon){matrix_zero(scalars, 0, columns), NEW_ARRAY(slong, columns)};
}

void echelon_clear(Echelon *echelon)
{
    matrix_clear(&echelon->basis);
    flint_free(echelon->pivots);
    echelon->pivots = NULL;
}

static void eliminate(Matrix rows, Matrix basis, const slong *pivots)
{
    if (rows.rows == 0 || basis.rows == 0)
        return;
    Matrix factors = matrix_select_columns(rows, pivots, basis.rows);
    matrix_negate(factors);
    matrix_add_product(rows, factors, basis);
    matrix_clear(&factors);
}

void echelon_reduce(Matrix rows, const Echelon *echelon)
{
    eliminate(rows, echelon->basis, echelon->pivots);
}

slong *echelon_free_columns(const Echelon *echelon)
{
    slong *columns = NEW_ARRAY(slong, echelon->basis.columns), count = 0;
    for (slong i = 0; i < echelon->basis.rows; i++)
        columns[echelon->pivots[i]] = -1;
    for (slong j = 0; j < echelon->basis.columns; j++)
        if (columns[j] == 0)
            columns[count++] = j;
    return columns;
}

/* The pivot, or -1 for a zero row. */
static slong make_monic(Matrix row)
{
    const nmod_t mod = row.scalars->field.mod;
    for (slong j = 0; j < row.columns; j++)
        if (row.residues[j] != 0) {
            if (row.residues[j] != 1)
                _nmod_vec_scalar_mul_nmod(row.residues + j, row.residues + j, row.columns - j,
                                          nmod_inv(row.residues[j], mod), mod);
            return j;
        }
    return -1;
}

/* Brings the rows, numbered from `first`, to reduced echelon form at the top and returns the rank.
 * Halving puts nearly all of the work into large products. */
static slong echelonise(Matrix rows, slong first, slong *pivots, slong *chosen)
{
    if (rows.rows == 0 || (rows.rows > 8 && stopped(rows.scalars)) || matrix_is_zero(rows))
        return 0;
    if (rows.rows == 1) {
        pivots[0] = make_monic(rows);
        chosen[0] = first;
        return 1;
    }
    const slong half = rows.rows / 2;
    const Matrix lower = matrix_rows(rows, half, rows.rows - half);
    const slong rank = echelonise(matrix_rows(rows, 0, half), first, pivots, chosen);
    if (rank == rows.columns)
        return rank;
    eliminate(lower, matrix_rows(rows, 0, rank), pivots);
    const slong more = echelonise(lower, first + half, pivots + rank, chosen + rank);
    eliminate(matrix_rows(rows, 0, rank), matrix_rows(lower, 0, more), pivots + rank);
    if (rank < half)
        matrix_set_block(rows, rank, 0, matrix_rows(lower, 0, more));
    return rank + more;
}

slong echelon_extend(Echelon *echelon, Matrix rows, slong *chosen)
{
    const slong rank = echelon->basis.rows;
    if (rank == rows.columns || !matrix_fits(rows.scalars, 2 * rows.rows, rows.columns))
        return 0;
    slong *pivots = NEW_ARRAY(slong, 2 * rows.rows), *numbers = pivots + rows.rows;
    Matrix rest = matrix_copy(rows);
    echelon_reduce(rest, echelon);
    slong more = rows.scalars->field.characteristic == 2 ? binary_echelonise(rest, pivots, numbers)
                                                         : echelonise(rest, 0, pivots, numbers);
    if (stopped(rows.scalars))
        more = 0;
    eliminate(echelon->basis, matrix_rows(rest, 0, more), pivots);
    matrix_append(&echelon->basis, matrix_rows(rest, 0, more));
    for (slong i = 0; i < more; i++) {
        echelon->pivots[rank + i] = pivots[i];
        if (chosen)
            chosen[i] = numbers[i];
    }
    matrix_clear(&rest);
    flint_free(pivots);
    return stopped(rows.scalars) ? 0 : more;
}

void echelon_sort(Echelon *echelon)
{
    slong *order = NEW_ARRAY(slong, echelon->basis.columns), rank = 0;
    for (slong i = 0; i < echelon->basis.rows; i++)
        order[echelon->pivots[i]] = i + 1;
    for (slong j = 0; j < echelon->basis.columns; j++)
        if (order[j] > 0) {
            echelon->pivots[rank] = j;
            order[rank++] = order[j] - 1;
        }
    matrix_replace(&echelon->basis, matrix_select_rows(echelon->basis, order, rank));
    flint_free(order);
}
