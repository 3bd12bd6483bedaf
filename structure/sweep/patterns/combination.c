#include "structure/sweep/patterns/combination.h"

#include <ctype.h>
#include <string.h>

#include "gb/base/univariate.h"
#include "structure/series/formula.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_vec.h>

void term_add(ItemList *terms, const char *pattern, const char *first, const char *second)
{
    Text term = {0};
    for (; *pattern; pattern++)
        if (*pattern == '@' || *pattern == '#')
            text_append(&term, *pattern == '@' ? first : second);
        else
            text_append_bytes(&term, pattern, 1);
    item_list_add(terms, text_string(&term), 0, term.length);
    text_clear(&term);
}

static bool is_bracketed(const char *term)
{
    return term[0] == '(' && strchr(term, ')') == term + strlen(term) - 1;
}

void combination_print(Text *text, const fmpq *coefficients, const ItemList *terms)
{
    fmpz_t denominator;
    fmpz *numerators = _fmpz_vec_init(terms->length);
    fmpz_init(denominator);
    _fmpq_vec_get_fmpz_vec_fmpz(numerators, denominator, coefficients, terms->length);
    Text sum = {0};
    slong count = 0;
    for (slong j = terms->length - 1; j >= 0; j--) {
        const char *term = terms->items[j].text;
        if (fmpz_is_zero(numerators + j))
            continue;
        coefficient_print(&sum, numerators + j, count++ == 0);
        if (is_bracketed(term) && (fmpz_is_one(numerators + j) || !strchr(term, '+')))
            text_append_bytes(&sum, term + 1, strlen(term) - 2);
        else if (fmpz_is_pm1(numerators + j))
            text_append(&sum, term);
        else if (j > 0)
            text_printf(&sum, "%s%s",
                        isdigit((unsigned char)term[0]) || strchr(term, ',') ? "*" : "", term);
    }
    const bool divided = !fmpz_is_one(denominator);
    text_printf(text, divided && strchr(text_string(&sum), ' ') ? "(%s)" : "%s",
                count > 0 ? text_string(&sum) : "0");
    if (divided) {
        text_append(text, "/");
        text_append_fmpz(text, denominator);
    }
    text_clear(&sum);
    _fmpz_vec_clear(numerators, terms->length);
    fmpz_clear(denominator);
}

/* Prints a(ux + v)^d + c, if the polynomial is that for some integers. The d-th power accounts for
 * the two highest terms only if v/u is the second divided by d times the first. */
static bool print_completed_power(Text *text, const fmpq_poly_t polynomial, const char *variable)
{
    const slong degree = fmpq_poly_degree(polynomial);
    fmpq *parts = _fmpq_vec_init(3), *constant = parts, *factor = parts + 1, *shift = parts + 2;
    fmpq_poly_get_coeff_fmpq(factor, polynomial, degree);
    fmpq_poly_get_coeff_fmpq(shift, polynomial, degree - 1);
    fmpq_div(shift, shift, factor);
    fmpq_set_si(constant, degree, 1);
    fmpq_div(shift, shift, constant);

    fmpz_poly_t linear;
    fmpq_poly_t power, quotient, rest;
    fmpz_poly_init(linear);
    fmpq_poly_init(power);
    fmpq_poly_init(quotient);
    fmpq_poly_init(rest);
    fmpz_poly_set_coeff_fmpz(linear, 1, fmpq_denref(shift));
    fmpz_poly_set_coeff_fmpz(linear, 0, fmpq_numref(shift));
    fmpq_poly_set_fmpz_poly(power, linear);
    fmpq_poly_pow(power, power, (ulong)degree);
    fmpq_poly_divrem(quotient, rest, polynomial, power);
    fmpq_poly_get_coeff_fmpq(factor, quotient, 0);
    fmpq_poly_get_coeff_fmpq(constant, rest, 0);
    const bool found = fmpq_poly_degree(rest) <= 0 && fmpz_is_one(fmpq_denref(factor));
    if (found) {
        Text base = {0};
        ItemList terms = {0};
        univariate_print(&base, linear, variable, POWERS_DESCENDING);
        text_printf(&base, "%s^%ld", fmpq_is_zero(shift) ? "" : ")", degree);
        term_add(&terms, "1", NULL, NULL);
        term_add(&terms, fmpq_is_zero(shift) ? "@" : "(@", text_string(&base), NULL);
        combination_print(text, parts, &terms);
        item_list_clear(&terms);
        text_clear(&base);
    }
    fmpz_poly_clear(linear);
    fmpq_poly_clear(power);
    fmpq_poly_clear(quotient);
    fmpq_poly_clear(rest);
    _fmpq_vec_clear(parts, 3);
    return found;
}

void combination_print_powers(Text *text, const fmpq *coefficients, slong count,
                              const char *variable)
{
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    for (slong j = 0; j < count; j++)
        fmpq_poly_set_coeff_fmpq(polynomial, j, coefficients + j);
    if (fmpq_poly_degree(polynomial) < 2 || !print_completed_power(text, polynomial, variable))
        formula_print_case(text, polynomial, variable);
    fmpq_poly_clear(polynomial);
}
