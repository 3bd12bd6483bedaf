/* Fraction-free: the row has one common denominator, which grows only when a pivot's leading
 * coefficient does not divide the entry that it must cancel. */
#include "gb/completion/elimination/reduce.h"

enum { PIVOTS_BETWEEN_POLLS = 64, INTEGER_WORK = 8 };

static inline void subtract_product(mpz_t value, const mpz_t multiple, fmpz coefficient)
{
    if (COEFF_IS_MPZ(coefficient))
        mpz_submul(value, multiple, COEFF_TO_PTR(coefficient));
    else if (coefficient > 0)
        mpz_submul_ui(value, multiple, coefficient);
    else
        mpz_addmul_ui(value, multiple, -coefficient);
}

static void subtract_multiple(Workspace *workspace, const Row *row, slong from,
                              const mpz_t multiple)
{
    workspace->work += INTEGER_WORK * row->length;
    for (slong t = from; t < (slong)row->length; t++) {
        workspace->marks[row->columns[t]] = 1;
        subtract_product(workspace->integers[row->columns[t]], multiple, row->coefficients[t]);
    }
}

/* Multiplies the entries that were kept, and those from `column` on. */
static void rescale(Workspace *workspace, slong kept, slong column, slong width, const mpz_t factor)
{
    mpz_t *values = workspace->integers;
    for (slong k = 0; k < kept; k++)
        mpz_mul(values[workspace->kept[k]], values[workspace->kept[k]], factor);
    for (slong j = column; j < width; j = next_mark(workspace->marks, j + 1, width))
        mpz_mul(values[j], values[j], factor);
}

Row reduce_integers(const Row *row, fmpz_t scale, Pivots pivots, const Team *member)
{
    Workspace *workspace = member->workspaces;
    mpz_t *values = workspace_integers(workspace, pivots.width);
    mpz_t multiple;
    mpz_t rest;
    mpz_t lead;
    mpz_t denominator;
    mpz_inits(multiple, rest, lead, denominator, NULL);
    fmpz_get_mpz(denominator, scale);
    mpz_neg(multiple, denominator);
    subtract_multiple(workspace, row, 0, multiple);
    slong kept = 0;
    slong steps = 0;
    for (slong j = next_mark(workspace->marks, 0, pivots.width); j < pivots.width;
         j = next_mark(workspace->marks, j + 1, pivots.width)) {
        const Row *pivot = pivots.rows + j;
        workspace->marks[j] = 0;
        if (mpz_sgn(values[j]) == 0)
            continue;
        if (pivot->length == 0) {
            workspace->kept[kept++] = (uint32_t)j;
            continue;
        }
        if (++steps % PIVOTS_BETWEEN_POLLS == 0 && team_halted(member))
            break;
        if (pivot->coefficients[0] == 1) {
            subtract_multiple(workspace, pivot, 1, values[j]);
        } else {
            fmpz_get_mpz(lead, pivot->coefficients);
            mpz_tdiv_qr(multiple, rest, values[j], lead);
            if (mpz_sgn(rest) != 0) {
                mpz_gcd(rest, rest, lead);
                mpz_divexact(multiple, values[j], rest);
                mpz_divexact(rest, lead, rest);
                mpz_mul(denominator, denominator, rest);
                rescale(workspace, kept, j, pivots.width, rest);
            }
            subtract_multiple(workspace, pivot, 1, multiple);
        }
        mpz_set_ui(values[j], 0);
    }
    Row remainder = row_new(kept);
    for (slong t = 0; t < kept; t++) {
        const uint32_t column = remainder.columns[t] = workspace->kept[t];
        fmpz_set_mpz(remainder.coefficients + t, values[column]);
        mpz_set_ui(values[column], 0);
    }
    remainder.norm = coefficient_norm(remainder.coefficients, kept);
    fmpz_set_mpz(scale, denominator);
    mpz_clears(multiple, rest, lead, denominator, NULL);
    return remainder;
}
