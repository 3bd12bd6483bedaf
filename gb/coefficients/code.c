/* The words of a code, from the lowest: for each term its exponents, then twice the number of its
 * coefficient's words, plus 1 if that is negative, and then those words. The last is not zero, and
 * there are at least three, so a code is never a small fmpz. */
#include <flint/mpoly.h>

#include "gb/coefficients/domain.h"

static bool is_integers(const FieldExtension *domain)
{
    return domain->degree == 1 && domain->parameter_count == 0;
}

void domain_encode(fmpz_t code, const fmpz_mpoly_t a, const FieldExtension *domain)
{
    const mpoly_ctx_struct *info = domain->context->minfo;
    if (fmpz_mpoly_is_fmpz(a, domain->context) &&
        (a->length == 0 || !COEFF_IS_MPZ(a->coeffs[0]) || is_integers(domain))) {
        fmpz_mpoly_get_fmpz(code, a, domain->context);
        return;
    }
    slong size = 0;
    for (slong i = 0; i < a->length; i++)
        size += info->nvars + 1 + (slong)fmpz_size(a->coeffs + i);
    mpz_ptr whole = _fmpz_promote(code);
    ulong *word = mpz_limbs_write(whole, size);
    const slong packed = mpoly_words_per_exp(a->bits, info);
    for (slong i = 0; i < a->length; i++) {
        const fmpz value = a->coeffs[i];
        const slong count = (slong)fmpz_size(&value);
        mpoly_get_monomial_ui(word, a->exps + packed * i, a->bits, info);
        word += info->nvars;
        *word++ = 2 * count + (fmpz_sgn(&value) < 0);
        if (COEFF_IS_MPZ(value))
            mpn_copyi(word, mpz_limbs_read(COEFF_TO_PTR(value)), count);
        else
            *word = FLINT_ABS(value);
        word += count;
    }
    mpz_limbs_finish(whole, size);
}

/* The number of terms, or -1 if the words are no list of terms. Sets the bitwise or of all
 * exponents. */
static slong count_terms(ulong *exponents, mpz_srcptr whole, slong variables)
{
    const ulong *words = mpz_limbs_read(whole);
    const slong size = (slong)mpz_size(whole);
    slong terms = 0;
    *exponents = 0;
    for (slong at = 0; at < size; terms++) {
        if (at + variables >= size)
            return -1;
        for (slong v = 0; v < variables; v++)
            *exponents |= words[at++];
        const slong count = (slong)(words[at++] / 2);
        if (count == 0 || count > size - at || words[at + count - 1] == 0)
            return -1;
        at += count;
    }
    return terms;
}

void domain_decode(fmpz_mpoly_t a, const fmpz_t code, const FieldExtension *domain)
{
    const mpoly_ctx_struct *info = domain->context->minfo;
    if (!COEFF_IS_MPZ(*code) || is_integers(domain)) {
        fmpz_mpoly_set_fmpz(a, code, domain->context);
        return;
    }
    ulong exponents = 0;
    const slong terms = count_terms(&exponents, COEFF_TO_PTR(*code), info->nvars);
    const flint_bitcnt_t bits =
        mpoly_fix_bits(FLINT_MAX(MPOLY_MIN_BITS, 1 + FLINT_BIT_COUNT(exponents)), info);
    const slong packed = mpoly_words_per_exp(bits, info);
    fmpz_mpoly_fit_length_reset_bits(a, terms, bits, domain->context);
    const ulong *word = mpz_limbs_read(COEFF_TO_PTR(*code));
    for (slong i = 0; i < terms; i++) {
        mpoly_set_monomial_ui(a->exps + packed * i, word, bits, info);
        word += info->nvars;
        const ulong header = *word++;
        fmpz_set_ui_array(a->coeffs + i, word, (slong)(header / 2));
        if (header & 1)
            fmpz_neg(a->coeffs + i, a->coeffs + i);
        word += header / 2;
    }
    _fmpz_mpoly_set_length(a, terms, domain->context);
}

bool domain_is_code(const fmpz_t code, const FieldExtension *domain)
{
    ulong exponents = 0;
    if (COEFF_IS_MPZ(*code) && !is_integers(domain) &&
        (count_terms(&exponents, COEFF_TO_PTR(*code), 1 + domain->parameter_count) < 0 ||
         exponents > INT32_MAX))
        return false;
    fmpz_mpoly_t a;
    fmpz_t again;
    fmpz_mpoly_init(a, domain->context);
    fmpz_init(again);
    domain_decode(a, code, domain);
    bool valid = fmpz_mpoly_is_canonical(a, domain->context) &&
                 fmpz_mpoly_degree_si(a, 0, domain->context) < domain->degree;
    if (valid) {
        domain_reduce_coefficients(a, domain);
        domain_encode(again, a, domain);
        valid = fmpz_equal(again, code);
    }
    fmpz_mpoly_clear(a, domain->context);
    fmpz_clear(again);
    return valid;
}
