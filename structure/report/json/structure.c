/* The structure of a finite-dimensional algebra in the JSON report. */
#include <string.h>

#include "gb/coefficients/extension.h"
#include "structure/report/json/values.h"
#include "structure/report/sections/sections.h"

static json_t *elements_json(const fmpq_mat_t rows, const Algebra *algebra)
{
    PolyList elements = {0};
    elements_of_rows(&elements, rows, algebra);
    json_t *array = json_polys(elements.items, elements.length, algebra->ring);
    poly_list_clear(&elements);
    return array;
}

static json_t *center_polynomial_json(const Component *component, const Field *field)
{
    json_t *array = json_array();
    fmpq *coefficients = _fmpq_vec_init(component->center_degree + 1);
    component_center_coefficients(coefficients, component);
    for (slong i = 0; i <= component->center_degree; i++) {
        Text text = {0};
        field_print_element(&text, coefficients + i, field);
        json_array_append_new(array, json_take_text(&text));
    }
    _fmpq_vec_clear(coefficients, component->center_degree + 1);
    return array;
}

static void set_local_indices(json_t *object, const DivisionAlgebra *division)
{
    json_t *array = json_array();
    for (slong i = 0; i < division->invariant_count; i++) {
        const LocalInvariant *invariant = division->invariants + i;
        Text places = {0};
        local_invariant_print_places(&places, invariant);
        json_array_append_new(
            array,
            json_pack("{sososIsIso}", "prime",
                      fmpz_is_zero(invariant->prime) ? json_string("inf")
                                                     : json_decimal(invariant->prime),
                      "places", json_take_text(&places), "count", (json_int_t)invariant->count,
                      "index", (json_int_t)invariant->index, "invariant",
                      json_sprintf("%ld/%ld", invariant->numerator, invariant->index)));
    }
    json_object_set_new(object, "local_indices", array);
    json_object_set_new(object, "all_local_indices", json_boolean(division->complete));
    if (!division->complete && !fmpz_is_zero(division->unfactored))
        json_object_set_new(object, "unfactored", json_decimal(division->unfactored));
}

static json_t *representation_json(const Component *component, const Structure *structure)
{
    if (!component->representation)
        return json_null();
    const slong degree = component->degree;
    json_t *entries = json_array();
    fmpq *entry = _fmpq_vec_init(component->center_degree);
    const bool taken =
        field_degree(&structure->field) > 1 && strcmp(field_root_name(&structure->field), "x") == 0;
    for (slong generator = 0; generator < structure->generator_count; generator++)
        for (slong i = 0; i < degree * degree; i++) {
            Text text = {0};
            component_representation_entry(entry, component, generator, i / degree, i % degree);
            field_polynomial_print(&text, entry, component->center_degree, taken ? "y" : "x",
                                   &structure->field, NOTATION_PLAIN);
            json_array_append_new(entries, json_take_text(&text));
        }
    _fmpq_vec_clear(entry, component->center_degree);
    return json_rows(json_rows(entries, degree), degree);
}

static json_t *enclosure_json(const NumericRepresentation *representation, slong generators)
{
    const slong size = representation->dimension;
    json_t *entries = json_array();
    for (slong generator = 0; generator < generators; generator++)
        for (slong i = 0; i < size * size; i++) {
            Text text = {0};
            enclosure_print(&text,
                            acb_mat_entry(representation->matrices + generator, i / size, i % size),
                            ENCLOSURE_DECIMALS);
            json_array_append_new(entries, json_take_text(&text));
        }
    return json_rows(json_rows(entries, size), size);
}

json_t *numeric_json(const NumericRepresentations *list)
{
    json_t *array = json_array();
    for (slong i = 0; i < list->count; i++) {
        const NumericRepresentation *item = list->items + i;
        json_array_append_new(
            array, json_pack("{sIsoso?}", "dimension", (json_int_t)item->dimension, "radius",
                             json_sprintf("1e-%d", ENCLOSURE_DECIMALS), "matrices",
                             item->enclosed ? enclosure_json(item, list->generator_count) : NULL));
    }
    return array;
}

static void set_representation(json_t *object, const Analysis *analysis, slong index)
{
    const Component *component = analysis->structure->components + index;
    json_object_set_new(object, "representation",
                        representation_json(component, analysis->structure));
    if (analysis->presentation->system)
        json_object_set_new(object, "natural", json_boolean(component->natural));
    json_t *units = elements_json(component->matrix_units, analysis->algebra);
    const size_t square = (size_t)(component->degree * component->degree);
    if (json_array_size(units) > square) {
        json_object_set(object, "center_generator", json_array_get(units, square));
        json_array_remove(units, square);
    }
    json_object_set_new(object, "matrix_units", json_rows(units, component->degree));
    if (fmpq_mat_nrows(component->matrix_units) == 0)
        json_object_set_new(object, "matrix_units", json_null());
    if (analysis->numeric)
        json_object_set_new(object, "numerical", numeric_json(analysis->numeric + index));
}

