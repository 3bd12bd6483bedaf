#include "structure/theorem/primes.h"

#include "gb/base/memory.h"
#include "structure/generic/radical.h"
#include "structure/theorem/claim.h"

static const char LIMIT_REACHED[] = "a limit was reached";

Status special_primes_check(const Analysis *first, Budget *budget, Error *error)
{
    const Request *request = &first->request;
    if (!request_has_claim(request))
        return error_at(
            error, (Place){"--for", 1, 1},
            "in every characteristic, a range with no end needs a claim: give --expect, "
            "--expect-dimension or --expect-series");
    if (request->scalars == SCALARS_REAL)
        return error_at(error, (Place){"--over", 1, 1}, "R does not contain GF(p)");
    const Setting setting = {.field = field_of_characteristic(2), .scalars = request->scalars};
    Expectations *expectations = NULL;
    const Status status = expectations_new(&expectations, request->expect, &setting,
                                           request->variables, budget, error);
    expectations_free(expectations);
    return status;
}

/* These functions add divisors, and return NULL or why they cannot. */

static const char *add_basis_divisors(Divisors *divisors, const Analysis *analysis, Budget *budget)
{
    if (groebner_summary(analysis->basis)->end != COMPLETION_COMPLETE)
        return "one case has no complete basis";
    CompletionOptions options = analysis->completion;
    options.divisors = true;
    Groebner *basis = NULL;
    groebner_compute(&basis, analysis->presentation, &options, budget, &(Error){0});
    const bool complete = groebner_summary(basis)->end == COMPLETION_COMPLETE;
    divisors_merge(divisors, groebner_divisors(basis));
    groebner_free(basis);
    return complete ? NULL : LIMIT_REACHED;
}

/* How a larger centre splits depends on the prime, for infinitely many. A division algebra splits
 * at nearly all, so a claim that it refutes over Q may hold there. */
static const char *add_structure_divisors(Divisors *divisors, const Algebra *algebra,
                                          const Structure *structure, bool must_split,
                                          Budget *budget)
{
    for (slong i = 0; must_split && i < structure->component_count; i++)
        if (structure->components[i].center_degree * structure->components[i].schur_index != 1)
            return "a simple component does not split over the rationals";
    GenericRadical radical;
    const bool found = generic_radical_init(&radical, algebra, budget);
    divisors_merge(divisors, &radical.divisors);
    generic_radical_clear(&radical);
    return found ? NULL : LIMIT_REACHED;
}

static const char *add_case_divisors(Divisors *divisors, const Analysis *analysis, Budget *budget)
{
    const char *obstacle = add_basis_divisors(divisors, analysis, budget);
    if (obstacle || !analysis->request.expect[EXPECT_DECOMPOSITION] || !analysis->structure)
        return obstacle;
    Algebra algebra;
    obstacle = algebra_init(&algebra, analysis->basis, budget)
                   ? add_structure_divisors(divisors, &algebra, analysis->structure,
                                            analysis->request.scalars == SCALARS_FIELD, budget)
                   : LIMIT_REACHED;
    algebra_clear(&algebra);
    return obstacle;
}

static void add_poles(Divisors *divisors, const Poly *polys, slong count, const Field *field)
{
    for (slong i = 0; i < count; i++)
        for (slong t = 0; t < poly_length(polys + i); t++)
            divisors_add_poles(divisors, poly_coefficient(polys + i, t), field);
}

/* The modules are made once more, for the minors of the ranks that conditions 6 and 7 take. */
static const char *add_region_divisors(Divisors *divisors, const Region *region, Budget *budget)
{
    const Base *base = region->base;
    const char *obstacle = add_basis_divisors(divisors, base->member.analysis, budget);
    if (obstacle || !region->has_modules)
        return obstacle;
    obstacle = add_structure_divisors(divisors, base->algebra, base->structure, true, budget);
    if (obstacle)
        return obstacle;
    const GroundField rationals = {base->structure->field, budget};
    const SpinSetting setting = {base->algebra, base->structure, &base->locality.alphabet,
                                 &region->free, &rationals,      divisors};
    UniformModules modules;
    obstacle = uniform_modules_init(&modules, &setting) ? LIMIT_REACHED : NULL;
    add_poles(divisors, modules.table.items, modules.table.length, &rationals.field);
    add_poles(divisors, modules.radical.items, modules.radical.length, &rationals.field);
    for (slong i = 0; i < modules.length; i++)
        add_poles(divisors, &modules.items[i].projection, 1, &rationals.field);
    uniform_modules_clear(&modules);
    return obstacle;
}

