#include "structure/sweep/case_report.h"

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/read.h"
#include "gb/syntax/decode.h"
#include "structure/report/json/values.h"

/* Without --field, only a file that can be read tells its field. */
static json_t *field_json(const Case *failed)
{
    const char *typed = failed->choices[AXIS_FIELD];
    if (!typed && !failed->choices[AXIS_SYSTEM])
        return json_null();
    Field field;
    Error ignored;
    if (field_read(&field, typed ? typed : "Q", (Place){"--field", 1, 1}, failed->variables,
                   &ignored) != STATUS_OK)
        return json_pack("s?", typed);
    Text name = {0};
    field_print(&name, &field);
    field_clear(&field);
    return json_take_text(&name);
}

static json_t *operation_json(const Case *failed)
{
    const char *typed = failed->choices[AXIS_OPERATION];
    Operation operation;
    Error ignored;
    if (!typed || operation_read(&operation, typed, (Place){"--op", 1, 1}, failed->variables,
                                 &ignored) != STATUS_OK)
        return json_pack("s?", typed);
    json_t *name = json_string(operation.name);
    operation_clear(&operation);
    return name;
}

/* The system may not exist, as Sym(0) does not, so its sizes are evaluated without building it. It
 * stays as it was typed if they cannot be. */
static json_t *system_json(const Case *failed)
{
    const char *typed = failed->choices[AXIS_SYSTEM];
    if (!typed)
        return json_null();
    size_t letters = 0;
    while (is_letter(typed[letters]))
        letters++;
    const char *rest = typed + letters + strspn(typed + letters, "_ ");
    const size_t length = strlen(rest),
                 bracket = length > 1 && strchr("([{<", *rest) && strchr(")]}>", rest[length - 1]);
    Text inside = {0}, name = {0};
    text_append_bytes(&inside, rest + bracket, length - 2 * bracket);
    ItemList sizes = {0};
    item_list_split(&sizes, text_string(&inside), ",");
    text_append_bytes(&name, typed, letters);
    fmpz_t size;
    fmpz_init(size);
    bool evaluated = sizes.length > 0;
    for (slong i = 0; evaluated && i < sizes.length; i++) {
        Error ignored;
        evaluated = integer_read(size, sizes.items[i].text, (Place){0}, failed->variables,
                                 &ignored) == STATUS_OK;
        text_append(&name, i > 0 ? "," : "(");
        text_append_fmpz(&name, size);
    }
    text_append(&name, ")");
    json_t *result = json_string(evaluated ? text_string(&name) : typed);
    fmpz_clear(size);
    item_list_clear(&sizes);
    text_clear(&inside);
    text_clear(&name);
    return result;
}

json_t *report_of_failure(const Plan *plan, slong index, const char *message)
{
    const Case failed = plan_case(plan, index);
    json_t *parameters = json_variables(failed.variables);

    /* A message can quote a file's name, which need not be UTF-8. */
    Text reason = {0};
    Error ignored;
    text_decode(&reason, message, strlen(message), "", &ignored);
    static const char *const ANSWERS[] = {"groebner", "finite",  "dimension",  "hilbert",
                                          "embeds",   "radical", "components", "decomposition"};
    json_t *report = json_pack("{s:i, s:o, s:n, s:o, s:o, s:n, s:o, s:n, s:[]}", "format", 1,
                               "field", field_json(&failed), "generators", "op",
                               operation_json(&failed), "system", system_json(&failed),
                               "operations", "parameters", parameters, "presentation", "warnings");
    for (slong i = 0; i < COUNT_OF(ANSWERS); i++)
        json_object_set_new(report, ANSWERS[i], json_null());
    json_t *outcome =
        json_pack("{s:b, s:n, s:s?, s:s, s:n, s:s}", "probable", false, "stopped", "verdict",
                  question_expects(plan->question) ? verdict_name(VERDICT_UNDECIDED) : NULL,
                  "reason", text_string(&reason), "expectations", "error", text_string(&reason));
    json_object_update(report, outcome);
    json_decref(outcome);
    text_clear(&reason);
    return report;
}

void warnings_of_report(Warnings *warnings, const json_t *report)
{
    const json_t *items = json_object_get(report, "warnings");
    for (size_t i = 0; i < json_array_size(items); i++)
        if (json_is_string(json_array_get(items, i)))
            warn_at(warnings, (Place){0}, "%s", json_string_value(json_array_get(items, i)));
}

void report_add_range_warnings(json_t *report, const Plan *plan)
{
    const Warnings *warnings = &plan->ranges.warnings;
    if (warnings->length > 0 && !json_is_array(json_object_get(report, "warnings")))
        json_object_set_new(report, "warnings", json_array());
    json_t *items = json_object_get(report, "warnings");
    for (slong i = 0; i < warnings->length; i++) {
        json_t *warning = json_string(warnings->items[i]);
        bool present = false;
        for (size_t j = 0; j < json_array_size(items); j++)
            present |= json_equal(json_array_get(items, j), warning);
        if (!present)
            json_array_insert(items, (size_t)i, warning);
        json_decref(warning);
    }
}
