/* The key "module". docs/modules.md describes it. */
#include "gb/coefficients/extension.h"
#include "gb/free/paths.h"
#include "structure/report/json/values.h"
#include "structure/report/sections/series.h"

static json_t *element_json(const fmpq_t element, const Field *field)
{
    if (in_prime_field(element))
        return json_fraction(element);
    Text text = {0};
    field_print_element(&text, element, field);
    return json_take_text(&text);
}

static json_t *matrices_json(const CyclicModule *module)
{
    const FreeAlgebra *ring = &module->presentation->ring;
    if (!cyclic_module_has_matrices(module))
        return json_null();
    json_t *object = json_object();
    const slong size = module->words.length;
    for (slong x = 0; x < ring->rank; x++) {
        fmpq_mat_t matrix;
        cyclic_module_matrix(matrix, module, x);
        json_t *entries = json_array();
        for (slong k = 0; k < size * size; k++)
            json_array_append_new(
                entries, element_json(fmpq_mat_entry(matrix, k / size, k % size), &ring->field));
        json_object_set_new(object, ring->names[x], json_rows(entries, size));
        fmpq_mat_clear(matrix);
    }
    return object;
}

static json_t *factors_json(const CompositionFactors *factors)
{
    if (!factors || factors->end != FACTORS_FOUND)
        return json_null();
    json_t *array = json_array();
    for (slong i = 0; i < factors->length; i++) {
        const CompositionFactor *factor = factors->items + i;
        json_t *traces = json_array();
        for (slong x = 0; x < factors->generator_count; x++)
            json_array_append_new(traces, json_fraction(factor->traces + x));
        json_array_append_new(array,
                              json_pack("{sIsIssso}", "dimension", (json_int_t)factor->dimension,
                                        "multiplicity", (json_int_t)factor->multiplicity,
                                        "component", factor->component, "traces", traces));
    }
    return array;
}

static json_t *elements_json(const CyclicModule *module)
{
    const CompletionSummary *summary = groebner_summary(module->basis);
    PolyList elements = {0};
    cyclic_module_elements(&elements, module);
    json_t *object =
        json_pack("{sbso}", "complete", summary->end == COMPLETION_COMPLETE, "basis",
                  json_polys(elements.items, elements.length, &module->presentation->ring));
    if (summary->end != COMPLETION_COMPLETE)
        json_object_set_new(object, "resolved_degree", json_integer(summary->resolved_degree));
    poly_list_clear(&elements);
    return object;
}

static void set_results(json_t *object, const Analysis *analysis)
{
    const CyclicModule *module = analysis->module;
    const Hilbert *hilbert = &module->hilbert;
    if (hilbert->size != SIZE_UNKNOWN)
        json_object_set_new(object, "finite", json_boolean(hilbert_is_finite(hilbert)));
    if (hilbert_is_finite(hilbert))
        json_object_set_new(object, hilbert->size == SIZE_FINITE ? "dimension" : "dimension_bound",
                            json_decimal(hilbert->dimension));
    json_object_set_new(object, "hilbert", hilbert_json(hilbert));
    json_object_set_new(object, "groebner", elements_json(module));
    json_object_set_new(object, "basis", json_words(&module->words, &analysis->presentation->ring));
    json_object_set_new(object, "all_words", json_boolean(module->all_words));
    json_object_set_new(object, "composition_factors", factors_json(analysis->factors));
    if (analysis->request.show & SHOW_REPRESENTATIONS)
        json_object_set_new(object, "matrices", matrices_json(module));
}

void module_json(json_t *report, const Analysis *analysis)
{
    const Presentation *presentation = analysis->presentation;
    if (presentation->side == SIDE_NONE)
        return;
    json_t *object = json_pack(
        "{sssosnsn}", "side", side_name(presentation->side), "ideal",
        json_polys(presentation->ideal.items, presentation->ideal.length, &presentation->ring),
        "finite", "dimension");
    if (analysis->module)
        set_results(object, analysis);
    json_object_set_new(report, "module", object);
}
