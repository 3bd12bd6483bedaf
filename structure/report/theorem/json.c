/* Theorems for programs. docs/json.md lists the keys. */
#include "structure/report/theorem/parts.h"

#include "gb/systems/system.h"
#include "structure/report/json/values.h"
#include "structure/report/report.h"
#include "structure/theorem/claim.h"

static json_t *part_json(const fmpq_mpoly_t part, bool known, const Formulas *formulas,
                         const Box *box)
{
    if (!known)
        return json_null();
    Text text = {0};
    formulas_print_part(&text, part, formulas, box);
    return json_take_text(&text);
}

/* The keys are those of one case, with polynomials for numbers. */
static void set_formulas(json_t *object, const Formulas *formulas, const Box *box)
{
    json_object_set_new(object, "finite",
                        formulas->finite == ANSWER_UNDECIDED
                            ? json_null()
                            : json_boolean(formulas->finite == ANSWER_YES));
    json_object_set_new(object, "dimension",
                        part_json(formulas->dimension, formulas->has_dimension, formulas, box));
    json_t *degrees = json_array();
    for (slong i = 0; i < formulas->degrees; i++)
        json_array_append_new(degrees, part_json(formulas->by_degree + i, true, formulas, box));
    json_object_set_new(object, "hilbert", json_pack("{so}", "dimensions", degrees));
    json_t *radical = part_json(formulas->radical, formulas->has_radical, formulas, box);
    json_object_set_new(object, "radical", json_pack("{so}", "dimension", radical));
    Text text = {0};
    if (formulas->has_summands)
        formulas_print_summands(&text, formulas, box);
    json_object_set_new(object, "decomposition",
                        formulas->has_summands ? json_take_text(&text) : json_null());
}

/* The values of the variables that are open, or of those that are not. */
static json_t *corner_json(const Box *box, bool open, const OpenRange *range)
{
    json_t *values = json_object();
    for (slong i = 0; i < range->count; i++)
        if (box->open[i] == open)
            json_object_set_new(values, range->names[i], json_integer(box->corner[i]));
    return values;
}

static json_t *items_json(const ItemList *list)
{
    json_t *array = json_array();
    for (slong i = 0; i < list->length; i++)
        json_array_append_new(array, json_string(list->items[i].text));
    return array;
}

/* The modules and the radical are proved to be all only together with the summands. */
static void set_types(json_t *proof, const Piece *piece)
{
    const Region *region = piece->region;
    const bool proved = piece->formulas.has_summands;
    TypeLists lists;
    type_lists_init(&lists, region);
    json_t *modules = json_array();
    for (slong i = 0; proved && i < lists.module_count; i++) {
        const struct ModuleTypes *types = lists.modules + i;
        const bool growing = region->modules.items[types->number].growing;
        json_array_append_new(modules, json_pack("{sososs?}", "basis", items_json(&types->vectors),
                                                 "action", items_json(&types->table), "projection",
                                                 growing ? text_string(&types->projection) : NULL));
    }
    json_object_set_new(proof, "indices", json_take_text(&lists.indices));
    json_object_set_new(proof, "rules", items_json(&lists.rules));
    json_object_set_new(proof, "normal_words", items_json(&lists.words));
    json_object_set_new(proof, "modules", modules);
    json_object_set_new(proof, "radical", proved ? items_json(&lists.radical) : json_array());
    type_lists_clear(&lists);
}

static json_t *proof_json(const Piece *piece, bool with_types)
{
    const Region *region = piece->region;
    const slong sorts = region->family.sorts;
    json_t *proof = json_pack(
        "{sosososIsI}", "sizes", json_numbers(region->base->locality.sizes, sorts), "first_free",
        json_numbers(region->free.first, sorts), "free", json_numbers(region->free.count, sorts),
        "rule_types", (json_int_t)region->widths.types, "word_types",
        (json_int_t)normal_types_count(&region->words));
    if (with_types)
        set_types(proof, piece);
    return proof;
}

static json_t *piece_json(const Piece *piece, const Theorem *theorem, bool with_types)
{
    const bool open = !box_is_point(&piece->box);
    json_t *object = json_pack(
        "{sososs}", "parameters", corner_json(&piece->box, false, theorem->range), "from",
        corner_json(&piece->box, true, theorem->range), "verdict", verdict_name(piece->verdict));
    Text reason = {0};
    if (piece->verdict != VERDICT_HOLDS)
        prose_outcome(&reason, piece, theorem);
    json_object_set_new(object, "reason", reason.length ? json_take_text(&reason) : json_null());
    text_clear(&reason);
    set_formulas(object, piece_formulas(piece), &piece->box);
    json_object_set_new(object, "checked",
                        open && piece->verdict != VERDICT_HOLDS ? json_integer(piece->checked)
                                                                : json_null());
    json_object_set_new(object, "proof",
                        piece->region ? proof_json(piece, with_types) : json_null());
    return object;
}

