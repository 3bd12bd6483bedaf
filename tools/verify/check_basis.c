/* G lies in I, the relations lie in the ideal of G, and G is a Gröbner basis by the Diamond Lemma.
 * For a truncated basis the last two hold up to a degree. */
#include "gb/base/memory.h"
#include "gb/base/prose.h"
#include "tools/verify/verifier.h"

static bool check_derivation(Verifier *verifier, slong number)
{
    const ClaimedEquation *equations = verifier->claims->equations;
    const ClaimedEquation *equation = equations + number;
    for (slong i = 0; i < poly_length(&equation->cofactors); i++)
        if (equation->cited[i].equation >= number)
            return refute(verifier, equation->line, "(%ld) cites (%ld), which does not precede it",
                          number + 1, equation->cited[i].equation + 1);
    Poly sum = {0};
    for (slong i = 0; i < poly_length(&equation->cofactors); i++) {
        const Word word = poly_word(&equation->cofactors, i);
        const CitedEquation cited = equation->cited[i];
        if (!budget_exhausted(verifier->budget))
            poly_push_multiple(&sum, poly_coefficient(&equation->cofactors, i),
                               word_slice(word, 0, cited.split), &equations[cited.equation].poly,
                               word_slice(word, cited.split, word.length), verifier->ring);
    }
    if (!budget_exhausted(verifier->budget))
        poly_normalise(&sum, verifier->ring);
    Poly claimed = {0};
    poly_set(&claimed, &equation->poly);
    multiply_out(&claimed, verifier->ring);
    multiply_out(&sum, verifier->ring);
    const bool equal = poly_equal(&sum, &claimed);
    poly_clear(&claimed);
    poly_clear(&sum);
    return equal || refute(verifier, equation->line, "the sides of (%ld) differ", number + 1);
}

bool check_derivations(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    for (slong i = claims->first_lemma; i < claims->equation_count; i++)
        if (!check_derivation(verifier, i))
            return false;
    const slong size = claims->equation_count - claims->first_of_basis;
    text_printf(&verifier->confirmed,
                "  - The basis G has %ld element%s, each derived from the relations.\n", size,
                plural(size));
    return true;
}

/* Builds the tree of prefixes, then takes the states by length and gives each the missing edges and
 * the match of its longest proper suffix. Returns false if that is past the limit. */
static bool matcher_init(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    const slong rank = verifier->ring->rank;
    Matcher *matcher = &verifier->matcher;
    slong room = 1;
    for (slong i = claims->first_of_basis; i < claims->equation_count; i++)
        room += poly_word(&claims->equations[i].poly, 0).length;
    if (!within_limit(verifier, claims->result_line, "edges in the automaton of the leading words",
                      (double)room * (double)rank, MAX_ENTRIES))
        return false;
    *matcher = (Matcher){1, NEW_ARRAY(int32_t, room * rank), NEW_ARRAY(const Poly *, room)};
    for (slong i = claims->first_of_basis; i < claims->equation_count; i++) {
        const Word lead = poly_word(&claims->equations[i].poly, 0);
        slong state = 0;
        for (slong j = 0; j < lead.length; j++) {
            int32_t *edge = matcher->next + state * rank + lead.letters[j];
            state = *edge = *edge ? *edge : (int32_t)matcher->states++;
        }
        matcher->matched_by[state] = &claims->equations[i].poly;
    }
    int32_t *queue = NEW_ARRAY(int32_t, matcher->states);
    int32_t *suffix = NEW_ARRAY(int32_t, matcher->states);
    for (slong head = 0, tail = 1; head < tail; head++) {
        const slong state = queue[head];
        if (!matcher->matched_by[state])
            matcher->matched_by[state] = matcher->matched_by[suffix[state]];
        for (slong letter = 0; letter < rank; letter++) {
            int32_t *edge = matcher->next + state * rank + letter;
            const int32_t fallback = state ? matcher->next[suffix[state] * rank + letter] : 0;
            if (*edge) {
                suffix[*edge] = fallback;
                queue[tail++] = *edge;
            } else {
                *edge = fallback;
            }
        }
    }
    flint_free(queue);
    flint_free(suffix);
    return true;
}

