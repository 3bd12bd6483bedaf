#include "structure/fields/lattice.h"

#include "gb/base/random.h"

#include <flint/fmpz_lll.h>

/* A step of LLL should take a fraction of a second: its bits times the rank squared is this. */
enum { STEP_SIZE = 1 << 17, LEAST_STEP_BITS = 8 };
enum { PROJECTION_RATIO = 4 };

void lattice_reduce(fmpz_mat_t rows, fmpz_mat_t change)
{
    fmpz_lll_t parameters;
    fmpz_lll_context_init_default(parameters);
    if (fmpz_lll_d(rows, change, parameters) == -1)
        fmpz_lll(rows, change, parameters);
}

/* The rows (change | change · vectors / 2^shift), which are independent whatever is rounded off. */
static void set_leading_bits(fmpz_mat_t rows, const fmpz_mat_t change, const fmpz_mat_t vectors,
                             slong shift)
{
    fmpz_mat_t current;
    fmpz_mat_init(current, fmpz_mat_nrows(vectors), fmpz_mat_ncols(vectors));
    fmpz_mat_mul(current, change, vectors);
    fmpz_mat_scalar_tdiv_q_2exp(current, current, shift);
    fmpz_mat_concat_horizontal(rows, change, current);
    fmpz_mat_clear(current);
}

bool lattice_reducing_matrix(fmpz_mat_t change, const fmpz_mat_t vectors, Budget *budget)
{
    const slong rank = fmpz_mat_nrows(vectors);
    const slong step = FLINT_MAX(LEAST_STEP_BITS, STEP_SIZE / (rank * rank));
    fmpz_mat_t rows;
    fmpz_mat_init(rows, rank, rank + fmpz_mat_ncols(vectors));
    fmpz_mat_one(change);
    slong shift = FLINT_ABS(fmpz_mat_max_bits(vectors));
    while (shift > 0 && !budget_exhausted(budget)) {
        shift = FLINT_MAX(0, shift - step);
        set_leading_bits(rows, change, vectors, shift);
        lattice_reduce(rows, change);
    }
    fmpz_mat_clear(rows);
    return shift == 0;
}

/* Adds each column with a random sign to one of fewer columns, which changes lengths little. */
static void init_projection(fmpz_mat_t projection, const fmpz_mat_t rows)
{
    const slong rank = fmpz_mat_nrows(rows), length = fmpz_mat_ncols(rows);
    const slong width = FLINT_MIN(length, PROJECTION_RATIO * rank);
    fmpz_mat_init(projection, rank, width);
    Random random = {0};
    for (slong j = 0; j < length; j++) {
        const slong column = j < width ? j : random_between(&random, 0, width - 1);
        const slong sign = random_below(&random, 2) ? 1 : -1;
        for (slong i = 0; i < rank; i++)
            fmpz_addmul_si(fmpz_mat_entry(projection, i, column), fmpz_mat_entry(rows, i, j), sign);
    }
}

bool lattice_shorten(fmpz_mat_t rows, Budget *budget)
{
    const slong bits = FLINT_ABS(fmpz_mat_max_bits(rows));
    if (bits <= 1)
        return true;
    fmpz_mat_t change, projection;
    fmpz_mat_init(change, fmpz_mat_nrows(rows), fmpz_mat_nrows(rows));
    init_projection(projection, rows);
    fmpz_mat_scalar_mul_2exp(projection, projection, bits);
    const bool done = lattice_reducing_matrix(change, projection, budget);
    fmpz_mat_mul(rows, change, rows);
    fmpz_mat_clear(change);
    fmpz_mat_clear(projection);
    return done;
}

/* Writes the rows as H · Y, where the columns of H are a basis of the lattice of all the columns,
 * which contains `multiple` times every vector. The columns of Y then generate everything. */
static void divide_by_column_lattice(fmpz_mat_t rows, const fmpz_t multiple)
{
    const slong rank = fmpz_mat_nrows(rows), length = fmpz_mat_ncols(rows);
    fmpz_mat_t columns, basis, inverse, product;
    fmpz_t denominator;
    fmpz_mat_init(columns, length, rank);
    fmpz_mat_init(basis, rank, rank);
    fmpz_mat_init(inverse, rank, rank);
    fmpz_mat_init(product, rank, length);
    fmpz_init(denominator);
    fmpz_mat_transpose(columns, rows);
    fmpz_mat_hnf_modular_eldiv(columns, multiple);
    for (slong i = 0; i < rank; i++)
        for (slong j = 0; j < rank; j++)
            fmpz_set(fmpz_mat_entry(basis, i, j), fmpz_mat_entry(columns, j, i));
    fmpz_mat_inv(inverse, denominator, basis);
    fmpz_mat_mul(product, inverse, rows);
    fmpz_mat_scalar_divexact_fmpz(rows, product, denominator);
    fmpz_mat_clear(columns);
    fmpz_mat_clear(basis);
    fmpz_mat_clear(inverse);
    fmpz_mat_clear(product);
    fmpz_clear(denominator);
}

void lattice_saturate(fmpz_mat_t rows)
{
    fmpz_t denominator, content;
    fmpz_init(denominator);
    fmpz_init(content);
    fmpz_mat_rref(rows, denominator, rows);
    fmpz_mat_content(content, rows);
    fmpz_mul_si(content, content, fmpz_sgn(denominator));
    fmpz_mat_scalar_divexact_fmpz(rows, rows, content);
    fmpz_divexact(denominator, denominator, content);
    if (!fmpz_is_one(denominator))
        divide_by_column_lattice(rows, denominator);
    fmpz_clear(denominator);
    fmpz_clear(content);
}
