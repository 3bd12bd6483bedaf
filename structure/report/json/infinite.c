/* The keys for --center, --betti and --irreducibles. docs/infinite.md describes them. */
#include "structure/report/sections/infinite.h"
#include "structure/infinite/betti/betti.h"
#include "structure/infinite/center/center.h"
#include "structure/report/json/values.h"

static json_t *answer_json(Answer answer)
{
    return answer == ANSWER_UNDECIDED ? json_null() : json_boolean(answer == ANSWER_YES);
}

/* Negative values stand for "infinite" or for null. */
static json_t *count_json(slong count, bool infinite)
{
    if (count >= 0)
        return json_integer(count);
    return infinite ? json_string("infinite") : json_null();
}

static json_t *list_json(const PolyList *polys, const FreeAlgebra *ring)
{
    return json_polys(polys->items, polys->length, ring);
}

/* A finite-dimensional algebra may have the key already. */
static void set_center(json_t *report, const Center *center, const FreeAlgebra *ring)
{
    if (!json_is_object(json_object_get(report, "center")))
        json_object_set_new(report, "center", center ? json_object() : json_null());
    if (!center)
        return;
    json_t *keys = json_pack(
        "{sIsososososososo}", "degree", (json_int_t)center->degree, "dimensions",
        json_numbers(center->dimensions, center->degree + 1), "generators",
        list_json(&center->generators, ring), "relations",
        list_json(&center->relations, &center->names), "finite_module", answer_json(center->finite),
        "module_generators",
        center->finite == ANSWER_YES ? json_integer(center->module_generators) : json_null(),
        "normal_elements",
        center->normal_degree >= 0 ? list_json(&center->normal, ring) : json_null(),
        "normal_degree", count_json(center->normal_degree, false));
    json_object_update(json_object_get(report, "center"), keys);
    json_decref(keys);
}

static json_t *table_json(const Betti *betti)
{
    json_t *table = json_array();
    for (slong i = 0; i <= betti->degree; i++)
        for (slong j = i; j <= betti->degree; j++) {
            const fmpz *number = betti_number(betti, i, j);
            if (!fmpz_is_zero(number))
                json_array_append_new(table, json_pack("[IIo]", (json_int_t)i, (json_int_t)j,
                                                       fmpz_bits(number) <= 53
                                                           ? json_integer(fmpz_get_si(number))
                                                           : json_decimal(number)));
        }
    return table;
}

static void set_betti(json_t *report, const Betti *found)
{
    static const Betti UNKNOWN = {
        .degree = -1, .koszul = ANSWER_UNDECIDED, .global_dimension = GLOBAL_DIMENSION_UNKNOWN};
    const Betti *betti = found ? found : &UNKNOWN;
    Text dual = {0};
    if (betti->dual)
        quadratic_dual_print(&dual, betti->dual);
    json_t *keys = json_pack(
        "{sosIsosososo}", "betti", table_json(betti), "betti_degree", (json_int_t)betti->degree,
        "koszul", answer_json(betti->koszul), "koszul_witness",
        betti->koszul == ANSWER_NO ? json_numbers(betti->witness, 2) : json_null(),
        "global_dimension",
        count_json(betti->global_dimension, betti->global_dimension == GLOBAL_DIMENSION_INFINITE),
        "quadratic_dual", betti->dual ? json_take_text(&dual) : json_null());
    json_object_update(report, keys);
    json_decref(keys);
}

static json_t *matrices_json(const Representation *representation, const Field *field)
{
    if (!representation->coefficients)
        return json_null();
    const slong d = representation->dimension;
    json_t *entries = json_array();
    for (slong k = 0; k < representation->generator_count * d * d; k++) {
        Text text = {0};
        representation_entry_print(&text, representation, k, "x", field, NOTATION_PLAIN);
        json_array_append_new(entries, json_take_text(&text));
    }
    return json_rows(json_rows(entries, d), d);
}

