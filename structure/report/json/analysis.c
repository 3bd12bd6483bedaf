/* The JSON report. docs/json.md describes its keys. */
#include "gb/systems/system.h"
#include "structure/hilbert/modular_size.h"
#include "structure/report/json/values.h"
#include "structure/report/sections/sections.h"
#include "structure/report/sections/series.h"

static json_t *json_list(const PolyList *list, const Analysis *analysis)
{
    return json_polys(list->items, list->length, &analysis->presentation->ring);
}

static json_t *json_answer(Answer answer)
{
    return answer == ANSWER_UNDECIDED ? json_null() : json_boolean(answer == ANSWER_YES);
}

static json_t *class_json(const OperationClass *result)
{
    json_t *constituents = json_array();
    for (slong i = 0; i < result->partition_count; i++) {
        const Constituent *constituent = result->constituents + i;
        json_array_append_new(constituents,
                              json_pack("{sosI}", "partition",
                                        json_numbers(constituent->parts, constituent->length),
                                        "multiplicity", (json_int_t)constituent->multiplicity));
    }
    json_t *object = json_pack("{ss?sIso}", "name", result->name, "dimension",
                               (json_int_t)result->dimension, "constituents", constituents);
    if (result->arity == 3) {
        json_t *entries[6];
        for (int i = 0; i < 6; i++)
            entries[i] = json_fraction(result->triple + i);
        json_object_set_new(object, "triple",
                            json_pack("[o[[oo][oo]]o]", entries[0], entries[1], entries[2],
                                      entries[3], entries[4], entries[5]));
    }
    return object;
}

static json_t *odd_json(const Presentation *presentation)
{
    json_t *array = json_array();
    for (slong x = 0; x < presentation->ring.rank; x++)
        if (system_is_odd(presentation->system, (Letter)x))
            json_array_append_new(array, json_string(presentation->ring.names[x]));
    return array;
}

static void set_system(json_t *report, const Analysis *analysis)
{
    const System *system = analysis->presentation->system;
    json_t *operations = json_array();
    Text names = {0};
    for (slong i = 0; system && i < system_operation_count(system); i++) {
        const Operation *operation = system_operation(system, i);
        const bool classified = analysis->classes && analysis->classes[i].arity > 0;
        Text formula = {0};
        operation_print(&formula, operation);
        text_printf(&names, "%s%s", i > 0 ? ", " : "", operation->name);
        json_array_append_new(operations,
                              json_pack("{sssoso?}", "name", operation->name, "formula",
                                        json_take_text(&formula), "class",
                                        classified ? class_json(analysis->classes + i) : NULL));
    }
    json_object_set_new(report, "op", system ? json_take_text(&names) : json_null());
    json_object_set_new(report, "system", json_pack("s?", system ? system_name(system) : NULL));
    json_object_set_new(report, "operations", operations);
    if (system && system_is_super(system))
        json_object_set_new(report, "odd", odd_json(analysis->presentation));
}

static json_t *presentation_json(const Analysis *analysis)
{
    const PolyList *relations = &analysis->relations;
    const slong count = analysis->nonzero_relations;
    return json_pack("{so?so}", "relation_count", count < 0 ? NULL : json_integer(count),
                     "first_relations",
                     json_polys(relations->items, FLINT_MIN(relations->length, FIRST_RELATIONS),
                                &analysis->presentation->ring));
}

static json_t *weights_json(const FreeAlgebra *ring)
{
    json_t *array = json_array();
    for (slong i = 0; i < ring->rank; i++)
        json_array_append_new(array, json_integer(i < ring->vertices ? 0 : ring->weights[i]));
    return array;
}

static void set_quiver(json_t *report, const FreeAlgebra *ring)
{
    json_t *vertices = json_array(), *arrows = json_array();
    for (slong v = 0; v < ring->vertices; v++)
        json_array_append_new(vertices, json_string(ring->names[v]));
    for (slong x = ring->vertices; x < ring->rank; x++)
        json_array_append_new(arrows, json_pack("{ssssss}", "name", ring->names[x], "source",
                                                ring->names[ring->ends[x].source], "target",
                                                ring->names[ring->ends[x].target]));
    json_object_set_new(report, "vertices", vertices);
    json_object_set_new(report, "arrows", arrows);
}