/* An element of G whose leading word is a factor of the word and ends at *end, or NULL. */
static const Poly *find_divisor(slong *end, Word word, const Verifier *verifier)
{
    const Matcher *matcher = &verifier->matcher;
    slong state = 0;
    for (*end = 0; !matcher->matched_by[state] && *end < word.length; ++*end)
        state = matcher->next[state * verifier->ring->rank + word.letters[*end]];
    return matcher->matched_by[state];
}

/* What multiplying out leaves of the term is smaller, and takes its turn again. */
static void put_back(TermHeap *sum, const fmpq_t scalar, Word word, const FreeAlgebra *ring)
{
    Poly term = {0};
    poly_push(&term, scalar, word);
    multiply_out(&term, ring);
    term_heap_add(sum, &(fmpq){1, 1}, EMPTY_WORD, &term, EMPTY_WORD, 0, ring);
    poly_clear(&term);
}

void reduce_by_basis(Poly *poly, Verifier *verifier)
{
    TermHeap *sum = &verifier->terms;
    fmpq_t scalar;
    fmpq_init(scalar);
    fmpq_one(scalar);
    term_heap_add(sum, scalar, EMPTY_WORD, poly, EMPTY_WORD, 0, verifier->ring);
    poly_zero(poly);
    for (Word word; !budget_exhausted(verifier->budget) &&
                    term_heap_take(scalar, &word, sum, verifier->field);) {
        if (!is_multiplied_out(word, verifier->ring)) {
            put_back(sum, scalar, word, verifier->ring);
            continue;
        }
        slong end;
        const Poly *divisor = find_divisor(&end, word, verifier);
        if (!divisor) {
            poly_push(poly, scalar, word);
            continue;
        }
        field_neg(scalar, scalar, verifier->field);
        term_heap_add(sum, scalar, word_slice(word, 0, end - poly_word(divisor, 0).length), divisor,
                      word_slice(word, end, word.length), 1, verifier->ring);
    }
    fmpq_clear(scalar);
}

static bool check_monic_and_ascending(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    for (slong i = claims->first_of_basis; i < claims->equation_count; i++) {
        const ClaimedEquation *element = claims->equations + i;
        if (poly_is_zero(&element->poly) || !fmpq_is_one(poly_coefficient(&element->poly, 0)))
            return refute(verifier, element->line, "(%ld) is not monic", i + 1);
        if (i > claims->first_of_basis &&
            word_compare(poly_word(&element[-1].poly, 0), poly_word(&element->poly, 0),
                         verifier->ring) >= 0)
            return refute(verifier, element->line, "the leading words do not ascend");
    }
    return true;
}

/* The leading words are distinct, so it remains to look at their proper factors and at the tails.
 * This also rules out inclusions, which leaves the overlaps as the only ambiguities. */
static bool check_reduced(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    for (slong i = claims->first_of_basis, end; i < claims->equation_count; i++) {
        const Poly *element = &claims->equations[i].poly;
        const Word lead = poly_word(element, 0);
        bool reducible =
            lead.length > 0 && (find_divisor(&end, word_slice(lead, 1, lead.length), verifier) ||
                                find_divisor(&end, word_slice(lead, 0, lead.length - 1), verifier));
        for (slong term = 1; term < poly_length(element); term++)
            reducible = reducible || find_divisor(&end, poly_word(element, term), verifier);
        if (reducible)
            return refute(verifier, claims->equations[i].line, "(%ld) is not reduced", i + 1);
    }
    return true;
}

static bool is_claimed_resolved(const Claims *claims, slong degree)
{
    return claims->kind != CLAIM_TRUNCATED || degree <= claims->resolved_degree;
}

static bool check_relations_reduce(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    Poly poly = {0};
    bool valid = true;
    for (slong i = 0; valid && i < claims->first_lemma; i++) {
        poly_set(&poly, &claims->equations[i].poly);
        if (poly_is_zero(&poly) ||
            !is_claimed_resolved(claims, degree_in_arrows(poly_word(&poly, 0), verifier->ring)))
            continue;
        reduce_by_basis(&poly, verifier);
        valid = poly_is_zero(&poly) ||
                refute(verifier, claims->equations[i].line, "(%ld) does not reduce to 0", i + 1);
    }
    poly_clear(&poly);
    return valid;
}

