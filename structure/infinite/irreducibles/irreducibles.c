/* An algebra that cannot be classified whole is taken one dimension d at a time. Rounds of growing
 * effort alternate between two ends: they pass to a quotient that has the same representations of
 * that dimension, until it is small enough to decide, and they search for a family. */
#include "structure/infinite/irreducibles/irreducibles.h"

#include "gb/base/memory.h"
#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/infinite/irreducibles/checks.h"
#include "structure/infinite/irreducibles/classification.h"
#include "structure/infinite/irreducibles/consequences.h"

#include <math.h>

enum {
    ROUNDS = 6,
    SPECTRAL_PASSES = 6,  /* in one round */
    FIRST_ATTEMPTS = 100, /* of the search; each round has three times more */
    FAMILY_ATTEMPTS = 3000,
    SMALL_BASIS = 150,
    CENTER_DEGREE = 12,
    CENTER_WORDS = 1500
};

typedef struct {
    Groebner *given;
    const Presentation *plain; /* the given relations, for the search */
    const IrreduciblesOptions *options;
    IrreduciblesOfDimension *answer;
    FactorAlgebra *quotient; /* the latest, or NULL for the algebra itself */
    Budget *budget;
    double step_seconds; /* for one step of the round at hand */
} Decision;

static Groebner *current_basis(const Decision *decision)
{
    return decision->quotient ? decision->quotient->basis : decision->given;
}

static bool is_open(const Decision *decision)
{
    return decision->answer->count == COUNT_UNDECIDED && !budget_exhausted(decision->budget);
}

static void settle(IrreduciblesOfDimension *answer, slong count, CountReason reason, slong size)
{
    answer->count = count;
    answer->reason = reason;
    answer->size = size;
}

static void take_and_free(Decision *decision, Classification *classification, CountReason reason,
                          slong size)
{
    if (!classification)
        return;
    classification_take(decision->answer, classification);
    settle(decision->answer, decision->answer->count, reason, size);
    classification_free(classification);
}

static void find_small_center(Center *center, Groebner *basis, slong degree, Budget *budget)
{
    const CenterOptions options = {.degree = FLINT_MIN(degree, MAX_CENTER_DEGREE),
                                   .word_limit = CENTER_WORDS};
    center_init(center, basis, &options, budget);
}

/* The algebra must not be zero. */
static bool is_commutative(Groebner *basis, Budget *budget)
{
    Multiplier multiplier;
    multiplier_init(&multiplier, basis, budget);
    bool commutative = true;
    for (slong x = 0; commutative && x < multiplier.ring->rank; x++) {
        SparseVector letter = multiplier_of_word(&multiplier, (Word){&(Letter){(Letter)x}, 1});
        SparseVector commutators = multiplier_commutators(&multiplier, &letter);
        commutative = commutators.length == 0;
        sparse_vector_clear(&commutators);
        sparse_vector_clear(&letter);
    }
    multiplier_clear(&multiplier);
    return commutative && !budget_exhausted(budget);
}

/* A finitely generated commutative algebra of infinite dimension has infinitely many points. */
static void decide_by_size(Decision *decision)
{
    Groebner *basis = current_basis(decision);
    const slong d = decision->answer->dimension, size = basis_word_count(basis);
    if (size >= 0 && size < d * d)
        settle(decision->answer, 0, REASON_FINITE_QUOTIENT, size);
    else if (size >= 0 && basis_is_complete(basis))
        take_and_free(decision, classify_finite(basis, decision->options, d, decision->budget),
                      REASON_FINITE_QUOTIENT, size);
    else if ((d > 1 || basis_is_complete(basis)) && is_commutative(basis, decision->budget))
        settle(decision->answer, d > 1 ? 0 : COUNT_INFINITE, REASON_COMMUTATIVE, 0);
}

/* The centre acts by scalars, so the generators of the module span the d × d matrices. */
static void decide_by_center(Decision *decision, slong round)
{
    Groebner *basis = current_basis(decision);
    const slong d = decision->answer->dimension;
    Budget step;
    budget_init_within(&step, decision->budget, decision->step_seconds);
    Center center;
    find_small_center(&center, basis, CENTER_DEGREE * (round + 1), &step);
    if (center.finite == ANSWER_YES && center.module_generators < d * d)
        settle(decision->answer, 0, REASON_SMALL_RANK, center.module_generators);
    else if (basis_is_complete(basis))
        take_and_free(decision, classify_over_center(basis, &center, decision->options, d, &step),
                      REASON_FIBRES, 0);
    center_clear(&center);
}

/* The bound on the degree rises only while the basis stays small: a large one that does not close
 * is better cut down by more relations first. */
