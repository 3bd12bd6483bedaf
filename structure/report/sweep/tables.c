/* The cases of a sweep as a table and as a grid. */
#include "structure/report/sweep/sections.h"

#include <string.h>

#include "gb/base/memory.h"

enum { SHOWN_TERMS = 6, WIDEST_GRID = 16 };

/* What tells cases apart: the lists, and then the variables. */
enum { COORDINATES = AXIS_COUNT + MAX_VARIABLES };

typedef struct {
    slong items[COORDINATES];
    slong length;
} Coordinates;

/* At least one, so that a table always has headings for its rows. */
static Coordinates varying_coordinates(const Plan *plan)
{
    Coordinates found = {0};
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        if (plan->axes[axis].length > 1)
            found.items[found.length++] = axis;
    for (slong v = 0; v < plan->ranges.names.length; v++)
        if (ranges_vary(&plan->ranges, v) ||
            (found.length == 0 && v + 1 == plan->ranges.names.length))
            found.items[found.length++] = AXIS_COUNT + v;
    found.length = FLINT_MAX(found.length, 1);
    return found;
}

static void print_name(Text *text, const Plan *plan, slong coordinate)
{
    static const char *const NAMES[AXIS_COUNT] = {"operation", "system", "field"};
    if (coordinate < AXIS_COUNT)
        text_append(text, NAMES[coordinate]);
    else
        text_printf(text, MATH("%s"), plan->ranges.names.items[coordinate - AXIS_COUNT].text);
}

static void print_value(Text *text, const Plan *plan, slong coordinate, slong index)
{
    const Case chosen = plan_case(plan, index);
    if (coordinate >= AXIS_COUNT) {
        text_printf(text, "%c", MARK_MATH);
        variable_print_value(text, chosen.variables.items + coordinate - AXIS_COUNT);
        text_printf(text, "%c", MARK_END);
    } else if (chosen.choices[coordinate])
        print_choice(text, &chosen, (Axis)coordinate, NULL);
}

static Text *empty_cell(Block *table)
{
    return block_cell(table, "%s", "");
}

static void add_answer_cells(Block *table, const Entry *entry, bool radicals, bool growth)
{
    const char *decomposition = report_string(entry->report, "decomposition");
    entry_print_dimension(empty_cell(table), entry);
    if (radicals && entry_radical(entry) >= 0)
        block_cell(table, "%ld", entry_radical(entry));
    else if (radicals)
        empty_cell(table);
    if (decomposition && (radicals || growth))
        block_cell(table, ALGEBRA("%s"), decomposition);
    else if (radicals || growth)
        entry_print_growth(empty_cell(table), entry, SHOWN_TERMS);
}

void document_case_table(Document *document, const Survey *survey)
{
    const Plan *plan = survey->plan;
    const Coordinates coordinates = varying_coordinates(plan);
    const bool verdicts =
        survey->unchecked_count > 0 ||
        survey->counts[STANDING_DONE] + survey->counts[STANDING_ELSEWHERE] < plan->case_count;
    bool radicals = false, quotients = false, growth = false;
    for (slong i = 0; i < plan->case_count; i++) {
        const json_t *report = survey->entries[i].report;
        radicals |= entry_radical(survey->entries + i) >= 0;
        quotients |= entry_radical(survey->entries + i) > 0;
        growth |= json_is_object(json_object_get(report, "hilbert")) &&
                  !json_is_true(json_object_get(report, "finite"));
    }
    document_heading(document, "Cases");
    Block *table = document_table(document, coordinates.length + 1 + radicals +
                                                (radicals || growth) + verdicts);
    table->undivided = true;
    for (slong j = 0; j < coordinates.length; j++)
        print_name(empty_cell(table), plan, coordinates.items[j]);
    block_cell(table, "dimension");
    if (radicals)
        block_cell(table, "radical");
    if (radicals || growth)
        block_cell(table, "%s%s%s",
                   quotients  ? "modulo radical"
                   : radicals ? "decomposition"
                              : "",
                   radicals && growth ? ", or " : "", growth ? "by degree" : "");
    if (verdicts)
        block_cell(table, "%s", question_expects(plan->question) ? "verdict" : "status");

    for (slong i = 0; i < plan->case_count; i++) {
        const Entry *entry = survey->entries + i;
        if (entry->standing == STANDING_ELSEWHERE)
            continue;
        for (slong j = 0; j < coordinates.length; j++)
            print_value(empty_cell(table), plan, coordinates.items[j], i);
        add_answer_cells(table, entry, radicals, growth);
        if (verdicts)
            block_cell(table, "%s%s", standing_name(entry->standing),
                       entry_is_unchecked(entry) ? " (unchecked)" : "");
    }
}

/* Prints the values of some coordinates of a case, or with no case their names. */
static void print_label(Text *text, const Plan *plan, Coordinates coordinates, slong index)
{
    for (slong j = 0; j < coordinates.length; j++) {
        text_append(text, j == 0 ? "" : coordinates.items[j - 1] < AXIS_COUNT ? ", " : ",");
        if (index < 0)
            print_name(text, plan, coordinates.items[j]);
        else
            print_value(text, plan, coordinates.items[j], index);
    }
}

