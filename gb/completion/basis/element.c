#include "gb/completion/basis/element.h"

#include <string.h>

#include "gb/base/memory.h"

static ulong *writable_key(Element *element, slong term)
{
    return (ulong *)(element->coefficients + element->length) + term * element->limbs;
}

Element *element_new(slong length, slong degree, const FreeAlgebra *ring)
{
    const slong limbs = packed_limbs(degree, packed_digit_bits(ring));
    const size_t body = length * (sizeof(fmpz) + limbs * sizeof(ulong));
    Element *element = flint_malloc(sizeof(Element) + body);
    *element = (Element){.length = (uint32_t)length,
                         .limbs = (uint32_t)limbs,
                         .degree = (int32_t)degree,
                         .unresolved = (int32_t)degree + 1};
    memset(element->coefficients, 0, body);
    return element;
}

void element_set_key(Element *element, slong term, const ulong *key, slong limbs)
{
    ulong *target = writable_key(element, term);
    for (slong i = 0; i < limbs && i < (slong)element->limbs; i++)
        target[i] = key[i];
}

void element_normalise(Element *element, const Field *field)
{
    fmpz *coefficients = element->coefficients;
    element->norm = field->extension
                        ? element_codes_norm(coefficients, element->length, field->extension)
                        : coefficients_normalise(coefficients, element->length, field);
    element->rewrites =
        element->length == 2 && coefficients[0] == 1 &&
        (coefficients[1] == -1 || (field->characteristic == 2 && coefficients[1] == 1));
}

void element_free(Element *element)
{
    for (slong i = 0; element && i < (slong)element->length; i++)
        fmpz_clear(element->coefficients + i);
    flint_free(element);
}

static void clear_denominators(fmpz *coefficients, const Poly *poly, const Field *field)
{
    const slong length = poly_length(poly);
    fmpz_t denominator;
    fmpz_init_set_ui(denominator, 1);
    for (slong i = 0; i < length; i++)
        if (!fmpz_is_one(fmpq_denref(poly_coefficient(poly, i))))
            fmpz_lcm(denominator, denominator, fmpq_denref(poly_coefficient(poly, i)));
    for (slong i = 0; i < length; i++) {
        const fmpq *value = poly_coefficient(poly, i);
        fmpz *coefficient = coefficients + i;
        if (field->characteristic) {
            *coefficient = centred(fmpz_get_ui(fmpq_numref(value)), field->mod);
        } else if (fmpz_is_one(denominator)) {
            fmpz_set(coefficient, fmpq_numref(value));
        } else {
            fmpz_divexact(coefficient, denominator, fmpq_denref(value));
            fmpz_mul(coefficient, coefficient, fmpq_numref(value));
        }
    }
    fmpz_clear(denominator);
}

Element *element_from_poly(const Poly *poly, const FreeAlgebra *ring)
{
    const slong length = poly_length(poly);
    if (length == 0)
        return NULL;
    Element *element = element_new(length, poly_degree(poly, ring), ring);
    if (ring->field.extension)
        element_codes_from_poly(element->coefficients, poly, ring->field.extension);
    else
        clear_denominators(element->coefficients, poly, &ring->field);
    for (slong i = 0; i < length; i++)
        packed_from_word(writable_key(element, i), element->limbs, poly_word(poly, i), ring);
    element_normalise(element, &ring->field);
    return element;
}

/* A divisor of the first coefficient that has all that it shares with any other. Products cost far
 * less than greatest common divisors once the numbers are long. */
static void shared_part(fmpz_t part, const Element *element)
{
    enum { LEAST_LIMBS = 32 };
    const fmpz *lead = element->coefficients;
    fmpz_set_ui(part, fmpz_size(lead) >= LEAST_LIMBS);
    for (slong i = 1; i < (slong)element->length && !fmpz_is_zero(part); i++) {
        fmpz_mul(part, part, element->coefficients + i);
        fmpz_mod(part, part, lead);
    }
    fmpz_gcd(part, part, lead);
}

static void set_quotient(fmpq_t quotient, const fmpz_t top, const fmpz_t lead, const fmpz_t shared)
{
    fmpz *divisor = fmpq_denref(quotient);
    fmpz_gcd(divisor, top, top == lead ? lead : shared);
    fmpz_divexact(fmpq_numref(quotient), top, divisor);
    fmpz_divexact(divisor, lead, divisor);
}

void element_to_poly(Poly *poly, const Element *element, slong first, const FreeAlgebra *ring)
{
    Letter *letters = NEW_ARRAY(Letter, element->degree);
    fmpq_t value;
    fmpq_init(value);
    fmpz_t shared;
    fmpz_init(shared);
    if (!ring->field.extension && !ring->field.characteristic)
        shared_part(shared, element);
    poly_zero(poly);
    for (slong i = first; i < (slong)element->length; i++) {
        if (ring->field.extension)
            element_codes_quotient(value, element->coefficients + i, element->coefficients,
                                   ring->field.extension);
        else if (ring->field.characteristic)
            field_set_si(value, element->coefficients[i], &ring->field);
        else
            set_quotient(value, element->coefficients + i, element->coefficients, shared);
        poly_push(poly, value,
                  packed_to_word(letters, element_key(element, i), element->degree,
                                 packed_digit_bits(ring)));
    }
    fmpz_clear(shared);
    fmpq_clear(value);
    flint_free(letters);
}

Word element_leading_word(Letter *letters, const Element *element, const FreeAlgebra *ring)
{
    return packed_to_word(letters, element_key(element, 0), element->degree,
                          packed_digit_bits(ring));
}

void element_push_leading_word(WordList *words, const Element *element, const FreeAlgebra *ring)
{
    Letter few[64];
    Letter *letters = element->degree <= COUNT_OF(few) ? few : NEW_ARRAY(Letter, element->degree);
    word_list_push(words, element_leading_word(letters, element, ring));
    if (letters != few)
        flint_free(letters);
}

bool element_is_homogeneous(const Element *element, const FreeAlgebra *ring)
{
    return packed_degree(element_key(element, element->length - 1), element->limbs,
                         packed_digit_bits(ring)) == element->degree;
}

void element_list_push(ElementList *list, Element *element)
{
    RESERVE(Element *, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = element;
}

void element_list_clear(ElementList *list)
{
    for (slong i = 0; i < list->length; i++)
        element_free(list->items[i]);
    flint_free(list->items);
    *list = (ElementList){0};
}
