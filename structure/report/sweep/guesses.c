/* The formulas that a sweep with no expectation proposes. */
#include "structure/report/sweep/sections.h"

#include <string.h>

#include "gb/base/memory.h"
#include "structure/report/document/figure.h"
#include "structure/sweep/patterns/observe.h"

enum { MOST_PLOTS = 8, MOST_PLOTTED = 200 };

/* Series with the same guesses share them. */
typedef struct {
    PatternList patterns[QUANTITY_KINDS];
    slong first_series;
    Text names, key;
} Group;

static void find_patterns(Group *group, const Survey *survey)
{
    const Ranges *ranges = &survey->plan->ranges;
    Observation *observations = NEW_ARRAY(Observation, ranges->point_count);
    for (Quantity quantity = 0; quantity < QUANTITY_KINDS; quantity++) {
        PatternList *list = group->patterns + quantity;
        for (slong i = 0; i < ranges->point_count; i++)
            observe(observations + i, survey, group->first_series * ranges->point_count + i,
                    quantity);
        patterns_find(list, observations, ranges);
        for (slong i = 0; i < ranges->point_count; i++)
            observation_clear(observations + i);
        for (slong i = 0; i < list->length; i++)
            text_printf(&group->key, "%d %s %s %ld\n", (int)quantity,
                        text_string(&list->items[i].formula), text_string(&list->items[i].range),
                        list->items[i].cases);
    }
    flint_free(observations);
}

static void group_clear(Group *group)
{
    for (Quantity quantity = 0; quantity < QUANTITY_KINDS; quantity++)
        pattern_list_clear(group->patterns + quantity);
    text_clear(&group->names);
    text_clear(&group->key);
}

static void print_series(Text *text, const Plan *plan, slong series)
{
    const Case chosen = plan_case(plan, series * plan->ranges.point_count);
    const size_t start = text->length;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        if (plan->axes[axis].length > 1) {
            text_append(text, text->length == start ? "" : axis == AXIS_FIELD ? " over " : " on ");
            print_choice(text, &chosen, axis, NULL);
        }
}

/* The one variable that varies, or -1. */
static slong only_variable(const Ranges *ranges)
{
    slong found = -1, count = 0;
    for (slong v = 0; v < ranges->names.length; v++)
        if (ranges_vary(ranges, v)) {
            found = v;
            count++;
        }
    return count == 1 ? found : -1;
}

static void add_plot(Document *document, const Survey *survey, const Group *group, slong variable)
{
    const Ranges *ranges = &survey->plan->ranges;
    const PatternList *guesses = group->patterns + QUANTITY_DIMENSION;
    Figure *plot = document_add_drawing(document, FIGURE_DIMENSIONS);
    fmpz_t value;
    fmpz_init(value);
    for (slong i = 0; i < FLINT_MIN(ranges->point_count, MOST_PLOTTED); i++) {
        const Variables point = ranges_point(ranges, i);
        const json_t *report =
            survey->entries[group->first_series * ranges->point_count + i].report;
        Error ignored;
        if (integer_of_json(value, json_object_get(report, "dimension")))
            plot_add(&plot->points, point.items[variable].value, value, true);
        if (guesses->length == 1 && i >= guesses->items[0].first_point &&
            integer_read(value, text_string(&guesses->items[0].formula), (Place){0}, point,
                         &ignored) == STATUS_OK)
            plot_add(&plot->curve, point.items[variable].value, value, true);
    }
    fmpz_clear(value);
    plot->curve_is_guess = true;
    text_append(&plot->axis, ranges->names.items[variable].text);
    text_printf(&plot->caption, "The finite dimensions%s",
                survey->plan->setting_count > 1 ? " for " : "");
    print_series(&plot->caption, survey->plan, group->first_series);
    text_append(&plot->caption, plot->curve.length > 0 ? ". The dashed line is the guess." : ".");
}

/* Whether the radical is guessed to be 0 wherever the quotient by it is guessed. */
static bool is_semisimple(const Group *group)
{
    const PatternList *radical = group->patterns + QUANTITY_RADICAL;
    const PatternList *quotient = group->patterns + QUANTITY_DECOMPOSITION;
    return radical->length == 1 && quotient->length == 1 &&
           strcmp(text_string(&radical->items[0].formula), "0") == 0 &&
           strcmp(text_string(&radical->items[0].range), text_string(&quotient->items[0].range)) ==
               0;
}

static void add_formulas(Document *document, const Group *group)
{
    const bool semisimple = is_semisimple(group);
    const char *const labels[QUANTITY_KINDS] = {"Dimension", semisimple ? NULL : "Radical",
                                                semisimple ? "Decomposition" : "Modulo radical",
                                                "GK dimension"};
    if (group->key.length == 0)
        document_fact(document, "No guess",
                      "no formula fits with a case to spare; more cases may help");
    else if (group->patterns[QUANTITY_DIMENSION].length == 0 &&
             group->patterns[QUANTITY_GK_DIMENSION].length == 0)
        document_fact(document, "Dimension", "no formula fits with a case to spare");
    for (Quantity quantity = 0; quantity < QUANTITY_KINDS; quantity++)
        for (slong i = 0; labels[quantity] && i < group->patterns[quantity].length; i++) {
            const Pattern *pattern = group->patterns[quantity].items + i;
            document_fact(document, labels[quantity],
                          "%c%s%c %s (a guess from %ld cases, %ld spare)",
                          quantity == QUANTITY_DECOMPOSITION ? MARK_ALGEBRA : MARK_MATH,
                          text_string(&pattern->formula), MARK_END, text_string(&pattern->range),
                          pattern->cases, pattern->spare);
        }
}

/* Returns the number of groups. */
static slong find_groups(Group *groups, const Survey *survey)
{
    slong count = 0;
    for (slong series = 0; series < survey->plan->setting_count; series++) {
        groups[count] = (Group){.first_series = series};
        find_patterns(groups + count, survey);
        Group *same = groups;
        while (strcmp(text_string(&same->key), text_string(&groups[count].key)) != 0)
            same++;
        if (same == groups + count)
            count++;
        else
            group_clear(groups + count);
        text_append(&same->names, same->names.length > 0 ? ", " : "");
        print_series(&same->names, survey->plan, series);
    }
    return count;
}

void document_formulas(Document *document, const Survey *survey)
{
    if (survey->plan->ranges.point_count < 2)
        return;
    Group *groups = NEW_ARRAY(Group, survey->plan->setting_count);
    const slong count = find_groups(groups, survey),
                variable = only_variable(&survey->plan->ranges);
    document_heading(document, "Guessed formulas");
    for (slong i = 0, plots = 0; i < count; i++) {
        if (groups[i].names.length > 0)
            document_paragraph(document, "For %s:", text_string(&groups[i].names));
        add_formulas(document, groups + i);
        if (variable >= 0 && groups[i].patterns[QUANTITY_DIMENSION].length > 0 &&
            plots++ < MOST_PLOTS)
            add_plot(document, survey, groups + i, variable);

        group_clear(groups + i);
    }
    flint_free(groups);
}