static void set_input(json_t *report, const Analysis *analysis)
{
    const FreeAlgebra *ring = &analysis->presentation->ring;
    Text field = {0};
    field_print(&field, &ring->field);
    json_object_set_new(report, "field", json_take_text(&field));
    json_t *generators = json_array();
    for (slong i = 0; i < ring->rank; i++)
        json_array_append_new(generators, json_string(ring->names[i]));
    json_object_set_new(report, "generators", generators);
    if (free_algebra_is_weighted(ring) || ring->vertices > 0)
        json_object_set_new(report, "weights", weights_json(ring));
    if (ring->vertices > 0)
        set_quiver(report, ring);
    set_system(report, analysis);
    json_object_set_new(report, "parameters", json_variables(analysis->request.variables));
    json_object_set_new(report, "presentation", presentation_json(analysis));
    json_object_set_new(report, "warnings", json_warnings(&analysis->warnings));
}

static json_t *groebner_json(const Groebner *basis)
{
    if (!basis)
        return json_pack("{sbsnsn}", "complete", false, "size", "basis");
    const CompletionSummary *summary = groebner_summary(basis);
    const bool complete = summary->end == COMPLETION_COMPLETE;
    json_t *object =
        json_pack("{sbsIsb}", "complete", complete, "size", (json_int_t)groebner_size(basis),
                  "homogeneous", summary->homogeneous);
    if (!complete)
        json_object_set_new(object, "resolved_degree", json_integer(summary->resolved_degree));
    json_t *elements = json_array();
    Poly element = {0};
    for (slong i = 0; i < groebner_size(basis); i++) {
        groebner_element(&element, basis, i);
        json_array_append_new(elements, json_poly(&element, groebner_ring(basis)));
    }
    poly_clear(&element);
    json_object_set_new(object, "basis", elements);
    return object;
}

static void set_size(json_t *report, const Analysis *analysis)
{
    const Hilbert *hilbert = analysis->hilbert;
    json_object_set_new(report, "finite", json_answer(analysis_is_finite(analysis)));
    json_object_set_new(report, "dimension", json_null());
    if (hilbert && hilbert_is_finite(hilbert))
        json_object_set_new(report, analysis_dimension(analysis) ? "dimension" : "dimension_bound",
                            json_decimal(hilbert->dimension));
    json_object_set_new(report, "hilbert", hilbert ? hilbert_json(hilbert) : json_null());
    const Embedding *embedding = analysis->embedding;
    json_object_set_new(report, "embeds",
                        json_answer(embedding ? embedding->answer : ANSWER_UNDECIDED));
    if (embedding && embedding->answer == ANSWER_NO)
        json_object_set_new(report, "kernel", json_list(&embedding->kernel, analysis));
}

static json_t *reductions_json(const Analysis *analysis)
{
    const FreeAlgebra *ring = &analysis->presentation->ring;
    json_t *array = json_array();
    for (slong i = 0; i < analysis->to_reduce.length; i++) {
        const Poly *reduced =
            i < analysis->normal_forms.length ? analysis->normal_forms.items + i : NULL;
        json_array_append_new(
            array, json_pack("{soso?sb}", "input", json_poly(analysis->to_reduce.items + i, ring),
                             "result", reduced ? json_poly(reduced, ring) : NULL, "normal",
                             reduced && analysis_is_normal_form(analysis, reduced)));
    }
    return array;
}

static json_t *steps_json(const Analysis *analysis)
{
    const PlainRun *run = analysis->steps;
    json_t *iterations = json_array();
    for (slong i = 0; i < run->length; i++)
        json_array_append_new(
            iterations,
            json_pack("{soso}", "generators", json_list(&run->iterations[i].generators, analysis),
                      "compositions", json_list(&run->iterations[i].compositions, analysis)));
    return json_pack("{sIsbso}", "relations", (json_int_t)run->relations, "complete",
                     run->end == PLAIN_COMPLETE, "iterations", iterations);
}

