/* Elements as text: in the root w, not in W, and by descending degree in the parameters. */
#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/base/univariate.h"
#include "gb/coefficients/domain.h"

typedef struct {
    fmpq coefficient;
    ulong degree;
    ulong exponents[1 + MAX_PARAMETERS];
} Term;

typedef struct {
    Term *terms;
    slong length;
} Sum;

static int descending(const void *left, const void *right)
{
    const Term *a = left;
    const Term *b = right;
    if (a->degree != b->degree)
        return a->degree > b->degree ? -1 : 1;
    for (slong i = 1; i <= 1 + MAX_PARAMETERS; i++) {
        const slong v = i % (1 + MAX_PARAMETERS);
        if (a->exponents[v] != b->exponents[v])
            return a->exponents[v] > b->exponents[v] ? -1 : 1;
    }
    return 0;
}

static Sum sum_of(const fmpz_mpoly_t a, const FieldExtension *domain)
{
    const Sum sum = {NEW_ARRAY(Term, a->length), a->length};
    for (slong i = 0; i < a->length; i++) {
        Term *term = sum.terms + i;
        fmpz *value = fmpq_numref(&term->coefficient);
        fmpq_init(&term->coefficient);
        fmpz_mpoly_get_term_exp_ui(term->exponents, a, i, domain->context);
        fmpz_pow_ui(value, fmpz_poly_lead(domain->modulus), term->exponents[0]);
        fmpz_mul(value, value, a->coeffs + i);
        for (slong v = 1; v <= domain->parameter_count; v++)
            term->degree += term->exponents[v];
    }
    qsort(sum.terms, sum.length, sizeof(Term), descending);
    return sum;
}

static void sum_divide(Sum sum, const fmpq_t divisor)
{
    for (slong i = 0; i < sum.length; i++)
        fmpq_div(&sum.terms[i].coefficient, &sum.terms[i].coefficient, divisor);
}

static void sum_clear(Sum sum)
{
    for (slong i = 0; i < sum.length; i++)
        fmpq_clear(&sum.terms[i].coefficient);
    flint_free(sum.terms);
}

/* Without its sign. Returns the number of its factors. */
static slong print_term(Text *text, const Term *term, const FieldExtension *domain)
{
    slong factors = 0;
    if (!fmpq_is_pm1(&term->coefficient) || term->degree + term->exponents[0] == 0) {
        fmpq_t magnitude;
        fmpq_init(magnitude);
        fmpq_abs(magnitude, &term->coefficient);
        text_append_fmpq(text, magnitude);
        fmpq_clear(magnitude);
        factors++;
    }
    for (slong v = 0; v <= domain->parameter_count; v++) {
        if (term->exponents[v] == 0)
            continue;
        text_append(text, factors++ > 0 ? "*" : "");
        power_print(text, v > 0 ? domain->parameters[v - 1] : domain->root,
                    (slong)term->exponents[v]);
    }
    return factors;
}

static void print_sum(Text *text, Sum sum, bool bracketed, const FieldExtension *domain)
{
    text_append(text, bracketed ? "(" : "");
    for (slong i = 0; i < sum.length; i++) {
        if (fmpq_sgn(&sum.terms[i].coefficient) < 0)
            text_append(text, i > 0 ? " - " : "-");
        else if (i > 0)
            text_append(text, " + ");
        print_term(text, sum.terms + i, domain);
    }
    text_append(text, bracketed ? ")" : "");
}

static void print_denominator(Text *text, Sum sum, const FieldExtension *domain)
{
    Text first = {0};
    text_append(text, "/");
    print_sum(text, sum, sum.length > 1 || print_term(&first, sum.terms, domain) > 1, domain);
    text_clear(&first);
}

/* What to divide both by: a constant denominator, or else the content and the sign. */
static void common_factor(fmpq_t factor, Sum top, Sum bottom)
{
    fmpq_set(factor, &bottom.terms->coefficient);
    if (bottom.terms->degree == 0)
        return;
    for (slong i = 0; i < top.length + bottom.length; i++)
        fmpq_gcd(factor, factor,
                 &(i < top.length ? top.terms + i : bottom.terms + i - top.length)->coefficient);
    if (fmpq_sgn(&bottom.terms->coefficient) < 0)
        fmpq_neg(factor, factor);
}

static bool print_code(Text *text, const fmpq_t a, bool as_factor, const FieldExtension *domain)
{
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    fraction_get(parts, parts + 1, a, domain);
    const Sum top = sum_of(parts, domain), bottom = sum_of(parts + 1, domain);
    domain_vector_free(parts, 2, domain);
    fmpq_t factor;
    fmpq_init(factor);
    common_factor(factor, top, bottom);
    sum_divide(top, factor);
    sum_divide(bottom, factor);
    const bool negated = as_factor && fmpq_sgn(&top.terms->coefficient) < 0;
    if (negated)
        sum_divide(top, &(fmpq){-1, 1});
    const bool quotient = bottom.terms->degree > 0;
    print_sum(text, top, top.length > 1 && (as_factor || quotient), domain);
    if (quotient)
        print_denominator(text, bottom, domain);
    sum_clear(top);
    sum_clear(bottom);
    fmpq_clear(factor);
    return negated;
}

void field_print_element(Text *text, const fmpq_t a, const Field *field)
{
    if (in_prime_field(a))
        text_append_fmpq(text, a);
    else
        print_code(text, a, false, field->extension);
}

bool field_print_magnitude(Text *text, const fmpq_t a, const Field *field)
{
    if (!in_prime_field(a))
        return print_code(text, a, true, field->extension);
    const bool negative = field->characteristic
                              ? fmpz_get_ui(fmpq_numref(a)) > field->characteristic / 2
                              : fmpq_sgn(a) < 0;
    fmpq_t magnitude;
    fmpq_init(magnitude);
    if (negative)
        field_neg(magnitude, a, field);
    text_append_fmpq(text, negative ? magnitude : a);
    fmpq_clear(magnitude);
    return negative;
}
