/* How the sections speak of one case. */
#include "structure/report/sweep/sections.h"

const char *standing_name(Standing standing)
{
    static const char *const NAMES[STANDING_KINDS] = {"",      "missing", "refused", "undecided",
                                                      "fails", "holds",   "done"};
    return NAMES[standing];
}

void print_choice(Text *text, const Case *chosen, Axis axis, const json_t *report)
{
    static const char *const FORMATS[AXIS_COUNT] = {"%s", MATH("%s"), ALGEBRA("%s")};
    const char *evaluated = report_string(report, axis_key(axis));
    text_printf(text, FORMATS[axis], evaluated ? evaluated : chosen->choices[axis]);
}

void survey_print_case(Text *text, const Survey *survey, slong index)
{
    static const char *const JOINTS[AXIS_COUNT] = {"", " on ", " over "};
    const Case chosen = plan_case(survey->plan, index);
    const size_t start = text->length;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        if (chosen.choices[axis]) {
            text_append(text, text->length > start ? JOINTS[axis] : "");
            print_choice(text, &chosen, axis, survey->entries[index].report);
        }
    text_append(text, text->length > start && chosen.variables.length > 0 ? ", " : "");
    variables_print(text, chosen.variables);
    text_append(text, text->length > start ? "" : "the only case");
    text_append(text, entry_is_unchecked(survey->entries + index) ? " (unchecked)" : "");
}

static void print_dimension(Text *text, const json_t *object)
{
    const char *dimension = report_string(object, "dimension");
    if (json_is_false(json_object_get(object, "finite")))
        text_append(text, "∞");
    else
        text_append(text, dimension ? dimension : "?");
}

void entry_print_dimension(Text *text, const Entry *entry)
{
    const json_t *module = json_object_get(entry->report, "module");
    print_dimension(text, entry->report);
    if (module) {
        text_append(text, ", module ");
        print_dimension(text, module);
    }
}

void entry_print_growth(Text *text, const Entry *entry, slong terms)
{
    const json_t *hilbert = json_object_get(entry->report, "hilbert");
    const json_t *dimensions = json_object_get(hilbert, "dimensions");
    const bool exact = report_says(hilbert, "dimensions_status", "exact");
    if (json_is_true(json_object_get(entry->report, "finite")) || json_array_size(dimensions) == 0)
        return;
    for (size_t n = 0; n < json_array_size(dimensions) && (slong)n < terms; n++) {
        const char *term = json_string_value(json_array_get(dimensions, n));
        text_printf(text, "%s, ", term ? term : "?");
    }
    text_append(text, exact ? "…" : "… (upper bounds)");
}

void entry_print_reason(Text *text, const Entry *entry)
{
    const char *reason = report_string(entry->report, "reason");
    const char *limit = report_string(json_object_get(entry->report, "stopped"), "message");
    text_append(text, reason ? reason : "");
    if (limit && entry->standing == STANDING_UNDECIDED && !(reason && strstr(reason, limit)))
        text_printf(text, reason ? " (%s)" : "%s", limit);
}

void reduction_print(Text *text, const json_t *reduction)
{
    const char *input = report_string(reduction, "input"),
               *result = report_string(reduction, "result");
    if (!result)
        text_printf(text, MATH("%s") " was not reduced within the limits", input ? input : "?");
    else
        text_printf(text, MATH("%s = %s") "%s", input ? input : "?", result,
                    json_is_true(json_object_get(reduction, "normal"))
                        ? ""
                        : "; a complete basis may reduce it further");
}