static void set_family(json_t *report, const Theorem *theorem)
{
    const Request *request = &theorem->request;
    Text field = {0};
    if (!theorem->several_fields)
        field_print(&field, &theorem->first.analysis->presentation->ring.field);
    json_object_set_new(report, "field",
                        theorem->several_fields ? json_null() : json_take_text(&field));
    json_object_set_new(report, "op", json_pack("s?", request->operation));
    json_object_set_new(report, "system", json_pack("s?", request->system));
}

/* A case that is too large to compute has what the formulas say of it. */
static json_t *case_json(const CaseResult *result, const Piece *piece, const Theorem *theorem)
{
    if (result->member.analysis)
        return analysis_json(result->member.analysis);
    json_t *report = json_pack("{sisoss}", "format", REPORT_FORMAT, "parameters",
                               corner_json(&result->point, false, theorem->range), "verdict",
                               verdict_name(result->verdict));
    set_family(report, theorem);
    set_formulas(report, &piece->formulas, &result->point);
    return report;
}

static json_t *exceptions_json(const Theorem *theorem, const Statement *statement)
{
    json_t *exceptions = json_array();
    const bool claimed = request_has_claim(&theorem->request);
    for (slong k = 0; k < theorem->piece_count; k++) {
        const Piece *piece = theorem->pieces[k];
        const CaseResult *result = piece_counterexample(piece);
        if (!claimed && statement->has_general && !statement->conforms[k] &&
            box_is_point(&piece->box) && piece->verdict == VERDICT_HOLDS)
            result = piece->cases[0];
        if (result)
            json_array_append_new(exceptions, case_json(result, piece, theorem));
    }
    return exceptions;
}

json_t *theorem_json(const Theorem *theorem, bool with_types)
{
    Statement statement;
    statement_init(&statement, theorem);
    Text sentences = {0}, reason = {0};
    prose_statement(&sentences, theorem, &statement);
    prose_verdict(&reason, theorem, &statement);
    json_t *object =
        json_pack("{sssosososb}", "verdict", verdict_name(theorem->verdict), "statement",
                  json_take_text(&sentences), "reason", json_take_text(&reason), "exceptions",
                  exceptions_json(theorem, &statement), "all_exceptions", statement.all_exceptions);
    Formulas none;
    formulas_init(&none, &theorem->ring);
    set_formulas(object, first_piece_is_general(theorem) ? &theorem->pieces[0]->formulas : &none,
                 &theorem->pieces[0]->box);
    formulas_clear(&none);
    json_t *pieces = json_array();
    for (slong k = 0; k < theorem->piece_count; k++)
        json_array_append_new(pieces, piece_json(theorem->pieces[k], theorem, with_types));
    json_object_set_new(object, "pieces", pieces);
    statement_clear(&statement);
    return object;
}

/* Takes over the reference to the theorem. */
static void append_line(Text *text, json_t *theorem, Theorem *const *theorems, slong count)
{
    json_t *report = json_pack("{si}", "format", REPORT_FORMAT);
    if (count == 1)
        set_family(report, theorems[0]);
    Text range = {0};
    range_print(&range, theorems[0]->range);
    json_object_set_new(report, "range", json_take_text(&range));
    Warnings warnings = {0};
    theorems_warnings(&warnings, theorems, count);
    json_object_set_new(report, "warnings", json_warnings(&warnings));
    warnings_clear(&warnings);
    json_object_set(report, "verdict", json_object_get(theorem, "verdict"));
    json_object_set_new(report, "theorem", theorem);
    special_primes_json(report, theorems, count);
    json_append(text, report);
}

void theorems_json(Text *text, Theorem *const *theorems, slong count)
{
    json_t *exceptions = json_array();
    bool all_exceptions = true;
    Text sentences = {0};
    const bool claimed = request_has_claim(&theorems[0]->request);
    for (slong i = 0; i < count; i++) {
        json_t *theorem = theorem_json(theorems[i], count == 1 || theorems[i]->request.show);
        json_array_extend(exceptions, json_object_get(theorem, "exceptions"));
        all_exceptions &= json_is_true(json_object_get(theorem, "all_exceptions"));
        if (!claimed) {
            text_append(&sentences, i > 0 ? " " : "");
            prose_family(&sentences, theorems[i]);
            text_printf(&sentences, ": %s",
                        json_string_value(json_object_get(theorem, "statement")));
        }
        append_line(text, theorem, theorems + i, 1);
    }
    if (count > 1 && claimed)
        prose_joint_statement(&sentences, theorems, count);
    if (count > 1)
        append_line(text,
                    json_pack("{sssosOsb}", "verdict",
                              verdict_name(theorems_verdict(theorems, count)), "statement",
                              json_take_text(&sentences), "exceptions", exceptions,
                              "all_exceptions", all_exceptions),
                    theorems, count);
    text_clear(&sentences);
    json_decref(exceptions);
}
