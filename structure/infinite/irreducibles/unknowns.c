#include "structure/infinite/irreducibles/unknowns.h"

#include "gb/base/memory.h"

void unknowns_ring_init(FreeAlgebra *ring, Field field, slong unknowns)
{
    free_algebra_init(ring, field);
    free_algebra_add_standard_generators(ring, FIRST_UNKNOWN + unknowns);
}

slong monomial_power(Word monomial, Letter letter)
{
    slong power = 0;
    for (slong i = 0; i < monomial.length; i++)
        power += monomial.letters[i] == letter;
    return power;
}

slong monomial_parameter_power(Word monomial)
{
    return monomial_power(monomial, PARAMETER) - monomial_power(monomial, INVERSE_PARAMETER);
}

Word monomial_unknowns(Word monomial)
{
    return word_slice(monomial, FLINT_ABS(monomial_parameter_power(monomial)), monomial.length);
}

static void extend_by(Poly *poly, Letter letter)
{
    word_list_extend(&poly->words, (Word){&letter, 1});
}

/* Appends coefficient · t^power · a · b, for monomials in the unknowns, leaving out one of them. */
static void push_term(Poly *sum, const fmpq_t coefficient, slong power, Word a, Word b,
                      Letter left_out)
{
    poly_push(sum, coefficient, EMPTY_WORD);
    for (slong k = 0; k < FLINT_ABS(power); k++)
        extend_by(sum, power > 0 ? PARAMETER : INVERSE_PARAMETER);
    for (slong i = 0, j = 0; i < a.length || j < b.length;) {
        const bool from_a = j == b.length || (i < a.length && a.letters[i] <= b.letters[j]);
        const Letter letter = from_a ? a.letters[i++] : b.letters[j++];
        if (letter != left_out)
            extend_by(sum, letter);
    }
}

static void push_multiple(Poly *sum, const fmpq_t scalar, Word monomial, const Poly *poly,
                          Letter left_out, const FreeAlgebra *ring)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong t = 0; t < poly_length(poly); t++) {
        const Word word = poly_word(poly, t);
        field_mul(coefficient, scalar, poly_coefficient(poly, t), &ring->field);
        push_term(sum, coefficient,
                  monomial_parameter_power(monomial) + monomial_parameter_power(word),
                  monomial_unknowns(monomial), monomial_unknowns(word), left_out);
    }
    fmpq_clear(coefficient);
}

void unknowns_push_multiple(Poly *sum, const fmpq_t scalar, Word monomial, const Poly *poly,
                            const FreeAlgebra *ring)
{
    push_multiple(sum, scalar, monomial, poly, PARAMETER, ring);
}

void unknowns_push_product(Poly *sum, const Poly *a, const Poly *b, const FreeAlgebra *ring)
{
    for (slong t = 0; t < poly_length(a); t++)
        unknowns_push_multiple(sum, poly_coefficient(a, t), poly_word(a, t), b, ring);
}

void unknowns_substitute(Poly *poly, Letter unknown, const Poly *value, const FreeAlgebra *ring)
{
    slong highest = 0;
    for (slong t = 0; t < poly_length(poly); t++)
        highest = FLINT_MAX(highest, monomial_power(poly_word(poly, t), unknown));
    if (highest == 0)
        return;
    Poly result = {0}, power = {0}, next = {0};
    poly_push(&power, &(fmpq){1, 1}, EMPTY_WORD);
    for (slong k = 0; k <= highest; k++) {
        for (slong t = 0; t < poly_length(poly); t++)
            if (monomial_power(poly_word(poly, t), unknown) == k)
                push_multiple(&result, poly_coefficient(poly, t), poly_word(poly, t), &power,
                              unknown, ring);
        poly_zero(&next);
        if (k < highest)
            unknowns_push_product(&next, &power, value, ring);
        poly_normalise(&next, ring);
        poly_swap(&power, &next);
    }
    poly_normalise(&result, ring);
    poly_swap(poly, &result);
    poly_clear(&result);
    poly_clear(&power);
    poly_clear(&next);
}

static bool occurs_elsewhere(const Poly *poly, Letter unknown, slong term)
{
    for (slong t = 0; t < poly_length(poly); t++)
        if (t != term && monomial_power(poly_word(poly, t), unknown) > 0)
            return true;
    return false;
}

Letter unknowns_solve_linear(Poly *value, const Poly *equation, const FreeAlgebra *ring)
{
    for (slong term = 0; term < poly_length(equation); term++) {
        const Word word = poly_word(equation, term), unknowns = monomial_unknowns(word);
        if (!unknowns.letters || unknowns.length > 1 ||
            occurs_elsewhere(equation, unknowns.letters[0], term))
            continue;
        poly_zero(value);
        for (slong t = 0; t < poly_length(equation); t++)
            if (t != term)
                push_term(value, poly_coefficient(equation, t),
                          monomial_parameter_power(poly_word(equation, t)) -
                              monomial_parameter_power(word),
                          monomial_unknowns(poly_word(equation, t)), EMPTY_WORD, PARAMETER);
        poly_normalise(value, ring);
        fmpq_t scalar;
        fmpq_init(scalar);
        field_inv(scalar, poly_coefficient(equation, term), &ring->field);
        field_neg(scalar, scalar, &ring->field);
        poly_scale(value, scalar, ring);
        fmpq_clear(scalar);
        return unknowns.letters[0];
    }
    return 0;
}
