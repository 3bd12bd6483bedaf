/* Elements over an extension. */
#include <math.h>

#include "gb/coefficients/domain.h"
#include "gb/completion/basis/element.h"

/* Sets the numerators over the least common denominator. */
static void clear_denominators(fmpz_mpoly_struct *numerators, const Poly *poly,
                               const FieldExtension *domain)
{
    const slong length = poly_length(poly);
    fmpz_mpoly_struct *denominators = domain_vector(length + 2, domain);
    fmpz_mpoly_struct *common = denominators + length, *factor = common + 1;
    fmpz_mpoly_one(common, domain->context);
    for (slong i = 0; i < length; i++) {
        fraction_get(numerators + i, denominators + i, poly_coefficient(poly, i), domain);
        if (domain_divides(factor, common, denominators + i, domain))
            continue;
        fmpz_mpoly_set(factor, common, domain->context);
        domain_gcd(factor, denominators + i, domain);
        domain_divides(factor, denominators + i, factor, domain);
        domain_mul(common, common, factor, domain);
    }
    for (slong i = 0; i < length && !fmpz_mpoly_is_one(common, domain->context); i++) {
        domain_divides(factor, common, denominators + i, domain);
        domain_mul(numerators + i, numerators + i, factor, domain);
    }
    domain_vector_free(denominators, length + 2, domain);
}

void element_codes_from_poly(fmpz *codes, const Poly *poly, const FieldExtension *domain)
{
    const slong length = poly_length(poly);
    fmpz_mpoly_struct *entries = domain_vector(length + 1, domain), *content = entries + length;
    clear_denominators(entries, poly, domain);
    domain_content(content, entries, length, domain);
    for (slong i = 0; i < length; i++) {
        domain_divides(entries + i, entries + i, content, domain);
        domain_encode(codes + i, entries + i, domain);
    }
    domain_vector_free(entries, length + 1, domain);
}

void element_codes_quotient(fmpq_t quotient, const fmpz_t top, const fmpz_t bottom,
                            const FieldExtension *domain)
{
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    domain_decode(parts, top, domain);
    domain_decode(parts + 1, bottom, domain);
    fraction_set(quotient, parts, parts + 1, domain);
    domain_vector_free(parts, 2, domain);
}

float element_codes_norm(const fmpz *codes, slong length, const FieldExtension *domain)
{
    fmpz_mpoly_t entry;
    fmpz_mpoly_init(entry, domain->context);
    float norm = 0;
    for (slong i = 0; i < length && norm < LARGE_NORM; i++) {
        domain_decode(entry, codes + i, domain);
        norm += coefficient_norm(entry->coeffs, entry->length);
    }
    fmpz_mpoly_clear(entry, domain->context);
    return fminf(norm, LARGE_NORM);
}
