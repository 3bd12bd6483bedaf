/* The stages of an analysis, in order. Each computes only what the request shows. */
#include "structure/analysis/analysis.h"

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "gb/quotient/automaton.h"
#include "gb/systems/system.h"
#include "structure/analysis/infinite_stages.h"
#include "structure/analysis/module_stages.h"
#include "structure/analysis/special/special.h"
#include "structure/certificate/certificate.h"
#include "structure/extension/places.h"
#include "structure/extension/relative.h"
#include "structure/finite/graded.h"
#include "structure/finite/module.h"
#include "structure/generic/generic.h"

#include <flint/fmpz_vec.h>
#include <math.h>

static const double INDEX_SECONDS = 0.3; /* for one Schur index, at first */
/* Up to this dimension the quiver adds little to the structure. */
enum { CHEAP_DIMENSION = 300 };
/* So many relations of a system are made in a few milliseconds. */
enum { CHEAP_RELATIONS = 20000 };

/* A special value has its basis already. */
static Status complete_basis(Analysis *analysis, Budget *budget, Error *error)
{
    for (slong i = 0; i < analysis->to_reduce.length; i++) {
        poly_set(poly_list_append(&analysis->remainders), analysis->to_reduce.items + i);
        poly_to_paths(analysis->remainders.items + i, &analysis->presentation->ring);
    }
    if (analysis->basis)
        return STATUS_OK;
    CompletionOptions options = analysis->completion;
    options.to_settle = analysis->request.until_reduced ? &analysis->remainders : NULL;
    return groebner_compute(&analysis->basis, analysis->presentation, &options, budget, error);
}

static void find_embedding(Analysis *analysis, Budget *budget)
{
    if (analysis->presentation->system) {
        analysis->embedding = NEW(Embedding);
        embedding_init(analysis->embedding, analysis->presentation, analysis->basis, budget);
    }
}

static void count_words(Analysis *analysis, Budget *budget)
{
    const HilbertOptions options = {analysis->request.terms, analysis->request.basis_only};
    analysis->hilbert = NEW(Hilbert);
    hilbert_init(analysis->hilbert, analysis->basis, analysis->presentation, &options, budget);
}

static void reduce_polynomials(Analysis *analysis, Budget *budget)
{
    Poly reduced = {0};
    for (slong i = 0; i < analysis->to_reduce.length; i++) {
        if (!groebner_reduce(&reduced, analysis->basis, analysis->remainders.items + i, budget))
            break;
        poly_swap(poly_list_append(&analysis->normal_forms), &reduced);
    }
    poly_clear(&reduced);
}

static void classify_operations(Analysis *analysis, Budget *budget)
{
    const System *system = analysis->presentation->system;
    if (!system)
        return;
    analysis->classes = NEW_ARRAY(OperationClass, system_operation_count(system));
    for (slong i = 0; i < system_operation_count(system); i++)
        if (!operation_class_init(analysis->classes + i, system_operation(system, i), budget))
            analysis->classes[i].arity = 0;
}

/* Only a request that goes through all of a system's relations anyway has very many counted. */
static void list_relations(Analysis *analysis, Budget *budget)
{
    const Presentation *presentation = analysis->presentation;
    const Request *request = &analysis->request;
    const slong count = presentation_relation_count(presentation);
    const slong most = request->show & SHOW_RELATIONS ? MAX_LISTED : FIRST_RELATIONS;
    const bool counting = count - presentation->relations.length <= CHEAP_RELATIONS ||
                          (request->show & SHOW_RELATIONS) || request->certified;
    Poly relation = {0};
    slong i = 0, nonzero = 0;
    for (; i < count && (counting || nonzero < most) && !budget_exhausted(budget); i++) {
        presentation_relation(&relation, presentation, i);
        if (!poly_is_zero(&relation) && nonzero++ < most)
            poly_set(poly_list_append(&analysis->relations), &relation);
    }
    analysis->nonzero_relations = i == count ? nonzero : -1;
    analysis->all_relations = analysis->nonzero_relations == analysis->relations.length;
    poly_clear(&relation);
}

