#include "gb/completion/elimination/shortcuts.h"

#include <math.h>

#include "gb/base/memory.h"
#include "gb/completion/symbolic/sort.h"

enum {
    LEAST_PASSES = 80, /* that the rows would make through all the pivots' entries */
    WORK_SHARE = 8,    /* of the rows' work, the shortcuts may take one part in so many */
    MEMORY_SHARE = 4,  /* and the same for the memory limit */
    BYTES_PER_ENTRY = 12,
    ROWS_PER_SAMPLE = 512,
    MOST_SAMPLES = 8,
    CHUNK = 1 << 17,
    PIECE = 128
};

double sampled_work(const Row *rows, slong count, Pivots pivots, const Team *team)
{
    const slong samples = FLINT_MIN(count / ROWS_PER_SAMPLE, MOST_SAMPLES);
    if (samples == 0 || team->supports)
        return 0;
    const slong before = team_work(team);
    Row *remainders = NEW_ARRAY(Row, samples * LANES);
    TEAM_FOR(member, i, samples, team, team_threads_for(team, 10.0 * (double)pivots.width),
             reduce_in_lanes(remainders + i * LANES, rows + (2 * i + 1) * count / (2 * samples),
                             LANES, pivots, &member));
    rows_free(remainders, samples * LANES);
    return (double)(team_work(team) - before) * (double)count / (double)(samples * LANES);
}

static Row arena_row(Arena *arena, slong length)
{
    const slong words = length + (length + 1) / 2;
    if (arena->used + words > arena->size) {
        RESERVE(fmpz *, arena->chunks, arena->capacity, arena->count + 1);
        arena->size = FLINT_MAX(words, CHUNK);
        arena->chunks[arena->count++] = NEW_UNSET_ARRAY(fmpz, arena->size);
        arena->used = 0;
    }
    fmpz *coefficients = arena->chunks[arena->count - 1] + arena->used;
    arena->used += words;
    return (Row){coefficients, (uint32_t *)(coefficients + length), (uint32_t)length, 0};
}

void shortcuts_clear(Shortcuts *shortcuts)
{
    for (int i = 0; i < shortcuts->count; i++) {
        for (slong k = 0; k < shortcuts->arenas[i].count; k++)
            flint_free(shortcuts->arenas[i].chunks[k]);
        flint_free(shortcuts->arenas[i].chunks);
    }
    flint_free(shortcuts->arenas);
    *shortcuts = (Shortcuts){0};
}

/* The least common multiple of the first entries of the pivots that the row meets; or 0 if with
 * that factor the substitution might not be exact in doubles. */
static double exact_scale(const Row *row, const Row *pivots)
{
    double scale = 1;
    float norm = 1;
    for (uint32_t t = 1; t < row->length; t++) {
        const Row *pivot = pivots + row->columns[t];
        norm = FLINT_MAX(norm, pivot->norm);
        if (scale * norm * row->norm >= EXACT)
            return 0;
        if (pivot->length > 0 && pivot->coefficients[0] != 1) {
            const ulong lead = (ulong)pivot->coefficients[0];
            const ulong missing = lead / n_gcd(lead, (ulong)scale);
            scale *= (double)missing;
        }
    }
    return scale * norm * row->norm < EXACT ? scale : 0;
}

/* A sum of rows, with the columns that it has reached. */
typedef struct {
    double *values;
    uint8_t *marks;
    uint32_t *reached;
    slong count;
} Sum;

static inline void add_entry(Sum *sum, uint32_t column, double value)
{
    sum->values[column] += value;
    sum->reached[sum->count] = column;
    sum->count += !sum->marks[column];
    sum->marks[column] = 1;
}

