#include "structure/theorem/piece.h"

#include "gb/base/memory.h"
#include "structure/theorem/claim.h"

enum {
    FORMULA_STEPS = 20000,     /* points at which the claim is compared with proved formulas */
    FURTHER_DEGREES = 20,      /* of a claimed series that are compared with 0 there */
    SEARCH_CASES = 200,        /* that are computed in search of a counterexample */
    SEARCH_SECONDS = 10,       /* for those */
    EVIDENCE_CASES = 10,       /* that are computed when there is no claim to refute */
    EVIDENCE_SECONDS = 3,      /* for those */
    SMALL_RELATIONS = 1 << 24, /* a counterexample is computed too, if it is no larger than this */
    SMALL_DIMENSION = 1000     /* and with its structure, up to this */
};

void budget_init_share(Budget *part, Budget *whole, double share, double seconds)
{
    const double least = 1e-3;
    if (whole->deadline > 0)
        seconds = FLINT_MAX(share * (whole->deadline - seconds_now()), least);
    budget_init_within(part, whole, seconds);
}

Piece *piece_new(const Theorem *theorem, const Box *box)
{
    Piece *piece = NEW(Piece);
    piece->box = *box;
    piece->verdict = VERDICT_UNDECIDED;
    formulas_init(&piece->formulas, &theorem->ring);
    return piece;
}

static void case_free(CaseResult *result)
{
    formulas_clear(&result->formulas);
    sized_case_clear(&result->member);
    flint_free(result);
}

void piece_free(Piece *piece)
{
    for (slong i = 0; i < piece->case_count; i++)
        case_free(piece->cases[i]);
    flint_free(piece->cases);
    formulas_clear(&piece->formulas);
    region_free(piece->region);
    text_clear(&piece->reason);
    flint_free(piece);
}

const Formulas *piece_formulas(const Piece *piece)
{
    return box_is_point(&piece->box) ? &piece->cases[0]->formulas : &piece->formulas;
}

const CaseResult *piece_counterexample(const Piece *piece)
{
    return piece->verdict == VERDICT_FAILS ? piece->cases[piece->case_count - 1] : NULL;
}

static CaseResult *add_case(Piece *piece, const Theorem *theorem, const Box *point)
{
    RESERVE(CaseResult *, piece->cases, piece->case_capacity, piece->case_count + 1);
    CaseResult *result = piece->cases[piece->case_count++] = NEW(CaseResult);
    result->point = *point;
    result->verdict = VERDICT_UNDECIDED;
    formulas_init(&result->formulas, &theorem->ring);
    return result;
}

/* With no claim, a case is settled by its dimension and structure, or by its first degrees. */
static Verdict verdict_on_findings(const Analysis *analysis)
{
    const bool found = analysis_dimension(analysis)
                           ? analysis->request.basis_only || analysis->decomposition
                           : analysis_is_finite(analysis) == ANSWER_NO;
    return found ? VERDICT_HOLDS : VERDICT_UNDECIDED;
}

static Status run_case(CaseResult *result, Budget *budget, Error *error)
{
    Analysis *analysis = result->member.analysis;
    if (analysis_run(analysis, NULL, budget, error) != STATUS_OK)
        return error->status;
    result->characteristic = analysis->presentation->ring.field.characteristic;
    formulas_set_analysis(&result->formulas, analysis);
    result->verdict = request_has_claim(&analysis->request) ? analysis_verdict(NULL, analysis)
                                                            : verdict_on_findings(analysis);
    return STATUS_OK;
}

static Status compute_case(CaseResult *result, const Theorem *theorem, const Request *request,
                           Budget *budget, Error *error)
{
    const Status status =
        sized_case_init(&result->member, request, theorem->range, &result->point, budget, error);
    return status == STATUS_OK ? run_case(result, budget, error) : status;
}

