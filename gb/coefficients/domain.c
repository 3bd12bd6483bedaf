#include "gb/coefficients/domain.h"

#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/mpoly.h>
#include <flint/nmod_mpoly_factor.h>

#include "gb/base/memory.h"

fmpz_mpoly_struct *domain_vector(slong length, const FieldExtension *domain)
{
    fmpz_mpoly_struct *vector = NEW_UNSET_ARRAY(fmpz_mpoly_struct, length);
    for (slong i = 0; i < length; i++)
        fmpz_mpoly_init(vector + i, domain->context);
    return vector;
}

void domain_vector_free(fmpz_mpoly_struct *vector, slong length, const FieldExtension *domain)
{
    for (slong i = 0; i < length; i++)
        fmpz_mpoly_clear(vector + i, domain->context);
    flint_free(vector);
}

static slong words_per_term(flint_bitcnt_t bits, const FieldExtension *domain)
{
    return mpoly_words_per_exp(bits, domain->context->minfo);
}

static slong least_residue(ulong residue, ulong p)
{
    return (slong)(residue > p / 2 ? residue - p : residue);
}

void domain_reduce_coefficients(fmpz_mpoly_t a, const FieldExtension *domain)
{
    const ulong p = domain->prime.characteristic;
    if (!p)
        return;
    const slong words = words_per_term(a->bits, domain);
    slong kept = 0;
    for (slong i = 0; i < a->length; i++) {
        const ulong residue = fmpz_fdiv_ui(a->coeffs + i, p);
        if (residue == 0)
            continue;
        fmpz_set_si(a->coeffs + kept, least_residue(residue, p));
        mpoly_monomial_set(a->exps + words * kept++, a->exps + words * i, words);
    }
    _fmpz_mpoly_set_length(a, kept, domain->context);
}

/* The two kinds of polynomial pack their exponents alike. */

static void residues_init(nmod_mpoly_t image, const fmpz_mpoly_t a, const FieldExtension *domain)
{
    nmod_mpoly_init3(image, a->length, a->bits, domain->residues);
    mpoly_copy_monomials(image->exps, a->exps, a->length, words_per_term(a->bits, domain));
    for (slong i = 0; i < a->length; i++)
        image->coeffs[i] = fmpz_fdiv_ui(a->coeffs + i, domain->prime.characteristic);
    image->length = a->length;
}

static void set_from_residues(fmpz_mpoly_t a, const nmod_mpoly_t image,
                              const FieldExtension *domain)
{
    fmpz_mpoly_fit_length_reset_bits(a, image->length, image->bits, domain->context);
    mpoly_copy_monomials(a->exps, image->exps, image->length, words_per_term(a->bits, domain));
    for (slong i = 0; i < image->length; i++)
        fmpz_set_si(a->coeffs + i, least_residue(image->coeffs[i], domain->prime.characteristic));
    _fmpz_mpoly_set_length(a, image->length, domain->context);
}

/* In W; -1 for zero. */
static slong degree_in_root(const fmpz_mpoly_t a, const FieldExtension *domain)
{
    return a->length > 0 ? fmpz_mpoly_get_term_var_exp_si(a, 0, 0, domain->context) : -1;
}

bool domain_is_plain(const fmpz_mpoly_t a, const FieldExtension *domain)
{
    return domain->degree == 1 || degree_in_root(a, domain) <= 0;
}

void domain_reduce(fmpz_mpoly_t a, const FieldExtension *domain)
{
    domain_reduce_coefficients(a, domain);
    if (domain->degree == 1 || degree_in_root(a, domain) < domain->degree)
        return;
    fmpz_mpoly_t quotient;
    fmpz_mpoly_init(quotient, domain->context);
    fmpz_mpoly_divrem(quotient, a, a, domain->minimal, domain->context);
    fmpz_mpoly_clear(quotient, domain->context);
    domain_reduce_coefficients(a, domain);
}

void domain_mul_unreduced(fmpz_mpoly_t product, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                          const FieldExtension *domain)
{
    fmpz_mpoly_mul(product, a, b, domain->context);
}

void domain_mul(fmpz_mpoly_t product, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                const FieldExtension *domain)
{
    domain_mul_unreduced(product, a, b, domain);
    domain_reduce(product, domain);
}