/* Of infinitely many words, those in the degrees whose counts are reported. */
static slong words_to_list(const Hilbert *hilbert)
{
    const slong limit = hilbert_is_finite(hilbert) ? MAX_LISTED : MAX_INFINITE_WORDS;
    slong count = 0;
    for (slong degree = 0; degree < hilbert->terms; degree++) {
        if (fmpz_cmp_si(hilbert->dimensions + degree, limit - count) >= 0)
            return limit;
        count += fmpz_get_si(hilbert->dimensions + degree);
    }
    return count;
}

static void list_words(Analysis *analysis, Budget *budget)
{
    if (!(analysis->request.show & (SHOW_WORDS | SHOW_TABLE)))
        return;
    const Hilbert *hilbert = analysis->hilbert;
    const slong count = words_to_list(hilbert);
    if (!budget_allows(budget, (double)count * (double)hilbert->terms * sizeof(Letter)))
        return;
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(analysis->basis), hilbert->ring);
    automaton_words(&analysis->words, &automaton, count);
    automaton_clear(&automaton);
    analysis->all_words =
        hilbert_is_finite(hilbert) && fmpz_equal_si(hilbert->dimension, analysis->words.length);
}

static void build_algebra(Analysis *analysis, Budget *budget)
{
    const Request *request = &analysis->request;
    const bool needless = request->basis_only || analysis->structure;
    if (!analysis_dimension(analysis) || (needless && !(request->show & SHOW_TABLE)))
        return;
    Algebra *algebra = NEW(Algebra);
    if (algebra_init(algebra, analysis->basis, budget)) {
        analysis->algebra = algebra;
    } else {
        algebra_clear(algebra);
        flint_free(algebra);
    }
}

static unsigned parts_wanted(const Request *request, slong dimension)
{
    unsigned parts = PART_COMPONENTS | PART_LAYERS | (request->certified ? CERTIFIED_PARTS : 0);
    if (request->show & SHOW_RADICAL)
        parts |= PART_RADICAL;
    if (request->show & SHOW_IDEMPOTENTS)
        parts |= PART_IDEMPOTENTS | PART_CENTER;
    if (request->show & SHOW_REPRESENTATIONS)
        parts |= PART_REPRESENTATIONS;
    if ((request->show & SHOW_REPRESENTATIONS) &&
        (dimension <= MAX_UNITS_DIMENSION || (request->show & SHOW_IDEMPOTENTS)))
        parts |= PART_MATRIX_UNITS;
    if (request->show & SHOW_QUIVER)
        parts |= PART_QUIVER | PART_CENTER;
    return dimension <= CHEAP_DIMENSION ? parts | PART_QUIVER : parts;
}

/* The system's matrices, if every generator has one and a component could be that large. */
static fmpq_mat_struct *natural_matrices(const Presentation *presentation, slong dimension)
{
    const System *system = presentation->system;
    const slong size = system ? system_matrix_size(system) : 0, rank = presentation->ring.rank;
    if (size == 0 || size * size > dimension || system_dimension(system) != rank ||
        presentation->ring.field.extension)
        return NULL;
    fmpq_mat_struct *matrices = NEW_ARRAY(fmpq_mat_struct, rank);
    for (slong i = 0; i < rank; i++) {
        fmpq_mat_struct *matrix = matrices + system_generator(system, i);
        fmpq_mat_init(matrix, size, size);
        system_matrix(matrix, system, i);
        for (slong k = 0; k < size * size; k++)
            field_from_rational(matrix->entries + k, matrix->entries + k,
                                &presentation->ring.field);
    }
    return matrices;
}

static Status structure_of_algebra(Structure *structure, Analysis *analysis, double index_seconds,
                                   Budget *budget, Error *error)
{
    const slong dimension = analysis->algebra->dimension;
    const Field *field = &analysis->presentation->ring.field;
    const unsigned wanted = parts_wanted(&analysis->request, dimension * field_degree(field));
    fmpq_mat_struct *natural =
        wanted & PART_REPRESENTATIONS ? natural_matrices(analysis->presentation, dimension) : NULL;
    const StructureOptions options = {wanted, index_seconds, natural,
                                      analysis->is_special &&
                                          wanted == (PART_COMPONENTS | PART_LAYERS)};
    const Status status =
        field_parameter_count(field) > 0
            ? structure_init_generic(structure, &analysis->radical_divisors, analysis->algebra,
                                     wanted, budget, error)
            : structure_init_relative(structure, analysis->algebra, &options, budget, error);
    exported_module_free(natural, analysis->presentation->ring.rank);
    return status;
}

