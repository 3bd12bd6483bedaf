#include "gb/base/field.h"

#include "gb/coefficients/domain.h"

static ulong residue(const fmpq_t a)
{
    return fmpz_get_ui(fmpq_numref(a));
}

static void set_residue(fmpq_t result, ulong value)
{
    fmpz_set_ui(fmpq_numref(result), value);
    fmpz_one(fmpq_denref(result));
}

static bool any_code(const fmpq_t a, const fmpq_t b, const Field *field)
{
    return field->extension && !(in_prime_field(a) && in_prime_field(b));
}

Field field_of_characteristic(ulong characteristic)
{
    Field field = {.characteristic = characteristic};
    if (characteristic)
        nmod_init(&field.mod, characteristic);
    return field;
}

void field_print(Text *text, const Field *field)
{
    if (field->extension)
        extension_print(text, field->extension);
    else if (field->characteristic)
        text_printf(text, "GF(%lu)", field->characteristic);
    else
        text_append(text, "Q");
}

bool field_from_rational(fmpq_t result, const fmpq_t rational, const Field *field)
{
    const ulong p = field->characteristic;
    if (!p) {
        fmpq_set(result, rational);
        return true;
    }
    if (!in_prime_field(rational))
        return code_from_lift(result, rational, field->extension);
    const ulong denominator = fmpz_fdiv_ui(fmpq_denref(rational), p);
    if (denominator == 0)
        return false;
    const ulong numerator = fmpz_fdiv_ui(fmpq_numref(rational), p);
    set_residue(result,
                denominator == 1 ? numerator : nmod_div(numerator, denominator, field->mod));
    return true;
}

void field_set_si(fmpq_t result, slong integer, const Field *field)
{
    fmpz_set_si(fmpq_numref(result), integer);
    fmpz_one(fmpq_denref(result));
    if (field->characteristic)
        set_residue(result, fmpz_fdiv_ui(fmpq_numref(result), field->characteristic));
}

void field_neg(fmpq_t result, const fmpq_t a, const Field *field)
{
    if (any_code(a, a, field))
        code_neg(result, a, field->extension);
    else if (field->characteristic)
        set_residue(result, nmod_neg(residue(a), field->mod));
    else
        fmpq_neg(result, a);
}

void field_inv(fmpq_t result, const fmpq_t a, const Field *field)
{
    if (any_code(a, a, field))
        code_inv(result, a, field->extension);
    else if (field->characteristic)
        set_residue(result, nmod_inv(residue(a), field->mod));
    else
        fmpq_inv(result, a);
}

void field_add(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    if (any_code(a, b, field))
        code_add(result, a, b, field->extension);
    else if (field->characteristic)
        set_residue(result, nmod_add(residue(a), residue(b), field->mod));
    else
        fmpq_add(result, a, b);
}

void field_sub(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    if (any_code(a, b, field)) {
        fmpq_t negative;
        fmpq_init(negative);
        field_neg(negative, b, field);
        field_add(result, a, negative, field);
        fmpq_clear(negative);
    } else if (field->characteristic) {
        set_residue(result, nmod_sub(residue(a), residue(b), field->mod));
    } else {
        fmpq_sub(result, a, b);
    }
}

void field_mul(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    if (any_code(a, b, field))
        code_mul(result, a, b, field->extension);
    else if (field->characteristic)
        set_residue(result, nmod_mul(residue(a), residue(b), field->mod));
    else
        fmpq_mul(result, a, b);
}

void field_div(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    fmpq_t inverse;
    fmpq_init(inverse);
    field_inv(inverse, b, field);
    field_mul(result, a, inverse, field);
    fmpq_clear(inverse);
}

void field_pow(fmpq_t result, const fmpq_t a, ulong exponent, const Field *field)
{
    fmpq_t power;
    fmpq_init(power);
    fmpq_one(power);
    for (slong bit = (slong)FLINT_BIT_COUNT(exponent) - 1; bit >= 0; bit--) {
        field_mul(power, power, power, field);
        if (exponent >> bit & 1)
            field_mul(power, power, a, field);
    }
    fmpq_swap(result, power);
    fmpq_clear(power);
}

void field_addmul(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    if (any_code(a, b, field) || any_code(result, result, field)) {
        fmpq_t product;
        fmpq_init(product);
        field_mul(product, a, b, field);
        field_add(result, result, product, field);
        fmpq_clear(product);
    } else if (field->characteristic) {
        const ulong product = nmod_mul(residue(a), residue(b), field->mod);
        set_residue(result, nmod_add(residue(result), product, field->mod));
    } else {
        fmpq_addmul(result, a, b);
    }
}
