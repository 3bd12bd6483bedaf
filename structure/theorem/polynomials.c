/* Polynomials in the variables of a range. */
#include "structure/theorem/formulas.h"

void size_ring_init(SizeRing *ring, const OpenRange *range)
{
    ring->range = range;
    fmpq_mpoly_ctx_init(ring->context, range->count + 1, ORD_DEGLEX);
}

void size_ring_clear(SizeRing *ring)
{
    fmpq_mpoly_ctx_clear(ring->context);
}

void polynomial_of_linear(fmpq_mpoly_t polynomial, const Linear *form, const SizeRing *ring)
{
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, ring->context);
    fmpq_mpoly_set_si(polynomial, form->constant, ring->context);
    for (slong i = 0; i < ring->range->count; i++) {
        fmpq_mpoly_gen(term, i, ring->context);
        fmpq_mpoly_scalar_mul_si(term, term, form->coefficients[i], ring->context);
        fmpq_mpoly_add(polynomial, polynomial, term, ring->context);
    }
    fmpq_mpoly_clear(term, ring->context);
}

void polynomial_restrict(fmpq_mpoly_t polynomial, const Box *box, const SizeRing *ring)
{
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < ring->range->count; i++) {
        fmpq_set_si(value, box->corner[i], 1);
        if (!box->open[i])
            fmpq_mpoly_evaluate_one_fmpq(polynomial, polynomial, i, value, ring->context);
    }
    fmpq_clear(value);
}

static void print_term(Text *text, const fmpz_t coefficient, const slong *exponents, bool first,
                       const OpenRange *range)
{
    bool constant = true, long_names = false;
    for (slong i = 0; i < range->count; i++) {
        constant &= exponents[i] == 0;
        long_names |= range->names[i][1] != '\0';
    }
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, coefficient);
    text_append(text, fmpz_sgn(coefficient) < 0 ? (first ? "-" : " - ") : first ? "" : " + ");
    const size_t start = text->length;
    if (constant || !fmpz_is_one(size))
        text_append_fmpz(text, size);
    for (slong i = 0; i < range->count; i++) {
        if (exponents[i] > 0)
            text_printf(text, "%s%s", long_names && text->length > start ? "*" : "",
                        range->names[i]);
        if (exponents[i] > 1)
            text_printf(text, "^%ld", exponents[i]);
    }
    fmpz_clear(size);
}

void polynomial_print(Text *text, const fmpq_mpoly_t polynomial, const SizeRing *ring)
{
    const slong terms = fmpq_mpoly_length(polynomial, ring->context);
    fmpz_t denominator;
    fmpq_t coefficient;
    fmpz_init(denominator);
    fmpq_init(coefficient);
    fmpq_mpoly_get_denominator(denominator, polynomial, ring->context);
    const bool bracketed = terms > 1 && !fmpz_is_one(denominator);
    text_append(text, terms == 0 ? "0" : bracketed ? "(" : "");
    for (slong i = 0; i < terms; i++) {
        slong exponents[MAX_RANGE_VARIABLES + 1];
        fmpq_mpoly_get_term_exp_si(exponents, polynomial, i, ring->context);
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, polynomial, i, ring->context);
        fmpq_mul_fmpz(coefficient, coefficient, denominator);
        print_term(text, fmpq_numref(coefficient), exponents, i == 0, ring->range);
    }
    if (!fmpz_is_one(denominator)) {
        text_append(text, bracketed ? ")/" : "/");
        text_append_fmpz(text, denominator);
    }
    fmpz_clear(denominator);
    fmpq_clear(coefficient);
}