/* Keeps the structure that it has unless the new one has the components. */
static Status compute_structure(Analysis *analysis, double index_seconds, Budget *budget,
                                Error *error)
{
    Structure *structure = NEW(Structure);
    const Status status =
        analysis->algebra
            ? structure_of_algebra(structure, analysis, index_seconds, budget, error)
            : structure_init_graded(structure, analysis->basis, index_seconds, budget, error);
    if (structure->known & PART_COMPONENTS) {
        analysis->outline = analysis->structure;
        analysis->structure = structure;
    } else {
        structure_clear(structure);
        flint_free(structure);
    }
    return status == STATUS_STOPPED ? STATUS_OK : status;
}

/* A Schur index can take far longer than all else, and a limit would lose the components with it.
 * So its search is first given a moment, and the few algebras that need more are done again. */
static Status outline_structure(Analysis *analysis, Budget *budget, Error *error)
{
    const double left = budget->deadline > 0 ? budget->deadline - seconds_now() : INFINITY;
    return compute_structure(analysis, fmin(INDEX_SECONDS, fmax(left / 10, 1e-3)), budget, error);
}

/* A grading gives the components and the layers, so it serves if nothing else is asked for. */
static Status find_graded_structure(Analysis *analysis, Budget *budget, Error *error)
{
    const fmpz *dimension = analysis_dimension(analysis);
    const bool serves =
        dimension && fmpz_fits_si(dimension) && !analysis->request.basis_only &&
        !analysis->module && !analysis->presentation->ring.field.extension &&
        parts_wanted(&analysis->request, fmpz_get_si(dimension)) == (PART_COMPONENTS | PART_LAYERS);
    return serves ? outline_structure(analysis, budget, error) : STATUS_OK;
}

static Status find_structure(Analysis *analysis, Budget *budget, Error *error)
{
    return analysis->algebra && !analysis->structure && !analysis->request.basis_only
               ? outline_structure(analysis, budget, error)
               : STATUS_OK;
}

static Status find_schur_indices(Analysis *analysis, Budget *budget, Error *error)
{
    return analysis->structure && analysis->structure->hurried
               ? compute_structure(analysis, 0, budget, error)
               : STATUS_OK;
}

static void decompose(Analysis *analysis, Budget *budget)
{
    if (!analysis->structure)
        return;
    Decomposition *decomposition = NEW(Decomposition);
    if (decomposition_init_structure(decomposition, analysis->structure, analysis->request.scalars,
                                     budget))
        analysis->decomposition = decomposition;
    else
        flint_free(decomposition);
}

static bool has_rational_components(const Analysis *analysis)
{
    const Structure *structure = analysis->structure;
    return structure && structure->field.characteristic == 0 &&
           field_parameter_count(&structure->field) == 0 && structure->component_count > 0;
}

static void find_discriminants(Analysis *analysis, Budget *budget)
{
    if (!has_rational_components(analysis))
        return;
    const Structure *structure = analysis->structure;
    analysis->discriminants = _fmpz_vec_init(structure->component_count);
    for (slong i = 0; i < structure->component_count && !budget_exhausted(budget); i++) {
        const NumberField *center = &structure->components[i].division.center;
        fmpz *discriminant = analysis->discriminants + i;
        if (analysis->request.show & SHOW_DISCRIMINANTS
                ? !number_field_discriminant(discriminant, center, budget)
                : !number_field_cheap_discriminant(discriminant, center, budget))
            fmpz_zero(discriminant);
    }
}

static void enclose_representations(Analysis *analysis, Budget *budget)
{
    const Request *request = &analysis->request;
    if (request->scalars == SCALARS_FIELD || !(request->show & SHOW_REPRESENTATIONS) ||
        !has_rational_components(analysis))
        return;
    const Structure *structure = analysis->structure;
    analysis->numeric = NEW_ARRAY(NumericRepresentations, structure->component_count);
    for (slong i = 0; i < structure->component_count; i++)
        component_numeric_representations(analysis->numeric + i, structure->components + i,
                                          structure, request->scalars == SCALARS_REAL, budget);
}

static void multiply_words(Analysis *analysis, Budget *budget)
{
    const Algebra *algebra = analysis->algebra;
    if (!algebra || !(analysis->request.show & SHOW_TABLE))
        return;
    for (slong i = 0; i < algebra->dimension && !budget_exhausted(budget); i++)
        if ((i + 1) * algebra->dimension <= MAX_LISTED)
            algebra_normal_table_row(&analysis->products, algebra, i);
}

