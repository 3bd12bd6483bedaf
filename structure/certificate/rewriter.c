#include "structure/certificate/rewriter.h"

#include "gb/base/memory.h"

void rewriter_init(Rewriter *rewriter, Proof *proof, const FreeAlgebra *ring)
{
    *rewriter = (Rewriter){.ring = ring, .proof = proof, .unit = NO_MATCH};
    trie_init(&rewriter->forwards, ring);
    trie_init(&rewriter->backwards, ring);
}

void rewriter_clear(Rewriter *rewriter)
{
    flint_free(rewriter->rules);
    trie_clear(&rewriter->forwards);
    trie_clear(&rewriter->backwards);
    derivation_clear(&rewriter->steps);
    term_heap_clear(&rewriter->terms);
}

slong rewriter_add_rule(Rewriter *rewriter, slong equation)
{
    const slong rule = rewriter->rule_count++;
    RESERVE(Rule, rewriter->rules, rewriter->rule_capacity, rule + 1);
    rewriter->rules[rule] = (Rule){equation, false};
    const Word lead = poly_word(rule_poly(rewriter, rule), 0);
    if (lead.length == 0) {
        rewriter->unit = rule;
    } else {
        trie_add(&rewriter->forwards, lead, false);
        trie_add(&rewriter->backwards, lead, true);
    }
    return rule;
}

/* Rules come one at a time, so this walks down from each letter and leaves the trie unlinked. */
slong rewriter_find(slong *start, const Rewriter *rewriter, Word word)
{
    slong rule = rewriter->unit;
    slong from = 0;
    for (; rule == NO_MATCH && from < word.length; from += rule == NO_MATCH) {
        int32_t node = 0;
        slong i = from;
        do
            node = rewriter->forwards.edges[node * rewriter->ring->rank + word.letters[i++]];
        while (node > 0 && i < word.length);
        if (node < 0 && !rewriter->rules[~node].retired)
            rule = ~node;
    }
    if (start)
        *start = from;
    return rule;
}

void sum_begin(Rewriter *rewriter)
{
    poly_zero(&rewriter->steps.cofactors);
    rewriter->terms.length = 0;
}

/* The terms before `first` are known to cancel. */
static void add_step(Rewriter *rewriter, const fmpq_t scalar, Word left, slong equation, Word right,
                     slong first)
{
    const Poly *poly = &rewriter->proof->equations[equation].poly;
    derivation_push(&rewriter->steps, scalar, left, equation, right);
    term_heap_add(&rewriter->terms, scalar, left, poly, right, first, rewriter->ring);
    rewriter->work += poly_length(poly);
}

void sum_add_step(Rewriter *rewriter, slong scalar, Word left, slong equation, Word right)
{
    fmpq_t element;
    fmpq_init(element);
    field_set_si(element, scalar, &rewriter->ring->field);
    add_step(rewriter, element, left, equation, right, 0);
    fmpq_clear(element);
}

void sum_subtract(Rewriter *rewriter, const Poly *poly)
{
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, &rewriter->ring->field);
    term_heap_add(&rewriter->terms, minus_one, EMPTY_WORD, poly, EMPTY_WORD, 0, rewriter->ring);
    fmpq_clear(minus_one);
}

bool sum_reduce(Poly *rest, Rewriter *rewriter, bool spare_greatest, Budget *budget)
{
    const Field *field = &rewriter->ring->field;
    fmpq_t coefficient;
    fmpq_init(coefficient);
    poly_zero(rest);
    for (Word word;
         !budget_exhausted(budget) && term_heap_take(coefficient, &word, &rewriter->terms, field);
         spare_greatest = false) {
        slong start = 0;
        const slong rule = spare_greatest ? NO_MATCH : rewriter_find(&start, rewriter, word);
        if (rule == NO_MATCH) {
            poly_push(rest, coefficient, word);
            continue;
        }
        const slong end = start + poly_word(rule_poly(rewriter, rule), 0).length;
        field_neg(coefficient, coefficient, field);
        add_step(rewriter, coefficient, word_slice(word, 0, start), rewriter->rules[rule].equation,
                 word_slice(word, end, word.length), 1);
    }
    fmpq_clear(coefficient);
    return rewriter->terms.length == 0;
}

slong sum_record(Rewriter *rewriter, Poly *sum)
{
    Poly *cofactors = &rewriter->steps.cofactors;
    fmpq_t inverse;
    fmpq_init(inverse);
    field_inv(inverse, poly_coefficient(sum, 0), &rewriter->ring->field);
    poly_scale(sum, inverse, rewriter->ring);
    poly_scale(cofactors, inverse, rewriter->ring);
    fmpq_clear(inverse);
    const slong cited = rewriter->steps.citations[0].equation;
    if (poly_equal(sum, &rewriter->proof->equations[cited].poly))
        return cited;
    return proof_append(rewriter->proof, sum, &rewriter->steps);
}