static void pass_to_quotient(Decision *decision, const PolyList *relations, slong round)
{
    Budget step;
    budget_init_within(&step, decision->budget, decision->step_seconds);
    slong degree = presentation_degree(decision->plain);
    for (slong i = 0; i < relations->length; i++)
        degree = FLINT_MAX(degree, poly_degree(relations->items + i, &decision->plain->ring));
    const slong first = degree + 1, last = (round + 4) * degree;
    for (slong bound = first; bound <= last; bound += 1 + (bound - first) / 2) {
        FactorAlgebra *quotient = factor_algebra_of(current_basis(decision));
        for (slong i = 0; bound == first && i < relations->length; i++)
            factor_algebra_impose(quotient, relations->items + i);
        factor_algebra_complete(quotient, bound, 0, &step);
        factor_algebra_free(decision->quotient);
        decision->quotient = quotient;
        if (basis_is_complete(quotient->basis) || budget_exhausted(&step) ||
            (groebner_size(quotient->basis) > SMALL_BASIS * (round + 1) &&
             basis_word_count(quotient->basis) < 0))
            break;
    }
    if (is_open(decision))
        decide_by_size(decision);
}

/* Returns whether it found any relation. */
static bool impose(Decision *decision, bool identities, slong round)
{
    Budget step;
    budget_init_within(&step, decision->budget, decision->step_seconds);
    Multiplier multiplier;
    multiplier_init(&multiplier, current_basis(decision), &step);
    PolyList relations = {0};
    if (identities)
        add_matrix_identities(&relations, &multiplier, decision->answer->dimension, round);
    else
        add_spectral_relations(&relations, &multiplier, decision->answer->dimension);
    if (!identities && relations.length == 0)
        add_cancellations(&relations, &multiplier, decision->answer->dimension);
    multiplier_clear(&multiplier);
    const bool any = relations.length > 0;
    if (any || (identities && !basis_is_complete(current_basis(decision))))
        pass_to_quotient(decision, &relations, round);
    poly_list_clear(&relations);
    return any;
}

static void search(Decision *decision, slong attempts, slong round)
{
    IrreduciblesOfDimension *answer = decision->answer;
    Budget step;
    budget_init_within(&step, decision->budget, decision->step_seconds);
    search_representations(&answer->finds, decision->plain, answer->dimension, attempts,
                           (uint64_t)round, &step);
    if (answer->finds.family.length > 0 && answer->count == COUNT_UNDECIDED) {
        representation_list_clear(&answer->finds.isolated);
        settle(answer, COUNT_INFINITE, REASON_FAMILY, 0);
    }
}

static void take_round(Decision *decision, slong round)
{
    for (slong pass = 0; pass < SPECTRAL_PASSES && is_open(decision); pass++)
        if (!impose(decision, false, round))
            break;
    if (is_open(decision))
        search(decision, FIRST_ATTEMPTS * (slong)n_pow(3, (ulong)round), round);
    if (is_open(decision))
        decide_by_center(decision, round);
    if (is_open(decision))
        impose(decision, true, round);
}

/* Those of the search are over the field, so each is its own isotypic module. */
static void enclose_finds(Decision *decision)
{
    Budget grace = {.threads = 1, .deadline = seconds_now() + GRACE_SECONDS};
    const GroundField scalars = {decision->plain->ring.field, &grace};
    const RepresentationList *found = &decision->answer->finds.isolated;
    for (slong i = 0; i < found->length; i++) {
        Representation *item = found->items + i;
        const IsotypicModule module = {item->dimension, item->coefficients, item->generator_count,
                                       NULL, 0};
        enclose_representation(item, &module, decision->options, &scalars);
    }
}

static void decide(Decision *decision, double seconds)
{
    decide_by_size(decision);
    for (slong round = 0; round < ROUNDS && is_open(decision); round++) {
        decision->step_seconds = seconds / 8 * (double)(round + 1);
        take_round(decision, round);
    }
    factor_algebra_free(decision->quotient);
    if (decision->answer->count == COUNT_UNDECIDED)
        enclose_finds(decision);
}

/* Where the count is known to be infinite, a family is sought to show. */
static void illustrate(Decision *decision, double seconds)
{
    IrreduciblesOfDimension *answer = decision->answer;
    if (answer->count != COUNT_INFINITE || answer->finds.family.length > 0)
        return;
    const RepresentationList known = answer->finds.isolated;
    answer->finds.isolated = (RepresentationList){0};
    decision->step_seconds = seconds / 8;
    search(decision, FAMILY_ATTEMPTS, ROUNDS);
    representation_list_clear(&answer->finds.isolated);
    answer->finds.isolated = known;
}