Status piece_decide_point(Piece *piece, const Theorem *theorem, const Request *request,
                          Budget *budget, Error *error)
{
    CaseResult *result = add_case(piece, theorem, &piece->box);
    Budget part;
    budget_init_share(&part, budget, 0.5, 0);
    const Status status = compute_case(result, theorem, request, &part, error);
    piece->verdict = result->verdict;
    if (status == STATUS_OK && request_has_claim(request))
        analysis_verdict(&piece->reason, result->member.analysis);
    else if (piece->verdict == VERDICT_UNDECIDED)
        text_append(&piece->reason, "a limit stopped the computation");
    return status == STATUS_STOPPED ? STATUS_OK : status;
}

static Verdict judge_by_formulas(const Piece *piece, const Theorem *theorem, const Box *point,
                                 Budget *budget)
{
    Formulas claim;
    formulas_init(&claim, &theorem->ring);
    bool whole = false;
    Verdict verdict = VERDICT_NONE;
    if (claim_at_point(
            &claim, &whole, &theorem->request, region_field(piece->region), point,
            piece->formulas.degrees + (piece->formulas.all_degrees ? FURTHER_DEGREES : 0), budget))
        verdict = formulas_compare(&claim, &piece->formulas, point, budget);
    formulas_clear(&claim);
    return verdict == VERDICT_HOLDS && !whole ? VERDICT_UNDECIDED : verdict;
}

static bool has_small_dimension(const Formulas *formulas, const Box *point)
{
    const SizeRing *ring = formulas->ring;
    fmpq_mpoly_t dimension;
    fmpq_mpoly_init(dimension, ring->context);
    fmpq_mpoly_set(dimension, formulas->dimension, ring->context);
    polynomial_restrict(dimension, point, ring);
    const bool small =
        formulas->has_dimension && fmpq_cmp_ui(dimension->content, SMALL_DIMENSION) <= 0;
    fmpq_mpoly_clear(dimension, ring->context);
    return small;
}

/* The formulas have refuted the claim. For its report the case is computed too, as far as that is
 * cheap. */
static Status add_counterexample(Piece *piece, const Theorem *theorem, const Box *point,
                                 Budget *budget, Error *error)
{
    CaseResult *result = add_case(piece, theorem, point);
    Request request = theorem->request;
    request.basis_only |=
        piece->formulas.finite != ANSWER_NO && !has_small_dimension(&piece->formulas, point);
    Budget part;
    budget_init_share(&part, budget, 0.5, SEARCH_SECONDS);
    if (sized_case_init(&result->member, &request, theorem->range, point, &part, error) ==
            STATUS_OK &&
        presentation_relation_count(result->member.analysis->presentation) <= SMALL_RELATIONS &&
        run_case(result, &part, error) == STATUS_INTERNAL)
        return STATUS_INTERNAL;
    if (result->verdict == VERDICT_HOLDS)
        return error_set(error, STATUS_INTERNAL, "a case contradicts the formulas for all sizes");
    if (result->verdict != VERDICT_FAILS)
        sized_case_clear(&result->member);
    result->characteristic = region_field(piece->region).characteristic;
    piece->verdict = result->verdict = VERDICT_FAILS;
    return STATUS_OK;
}

/* The walk is at its point of this number, from 0. */
static void count_as_checked(Piece *piece, const BoxWalk *walk, Verdict verdict, slong number)
{
    if (piece->checked < number)
        return;
    piece->checked_to = walk->shell;
    if (verdict == VERDICT_HOLDS) {
        piece->checked++;
        piece->last_checked = walk->point;
    }
}

static Status search_formulas(Piece *piece, const Theorem *theorem, Budget *budget, Error *error)
{
    Budget part;
    budget_init_share(&part, budget, 0.25, EVIDENCE_SECONDS);
    BoxWalk walk = {.box = piece->box};
    for (slong number = 0; box_walk_next(&walk, theorem->range, FORMULA_STEPS); number++) {
        const Verdict verdict = judge_by_formulas(piece, theorem, &walk.point, &part);
        count_as_checked(piece, &walk, verdict, number);
        if (verdict == VERDICT_FAILS)
            return add_counterexample(piece, theorem, &walk.point, budget, error);
        if (verdict == VERDICT_NONE || budget_exhausted(&part))
            break;
    }
    return STATUS_OK;
}

