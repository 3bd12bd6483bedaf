/* The special values of the cases that are families. */
#include "structure/report/sweep/sections.h"

static void print_items(Text *text, const json_t *items)
{
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);
        const json_t *where = json_is_object(item) ? json_object_get(item, "where") : item;
        text_append(text, i > 0 ? "; " : "");
        if (json_is_string(where))
            text_printf(text, MATH("%s"), json_string_value(where));
        else
            text_printf(text, "%lld", (long long)json_integer_value(where));
    }
    text_append(text, json_array_size(items) == 0 ? "none" : "");
}

static void print_special(Text *text, const json_t *report)
{
    const json_t *conditions = json_object_get(report, "conditions");
    const json_t *special = json_object_get(report, "special");
    const json_t *degree = json_object_get(report, "through_degree");
    if (json_is_array(conditions) || json_is_array(special))
        print_items(text, conditions ? conditions : special);
    else
        text_append(text, "not examined");
    if (json_is_integer(degree))
        text_printf(text, ", through degree %lld", (long long)json_integer_value(degree));
    if (json_is_false(json_object_get(report, conditions ? "all_candidates" : "all_special")))
        text_append(text, "; there may be others");
}

void document_special_cases(Document *document, const Survey *survey)
{
    Block *list = NULL;
    for (slong i = 0; i < survey->plan->case_count; i++) {
        const json_t *report = survey->entries[i].report;
        if (!json_object_get(report, "all_candidates"))
            continue;
        if (!list) {
            document_heading(document, "Special values");
            document_paragraph(document,
                               "The answers here are generic. They change at these primes, or at "
                               "zeros of these polynomials. The JSON report has the details.");
            list = document_add(document, BLOCK_LIST);
        }
        Text *line = block_cell(list, "%s", "");
        survey_print_case(line, survey, i);
        text_append(line, ": ");
        print_special(line, report);
    }
}