void domain_add(fmpz_mpoly_t sum, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                const FieldExtension *domain)
{
    fmpz_mpoly_add(sum, a, b, domain->context);
    domain_reduce_coefficients(sum, domain);
}

void domain_neg(fmpz_mpoly_t negative, const fmpz_mpoly_t a, const FieldExtension *domain)
{
    fmpz_mpoly_neg(negative, a, domain->context);
    domain_reduce_coefficients(negative, domain);
}

bool domain_divides(fmpz_mpoly_t quotient, const fmpz_mpoly_t a, const fmpz_mpoly_t divisor,
                    const FieldExtension *domain)
{
    if (fmpz_mpoly_is_one(divisor, domain->context)) {
        fmpz_mpoly_set(quotient, a, domain->context);
        return true;
    }
    if (!domain->prime.characteristic)
        return fmpz_mpoly_divides(quotient, a, divisor, domain->context);
    nmod_mpoly_t top, bottom;
    residues_init(top, a, domain);
    residues_init(bottom, divisor, domain);
    const bool divides = nmod_mpoly_divides(top, top, bottom, domain->residues);
    set_from_residues(quotient, top, domain);
    nmod_mpoly_clear(top, domain->residues);
    nmod_mpoly_clear(bottom, domain->residues);
    return divides;
}

/* The coefficient of a power of W. */
static void slice(fmpz_mpoly_t plain, const fmpz_mpoly_t a, slong power,
                  const FieldExtension *domain)
{
    fmpz_mpoly_get_coeff_vars_ui(plain, a, &(slong){0}, &(ulong){power}, 1, domain->context);
}

/* FLINT's gcd and factorisation give up only on exponents of more than a word, which no
 * computation lives to reach. */
void domain_gcd(fmpz_mpoly_t plain, const fmpz_mpoly_t a, const FieldExtension *domain)
{
    const fmpz_mpoly_ctx_struct *context = domain->context;
    if (fmpz_mpoly_is_one(plain, context))
        return;
    if (plain->length == 0 && !domain_is_plain(a, domain))
        slice(plain, a, degree_in_root(a, domain), domain);
    if (!domain->prime.characteristic) {
        fmpz_mpoly_gcd(plain, plain, a, context);
        return;
    }
    nmod_mpoly_t left, right;
    residues_init(left, plain, domain);
    residues_init(right, a, domain);
    nmod_mpoly_gcd(left, left, right, domain->residues);
    set_from_residues(plain, left, domain);
    nmod_mpoly_clear(left, domain->residues);
    nmod_mpoly_clear(right, domain->residues);
}

void domain_content(fmpz_mpoly_t content, const fmpz_mpoly_struct *vector, slong length,
                    const FieldExtension *domain)
{
    slong shortest = 0;
    for (slong i = 1; i < length; i++)
        if (vector[i].length > 0 && vector[i].length < vector[shortest].length)
            shortest = i;
    domain_gcd(content, vector + shortest, domain);
    fmpz_mpoly_t quotient;
    fmpz_mpoly_init(quotient, domain->context);
    for (slong i = 0; i < length && !fmpz_mpoly_is_one(content, domain->context); i++)
        if (i != shortest &&
            (content->length == 0 || !domain_divides(quotient, vector + i, content, domain)))
            domain_gcd(content, vector + i, domain);
    fmpz_mpoly_clear(quotient, domain->context);
}

static void remove_content(fmpz_mpoly_struct *vector, slong length, const FieldExtension *domain)
{
    fmpz_mpoly_t content;
    fmpz_mpoly_init(content, domain->context);
    if (length == 2 && !domain->prime.characteristic && vector->length > 1 &&
        domain_is_plain(vector, domain)) { /* a gcd finds both quotients on its way */
        fmpz_mpoly_struct *quotients = domain_vector(2, domain);
        fmpz_mpoly_gcd_cofactors(content, quotients, quotients + 1, vector, vector + 1,
                                 domain->context);
        for (int i = 0; i < 2; i++)
            fmpz_mpoly_swap(vector + i, quotients + i, domain->context);
        domain_vector_free(quotients, 2, domain);
    } else {
        domain_content(content, vector, length, domain);
        for (slong i = 0; i < length && !fmpz_mpoly_is_one(content, domain->context); i++)
            domain_divides(vector + i, vector + i, content, domain);
    }
    fmpz_mpoly_clear(content, domain->context);
}

