#include "structure/series/pade.h"

enum { PRIME_BITS = 61, SETTLED_BITS = 24 };

void pade_init(Pade *pade)
{
    fmpz_poly_init(pade->denominator);
    fmpz_init_set_ui(pade->modulus, 1);
    pade->numerator_length = 0;
    pade->prime = n_nextprime(UWORD(1) << PRIME_BITS, 1);
}

void pade_clear(Pade *pade)
{
    fmpz_poly_clear(pade->denominator);
    fmpz_clear(pade->modulus);
}

/* How many terms determine the fraction. */
static slong pade_unknowns(const Pade *pade)
{
    return pade->numerator_length + fmpz_poly_degree(pade->denominator);
}

bool pade_is_settled(const Pade *pade)
{
    return FLINT_ABS(fmpz_poly_max_bits(pade->denominator)) + SETTLED_BITS <=
           (slong)fmpz_bits(pade->modulus);
}

/* Every reduced Padé approximant is a remainder over its cofactor in Euclid's algorithm on x^count
 * and the series. Returns the least number of unknowns of one that is a power series, or more than
 * `count` if the budget ran out. */
static slong simplest_fraction(nmod_poly_t denominator, const nmod_poly_t terms, slong count,
                               Budget *budget)
{
    nmod_poly_t remainder[2], cofactor[2], quotient;
    for (slong i = 0; i < 2; i++) {
        nmod_poly_init(remainder[i], terms->mod.n);
        nmod_poly_init(cofactor[i], terms->mod.n);
    }
    nmod_poly_init(quotient, terms->mod.n);
    nmod_poly_set_coeff_ui(remainder[0], count, 1);
    nmod_poly_set(remainder[1], terms);
    nmod_poly_one(cofactor[1]);

    slong least = count + 1;
    while (nmod_poly_degree(cofactor[1]) < least && !budget_exhausted(budget)) {
        const slong unknowns = nmod_poly_length(remainder[1]) + nmod_poly_degree(cofactor[1]);
        const ulong constant = nmod_poly_get_coeff_ui(cofactor[1], 0);
        if (unknowns < least && constant != 0) {
            least = unknowns;
            nmod_poly_scalar_mul_nmod(denominator, cofactor[1], n_invmod(constant, terms->mod.n));
        }
        if (nmod_poly_is_zero(remainder[1]))
            break;
        nmod_poly_divrem(quotient, remainder[0], remainder[0], remainder[1]);
        nmod_poly_mul(quotient, quotient, cofactor[1]);
        nmod_poly_sub(cofactor[0], cofactor[0], quotient);
        nmod_poly_swap(remainder[0], remainder[1]);
        nmod_poly_swap(cofactor[0], cofactor[1]);
    }
    for (slong i = 0; i < 2; i++) {
        nmod_poly_clear(remainder[i]);
        nmod_poly_clear(cofactor[i]);
    }
    nmod_poly_clear(quotient);
    return budget_exhausted(budget) ? count + 1 : least;
}

bool pade_add(Pade *pade, const nmod_poly_t terms, slong count, slong spare, Budget *budget)
{
    nmod_poly_t denominator;
    nmod_poly_init(denominator, pade->prime);
    const slong unknowns = simplest_fraction(denominator, terms, count, budget);
    const bool found = unknowns + spare <= count;
    /* Modulo an unlucky prime the fraction is simpler than it is over Q. */
    if (found && unknowns > pade_unknowns(pade)) {
        fmpz_poly_set_nmod_poly(pade->denominator, denominator);
        fmpz_set_ui(pade->modulus, pade->prime);
        pade->numerator_length = unknowns - nmod_poly_degree(denominator);
    } else if (found && unknowns == pade_unknowns(pade)) {
        fmpz_poly_CRT_ui(pade->denominator, pade->denominator, pade->modulus, denominator, 1);
        fmpz_mul_ui(pade->modulus, pade->modulus, pade->prime);
    }
    pade->prime = n_nextprime(pade->prime, 1);
    nmod_poly_clear(denominator);
    return found;
}
