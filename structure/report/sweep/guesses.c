/* The formulas that a sweep with no expectation proposes. */
#include "structure/report/sweep/sections.h"

#include <string.h>

#include "gb/base/memory.h"
#include "structure/report/document/figure.h"
#include "structure/report/json/values.h"
#include "structure/sweep/patterns/guesses.h"

enum { MOST_PLOTS = 8, MOST_PLOTTED = 200 };

/* Settings with the same guesses share them. */
typedef struct {
    SweepGuesses guesses;
    slong first_setting;
    Text names, key;
} GuessGroup;

static void group_init(GuessGroup *group, const Survey *survey, slong setting)
{
    *group = (GuessGroup){.first_setting = setting};
    sweep_guesses_init(&group->guesses, survey, setting);
    for (Quantity quantity = 0; quantity < QUANTITY_KINDS; quantity++)
        for (slong i = 0; i < group->guesses.patterns[quantity].length; i++) {
            const Pattern *pattern = group->guesses.patterns[quantity].items + i;
            text_printf(&group->key, "%d %s %s %ld %ld\n", (int)quantity,
                        text_string(&pattern->formula), text_string(&pattern->range),
                        pattern->cases, pattern->unchecked);
        }
}

static void group_clear(GuessGroup *group)
{
    sweep_guesses_clear(&group->guesses);
    text_clear(&group->names);
    text_clear(&group->key);
}

