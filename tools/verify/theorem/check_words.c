/* The dimensions by degree: for a single case from its automaton, and for all sizes from the types
 * of normal words. */
#include <stdlib.h>

#include "gb/base/memory.h"
#include "tools/verify/theorem/checker.h"

#include <flint/fmpz_vec.h>

enum { MOST_DEGREES = 20000, MOST_TRIALS = 1000000000, MOST_WIDTH = 58 };

/* The free indices of a type are numbers between these two, which no fixed index reaches. A new one
 * is put halfway between its neighbours, and there is room for that MOST_WIDTH times. */
#define LOWEST (WORD(1) << 60)
#define HIGHEST (WORD(1) << 61)

typedef struct {
    slong degree, width[MOST_SORTS], types;
} Tally;

typedef struct {
    Checker *checker;
    Text *leading; /* the keys of the leading words, sorted */
    slong leading_count, longest;
    Letter *letters; /* one of each type */
    slong letter_count, degrees;

    Indexed *word;
    slong length, degree;
    slong points[MOST_SORTS][MOST_WIDTH + 2], width[MOST_SORTS]; /* ascending, with both ends */
    Text key;

    Tally *tallies;
    slong tally_count, tally_capacity, trials;
} Enumeration;

static bool last_letter_is_allowed(Enumeration *e)
{
    slong low[MOST_SORTS], high[MOST_SORTS];
    for (slong s = 0; s < MOST_SORTS; s++) {
        low[s] = LOWEST;
        high[s] = HIGHEST;
    }
    for (slong length = 0; length <= FLINT_MIN(e->length, e->longest); length++) {
        text_truncate(&e->key, 0);
        append_type_key(&e->key, e->word + e->length - length, length, low, high);
        if (bsearch(&e->key, e->leading, (size_t)e->leading_count, sizeof(Text), compare_keys))
            return false;
    }
    return true;
}

static void tally_word(Enumeration *e)
{
    Tally *tally = e->tallies;
    while (tally < e->tallies + e->tally_count &&
           (tally->degree != e->degree || memcmp(tally->width, e->width, sizeof e->width) != 0))
        tally++;
    if (tally == e->tallies + e->tally_count) {
        RESERVE(Tally, e->tallies, e->tally_capacity, e->tally_count + 1);
        tally = e->tallies + e->tally_count++;
        *tally = (Tally){.degree = e->degree};
        memcpy(tally->width, e->width, sizeof e->width);
    }
    tally->types++;
}

static void choose_indices(Enumeration *e, const Indexed *letter, slong sort, slong value,
                           slong from);

static void visit(Enumeration *e)
{
    if (budget_exhausted(e->checker->verifier->budget))
        e->trials = MOST_TRIALS;
    if (++e->trials > MOST_TRIALS || !last_letter_is_allowed(e))
        return;
    tally_word(e);
    for (slong i = 0; i < e->letter_count; i++) {
        const slong weight = e->checker->verifier->ring->weights[e->letters[i]];
        const Indexed *letter = e->checker->symbols + e->letters[i];
        if (e->degree + weight >= e->degrees)
            continue;
        e->word[e->length++] = *letter;
        e->degree += weight;
        choose_indices(e, letter, 0, e->checker->first[0], 1);
        e->degree -= weight;
        e->length--;
    }
}

/* Gives the word's last letter this point where `letter` has the index. Returns whether it has. */
static bool assign(Enumeration *e, const Indexed *letter, slong sort, slong value, slong point)
{
    bool found = false;
    for (slong k = 0; k < letter->count; k++)
        if (letter->sorts[k] == sort && letter->values[k] == value) {
            e->word[e->length - 1].values[k] = point;
            found = true;
        }
    return found;
}

/* The letter's free index `value`, if it has that, becomes one of the points from number `from` on,
 * or a new point below one of them. */
