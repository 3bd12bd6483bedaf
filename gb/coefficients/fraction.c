/* Outside the prime field, an element is the code of its numerator over minus the code of its
 * denominator. No rational number has a negative denominator. */
#include "gb/coefficients/domain.h"

/* A vector for domain_normalise. */
typedef struct {
    fmpz_mpoly_struct parts[2];
} Fraction;

enum { DENOMINATOR, NUMERATOR };

static Fraction fraction_new(const FieldExtension *domain)
{
    Fraction fraction;
    fmpz_mpoly_init(fraction.parts + NUMERATOR, domain->context);
    fmpz_mpoly_init(fraction.parts + DENOMINATOR, domain->context);
    return fraction;
}

static void parts_clear(Fraction *fraction, const FieldExtension *domain)
{
    fmpz_mpoly_clear(fraction->parts + NUMERATOR, domain->context);
    fmpz_mpoly_clear(fraction->parts + DENOMINATOR, domain->context);
}

void fraction_get(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator, const fmpq_t a,
                  const FieldExtension *domain)
{
    if (in_prime_field(a)) {
        fmpz_mpoly_set_fmpz(numerator, fmpq_numref(a), domain->context);
        fmpz_mpoly_set_fmpz(denominator, fmpq_denref(a), domain->context);
        domain_reduce_coefficients(numerator, domain);
        return;
    }
    fmpz_t code;
    fmpz_init(code);
    fmpz_neg(code, fmpq_denref(a));
    domain_decode(numerator, fmpq_numref(a), domain);
    domain_decode(denominator, code, domain);
    fmpz_clear(code);
}

static Fraction fraction_of(const fmpq_t a, const FieldExtension *domain)
{
    Fraction fraction = fraction_new(domain);
    fraction_get(fraction.parts + NUMERATOR, fraction.parts + DENOMINATOR, a, domain);
    return fraction;
}

/* Takes a fraction in lowest terms. */
static void store(fmpq_t a, Fraction *fraction, const FieldExtension *domain)
{
    const fmpz_mpoly_struct *top = fraction->parts + NUMERATOR;
    const fmpz_mpoly_struct *bottom = fraction->parts + DENOMINATOR;
    if (fmpz_mpoly_is_fmpz(top, domain->context) && fmpz_mpoly_is_fmpz(bottom, domain->context)) {
        fmpz_mpoly_get_fmpz(fmpq_numref(a), top, domain->context);
        fmpz_mpoly_get_fmpz(fmpq_denref(a), bottom, domain->context);
        field_from_rational(a, a, &domain->prime);
    } else {
        domain_encode(fmpq_numref(a), top, domain);
        domain_encode(fmpq_denref(a), bottom, domain);
        fmpz_neg(fmpq_denref(a), fmpq_denref(a));
    }
    parts_clear(fraction, domain);
}

static void cancel_and_store(fmpq_t a, Fraction *fraction, const FieldExtension *domain)
{
    domain_normalise(fraction->parts, 2, domain);
    store(a, fraction, domain);
}

void fraction_set(fmpq_t a, const fmpz_mpoly_t numerator, const fmpz_mpoly_t denominator,
                  const FieldExtension *domain)
{
    Fraction fraction = fraction_new(domain);
    fmpz_mpoly_set(fraction.parts + NUMERATOR, numerator, domain->context);
    fmpz_mpoly_set(fraction.parts + DENOMINATOR, denominator, domain->context);
    cancel_and_store(a, &fraction, domain);
}

void fraction_set_integral(fmpq_t a, const fmpz_mpoly_t numerator, const FieldExtension *domain)
{
    Fraction fraction = fraction_new(domain);
    fmpz_mpoly_set(fraction.parts + NUMERATOR, numerator, domain->context);
    fmpz_mpoly_one(fraction.parts + DENOMINATOR, domain->context);
    store(a, &fraction, domain);
}

/* The field and its lift have the same variables, and so decode alike. */
bool code_from_lift(fmpq_t image, const fmpq_t a, const FieldExtension *domain)
{
    Fraction x = fraction_of(a, domain);
    for (int i = 0; i < 2; i++)
        domain_reduce_coefficients(x.parts + i, domain);
    const bool defined = x.parts[DENOMINATOR].length > 0;
    if (defined)
        cancel_and_store(image, &x, domain);
    else
        parts_clear(&x, domain);
    return defined;
}

void code_neg(fmpq_t negative, const fmpq_t a, const FieldExtension *domain)
{
    Fraction x = fraction_of(a, domain);
    domain_neg(x.parts + NUMERATOR, x.parts + NUMERATOR, domain);
    store(negative, &x, domain);
}

void code_add(fmpq_t sum, const fmpq_t a, const fmpq_t b, const FieldExtension *domain)
{
    if (fmpq_is_zero(a) || fmpq_is_zero(b)) {
        fmpq_set(sum, fmpq_is_zero(a) ? b : a);
        return;
    }
    Fraction x = fraction_of(a, domain), y = fraction_of(b, domain);
    if (!fmpz_mpoly_equal(x.parts + DENOMINATOR, y.parts + DENOMINATOR, domain->context)) {
        domain_mul(x.parts + NUMERATOR, x.parts + NUMERATOR, y.parts + DENOMINATOR, domain);
        domain_mul(y.parts + NUMERATOR, y.parts + NUMERATOR, x.parts + DENOMINATOR, domain);
        domain_mul(x.parts + DENOMINATOR, x.parts + DENOMINATOR, y.parts + DENOMINATOR, domain);
    }
    domain_add(x.parts + NUMERATOR, x.parts + NUMERATOR, y.parts + NUMERATOR, domain);
    cancel_and_store(sum, &x, domain);
    parts_clear(&y, domain);
}

void code_mul(fmpq_t product, const fmpq_t a, const fmpq_t b, const FieldExtension *domain)
{
    if (fmpq_is_one(a) || fmpq_is_one(b)) {
        fmpq_set(product, fmpq_is_one(a) ? b : a);
        return;
    }
    Fraction x = fraction_of(a, domain), y = fraction_of(b, domain);
    for (int i = 0; i < 2; i++)
        domain_mul(x.parts + i, x.parts + i, y.parts + i, domain);
    cancel_and_store(product, &x, domain);
    parts_clear(&y, domain);
}

void code_inv(fmpq_t inverse, const fmpq_t a, const FieldExtension *domain)
{
    Fraction x = fraction_of(a, domain);
    fmpz_mpoly_swap(x.parts + NUMERATOR, x.parts + DENOMINATOR, domain->context);
    cancel_and_store(inverse, &x, domain);
}