static void set_idempotents(json_t *object, const Component *component, const Algebra *algebra)
{
    json_t *unit = elements_json(component->idempotent, algebra);
    json_object_set(object, "idempotent", json_array_get(unit, 0));
    json_decref(unit);
    json_object_set_new(object, "orthogonal_idempotents",
                        elements_json(component->orthogonal_idempotents, algebra));
    json_object_set_new(object, "complement",
                        fmpq_mat_nrows(component->complement) > 0
                            ? elements_json(component->complement, algebra)
                            : json_null());
}

static json_t *component_json(const Analysis *analysis, slong index)
{
    const Structure *structure = analysis->structure;
    const Component *component = structure->components + index;
    const unsigned show = analysis->request.show;
    Text name = {0};
    component_print(&name, component, &structure->field);
    json_t *object =
        json_pack("{sIsIsoso?so}", "degree", (json_int_t)component->degree, "center_degree",
                  (json_int_t)component->center_degree, "center_polynomial",
                  center_polynomial_json(component, &structure->field), "schur_index",
                  component->schur_index > 0 ? json_integer(component->schur_index) : NULL, "name",
                  json_take_text(&name));
    if (structure->field.characteristic == 0 && field_parameter_count(&structure->field) == 0) {
        const bool known =
            analysis->discriminants && !fmpz_is_zero(analysis->discriminants + index);
        json_object_set_new(object, "center_discriminant",
                            known ? json_decimal(analysis->discriminants + index) : json_null());
        set_local_indices(object, &component->division);
    }
    if ((show & SHOW_IDEMPOTENTS) && analysis_knows(analysis, PART_IDEMPOTENTS))
        set_idempotents(object, component, analysis->algebra);
    if ((show & SHOW_REPRESENTATIONS) && analysis_knows(analysis, PART_REPRESENTATIONS))
        set_representation(object, analysis, index);
    if ((show & SHOW_QUIVER) && analysis_knows(analysis, PART_QUIVER))
        json_object_set_new(object, "block", json_integer(component->block));
    return object;
}

static json_t *radical_json(const Analysis *analysis)
{
    const Structure *structure = analysis->structure;
    json_t *object =
        json_pack("{sIso?}", "dimension", (json_int_t)structure->radical_dimension, "layers",
                  analysis_knows(analysis, PART_LAYERS)
                      ? json_numbers(structure->layers, structure->loewy_length)
                      : NULL);
    if (field_parameter_count(&structure->field) > 0)
        json_object_set_new(object, "dimension_over_closure",
                            json_integer(structure_closure_radical(structure)));
    if (analysis->request.show & SHOW_RADICAL)
        json_object_set_new(object, "basis",
                            analysis_knows(analysis, PART_RADICAL)
                                ? elements_json(structure->radical_basis, analysis->algebra)
                                : json_null());
    return object;
}

static json_t *quiver_json(const Structure *structure)
{
    const slong count = structure->component_count;
    return json_pack("{sIsoso}", "blocks", (json_int_t)structure->block_count, "arrows",
                     json_rows(json_numbers(structure->arrows, count * count), count), "cartan",
                     json_rows(json_numbers(structure->cartan, count * count), count));
}

static json_t *center_json(const Analysis *analysis)
{
    const Structure *structure = analysis->structure;
    json_t *object = json_pack("{sI}", "dimension", (json_int_t)structure->center_dimension);
    if ((analysis->request.show & SHOW_IDEMPOTENTS) && analysis_knows(analysis, PART_IDEMPOTENTS))
        json_object_set_new(object, "basis",
                            elements_json(structure->center_basis, analysis->algebra));
    return object;
}

static json_t *degrees_json(const Structure *structure)
{
    json_t *array = json_array();
    for (slong i = 0; i < structure->component_count; i++)
        json_array_append_new(array, json_integer(structure->components[i].degree));
    return array;
}

void structure_json(json_t *report, const Analysis *analysis)
{
    const Structure *structure = analysis->structure;
    const Request *request = &analysis->request;
    const bool known = structure && !structure->over_closure;
    const Scalars scalars =
        analysis->decomposition ? analysis->decomposition->scalars : request->scalars;
    json_t *components = known ? json_array() : json_null();
    for (slong i = 0; known && i < structure->component_count; i++)
        json_array_append_new(components, component_json(analysis, i));
    json_object_set_new(report, "radical", structure ? radical_json(analysis) : json_null());
    json_object_set_new(report, "components", components);
    if (field_parameter_count(&analysis->presentation->ring.field) > 0)
        json_object_set_new(report, "simple_dimensions",
                            structure ? degrees_json(structure) : json_null());
    Text text = {0};
    if (scalars != SCALARS_FIELD) {
        scalars_print(&text, &analysis->presentation->ring.field, scalars);
        json_object_set_new(report, "over", json_take_text(&text));
    }
    if (analysis->decomposition)
        decomposition_print(&text, analysis->decomposition);
    json_object_set_new(report, "decomposition",
                        analysis->decomposition ? json_take_text(&text) : json_null());
    if (request->show & (SHOW_QUIVER | SHOW_IDEMPOTENTS))
        json_object_set_new(report, "center",
                            analysis_knows(analysis, PART_CENTER) ? center_json(analysis)
                                                                  : json_null());
    if (request->show & SHOW_QUIVER)
        json_object_set_new(report, "quiver",
                            analysis_knows(analysis, PART_QUIVER) ? quiver_json(structure)
                                                                  : json_null());
}
