#include "gb/coefficients/divisors.h"

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"

void divisors_clear(Divisors *divisors)
{
    for (slong i = 0; i < divisors->length; i++)
        fmpq_clear(divisors->items + i);
    flint_free(divisors->items);
    *divisors = (Divisors){0};
}

/* Any total order will do. In this one, integers and codes ascend by size. */
static int compare(const fmpq_t a, const fmpq_t b)
{
    return fmpz_cmp(fmpq_numref(a), fmpq_numref(b));
}

void divisors_insert(Divisors *divisors, const fmpq_t item)
{
    slong place = divisors->length;
    while (place > 0 && compare(divisors->items + place - 1, item) > 0)
        place--;
    if (place > 0 && fmpq_equal(divisors->items + place - 1, item))
        return;
    RESERVE(fmpq, divisors->items, divisors->capacity, divisors->length + 1);
    fmpq *slot = divisors->items + place;
    memmove(slot + 1, slot, (divisors->length++ - place) * sizeof(fmpq));
    fmpq_init(slot);
    fmpq_set(slot, item);
}

void divisors_merge(Divisors *divisors, const Divisors *more)
{
    for (slong i = 0; i < more->length; i++)
        divisors_insert(divisors, more->items + i);
}

static void remove_from_integer(fmpz_t number, const Divisors *divisors)
{
    fmpz_t common;
    fmpz_init(common);
    fmpz_abs(number, number);
    for (slong i = 0; i < divisors->length && !fmpz_is_one(number); i++) {
        fmpz_set(common, fmpq_numref(divisors->items + i));
        for (fmpz_gcd(common, common, number); !fmpz_is_one(common);
             fmpz_gcd(common, common, number))
            fmpz_divexact(number, number, common);
    }
    fmpz_clear(common);
}

void divisors_remove(fmpz_mpoly_t a, const Divisors *divisors, const FieldExtension *domain)
{
    const fmpz_mpoly_ctx_struct *context = domain->context;
    if (domain->parameter_count == 0) {
        remove_from_integer(a->coeffs, divisors);
        return;
    }
    fmpz_mpoly_struct *divisor = domain_vector(2, domain), *quotient = divisor + 1;
    for (slong i = 0; i < divisors->length && !fmpz_mpoly_is_fmpz(a, context); i++) {
        domain_decode(divisor, fmpq_numref(divisors->items + i), domain);
        while (domain_divides(quotient, a, divisor, domain))
            fmpz_mpoly_swap(a, quotient, context);
    }
    if (fmpz_mpoly_is_fmpz(a, context)) {
        fmpz_mpoly_one(a, context);
    } else if (!domain->prime.characteristic) {
        fmpz_t content;
        fmpz_init(content);
        _fmpz_vec_content(content, a->coeffs, a->length);
        fmpz_mpoly_scalar_divexact_fmpz(a, a, content, context);
        fmpz_clear(content);
    }
    domain_vector_free(divisor, 2, domain);
}

static void add_integer(Divisors *divisors, const fmpz_t number)
{
    fmpq_t rest;
    fmpq_init(rest);
    fmpz_set(fmpq_numref(rest), number);
    remove_from_integer(fmpq_numref(rest), divisors);
    if (!fmpq_is_one(rest))
        divisors_insert(divisors, rest);
    fmpq_clear(rest);
}

void divisors_add_plain(Divisors *divisors, const fmpz_mpoly_t plain, const FieldExtension *domain)
{
    if (domain->parameter_count == 0) {
        add_integer(divisors, plain->coeffs);
        return;
    }
    if (fmpz_mpoly_is_fmpz(plain, domain->context))
        return;
    fmpz_mpoly_t rest;
    fmpz_mpoly_init(rest, domain->context);
    fmpz_mpoly_set(rest, plain, domain->context);
    divisors_remove(rest, divisors, domain);
    fmpz_mpoly_struct *factors = NULL;
    const slong count = domain_factor(&factors, rest, domain);
    fmpq_t item;
    fmpq_init(item);
    for (slong i = 0; i < count; i++) {
        fraction_set_integral(item, factors + i, domain);
        divisors_insert(divisors, item);
    }
    fmpq_clear(item);
    domain_vector_free(factors, count, domain);
    fmpz_mpoly_clear(rest, domain->context);
}

void divisors_add_poles(Divisors *divisors, const fmpq_t a, const Field *field)
{
    if (field_parameter_count(field) > 0 && !in_prime_field(a)) {
        const FieldExtension *domain = field->extension;
        fmpz_mpoly_struct *parts = domain_vector(2, domain);
        fraction_get(parts, parts + 1, a, domain);
        divisors_add_plain(divisors, parts + 1, domain);
        domain_vector_free(parts, 2, domain);
    } else if (field_parameter_count(field) == 0 && field_degree(field) == 1) {
        add_integer(divisors, fmpq_denref(a));
    }
}

void divisors_add_zeros(Divisors *divisors, const fmpq_t a, const Field *field)
{
    if (field->characteristic && in_prime_field(a))
        return;
    fmpq_t inverse;
    fmpq_init(inverse);
    field_inv(inverse, a, field);
    divisors_add_poles(divisors, inverse, field);
    fmpq_clear(inverse);
}
