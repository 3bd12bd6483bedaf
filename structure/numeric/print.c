#include "structure/numeric/representation.h"

/* The midpoint times `unit`, to the nearest integer. */
static void round_to_units(fmpz_t units, const arb_t x, const fmpz_t unit)
{
    arf_t scaled;
    arf_init(scaled);
    arf_mul_fmpz(scaled, arb_midref(x), unit, ARF_PREC_EXACT, ARF_RND_NEAR);
    arf_get_fmpz(units, scaled, ARF_RND_NEAR);
    arf_clear(scaled);
}

/* |units| / 10^decimals, without trailing zeros. */
static void print_magnitude(Text *text, const fmpz_t units, const fmpz_t unit, slong decimals)
{
    fmpz_t whole, remainder;
    fmpz_init(whole);
    fmpz_init(remainder);
    fmpz_abs(whole, units);
    fmpz_fdiv_qr(whole, remainder, whole, unit);
    text_append_fmpz(text, whole);
    ulong fraction = fmpz_get_ui(remainder);
    for (; fraction > 0 && fraction % 10 == 0; fraction /= 10)
        decimals--;
    if (fraction > 0)
        text_printf(text, ".%0*lu", (int)decimals, fraction);
    fmpz_clear(whole);
    fmpz_clear(remainder);
}

void enclosure_print(Text *text, const acb_t entry, slong decimals)
{
    fmpz_t unit, real, imaginary;
    fmpz_init_set_ui(unit, n_pow(10, decimals));
    fmpz_init(real);
    fmpz_init(imaginary);
    round_to_units(real, acb_realref(entry), unit);
    round_to_units(imaginary, acb_imagref(entry), unit);
    if (!fmpz_is_zero(real) || fmpz_is_zero(imaginary)) {
        text_append(text, fmpz_sgn(real) < 0 ? "-" : "");
        print_magnitude(text, real, unit, decimals);
    }
    if (!fmpz_is_zero(imaginary)) {
        const bool negative = fmpz_sgn(imaginary) < 0;
        if (fmpz_is_zero(real))
            text_append(text, negative ? "-" : "");
        else
            text_append(text, negative ? " - " : " + ");
        if (fmpz_cmpabs(imaginary, unit) != 0)
            print_magnitude(text, imaginary, unit, decimals);
        text_append(text, "i");
    }
    fmpz_clear(unit);
    fmpz_clear(real);
    fmpz_clear(imaginary);
}