/* Ends at the first case that does not hold. Only a counterexample keeps its analysis. */
static Status search_cases(Piece *piece, const Theorem *theorem, Budget *budget, Error *error)
{
    const bool claimed = request_has_claim(&theorem->request);
    Budget part;
    const double seconds = claimed ? SEARCH_SECONDS : EVIDENCE_SECONDS;
    budget_init_share(&part, budget, 0.5, seconds);
    part.deadline = FLINT_MIN(part.deadline, seconds_now() + seconds);
    BoxWalk walk = {.box = piece->box};
    Verdict verdict = VERDICT_HOLDS;
    while (verdict == VERDICT_HOLDS &&
           piece->case_count < (claimed ? SEARCH_CASES : EVIDENCE_CASES) &&
           !budget_exhausted(&part) && box_walk_next(&walk, theorem->range, FORMULA_STEPS)) {
        CaseResult *result = add_case(piece, theorem, &walk.point);
        if (compute_case(result, theorem, &theorem->request, &part, error) == STATUS_INTERNAL)
            return STATUS_INTERNAL;
        verdict = result->verdict;
        count_as_checked(piece, &walk, verdict, piece->case_count - 1);
        if (verdict == VERDICT_HOLDS)
            sized_case_clear(&result->member);
    }
    if (verdict == VERDICT_UNDECIDED)
        case_free(piece->cases[--piece->case_count]);
    piece->verdict = FLINT_MAX(piece->verdict, verdict);
    return STATUS_OK;
}

/* Says what the formulas lack, unless the region has said so. */
static void explain_gap(Piece *piece)
{
    const Formulas *formulas = &piece->formulas;
    if (piece->reason.length > 0)
        return;
    if (formulas->finite == ANSWER_UNDECIDED)
        text_append(&piece->reason,
                    "normal words were found with ever more indices, so only the dimension in each "
                    "degree is proved to be a polynomial, and not their sum");
    else if (formulas->finite == ANSWER_NO)
        text_append(&piece->reason, "the algebras are infinite-dimensional, and only the "
                                    "dimensions in their first degrees are proved");
    else
        text_append(&piece->reason, "the simple components could not be compared for all sizes");
}

static bool claim_is_proved(Piece *piece, const Theorem *theorem, Budget *budget)
{
    const Formulas *found = &piece->formulas;
    if (!request_has_claim(&theorem->request)) {
        const bool whole = found->finite == ANSWER_NO || found->has_summands ||
                           (found->has_dimension && theorem->request.basis_only);
        if (!whole)
            explain_gap(piece);
        return whole;
    }
    Formulas claim;
    formulas_init(&claim, &theorem->ring);
    Text obstacle = {0};
    const bool polynomial = claim_on_box(&claim, &obstacle, &theorem->request,
                                         region_field(piece->region), &piece->box, budget);
    const Verdict verdict =
        polynomial ? formulas_compare(&claim, found, &piece->box, budget) : VERDICT_UNDECIDED;
    if (verdict == VERDICT_FAILS || (!polynomial && found->has_dimension)) {
        text_truncate(&piece->reason, 0);
        text_append(&piece->reason, polynomial ? "the claim is not the formula that is proved"
                                               : text_string(&obstacle));
    } else if (verdict == VERDICT_UNDECIDED) {
        explain_gap(piece);
    }
    text_clear(&obstacle);
    formulas_clear(&claim);
    return verdict == VERDICT_HOLDS;
}

Status piece_decide_box(Piece *piece, const Theorem *theorem, Budget *budget, Error *error)
{
    if (piece->region && claim_is_proved(piece, theorem, budget)) {
        piece->verdict = VERDICT_HOLDS;
        return STATUS_OK;
    }
    if (piece->region && request_has_claim(&theorem->request) &&
        search_formulas(piece, theorem, budget, error) != STATUS_OK)
        return error->status;
    const bool searched = piece->verdict == VERDICT_FAILS || piece->checked > 0;
    return searched ? STATUS_OK : search_cases(piece, theorem, budget, error);
}