static Classification *classify(Groebner *basis, const IrreduciblesOptions *options, Budget *budget)
{
    if (!basis_is_complete(basis))
        return NULL;
    if (basis_word_count(basis) >= 0)
        return classify_finite(basis, options, 0, budget);
    Budget part;
    budget_init_within(&part, budget, options->seconds / 3);
    Center center;
    const slong degree = presentation_degree(groebner_presentation(basis));
    find_small_center(&center, basis, FLINT_MAX(CENTER_DEGREE, 4 * degree), &part);
    Classification *classification = classify_over_center(basis, &center, options, 0, &part);
    center_clear(&center);
    return classification;
}

static FactorAlgebra *written_out(const Presentation *presentation, Budget *budget)
{
    FactorAlgebra *algebra = factor_algebra_free_on(&presentation->ring);
    Poly relation = {0};
    for (slong i = 0; i < presentation_relation_count(presentation) && !budget_exhausted(budget);
         i++) {
        presentation_relation(&relation, presentation, i);
        factor_algebra_impose(algebra, &relation);
    }
    poly_clear(&relation);
    poly_list_drop_repeats(&algebra->presentation.relations, 0, &presentation->ring);
    return algebra;
}

static bool all_satisfy(const RepresentationList *list, const Presentation *presentation,
                        const GroundField *scalars)
{
    for (slong i = 0; i < list->length; i++)
        if (list->items[i].coefficients &&
            !representation_satisfies(list->items + i, presentation, scalars))
            return false;
    return true;
}

/* Matrices that there is no time to check are not reported, nor a count that rests on them. */
static Status check(IrreduciblesOfDimension *answer, const Presentation *presentation,
                    Budget *budget, Error *error)
{
    const GroundField scalars = {presentation->ring.field, budget};
    if (all_satisfy(&answer->finds.isolated, presentation, &scalars) &&
        all_satisfy(&answer->finds.family, presentation, &scalars))
        return STATUS_OK;
    finds_clear(&answer->finds);
    *answer = (IrreduciblesOfDimension){.dimension = answer->dimension, .count = COUNT_UNDECIDED};
    return budget_exhausted(budget)
               ? STATUS_OK
               : error_set(error, STATUS_INTERNAL,
                           "a representation of dimension %ld fails a relation", answer->dimension);
}

/* A dimension may take half of the time that is left, and the last one all of it. */
static void answer_dimension(Irreducibles *irreducibles, Decision decision, double end)
{
    IrreduciblesOfDimension *answer = decision.answer;
    const double left = end - seconds_now();
    const double seconds = fmax(answer->dimension < irreducibles->length ? left / 2 : left, 0.02);
    Budget part;
    budget_init_within(&part, decision.budget, seconds);
    decision.budget = &part;
    if (irreducibles->classification) {
        classification_take(answer, irreducibles->classification);
        answer->reason = REASON_CLASSIFIED;
    } else {
        decide(&decision, seconds);
    }
    illustrate(&decision, seconds);
}

Status irreducibles_init(Irreducibles *irreducibles, Groebner *basis,
                         const IrreduciblesOptions *options, Budget *budget, Error *error)
{
    const double end = seconds_now() + options->seconds;
    Classification *classification = classify(basis, options, budget);
    const slong length =
        FLINT_MAX(options->dimension, classification ? classification->largest : 0);
    *irreducibles = (Irreducibles){NEW_ARRAY(IrreduciblesOfDimension, length), options->dimension,
                                   length, classification};
    const Presentation *presentation = groebner_presentation(basis);
    FactorAlgebra *plain = written_out(presentation, budget);
    Status status = STATUS_OK;
    for (slong i = 0; i < length; i++) {
        IrreduciblesOfDimension *answer = irreducibles->items + i;
        *answer = (IrreduciblesOfDimension){.dimension = i + 1, .count = COUNT_UNDECIDED};
        if (status != STATUS_OK || budget_exhausted(budget))
            continue;
        answer_dimension(irreducibles,
                         (Decision){basis, &plain->presentation, options, answer, .budget = budget},
                         end);
        status = check(answer, presentation, budget, error);
    }
    factor_algebra_free(plain);
    return status;
}

void irreducibles_clear(Irreducibles *irreducibles)
{
    for (slong i = 0; i < irreducibles->length; i++)
        finds_clear(&irreducibles->items[i].finds);
    flint_free(irreducibles->items);
    classification_free(irreducibles->classification);
}

bool irreducibles_are_decided(const Irreducibles *irreducibles)
{
    for (slong i = 0; i < irreducibles->length; i++)
        if (irreducibles->items[i].count == COUNT_UNDECIDED)
            return false;
    return true;
}