static json_t *polynomial_json(const fmpq_poly_t polynomial, const Field *field)
{
    Text text = {0};
    center_element_print(&text, polynomial, "x", field, NOTATION_PLAIN);
    return json_take_text(&text);
}

static json_t *representation_json(const Representation *representation, const Analysis *analysis)
{
    const Field *field = &analysis->presentation->ring.field;
    json_t *object =
        json_pack("{sIsoso}", "conjugates", (json_int_t)representation->conjugates, "root_of",
                  fmpq_poly_degree(representation->modulus) > 1
                      ? polynomial_json(representation->modulus, field)
                      : json_null(),
                  "matrices", matrices_json(representation, field));
    if (analysis->request.scalars != SCALARS_FIELD && field->characteristic == 0)
        json_object_set_new(object, "numerical", numeric_json(&representation->numeric));
    return object;
}

static json_t *family_json(const Finds *finds, const FreeAlgebra *ring)
{
    if (finds->family.length == 0)
        return json_null();
    Text word = {0};
    word_print(&word, word_list_get(&finds->moving_trace, 0), ring, NOTATION_PLAIN);
    return json_pack("{soso}", "matrices", matrices_json(finds->family.items, &ring->field),
                     "moving_trace", json_take_text(&word));
}

static json_t *dimensions_json(const Analysis *analysis, slong first, slong end)
{
    json_t *array = json_array();
    for (slong i = first; i < end; i++) {
        const IrreduciblesOfDimension *answer = analysis->irreducibles->items + i;
        const RepresentationList *isolated = &answer->finds.isolated;
        json_t *representations = json_array();
        for (slong r = 0; r < isolated->length; r++)
            json_array_append_new(representations,
                                  representation_json(isolated->items + r, analysis));
        Text reason = {0};
        prose_count_reason(&reason, answer);
        json_array_append_new(
            array, json_pack("{sIsosososo}", "dimension", (json_int_t)answer->dimension, "count",
                             count_json(answer->count, answer->count == COUNT_INFINITE), "reason",
                             json_take_text(&reason), "representations", representations, "family",
                             family_json(&answer->finds, &analysis->presentation->ring)));
    }
    return array;
}

static json_t *classification_json(const Analysis *analysis)
{
    const Irreducibles *irreducibles = analysis->irreducibles;
    const Classification *classification = irreducibles->classification;
    const FreeAlgebra *ring = &analysis->presentation->ring;
    json_t *object =
        json_pack("{sIso}", "largest_dimension", (json_int_t)classification->largest, "higher",
                  dimensions_json(analysis, irreducibles->asked, irreducibles->length));
    if (poly_is_zero(&classification->central))
        return object;
    json_t *special = json_array();
    for (slong i = 0; i < classification->fibre_count; i++) {
        const Fibre *fibre = classification->fibres + i;
        json_array_append_new(
            special, json_pack("{soso}", "where", polynomial_json(fibre->value, &ring->field),
                               "dimensions", json_numbers(fibre->dimensions, fibre->count)));
    }
    json_object_set_new(object, "central_element", json_poly(&classification->central, ring));
    json_object_set_new(
        object, "generic",
        json_numbers(classification->generic.dimensions, classification->generic.count));
    json_object_set_new(object, "special", special);
    return object;
}

void infinite_json(json_t *report, const Analysis *analysis)
{
    const Irreducibles *irreducibles = analysis->irreducibles;
    if (analysis->request.center)
        set_center(report, analysis->center, &analysis->presentation->ring);
    if (analysis->request.betti)
        set_betti(report, analysis->betti);
    if (!analysis->request.irreducibles)
        return;
    json_object_set_new(report, "irreducibles",
                        irreducibles ? dimensions_json(analysis, 0, irreducibles->asked)
                                     : json_null());
    json_object_set_new(report, "classification",
                        irreducibles && irreducibles->classification ? classification_json(analysis)
                                                                     : json_null());
}
