#include "gb/base/field.h"

static ulong residue(const fmpq_t a)
{
    return fmpz_get_ui(fmpq_numref(a));
}

static void set_residue(fmpq_t result, ulong value)
{
    fmpz_set_ui(fmpq_numref(result), value);
    fmpz_one(fmpq_denref(result));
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
    if (field->characteristic)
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
    if (field->characteristic)
        set_residue(result, nmod_neg(residue(a), field->mod));
    else
        fmpq_neg(result, a);
}

void field_inv(fmpq_t result, const fmpq_t a, const Field *field)
{
    if (field->characteristic)
        set_residue(result, nmod_inv(residue(a), field->mod));
    else
        fmpq_inv(result, a);
}

void field_add(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    if (field->characteristic)
        set_residue(result, nmod_add(residue(a), residue(b), field->mod));
    else
        fmpq_add(result, a, b);
}

void field_sub(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    if (field->characteristic)
        set_residue(result, nmod_sub(residue(a), residue(b), field->mod));
    else
        fmpq_sub(result, a, b);
}

void field_mul(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    if (field->characteristic)
        set_residue(result, nmod_mul(residue(a), residue(b), field->mod));
    else
        fmpq_mul(result, a, b);
}

void field_addmul(fmpq_t result, const fmpq_t a, const fmpq_t b, const Field *field)
{
    if (field->characteristic) {
        const ulong product = nmod_mul(residue(a), residue(b), field->mod);
        set_residue(result, nmod_add(residue(result), product, field->mod));
    } else {
        fmpq_addmul(result, a, b);
    }
}