/* Of a basis that was not seen to close, the first iterations show how it goes on. */
static void take_plain_steps(Analysis *analysis, Budget *budget)
{
    if (!(analysis->request.show & SHOW_STEPS))
        return;
    const CompletionEnd end = groebner_summary(analysis->basis)->end;
    const slong asked = analysis->request.max_degree;
    const bool ends = end == COMPLETION_COMPLETE || (end == COMPLETION_AT_DEGREE && asked >= 0);
    Budget part;
    budget_init_within(&part, budget, budget->deadline > 0 ? 0 : STEPS_SECONDS);
    analysis->steps = NEW(PlainRun);
    plain_run_init_first(analysis->steps, groebner_presentation(analysis->basis),
                         end == COMPLETION_COMPLETE ? -1 : analysis->completion.max_degree,
                         ends ? WORD_MAX : FIRST_ITERATIONS, &part);
}

typedef struct {
    const char *name;
    void (*run)(Analysis *analysis, Budget *budget); /* or else the next, which can fail */
    Status (*attempt)(Analysis *analysis, Budget *budget, Error *error);
    bool after_limit; /* it runs even then, in the time of grace */
    bool own_grace;   /* which starts again, as the stages before may have used it up */
} Stage;

static const Stage STAGES[] = {
    {"the Gröbner basis", .attempt = complete_basis},
    {"the relations", .run = list_relations, .after_limit = true},
    {"the embedding", .run = find_embedding, .after_limit = true},
    {"the dimensions", .run = count_words, .after_limit = true},
    {"the normal forms", .run = reduce_polynomials, .after_limit = true},
    {"the class of the operation", .run = classify_operations, .after_limit = true},
    {"the normal words", .run = list_words, .after_limit = true},
    {"the module", .attempt = find_module, .after_limit = true, .own_grace = true},
    {"the grading", .attempt = find_graded_structure},
    {"the structure constants", .run = build_algebra},
    {"the composition factors", .run = factor_module, .after_limit = true},
    {"the structure", .attempt = find_structure},
    {"the Schur indices", .attempt = find_schur_indices},
    {"the decomposition", .run = decompose, .after_limit = true},
    {"the discriminants", .run = find_discriminants, .after_limit = true},
    {"the representations", .run = enclose_representations},
    {"the centre", .run = find_center},
    {"the Betti numbers", .run = find_betti_numbers},
    {"the irreducible representations", .attempt = find_irreducibles},
    {"the multiplication table", .run = multiply_words},
    {"Bremner's algorithm", .run = take_plain_steps, .after_limit = true, .own_grace = true},
    {"the candidates for special values", .attempt = find_candidates, .after_limit = true,
     .own_grace = true},
    {"the special values", .attempt = examine_candidates},
};

static void announce(const Analysis *analysis, StageObserver *observer, const Budget *budget,
                     const char *stage)
{
    if (observer)
        observer->starting(observer, analysis, stage);
    budget_report_stage(budget, stage);
}

Status analysis_run(Analysis *analysis, StageObserver *observer, Budget *budget, Error *error)
{
    Budget grace = {.threads = budget->threads};
    for (slong i = 0; i < COUNT_OF(STAGES); i++) {
        const Stage *stage = STAGES + i;
        if (analysis->stop != STOP_NONE && !stage->after_limit)
            continue;
        if (budget == &grace && stage->own_grace)
            grace =
                (Budget){.threads = grace.threads, .deadline = seconds_now() + GRACE_SECONDS / 2};
        announce(analysis, observer, budget, stage->name);
        if (stage->run)
            stage->run(analysis, budget);
        else if (stage->attempt(analysis, budget, error) != STATUS_OK)
            return error->status;
        if (analysis->stop == STOP_NONE && budget_stop_reason(budget) != STOP_NONE) {
            analysis->stop = budget_stop_reason(budget);
            analysis->stopped_in = stage->name;
            grace.deadline = seconds_now() + GRACE_SECONDS;
            budget = &grace;
        }
    }
    announce(analysis, observer, budget, "the verdict");
    analysis_judge(analysis, budget);
    return STATUS_OK;
}