/* Whether the claim is proved for all sizes but some single ones, where it is refuted. */
static bool is_settled(const Theorem *theorem)
{
    for (slong k = 0; k < theorem->piece_count; k++) {
        const Piece *piece = theorem->pieces[k];
        if (piece->verdict != VERDICT_HOLDS &&
            (piece->verdict != VERDICT_FAILS || !box_is_point(&piece->box)))
            return false;
    }
    return true;
}

static const char *add_theorem_divisors(Divisors *divisors, const Theorem *theorem, Budget *budget)
{
    const char *obstacle =
        is_settled(theorem) ? NULL : "over the rationals the claim is not decided for every size";
    for (slong k = 0; !obstacle && k < theorem->piece_count; k++) {
        const Piece *piece = theorem->pieces[k];
        obstacle = piece->region
                       ? add_region_divisors(divisors, piece->region, budget)
                       : add_case_divisors(divisors, piece->cases[0]->member.analysis, budget);
    }
    return obstacle;
}

static bool is_exception(const Box *point, const Theorem *theorem)
{
    for (slong k = 0; k < theorem->piece_count; k++) {
        const CaseResult *result = piece_counterexample(theorem->pieces[k]);
        if (result && memcmp(result->point.corner, point->corner,
                             (size_t)theorem->range->count * sizeof(slong)) == 0)
            return true;
    }
    return false;
}

static bool has_other_exception(const Theorem *theorem, const Theorem *other)
{
    for (slong k = 0; k < theorem->piece_count; k++) {
        const CaseResult *result = piece_counterexample(theorem->pieces[k]);
        if (result && !is_exception(&result->point, other))
            return true;
    }
    return false;
}

static Status examine_prime(PrimeOutcome *outcome, const Candidate *candidate,
                            const Theorem *rational, Budget *budget, Error *error)
{
    outcome->obstacle = candidate->obstacle;
    if (outcome->obstacle == OBSTACLE_NONE && budget_exhausted(budget))
        outcome->obstacle = OBSTACLE_LIMIT;
    if (outcome->obstacle != OBSTACLE_NONE)
        return STATUS_OK;
    field_print(&outcome->field, &candidate->map.target);
    Request request = rational->request;
    request.field = text_string(&outcome->field);
    const Status status =
        theorem_prove(&outcome->theorem, &request, rational->range, budget, error);
    const Theorem *modular = outcome->theorem;
    if (status == STATUS_BAD_INPUT) {
        outcome->kind = VALUE_UNDEFINED;
    } else if (status != STATUS_OK) {
        outcome->obstacle = OBSTACLE_LIMIT;
        return status == STATUS_STOPPED ? STATUS_OK : status;
    } else if (has_other_exception(modular, rational) ||
               (is_settled(modular) && has_other_exception(rational, modular))) {
        outcome->kind = VALUE_SPECIAL;
    } else if (is_settled(modular)) {
        outcome->kind = VALUE_GENERIC;
        theorem_free(outcome->theorem);
        outcome->theorem = NULL;
    } else {
        outcome->obstacle = OBSTACLE_UNDECIDED;
    }
    return STATUS_OK;
}

Status find_special_primes(Theorem *theorem, Budget *budget, Error *error)
{
    SpecialPrimes *primes = theorem->primes = NEW(SpecialPrimes);
    Divisors divisors = {0};
    primes->obstacle = add_theorem_divisors(&divisors, theorem, budget);
    if (!primes->obstacle)
        candidates_add_primes(&primes->candidates, &divisors, budget);
    divisors_clear(&divisors);
    primes->outcomes = NEW_ARRAY(PrimeOutcome, primes->candidates.length);
    Status status = STATUS_OK;
    for (slong i = 0; status == STATUS_OK && i < primes->candidates.length; i++)
        status = examine_prime(primes->outcomes + i, primes->candidates.items + i, theorem, budget,
                               error);
    return status;
}

void special_primes_free(SpecialPrimes *primes)
{
    if (!primes)
        return;
    for (slong i = 0; i < primes->candidates.length; i++) {
        theorem_free(primes->outcomes[i].theorem);
        text_clear(&primes->outcomes[i].field);
    }
    flint_free(primes->outcomes);
    candidates_clear(&primes->candidates);
    flint_free(primes);
}

bool special_primes_are_all(const SpecialPrimes *primes)
{
    bool all = !primes || !primes->obstacle;
    for (slong i = 0; all && primes && i < primes->candidates.length; i++)
        all = primes->outcomes[i].kind != VALUE_UNEXAMINED;
    return all;
}
