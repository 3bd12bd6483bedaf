/* Buchberger's algorithm in exact arithmetic, lowest degree first, with every reduction recorded.
 * Knowing the answer saves most of its work: it passes over the degrees in which nothing is
 * missing, and stops when the last element is reached, with no proof of completeness. */
#include "structure/certificate/tracer.h"

#include "gb/base/memory.h"
#include "gb/completion/basis/element.h"
#include "gb/completion/overlaps/agenda.h"
#include "structure/certificate/rewriter.h"

enum { LONG_BITS = 4 };

typedef struct {
    slong *items;
    slong length, capacity;
} IndexList;

typedef struct {
    Rewriter rewriter;
    Agenda waiting;     /* equations to reduce: the relations, and rules that were retired */
    Agenda overlapping; /* rules, by the next degree in which they may overlap older ones */
    IndexList active;   /* the rules that are not retired */
    slong swept_rules;  /* how many rules there were at the last sweep */
    slong sweep_at;     /* the work at which another is worth its cost */
    slong top_degree;   /* of all that was taken from the agendas */

    const Groebner *basis;
    slong *derived;
    slong reached; /* the elements of the basis before this one are derived */
    Poly goal;     /* this one */

    Poly rest;
    WordList inside;
    IndexList nodes, partners;
    Budget *budget;
} Tracer;