/* The rows or the columns of a grid. */
typedef struct {
    Coordinates coordinates;
    slong *places;    /* of each case */
    slong *witnesses; /* a case in each place */
    slong count;
} Margin;

/* Places are in order of first appearance. */
static void margin_init(Margin *margin, const Plan *plan, Coordinates coordinates)
{
    *margin = (Margin){coordinates, NEW_ARRAY(slong, plan->case_count),
                       NEW_ARRAY(slong, plan->case_count), 0};
    json_t *seen = json_object();
    Text label = {0};
    for (slong i = 0; i < plan->case_count; i++) {
        text_truncate(&label, 0);
        print_label(&label, plan, coordinates, i);
        if (!json_object_get(seen, text_string(&label))) {
            margin->witnesses[margin->count] = i;
            json_object_set_new(seen, text_string(&label), json_integer(margin->count++));
        }
        margin->places[i] = (slong)json_integer_value(json_object_get(seen, text_string(&label)));
    }
    text_clear(&label);
    json_decref(seen);
}

static void margin_clear(Margin *margin)
{
    flint_free(margin->places);
    flint_free(margin->witnesses);
}

/* The columns take as many of the last coordinates as fit, and leave the rows at least one. */
static void choose_margins(Margin *rows, Margin *columns, const Plan *plan)
{
    Coordinates down = varying_coordinates(plan), across = {0};
    for (slong kept = FLINT_MIN(1, down.length - 1);; kept++) {
        across.length = down.length - kept;
        memcpy(across.items, down.items + kept, across.length * sizeof(slong));
        margin_init(columns, plan, across);
        if (columns->count <= WIDEST_GRID || across.length == 1)
            break;
        margin_clear(columns);
    }
    down.length -= across.length;
    margin_init(rows, plan, down);
}

static Tone tone_of(const Entry *entry)
{
    static const Tone TONES[STANDING_KINDS] = {TONE_NONE, TONE_GREY,  TONE_GREY, TONE_AMBER,
                                               TONE_RED,  TONE_GREEN, TONE_BLUE};
    const json_t *finite = json_object_get(entry->report, "finite");
    if (entry->standing != STANDING_DONE)
        return TONES[entry->standing];
    if (!json_is_true(finite))
        return json_is_false(finite) ? TONE_VIOLET : TONE_GREY;
    return entry_radical(entry) == 0 ? TONE_GREEN : TONE_BLUE;
}

static void fill_grid(Block *grid, const Survey *survey, const Margin *rows, const Margin *columns)
{
    const Plan *plan = survey->plan;
    for (slong i = 0; i < (rows->count + 1) * grid->columns; i++)
        empty_cell(grid);
    print_label(grid->cells, plan, rows->coordinates, -1);
    text_append(grid->cells, rows->coordinates.length > 0 ? " \\ " : "");
    print_label(grid->cells, plan, columns->coordinates, -1);
    for (slong j = 0; j < columns->count; j++)
        print_label(grid->cells + j + 1, plan, columns->coordinates, columns->witnesses[j]);
    for (slong i = 0; i < rows->count; i++)
        print_label(grid->cells + (i + 1) * grid->columns, plan, rows->coordinates,
                    rows->witnesses[i]);
    for (slong i = 0; i < plan->case_count; i++) {
        const Entry *entry = survey->entries + i;
        const slong place = (rows->places[i] + 1) * grid->columns + columns->places[i] + 1;
        if (entry->standing == STANDING_ELSEWHERE || grid->cells[place].length > 0)
            continue;
        text_append(grid->cells + place, entry_is_unchecked(entry) ? "(" : "");
        entry_print_dimension(grid->cells + place, entry);
        text_append(grid->cells + place, entry_is_unchecked(entry) ? ")" : "");
        if (grid->tiles) {
            grid->tiles[place].tone = tone_of(entry);
            document_case(&grid->tiles[place].details, survey, i);
        } else if (entry->standing == STANDING_FAILS) {
            text_append(grid->cells + place, "*");
        }
    }
}

static const char *legend(const Survey *survey, bool tiles)
{
    if (!tiles)
        return survey->counts[STANDING_FAILS] > 0 ? "A star marks a case that fails." : NULL;
    if (question_expects(survey->plan->question))
        return "Green holds, red fails, amber is undecided, and grey has no report. Click a cell "
               "to open it.";
    return "Green is semisimple, blue is any other finite-dimensional algebra, violet is infinite, "
           "amber met a limit, and grey is unknown. Click a cell to open it.";
}

void document_grid(Document *document, const Survey *survey, bool tiles)
{
    Margin rows, columns;
    choose_margins(&rows, &columns, survey->plan);
    const slong cells = (rows.count + 1) * (columns.count + 1);
    if (cells <= 4 * MAX_CASES && (tiles || (rows.count > 1 && columns.count <= WIDEST_GRID))) {
        document_heading(document, "Dimensions");
        Block *grid = document_table(document, columns.count + 1);
        grid->tiles = tiles ? NEW_ARRAY(Tile, cells) : NULL;
        fill_grid(grid, survey, &rows, &columns);
        if (legend(survey, tiles))
            document_paragraph(document, "%s", legend(survey, tiles));
        if (survey->unchecked_count > 0)
            document_paragraph(document, "A dimension in brackets is unchecked.");
    }
    margin_clear(&rows);
    margin_clear(&columns);
}
