#include "structure/fields/number_field.h"

#include "gb/base/univariate.h"

void number_field_print_element(Text *text, const fmpq_poly_t element)
{
    const bool integral = fmpz_is_one(fmpq_poly_denref(element));
    if (!integral) {
        text_append(text, "1/");
        text_append_fmpz(text, fmpq_poly_denref(element));
        text_append(text, "*(");
    }
    fmpz_poly_t numerator;
    fmpz_poly_init(numerator);
    fmpq_poly_get_numerator(numerator, element);
    univariate_print(text, numerator, "x", POWERS_DESCENDING);
    fmpz_poly_clear(numerator);
    text_append(text, integral ? "" : ")");
}

void number_field_print(Text *text, const NumberField *field)
{
    text_append(text, "Q");
    if (field->kind == NUMBER_FIELD_QUADRATIC) {
        text_append(text, "(sqrt(");
        text_append_fmpz(text, field->parameter);
        text_append(text, "))");
    } else if (field->kind == NUMBER_FIELD_GENERAL) {
        text_append(text, "[x]/(");
        univariate_print(text, field->polynomial, "x", POWERS_DESCENDING);
        text_append(text, ")");
    } else if (field->kind != NUMBER_FIELD_RATIONAL) {
        text_append(text, "(zeta_");
        text_append_fmpz(text, field->parameter);
        text_append(text, field->kind == NUMBER_FIELD_CYCLOTOMIC ? ")" : ")^+");
    }
}