static void index_list_push(IndexList *list, slong index)
{
    RESERVE(slong, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = index;
}

static bool is_done(const Tracer *tracer)
{
    return tracer->reached == groebner_size(tracer->basis) || budget_exhausted(tracer->budget);
}

static Word lead_of(const Tracer *tracer, slong rule)
{
    return poly_word(rule_poly(&tracer->rewriter, rule), 0);
}

/* Derives the next elements of the basis, for as long as they reduce to zero. Each then replaces
 * the rule with its leading word, since its tail is the best there is. */
static void reach_goals(Tracer *tracer)
{
    Rewriter *rewriter = &tracer->rewriter;
    while (!is_done(tracer)) {
        const slong rule = rewriter_find(NULL, rewriter, poly_word(&tracer->goal, 0));
        if (rule == NO_MATCH)
            return;
        sum_begin(rewriter);
        sum_subtract(rewriter, &tracer->goal);
        if (!sum_reduce(&tracer->rest, rewriter, false, tracer->budget) ||
            !poly_is_zero(&tracer->rest))
            return;
        const slong equation = tracer->derived[tracer->reached++] =
            sum_record(rewriter, &tracer->goal);
        if (word_equal(lead_of(tracer, rule), poly_word(&tracer->goal, 0)))
            rewriter->rules[rule].equation = equation;
        if (tracer->reached < groebner_size(tracer->basis))
            groebner_element(&tracer->goal, tracer->basis, tracer->reached);
    }
}

/* Up to the degree to which the basis is resolved, a sum reduces to zero once every element of the
 * basis up to its degree is a rule. Beyond it, rules may turn up that the basis lacks. */
static bool is_settled(const Tracer *tracer, slong degree)
{
    const CompletionSummary *summary = groebner_summary(tracer->basis);
    return degree < poly_degree(&tracer->goal, tracer->rewriter.ring) &&
           (summary->end == COMPLETION_COMPLETE || tracer->top_degree <= summary->resolved_degree);
}

static bool has_long_coefficient(const Poly *poly, const Field *field)
{
    for (slong i = 0; !field->characteristic && i < poly_length(poly); i++)
        if (fmpq_height_bits(poly_coefficient(poly, i)) > LONG_BITS)
            return true;
    return false;
}

/* Reduces the sum in hand, and makes a rule of what is left. As a rule, long coefficients would
 * spread to all later sums. So if it may, such a sum waits for the others of its degree. */
static void absorb_sum(Tracer *tracer, bool may_wait)
{
    Rewriter *rewriter = &tracer->rewriter;
    if (!sum_reduce(&tracer->rest, rewriter, false, tracer->budget) || poly_is_zero(&tracer->rest))
        return;
    if (may_wait && has_long_coefficient(&tracer->rest, &rewriter->ring->field)) {
        agenda_push(&tracer->waiting, tracer->top_degree + 1, sum_record(rewriter, &tracer->rest));
        return;
    }
    const slong rule = rewriter_add_rule(rewriter, sum_record(rewriter, &tracer->rest));
    index_list_push(&tracer->active, rule);
    agenda_push(&tracer->overlapping, poly_degree(&tracer->rest, rewriter->ring) + 1, rule);
    reach_goals(tracer);
}

static bool has_reducible_lead(const Tracer *tracer, slong rule)
{
    const Word lead = lead_of(tracer, rule);
    return rewriter_find(NULL, &tracer->rewriter, word_slice(lead, 1, lead.length)) != NO_MATCH ||
           rewriter_find(NULL, &tracer->rewriter, word_slice(lead, 0, lead.length - 1)) != NO_MATCH;
}

static void reduce_tail(Tracer *tracer, slong rule)
{
    Rewriter *rewriter = &tracer->rewriter;
    const Poly *poly = rule_poly(rewriter, rule);
    slong term = 1;
    while (term < poly_length(poly) &&
           rewriter_find(NULL, rewriter, poly_word(poly, term)) == NO_MATCH)
        term++;
    if (term == poly_length(poly))
        return;
    sum_begin(rewriter);
    sum_add_step(rewriter, 1, EMPTY_WORD, rewriter->rules[rule].equation, EMPTY_WORD);
    if (sum_reduce(&tracer->rest, rewriter, true, tracer->budget))
        rewriter->rules[rule].equation = sum_record(rewriter, &tracer->rest);
}

/* Retires the rules that newer ones reduce, and reduces the tails of the others. */
static void sweep(Tracer *tracer)
{
    Rewriter *rewriter = &tracer->rewriter;
    IndexList *active = &tracer->active;
    slong kept = 0;
    for (slong i = 0; i < active->length; i++) {
        const slong rule = active->items[i];
        rewriter->rules[rule].retired = has_reducible_lead(tracer, rule);
        if (rewriter->rules[rule].retired)
            agenda_push(&tracer->waiting, word_degree(lead_of(tracer, rule), rewriter->ring),
                        rewriter->rules[rule].equation);
        else
            active->items[kept++] = rule;
    }
    active->length = kept;
    const slong work_before = rewriter->work;
    slong terms = 0;
    for (slong i = 0; i < kept && !budget_exhausted(tracer->budget); i++) {
        terms += poly_length(rule_poly(rewriter, active->items[i]));
        reduce_tail(tracer, active->items[i]);
    }
    tracer->swept_rules = rewriter->rule_count;
    tracer->sweep_at = rewriter->work + terms + (rewriter->work - work_before);
}

/* Lists the leading words below a node of the trie that have exactly this degree. Returns the least
 * degree above it that one of the others may have, or NO_DEGREE. */
static slong list_partners(Tracer *tracer, const Trie *trie, int32_t root, slong degree)
{
    const FreeAlgebra *ring = trie->ring;
    slong next = NO_DEGREE;
    tracer->partners.length = 0;
    index_list_push(&tracer->nodes, root);
    while (tracer->nodes.length > 0) {
        const slong node = tracer->nodes.items[--tracer->nodes.length];
        for (slong letter = 0; letter < ring->rank; letter++) {
            const int32_t edge = trie->edges[node * ring->rank + letter];
            const slong reached = trie->nodes[node].degree + ring->weights[letter];
            if (edge > 0 && reached < degree)
                index_list_push(&tracer->nodes, edge);
            else if (edge < 0 && reached == degree)
                index_list_push(&tracer->partners, ~edge);
            else if (edge > 0 || (edge < 0 && reached > degree))
                next = FLINT_MIN(next, reached + (edge > 0));
        }
    }
    return next;
}

/* The leading word of `first` ends in the `shared` letters with which that of `second` starts. If a
 * third lies strictly inside the overlap, two overlaps of lower degree stand in for it. */
static void resolve_overlap(Tracer *tracer, slong first, slong second, slong shared)
{
    Rewriter *rewriter = &tracer->rewriter;
    const Word head = lead_of(tracer, first);
    const Word tail = lead_of(tracer, second);
    const Word right = word_slice(tail, shared, tail.length);
    tracer->inside.length = 0;
    word_list_push(&tracer->inside, word_slice(head, 1, head.length));
    word_list_extend(&tracer->inside, word_slice(right, 0, right.length - 1));
    if (rewriter_find(NULL, rewriter, word_list_get(&tracer->inside, 0)) != NO_MATCH)
        return;
    sum_begin(rewriter);
    sum_add_step(rewriter, 1, EMPTY_WORD, rewriter->rules[first].equation, right);
    sum_add_step(rewriter, -1, word_slice(head, 0, head.length - shared),
                 rewriter->rules[second].equation, EMPTY_WORD);
    absorb_sum(tracer, true);
}

/* Resolves the overlaps of this degree in which an older rule (or this one) follows the rule, or
 * precedes it. Returns the next degree in which there may be some. */
static slong resolve_overlaps(Tracer *tracer, slong rule, slong degree, bool follows)
{
    const Rewriter *rewriter = &tracer->rewriter;
    const Trie *trie = follows ? &rewriter->forwards : &rewriter->backwards;
    const Word lead = lead_of(tracer, rule);
    const slong lead_degree = word_degree(lead, trie->ring);
    slong next = NO_DEGREE;
    for (slong shared = 1; shared < lead.length && !is_done(tracer); shared++) {
        int32_t node = 0;
        for (slong i = 0; i < shared && (i == 0 || node > 0); i++)
            node = trie->edges[node * trie->ring->rank +
                               lead.letters[follows ? lead.length - shared + i : shared - 1 - i]];
        if (node <= 0)
            continue;
        const slong unshared = lead_degree - trie->nodes[node].degree;
        const slong later = list_partners(tracer, trie, node, degree - unshared);
        if (later != NO_DEGREE)
            next = FLINT_MIN(next, later + unshared);
        for (slong i = 0; i < tracer->partners.length && !is_done(tracer); i++) {
            const slong partner = tracer->partners.items[i];
            if (partner < rule + follows && !rewriter->rules[partner].retired &&
                !is_settled(tracer, degree))
                resolve_overlap(tracer, follows ? rule : partner, follows ? partner : rule, shared);
        }
    }
    return next;
}

/* Returns false if nothing is left to do. */
static bool advance(Tracer *tracer)
{
    Rewriter *rewriter = &tracer->rewriter;
    const slong degree =
        FLINT_MIN(agenda_degree(&tracer->waiting), agenda_degree(&tracer->overlapping));
    if (tracer->swept_rules < rewriter->rule_count &&
        (degree > tracer->top_degree || rewriter->work >= tracer->sweep_at)) {
        sweep(tracer);
        return true;
    }
    if (degree == NO_DEGREE)
        return false;
    if (degree > tracer->top_degree)
        budget_report(tracer->budget, (Progress){"certificate", degree, tracer->reached, -1});
    tracer->top_degree = FLINT_MAX(tracer->top_degree, degree);
    if (degree == agenda_degree(&tracer->waiting)) {
        sum_begin(rewriter);
        sum_add_step(rewriter, 1, EMPTY_WORD, agenda_pop(&tracer->waiting), EMPTY_WORD);
        /* The unit laws of a quiver are rules too, though the basis does not list them. */
        if (!is_settled(tracer, degree) || rewriter->ring->vertices > 0)
            absorb_sum(tracer, false);
        return true;
    }
    const slong rule = agenda_pop(&tracer->overlapping);
    if (!has_reducible_lead(tracer, rule)) {
        const slong after = resolve_overlaps(tracer, rule, degree, true);
        const slong before = resolve_overlaps(tracer, rule, degree, false);
        agenda_push(&tracer->overlapping, FLINT_MIN(after, before), rule);
    }
    return true;
}

Status trace_basis(slong *derived, Proof *proof, const Groebner *basis, Budget *budget,
                   Error *error)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    Tracer tracer = {.basis = basis, .budget = budget};
    tracer.derived = derived;
    rewriter_init(&tracer.rewriter, proof, ring);
    for (slong i = 0; i < proof->length; i++)
        agenda_push(&tracer.waiting, poly_degree(&proof->equations[i].poly, ring), i);
    if (!is_done(&tracer))
        groebner_element(&tracer.goal, basis, 0);
    for (bool working = true; working && !is_done(&tracer);)
        working = advance(&tracer);

    rewriter_clear(&tracer.rewriter);
    agenda_clear(&tracer.waiting);
    agenda_clear(&tracer.overlapping);
    flint_free(tracer.active.items);
    flint_free(tracer.nodes.items);
    flint_free(tracer.partners.items);
    poly_clear(&tracer.goal);
    poly_clear(&tracer.rest);
    word_list_clear(&tracer.inside);
    if (budget_exhausted(budget))
        return error_set(error, STATUS_STOPPED, "stopped before the certificate was found");
    if (tracer.reached < groebner_size(basis))
        return error_set(error, STATUS_INTERNAL,
                         "element %ld of the basis does not follow from the relations",
                         tracer.reached + 1);
    return STATUS_OK;
}