/* Subtracts from pivot j the pivots that it meets. */
static void shorten(Row *pivots, slong j, slong width, Arena *arena, const Team *member)
{
    const Row row = pivots[j];
    const double scale = exact_scale(&row, pivots);
    if (scale == 0)
        return;
    Workspace *workspace = member->workspaces;
    Sum sum = {.values = workspace_lanes(workspace, width, 1)};
    sum.marks = workspace->marks;
    sum.reached = workspace->kept;
    for (uint32_t t = 1; t < row.length; t++) {
        const Row pivot = pivots[row.columns[t]];
        const double value = scale * (double)row.coefficients[t];
        workspace->work += 1 + pivot.length;
        if (pivot.length == 0) {
            add_entry(&sum, row.columns[t], value);
            continue;
        }
        const double multiple = -value / (double)pivot.coefficients[0];
        for (uint32_t u = 1; u < pivot.length; u++)
            add_entry(&sum, pivot.columns[u], multiple * (double)pivot.coefficients[u]);
    }
    const double p = (double)member->field->characteristic;
    const double reciprocal = p > 0 ? 1 / p : 0;
    slong nonzero = 0;
    for (slong k = 0; k < sum.count; k++) {
        const uint32_t column = sum.reached[nonzero] = sum.reached[k];
        const double value = nearest_residue(sum.values[column], p, reciprocal);
        sum.values[column] = value;
        sum.marks[column] = 0;
        nonzero += value != 0;
    }
    Row result = arena_row(arena, nonzero + 1);
    result.coefficients[0] = (slong)scale * row.coefficients[0];
    for (slong k = 0; k < nonzero; k++) {
        const uint32_t column = result.columns[k + 1] = sum.reached[k];
        result.coefficients[k + 1] = (slong)sum.values[column];
        sum.values[column] = 0;
    }
    result.norm = coefficients_normalise(result.coefficients, result.length, member->field);
    pivots[j] = result;
}

/* Each step of shortening waits for memory that the step before it named. So the pivots ahead are
 * fetched in stages: the row, its columns, the rows that it meets, and their entries. */
static void shorten_all(Row *pivots, const Tagged *order, slong count, slong width, Arena *arena,
                        const Team *member)
{
    for (slong i = -4; i < count; i++) {
        if (i + 4 < count)
            __builtin_prefetch(pivots + order[i + 4].item);
        if (i + 3 >= 0 && i + 3 < count)
            __builtin_prefetch(pivots[order[i + 3].item].columns + 1);
        if (i + 2 >= 0 && i + 2 < count)
            prefetch_pivots(pivots + order[i + 2].item, 1, pivots);
        if (i + 1 >= 0 && i + 1 < count)
            prefetch_pivot_entries(pivots + order[i + 1].item, 1, pivots);
        if (i >= 0)
            shorten(pivots, order[i].item, width, arena, member);
    }
}

/* Lists the pivots that meet others, tagged with the length of the longest chain from each, and
 * sorted by that. Returns their number. */
static slong list_by_level(Tagged *order, const Row *pivots, slong width)
{
    uint32_t *levels = NEW_ARRAY(uint32_t, width);
    slong count = 0;
    for (slong j = width - 1; j >= 0; j--) {
        uint32_t level = 0;
        for (uint32_t t = 1; t < pivots[j].length; t++)
            level = FLINT_MAX(level, levels[pivots[j].columns[t]]);
        levels[j] = level + (pivots[j].length > 0);
        if (level > 0)
            order[count++] = (Tagged){level, (uint32_t)j};
    }
    flint_free(levels);
    sort_tagged(order, order + count, count);
    return count;
}

/* A pivot meets only those of lower levels. The higher ones cost more, so once the work is out of
 * proportion to the pivots done, it would be at the end too. */
void shortcuts_take(Shortcuts *shortcuts, Row *pivots, slong width, double expected_work,
                    const Team *team)
{
    slong entries = 0;
    for (slong j = 0; expected_work > 0 && j < width; j++)
        entries += pivots[j].length;
    if (expected_work <= LEAST_PASSES * (double)entries)
        return;
    *shortcuts = (Shortcuts){NEW_ARRAY(Arena, team->threads), team->threads};
    Tagged *order = NEW_UNSET_ARRAY(Tagged, 2 * width);
    const slong count = list_by_level(order, pivots, width);
    const slong before = team_work(team);
    const double memory = (double)team->budget->memory_limit;
    for (slong first = 0, end = 0; first < count && !team_halted(team); first = end) {
        const double allowed =
            expected_work / WORK_SHARE * fmax((double)first / (double)count, 0.1);
        const double work = (double)(team_work(team) - before);
        if (work > allowed || (memory > 0 && work * BYTES_PER_ENTRY > memory / MEMORY_SHARE))
            break;
        while (end < count && order[end].tag == order[first].tag)
            end++;
        const slong piece = FLINT_MIN(PIECE, 4 + (end - first) / (8 * team->threads));
        PARALLEL_PIECES(from, to, end - first, piece, team->threads, {
            const Team member = team_member(team, this_thread);
            shorten_all(pivots, order + first + from, to - from, width,
                        shortcuts->arenas + this_thread, &member);
        });
    }
    flint_free(order);
}