/* For each overlap LM(g) = v w, LM(h) = w u, the composition g u - v h must reduce to zero. */
static bool compositions_reduce(const Poly *g, const Poly *h, slong *count, Verifier *verifier)
{
    const FreeAlgebra *ring = verifier->ring;
    const Word first = poly_word(g, 0);
    const Word second = poly_word(h, 0);
    bool zero = true;
    for (slong shared = 1; zero && shared < first.length && shared < second.length; shared++) {
        const Word v = word_slice(first, 0, first.length - shared);
        const Word u = word_slice(second, shared, second.length);
        if (!word_equal(word_slice(first, v.length, first.length), word_slice(second, 0, shared)) ||
            !is_claimed_resolved(verifier->claims,
                                 degree_in_arrows(first, ring) + degree_in_arrows(u, ring)))
            continue;
        Poly composition = {0};
        fmpq_t sign;
        fmpq_init(sign);
        field_set_si(sign, 1, verifier->field);
        poly_push_multiple(&composition, sign, EMPTY_WORD, g, u, ring);
        field_set_si(sign, -1, verifier->field);
        poly_push_multiple(&composition, sign, v, h, EMPTY_WORD, ring);
        reduce_by_basis(&composition, verifier);
        zero = poly_is_zero(&composition) && !budget_exhausted(verifier->budget);
        ++*count;
        fmpq_clear(sign);
        poly_clear(&composition);
    }
    return zero;
}

/* A vertex divides the paths that touch it without being one of their letters. So if it leads an
 * element, which is then that one term, its products with the arrows must reduce to zero too. With
 * inhomogeneous relations, where a truncation gives only bounds, they are due one degree later. */
static bool check_vertex_multiples(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    const FreeAlgebra *ring = verifier->ring;
    const slong arrows_end = ring->vertices > 0 ? ring->rank - (ring->side != SIDE_NONE) : 0;
    const slong delay = arrows_end > 0 && !is_graded(verifier);
    Poly multiples = {0};
    bool valid = true;
    for (slong i = claims->first_of_basis; valid && i < claims->equation_count; i++) {
        const Poly *element = &claims->equations[i].poly;
        const Word lead = poly_word(element, 0);
        for (Letter x = (Letter)ring->vertices;
             valid && x < arrows_end && degree_in_arrows(lead, ring) == 0; x++)
            for (ModuleSide side = SIDE_RIGHT; valid && side <= SIDE_LEFT; side++) {
                if ((lead.length > 1 && side != ring->side) ||
                    !is_claimed_resolved(claims, ring->weights[x] + delay))
                    continue;
                const Word arrow = {&x, 1};
                poly_push_multiple(&multiples, &(fmpq){1, 1},
                                   side == SIDE_LEFT ? arrow : EMPTY_WORD, element,
                                   side == SIDE_RIGHT ? arrow : EMPTY_WORD, ring);
                reduce_by_basis(&multiples, verifier);
                valid = poly_is_zero(&multiples) ||
                        refute(verifier, claims->equations[i].line,
                               "the product of (%ld) and %s does not reduce to 0", i + 1,
                               ring->names[x]);
            }
    }
    poly_clear(&multiples);
    return valid;
}

bool check_basis(Verifier *verifier)
{
    if (!check_monic_and_ascending(verifier) || !matcher_init(verifier) ||
        !check_reduced(verifier) || !check_relations_reduce(verifier) ||
        !check_vertex_multiples(verifier))
        return false;
    const Claims *claims = verifier->claims;
    const ClaimedEquation *equations = claims->equations;
    slong count = 0;
    for (slong i = claims->first_of_basis; i < claims->equation_count; i++)
        for (slong j = claims->first_of_basis; j < claims->equation_count; j++)
            if (!compositions_reduce(&equations[i].poly, &equations[j].poly, &count, verifier))
                return refute(verifier, equations[i].line,
                              "a composition of (%ld) and (%ld) does not reduce to 0", i + 1,
                              j + 1);
    if (claims->kind == CLAIM_TRUNCATED) {
        text_printf(&verifier->confirmed,
                    "  - G is self-reduced. Up to degree %ld the relations and the compositions "
                    "(%ld) reduce to 0.\n",
                    claims->resolved_degree, count);
        text_append(&verifier->not_covered,
                    "  - Whether G is a Gröbner basis, and whether it generates I.\n");
    } else {
        text_printf(
            &verifier->confirmed,
            "  - All relations and compositions (%ld) reduce to 0: G is the reduced Gröbner "
            "basis of I in deglex order.\n",
            count);
    }
    return true;
}