static void choose_indices(Enumeration *e, const Indexed *letter, slong sort, slong value,
                           slong from)
{
    const Checker *checker = e->checker;
    if (value >= checker->first[sort] + checker->free[sort] || !assign(e, letter, sort, value, 0)) {
        if (sort + 1 >= checker->domain->sorts)
            visit(e);
        else
            choose_indices(e, letter, sort + 1, checker->first[sort + 1], 1);
        return;
    }
    slong *points = e->points[sort];
    const slong width = e->width[sort];
    if (width == MOST_WIDTH)
        e->trials = MOST_TRIALS + 1;
    for (slong at = from; at <= width + 1 && e->trials <= MOST_TRIALS; at++) {
        const size_t rest = (size_t)(width + 2 - at) * sizeof(slong);
        memmove(points + at + 1, points + at, rest);
        points[at] = points[at - 1] + (points[at + 1] - points[at - 1]) / 2;
        e->width[sort]++;
        assign(e, letter, sort, value, points[at]);
        choose_indices(e, letter, sort, value + 1, at + 1);
        e->width[sort]--;
        memmove(points + at, points + at + 1, rest);
        if (at <= width && assign(e, letter, sort, value, points[at]))
            choose_indices(e, letter, sort, value + 1, at + 1);
    }
}

static void enumeration_init(Enumeration *e, Checker *checker, slong degrees)
{
    const Claims *claims = checker->verifier->claims;
    *e = (Enumeration){.checker = checker, .degrees = degrees};
    e->word = NEW_ARRAY(Indexed, degrees);
    e->leading = NEW_ARRAY(Text, claims->equation_count - claims->first_of_basis);
    for (slong i = claims->first_of_basis; i < claims->equation_count; i++) {
        const Word word = poly_word(&claims->equations[i].poly, 0);
        e->longest = FLINT_MAX(e->longest, word.length);
        if (index_set_is_initial(indices_of_word(word, checker)))
            append_word_key(e->leading + e->leading_count++, word, checker);
    }
    qsort(e->leading, (size_t)e->leading_count, sizeof(Text), compare_keys);
    e->letters = NEW_ARRAY(Letter, claims->ring.rank);
    for (slong x = 0; x < claims->ring.rank; x++)
        if (index_set_is_initial(indices_of_word((Word){&(Letter){(Letter)x}, 1}, checker)))
            e->letters[e->letter_count++] = (Letter)x;
    for (slong s = 0; s < MOST_SORTS; s++) {
        e->points[s][0] = LOWEST;
        e->points[s][1] = HIGHEST;
    }
}

static void enumeration_clear(Enumeration *e)
{
    for (slong i = 0; i < e->leading_count; i++)
        text_clear(e->leading + i);
    text_clear(&e->key);
    flint_free(e->leading);
    flint_free(e->letters);
    flint_free(e->word);
    flint_free(e->tallies);
}

static slong greatest_weight(const FreeAlgebra *ring)
{
    slong greatest = 1;
    for (slong x = 0; x < ring->rank; x++)
        greatest = FLINT_MAX(greatest, ring->weights[x]);
    return greatest;
}

static void confirm_tallies(Checker *checker, const Enumeration *e)
{
    Facts *facts = &checker->facts;
    slong top = -1;
    while (facts->degree_count < e->degrees)
        facts_add_degree(facts);
    for (const Tally *tally = e->tallies; tally < e->tallies + e->tally_count; tally++) {
        add_instances(facts->degrees + tally->degree, tally->types, tally->width, checker);
        add_instances(facts->dimension, tally->types, tally->width, checker);
        top = FLINT_MAX(top, tally->degree);
        for (slong s = 0; s < MOST_SORTS; s++)
            checker->widest[s] = FLINT_MAX(checker->widest[s], tally->width[s]);
    }
    facts->has_dimension = top + greatest_weight(checker->verifier->ring) < e->degrees;
    facts->no_more_degrees = facts->has_dimension;
    facts->infinite = has_infinitely_many_words(checker->verifier);
}

bool check_normal_words(Checker *checker)
{
    scan_expect(checker->scanner, "degrees");
    const slong degrees = scan_bounded(checker->scanner, 1, MOST_DEGREES);
    scan_line_end(checker->scanner);
    if (checker->scanner->failed)
        return false;
    Enumeration enumeration;
    enumeration_init(&enumeration, checker, degrees);
    visit(&enumeration);
    const bool counted = within_limit(checker->verifier, checker->line, "types of words",
                                      (double)enumeration.trials, MOST_TRIALS);
    if (counted)
        confirm_tallies(checker, &enumeration);
    enumeration_clear(&enumeration);
    return counted;
}

