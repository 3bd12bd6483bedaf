/* What the cases of a sweep answer to --center, --betti and --irreducibles. */
#include "structure/report/sweep/sections.h"

#include "gb/base/memory.h"

static void print_value(Text *text, const json_t *value)
{
    fmpz_t integer;
    fmpz_init(integer);
    if (integer_of_json(integer, value))
        text_append_fmpz(text, integer);
    else if (json_is_boolean(value))
        text_append(text, json_is_true(value) ? "yes" : "no");
    else
        text_append(text, json_is_string(value) ? "∞" : "?");
    fmpz_clear(integer);
}

/* The items, or with a key that member of each. */
static void print_values(Text *text, const json_t *items, const char *key)
{
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);
        text_append(text, i > 0 ? ", " : "");
        print_value(text, key ? json_object_get(item, key) : item);
    }
    text_append(text, json_array_size(items) > 0 ? "" : "?");
}

static void print_center(Text *text, const json_t *report)
{
    print_values(text, json_object_get(json_object_get(report, "center"), "dimensions"), NULL);
}

static void print_betti(Text *text, const json_t *report)
{
    const json_t *table = json_object_get(report, "betti");
    for (size_t k = 0; k < json_array_size(table); k++) {
        static const char *const BEFORE[] = {"(", ",", "): "};
        text_append(text, k > 0 ? ", " : "");
        for (slong i = 0; i < COUNT_OF(BEFORE); i++) {
            text_append(text, BEFORE[i]);
            print_value(text, json_array_get(json_array_get(table, k), (size_t)i));
        }
    }
    text_append(text, json_array_size(table) > 0 ? " up to degree " : "");
    print_value(text, json_array_size(table) > 0 ? json_object_get(report, "betti_degree") : NULL);
    text_append(text, "; Koszul: ");
    print_value(text, json_object_get(report, "koszul"));
    text_append(text, "; global dimension: ");
    print_value(text, json_object_get(report, "global_dimension"));
}

static void print_irreducibles(Text *text, const json_t *report)
{
    print_values(text, json_object_get(report, "irreducibles"), "count");
}

static const struct {
    const char *option, *label, *heading;
    void (*print)(Text *text, const json_t *report);
} TOPICS[] = {
    {"center", "Centre", "New central elements, by degree from 0", print_center},
    {"betti", "Betti numbers", "Betti numbers, by homological and internal degree", print_betti},
    {"irreducibles", "Irreducibles", "Irreducible representations, by dimension from 1",
     print_irreducibles}};

void document_infinite_lists(Document *document, const Survey *survey)
{
    for (slong t = 0; t < COUNT_OF(TOPICS); t++) {
        if (!question_get(survey->plan->question, TOPICS[t].option))
            continue;
        document_heading(document, "%s", TOPICS[t].heading);
        Block *list = NULL;
        for (slong i = 0; i < survey->plan->case_count; i++) {
            if (!survey->entries[i].report)
                continue;
            list = list ? list : document_add(document, BLOCK_LIST);
            Text *line = block_cell(list, "%s", "");
            survey_print_case(line, survey, i);
            text_append(line, ": ");
            TOPICS[t].print(line, survey->entries[i].report);
        }
    }
}

void document_infinite_facts(Document *document, const Survey *survey, slong index)
{
    const json_t *report = survey->entries[index].report;
    for (slong t = 0; report && t < COUNT_OF(TOPICS); t++)
        if (question_get(survey->plan->question, TOPICS[t].option))
            TOPICS[t].print(document_fact(document, TOPICS[t].label, "%s", ""), report);
}