static void print_setting(Text *text, const Plan *plan, slong setting)
{
    const Case chosen = plan_case(plan, setting * plan->ranges.point_count);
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

static void add_plot(Document *document, const Survey *survey, const GuessGroup *group,
                     slong variable)
{
    const Ranges *ranges = &survey->plan->ranges;
    const PatternList *guesses = group->guesses.patterns + QUANTITY_DIMENSION;
    Figure *plot = document_add_drawing(document, FIGURE_DIMENSIONS);
    bool unchecked = false;
    fmpz_t value;
    fmpz_init(value);
    for (slong i = 0; i < FLINT_MIN(ranges->point_count, MOST_PLOTTED); i++) {
        const Variables point = ranges_point(ranges, i);
        const Entry *entry = survey->entries + group->first_setting * ranges->point_count + i;
        Error ignored;
        unchecked |= entry_is_unchecked(entry);
        if (integer_of_json(value, json_object_get(entry->report, "dimension")))
            plot_add(&plot->points, point.items[variable].value, value, true);
        if (guesses->length == 1 && i >= guesses->items[0].first_point &&
            integer_read(value, text_string(&guesses->items[0].formula), (Place){0}, point,
                         &ignored) == STATUS_OK)
            plot_add(&plot->curve, point.items[variable].value, value, true);
    }
    fmpz_clear(value);
    plot->curve_is_guess = true;
    text_append(&plot->axis, ranges->names.items[variable].text);
    text_printf(&plot->caption, "The %sfinite dimensions%s", unchecked ? "unchecked " : "",
                survey->plan->setting_count > 1 ? " for " : "");
    print_setting(&plot->caption, survey->plan, group->first_setting);
    text_append(&plot->caption, plot->curve.length > 0 ? ". The dashed line is the guess." : ".");
}

/* Whether the radical is guessed to be 0 wherever the quotient by it is guessed. */
static bool is_semisimple(const GuessGroup *group)
{
    const PatternList *radical = group->guesses.patterns + QUANTITY_RADICAL;
    const PatternList *quotient = group->guesses.patterns + QUANTITY_DECOMPOSITION;
    return radical->length == 1 && quotient->length == 1 &&
           strcmp(text_string(&radical->items[0].formula), "0") == 0 &&
           strcmp(text_string(&radical->items[0].range), text_string(&quotient->items[0].range)) ==
               0;
}

static void add_formulas(Document *document, const GuessGroup *group)
{
    const bool semisimple = is_semisimple(group);
    const char *const labels[QUANTITY_KINDS] = {"Dimension", semisimple ? NULL : "Radical",
                                                semisimple ? "Decomposition" : "Modulo radical",
                                                "GK dimension", "Module's dimension"};
    if (group->key.length == 0)
        document_fact(document, "No guess",
                      "no formula fits with a case to spare; more cases may help");
    else if (group->guesses.patterns[QUANTITY_DIMENSION].length == 0 &&
             group->guesses.patterns[QUANTITY_GK_DIMENSION].length == 0)
        document_fact(document, "Dimension", "no formula fits with a case to spare");
    for (Quantity quantity = 0; quantity < QUANTITY_KINDS; quantity++)
        for (slong i = 0; labels[quantity] && i < group->guesses.patterns[quantity].length; i++) {
            const Pattern *pattern = group->guesses.patterns[quantity].items + i;
            Text *text = document_fact(
                document, labels[quantity], "%c%s%c %s (a guess from %ld cases, %ld spare",
                quantity == QUANTITY_DECOMPOSITION ? MARK_ALGEBRA : MARK_MATH,
                text_string(&pattern->formula), MARK_END, text_string(&pattern->range),
                pattern->cases, pattern->spare);
            if (pattern->unchecked > 0)
                text_printf(text, ", %ld unchecked", pattern->unchecked);
            text_append(text, ")");
        }
}

/* Returns the number of groups. */
static slong find_groups(GuessGroup *groups, const Survey *survey)
{
    slong count = 0;
    for (slong setting = 0; setting < survey->plan->setting_count; setting++) {
        group_init(groups + count, survey, setting);
        GuessGroup *same = groups;
        while (strcmp(text_string(&same->key), text_string(&groups[count].key)) != 0)
            same++;
        if (same == groups + count)
            count++;
        else
            group_clear(groups + count);
        text_append(&same->names, same->names.length > 0 ? ", " : "");
        print_setting(&same->names, survey->plan, setting);
    }
    return count;
}

void document_formulas(Document *document, const Survey *survey)
{
    if (!sweep_wants_guesses(survey->plan))
        return;
    GuessGroup *groups = NEW_ARRAY(GuessGroup, survey->plan->setting_count);
    const slong count = find_groups(groups, survey),
                variable = only_variable(&survey->plan->ranges);
    document_heading(document, "Guessed formulas");
    for (slong i = 0, plots = 0; i < count; i++) {
        if (groups[i].names.length > 0)
            document_paragraph(document, "For %s:", text_string(&groups[i].names));
        add_formulas(document, groups + i);
        if (variable >= 0 && groups[i].guesses.patterns[QUANTITY_DIMENSION].length > 0 &&
            plots++ < MOST_PLOTS)
            add_plot(document, survey, groups + i, variable);
        group_clear(groups + i);
    }
    flint_free(groups);
}

static json_t *json_prose(const Text *prose)
{
    Text copy = {0};
    text_append(&copy, text_string(prose));
    return json_take_text(&copy);
}

static json_t *pattern_json(const Pattern *pattern, Quantity quantity, Case setting)
{
    static const char *const NAMES[QUANTITY_KINDS] = {"dimension", "radical", "decomposition",
                                                      "gk_dimension", "module_dimension"};
    json_t *object = json_pack("{s:s}", "status", "guessed");
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        json_object_set_new(object, axis_key(axis), json_pack("s?", setting.choices[axis]));
    json_t *guess =
        json_pack("{s:s, s:o, s:o, s:I, s:I, s:b}", "quantity", NAMES[quantity], "formula",
                  json_prose(&pattern->formula), "range", json_prose(&pattern->range), "cases",
                  (json_int_t)pattern->cases, "spare_cases", (json_int_t)pattern->spare, "probable",
                  pattern->unchecked > 0);
    json_object_update(object, guess);
    json_decref(guess);
    return object;
}

void sweep_guesses_json(json_t *report, const Survey *survey)
{
    const Plan *plan = survey->plan;
    if (!sweep_wants_guesses(plan))
        return;
    json_t *array = json_array();
    for (slong setting = 0; setting < plan->setting_count; setting++) {
        const Case first = plan_case(plan, setting * plan->ranges.point_count);
        SweepGuesses guesses;
        sweep_guesses_init(&guesses, survey, setting);
        for (Quantity quantity = 0; quantity < QUANTITY_KINDS; quantity++)
            for (slong i = 0; i < guesses.patterns[quantity].length; i++)
                json_array_append_new(
                    array, pattern_json(guesses.patterns[quantity].items + i, quantity, first));
        sweep_guesses_clear(&guesses);
    }
    if (json_array_size(array) > 0)
        json_object_set(report, "guesses", array);
    json_decref(array);
}