/* The states without a match spell the normal words. Those that no other leads to are removed, over
 * and over, and some remain just if there is a cycle. */
bool has_infinitely_many_words(const Verifier *verifier)
{
    const Matcher *matcher = &verifier->matcher;
    const slong rank = verifier->ring->rank;
    slong *entering = NEW_ARRAY(slong, matcher->states), *queue = NEW_ARRAY(slong, matcher->states);
    slong normal = 0, removed = 0;
    for (slong state = 0; state < matcher->states; state++) {
        normal += !matcher->matched_by[state];
        for (slong x = 0; x < rank && !matcher->matched_by[state]; x++)
            entering[matcher->next[state * rank + x]]++;
    }
    if (normal > 0 && entering[0] == 0)
        queue[removed++] = 0;
    for (slong head = 0; head < removed; head++)
        for (slong x = 0; x < rank; x++) {
            const slong next = matcher->next[queue[head] * rank + x];
            if (--entering[next] == 0 && !matcher->matched_by[next])
                queue[removed++] = next;
        }
    flint_free(entering);
    flint_free(queue);
    return removed < normal;
}

/* walks[d · states + s] counts the normal words of degree d that lead to state s. */
static void count_walks(Checker *checker, slong degrees)
{
    const Verifier *verifier = checker->verifier;
    const Matcher *matcher = &verifier->matcher;
    const slong states = matcher->states, rank = verifier->ring->rank;
    fmpz *walks = _fmpz_vec_init(degrees * states);
    fmpz_one(walks);
    for (slong d = 0; d < degrees && !budget_exhausted(verifier->budget); d++) {
        fmpq_mpoly_struct *total = facts_add_degree(&checker->facts);
        for (slong state = 0; state < states; state++) {
            const fmpz *count = walks + d * states + state;
            if (matcher->matched_by[state] || fmpz_is_zero(count))
                continue;
            fmpq_mpoly_add_fmpz(total, total, count, checker->domain->context);
            for (slong x = 0; x < rank; x++) {
                const slong next = d + verifier->ring->weights[x];
                if (next < degrees) {
                    fmpz *target = walks + next * states + matcher->next[state * rank + x];
                    fmpz_add(target, target, count);
                }
            }
        }
    }
    _fmpz_vec_clear(walks, degrees * states);
}

bool component_splits(const ClaimedComponent *component, const Field *field)
{
    const slong copies =
        component->action.size / (component->degree * fmpz_poly_degree(component->center));
    return field->characteristic || n_gcd(component->degree, copies) == 1;
}

void confirm_case(Checker *checker, slong degrees)
{
    const Claims *claims = checker->verifier->claims;
    const fmpq_mpoly_ctx_struct *context = checker->domain->context;
    Facts *facts = &checker->facts;
    if (claims->kind == CLAIM_TRUNCATED)
        return;
    facts->infinite = has_infinitely_many_words(checker->verifier);
    facts->has_dimension = claims->kind == CLAIM_FINITE;
    fmpq_mpoly_set_fmpz(facts->dimension, claims->dimension, context);
    if (degrees > 0 && degrees * checker->verifier->matcher.states <= MAX_ENTRIES)
        count_walks(checker, degrees);
    facts->has_radical = facts->has_simples = claims->structure_line > 0;
    fmpq_mpoly_set(facts->radical, facts->dimension, context);
    for (slong i = 0; i < claims->component_count; i++) {
        const ClaimedComponent *component = claims->components + i;
        const slong center = fmpz_poly_degree(component->center);
        Simples *simples =
            facts_add_simples(facts, center, component_splits(component, &claims->ring.field));
        fmpq_mpoly_one(simples->count, context);
        fmpq_mpoly_set_si(simples->degree, component->degree, context);
        fmpq_mpoly_sub_si(facts->radical, facts->radical,
                          component->degree * component->degree * center, context);
    }
}