static void set_listings(json_t *report, const Analysis *analysis)
{
    const unsigned show = analysis->request.show;
    if (analysis->to_reduce.length > 0)
        json_object_set_new(report, "reductions", reductions_json(analysis));
    if (show & SHOW_RELATIONS) {
        json_object_set_new(report, "relations", json_list(&analysis->relations, analysis));
        json_object_set_new(report, "all_relations", json_boolean(analysis->all_relations));
    }
    if (show & (SHOW_WORDS | SHOW_TABLE)) {
        json_object_set_new(report, "words",
                            json_words(&analysis->words, &analysis->presentation->ring));
        json_object_set_new(report, "all_words", json_boolean(analysis->all_words));
    }
    if (show & SHOW_TABLE)
        json_object_set_new(report, "table",
                            analysis->algebra ? json_rows(json_list(&analysis->products, analysis),
                                                          analysis->algebra->dimension)
                                              : json_null());
    if (show & SHOW_STEPS)
        json_object_set_new(report, "steps", analysis->steps ? steps_json(analysis) : json_null());
}

static const char *limit_name(const Analysis *analysis)
{
    static const char *const NAMES[] = {
        [STOP_TIME] = "time", [STOP_MEMORY] = "memory", [STOP_INTERRUPT] = "interrupt"};
    if (analysis->stop != STOP_NONE)
        return NAMES[analysis->stop];
    return groebner_summary(analysis_open_basis(analysis))->end == COMPLETION_AT_TIME ? "time"
                                                                                      : "degree";
}

static void set_modular_guess(json_t *stopped, const Groebner *basis)
{
    ModularSize size;
    if (!json_is_object(stopped) || !modular_size_init(&size, basis))
        return;
    json_t *dimensions = json_array();
    for (slong degree = 0; degree < size.terms; degree++)
        json_array_append_new(dimensions, json_decimal(size.dimensions + degree));
    json_object_set_new(stopped, "guess",
                        json_pack("{soso?so?so}", "prime", json_sprintf("%lu", size.prime),
                                  "finite", size.complete ? json_boolean(size.finite) : NULL,
                                  "dimension", size.finite ? json_decimal(&size.dimension) : NULL,
                                  "dimensions", dimensions));
    modular_size_clear(&size);
}

static void set_outcome(json_t *report, const Analysis *analysis)
{
    static const char *const KINDS[] = {"decomposition", "dimension", "series"};
    Text text = {0};
    json_object_set_new(report, "probable", json_boolean(analysis_is_probable(analysis)));
    json_object_set_new(
        report, "stopped",
        prose_limit(&text, analysis)
            ? json_pack("{ssso}", "limit", limit_name(analysis), "message", json_take_text(&text))
            : json_null());
    set_modular_guess(json_object_get(report, "stopped"), analysis->basis);
    const Verdict verdict = analysis_verdict(&text, analysis);
    json_object_set_new(report, "verdict", json_pack("s?", verdict_name(verdict)));
    json_object_set_new(report, "reason",
                        verdict == VERDICT_NONE ? json_null() : json_take_text(&text));
    json_t *expectations = json_array();
    for (int kind = 0; kind < EXPECT_KINDS; kind++) {
        const Judgement *judgement = analysis->judgements + kind;
        if (judgement->verdict == VERDICT_NONE)
            continue;
        Text statement = {0}, reason = {0};
        text_append(&statement, text_string(&judgement->statement));
        text_append(&reason, text_string(&judgement->reason));
        json_array_append_new(expectations, json_pack("{sssossso}", "kind", KINDS[kind],
                                                      "statement", json_take_text(&statement),
                                                      "verdict", verdict_name(judgement->verdict),
                                                      "reason", json_take_text(&reason)));
    }
    json_object_set_new(report, "expectations", expectations);
}

json_t *analysis_json(const Analysis *analysis)
{
    json_t *report = json_pack("{si}", "format", REPORT_FORMAT);
    set_input(report, analysis);
    json_object_set_new(report, "groebner", groebner_json(analysis->basis));
    set_size(report, analysis);
    structure_json(report, analysis);
    module_json(report, analysis);
    infinite_json(report, analysis);
    special_json(report, analysis);
    set_listings(report, analysis);
    set_outcome(report, analysis);
    return report;
}

void report_json(Text *text, const Analysis *analysis)
{
    json_append(text, analysis_json(analysis));
}
