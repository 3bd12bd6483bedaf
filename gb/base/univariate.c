#include "gb/base/univariate.h"

void power_print(Text *text, const char *variable, slong exponent)
{
    text_append(text, variable);
    if (exponent > 1)
        text_printf(text, "^%ld", exponent);
}

void coefficient_print(Text *text, const fmpz_t coefficient, bool first)
{
    if (fmpz_sgn(coefficient) < 0)
        text_append(text, first ? "-" : " - ");
    else if (!first)
        text_append(text, " + ");
    if (fmpz_is_pm1(coefficient))
        return;
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, coefficient);
    text_append_fmpz(text, size);
    fmpz_clear(size);
}

void univariate_print(Text *text, const fmpz_poly_t polynomial, const char *variable,
                      PowerOrder order)
{
    const slong length = fmpz_poly_length(polynomial);
    bool first = true;
    for (slong i = 0; i < length; i++) {
        const slong exponent = order == POWERS_ASCENDING ? i : length - 1 - i;
        const fmpz *coefficient = polynomial->coeffs + exponent;
        if (fmpz_is_zero(coefficient))
            continue;
        coefficient_print(text, coefficient, first);
        if (exponent > 0)
            power_print(text, variable, exponent);
        else if (fmpz_is_pm1(coefficient))
            text_append(text, "1");
        first = false;
    }
    if (first)
        text_append(text, "0");
}
