#include "structure/series/coefficients.h"

#include <flint/fmpz_vec.h>

void polynomial_of_terms(fmpz_poly_t polynomial, const fmpz *terms, slong count)
{
    fmpz_poly_fit_length(polynomial, count);
    _fmpz_vec_set(polynomial->coeffs, terms, count);
    _fmpz_poly_set_length(polynomial, count);
    _fmpz_poly_normalise(polynomial);
}

void add_to_coefficient(fmpz_poly_t polynomial, slong degree, slong amount)
{
    fmpz_poly_set_coeff_si(polynomial, degree, fmpz_poly_get_coeff_si(polynomial, degree) + amount);
}

slong polynomial_valuation(const fmpz_poly_t polynomial, slong of_zero)
{
    for (slong i = 0; i < polynomial->length; i++)
        if (!fmpz_is_zero(polynomial->coeffs + i))
            return i;
    return of_zero;
}

slong words_of_coefficient(const fmpz_poly_t polynomial)
{
    return 1 + FLINT_ABS(fmpz_poly_max_bits(polynomial)) / FLINT_BITS;
}