/* Euclid's algorithm in W, without fractions. Each pair (r, s) has r = s a in the ring. */
void domain_cofactor(fmpz_mpoly_t cofactor, const fmpz_mpoly_t a, const FieldExtension *domain)
{
    const fmpz_mpoly_ctx_struct *context = domain->context;
    fmpz_mpoly_struct *all = domain_vector(7, domain);
    fmpz_mpoly_struct *high = all, *low = all + 2, *scale = all + 4, *multiplier = all + 5;
    fmpz_mpoly_struct *term = all + 6;
    fmpz_mpoly_set(high, domain->minimal, context);
    fmpz_mpoly_set(low, a, context);
    fmpz_mpoly_one(low + 1, context);
    while (degree_in_root(low, domain) > 0) {
        slice(scale, low, degree_in_root(low, domain), domain);
        for (slong gap; (gap = degree_in_root(high, domain) - degree_in_root(low, domain)) >= 0;) {
            slice(multiplier, high, degree_in_root(high, domain), domain);
            fmpz_mpoly_gen(term, 0, context);
            fmpz_mpoly_pow_ui(term, term, gap, context);
            fmpz_mpoly_mul(multiplier, multiplier, term, context);
            for (int i = 0; i < 2; i++) {
                fmpz_mpoly_mul(high + i, high + i, scale, context);
                fmpz_mpoly_mul(term, multiplier, low + i, context);
                fmpz_mpoly_sub(high + i, high + i, term, context);
                domain_reduce_coefficients(high + i, domain);
            }
        }
        remove_content(high, 2, domain);
        for (int i = 0; i < 2; i++)
            fmpz_mpoly_swap(high + i, low + i, context);
    }
    fmpz_mpoly_swap(cofactor, low + 1, context);
    domain_vector_free(all, 7, domain);
}

void domain_normalise(fmpz_mpoly_struct *vector, slong length, const FieldExtension *domain)
{
    const fmpz_mpoly_ctx_struct *context = domain->context;
    if (fmpz_mpoly_is_one(vector, context))
        return;
    remove_content(vector, length, domain);
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, context);
    if (!domain_is_plain(vector, domain)) {
        domain_cofactor(factor, vector, domain);
        for (slong i = 0; i < length; i++)
            domain_mul(vector + i, vector + i, factor, domain);
        remove_content(vector, length, domain);
    }
    const Field *prime = &domain->prime;
    const ulong p = prime->characteristic;
    const slong unit = p ? least_residue(nmod_inv(fmpz_fdiv_ui(vector->coeffs, p), prime->mod), p)
                         : fmpz_sgn(vector->coeffs);
    for (slong i = 0; unit != 1 && i < length; i++) {
        fmpz_mpoly_scalar_mul_si(vector + i, vector + i, unit, context);
        domain_reduce_coefficients(vector + i, domain);
    }
    fmpz_mpoly_clear(factor, context);
}

slong domain_factor(fmpz_mpoly_struct **factors, const fmpz_mpoly_t plain,
                    const FieldExtension *domain)
{
    slong count = 0;
    if (domain->prime.characteristic) {
        nmod_mpoly_t image;
        nmod_mpoly_factor_t found;
        residues_init(image, plain, domain);
        nmod_mpoly_factor_init(found, domain->residues);
        nmod_mpoly_factor(found, image, domain->residues);
        *factors = domain_vector(count = found->num, domain);
        for (slong i = 0; i < count; i++)
            set_from_residues(*factors + i, found->poly + i, domain);
        nmod_mpoly_factor_clear(found, domain->residues);
        nmod_mpoly_clear(image, domain->residues);
    } else {
        fmpz_mpoly_factor_t found;
        fmpz_mpoly_factor_init(found, domain->context);
        fmpz_mpoly_factor(found, plain, domain->context);
        *factors = domain_vector(count = found->num, domain);
        for (slong i = 0; i < count; i++)
            fmpz_mpoly_scalar_mul_si(*factors + i, found->poly + i, fmpz_sgn(found->poly[i].coeffs),
                                     domain->context);
        fmpz_mpoly_factor_clear(found, domain->context);
    }
    return count;
}
