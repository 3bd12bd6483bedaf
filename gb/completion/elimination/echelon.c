/* Gaussian elimination over either field: a row is reduced by the pivots, and what is left of it
 * joins them. Over Q that lasts while the new pivots are small. After that the remainders are only
 * collected, for echelon_rational. */
#include "gb/completion/elimination/echelon.h"

#include "gb/base/memory.h"
#include "gb/completion/symbolic/sort.h"

/* Over Q, pivots beyond this norm would soon make multiples outgrow a word. */
static const float LARGEST_NORM = 0x1p26F;

typedef struct {
    Row *pivots;
    slong width;
    const Team *team;
    Tagged *found; /* the new pivots' columns, each tagged with its complement */
    slong rank;
    slong entries;      /* of the new pivots */
    slong settled_rank; /* at the last back-substitution */
    slong settled_at;   /* the team's work then */
    RowList collected;
    RowList doubtful;
} Echelon;

static Pivots pivots_of(const Echelon *echelon)
{
    return (Pivots){echelon->pivots, echelon->width};
}

static void withdraw_pivots(RowList *list, Echelon *echelon)
{
    for (slong i = 0; i < echelon->rank; i++) {
        Row *pivot = echelon->pivots + echelon->found[i].item;
        if (pivot->length > 0)
            row_list_push(list, *pivot);
        *pivot = (Row){0};
    }
    echelon->rank = echelon->settled_rank = 0;
}

/* Takes a nonzero remainder. Returns whether it became a pivot. */
static bool place(Echelon *echelon, Row rest)
{
    const Field *field = echelon->team->field;
    if (rest.coefficients[0] == 0) {
        row_list_push(&echelon->doubtful, rest);
        return false;
    }
    if (echelon->collected.count == 0 && (field->characteristic || rest.norm < EXACT)) {
        rest.norm = coefficients_normalise(rest.coefficients, rest.length, field);
        if (field->characteristic || rest.norm <= LARGEST_NORM) {
            echelon->pivots[rest.columns[0]] = rest;
            echelon->entries += rest.length;
            return true;
        }
    }
    row_list_push(&echelon->collected, rest);
    withdraw_pivots(&echelon->collected, echelon);
    return false;
}

static bool meets_pivot(const Row *row, uint32_t first, const Row *pivots)
{
    for (uint32_t t = first; t < row->length; t++)
        if (pivots[row->columns[t]].length > 0)
            return true;
    return false;
}

static void reduce_further(Row *row, const Echelon *echelon)
{
    const Row rest = reduce_row(row, pivots_of(echelon), echelon->team);
    row_clear(row);
    *row = rest;
}

/* Takes a remainder by some of the pivots. */
static void insert(Echelon *echelon, Row row)
{
    if (echelon->rank > 0 && meets_pivot(&row, 0, echelon->pivots))
        reduce_further(&row, echelon);
    if (row.length > 0 && place(echelon, row))
        echelon->found[echelon->rank++] = (Tagged){~row.columns[0], row.columns[0]};
}

static void back_substitute(Echelon *echelon)
{
    sort_tagged(echelon->found, echelon->found + echelon->rank, echelon->rank);
    for (slong i = 1; i < echelon->rank; i++) {
        Row *pivot = echelon->pivots + echelon->found[i].item;
        if (!meets_pivot(pivot, 1, echelon->pivots) || team_halted(echelon->team))
            continue;
        Row row = *pivot;
        *pivot = (Row){0};
        echelon->entries -= row.length;
        reduce_further(&row, echelon);
        if (row.length > 0 && !team_halted(echelon->team))
            place(echelon, row);
        else
            row_clear(&row);
    }
    echelon->settled_rank = echelon->rank;
    echelon->settled_at = team_work(echelon->team);
}

/* Reduced pivots make the many dependent rows cheap, so back-substitution is repeated whenever the
 * work since the last one has paid for it. */
static bool back_substitution_is_due(const Echelon *echelon)
{
    enum { PASSES_BETWEEN = 24 };
    return echelon->rank > echelon->settled_rank &&
           team_work(echelon->team) - echelon->settled_at >
               PASSES_BETWEEN * echelon->entries + echelon->rank * echelon->width / 64;
}

/* Takes the remainders of a round. Those after the first few meet the pivots that these became. */
static void insert_remainders(Echelon *echelon, Row *rows, slong count)
{
    const Team alone = team_member(echelon->team, 0);
    const slong rank = echelon->rank;
    count = rows_arrange(rows, count);
    for (slong first = 0; first < count; first += LANES) {
        const slong size = FLINT_MIN(LANES, count - first);
        Row group[LANES] = {{0}};
        const bool stale = echelon->rank > rank && echelon->entries > 4 * echelon->rank;
        if (stale)
            reduce_rows(group, rows + first, size, pivots_of(echelon), &alone);
        for (slong i = 0; i < size; i++) {
            insert(echelon, stale ? group[i] : rows[first + i]);
            if (stale)
                row_clear(rows + first + i);
        }
    }
}

/* In rounds: the team reduces some rows, and one thread inserts what is left. Long rounds keep all
 * threads busy, and short ones leave less to that one. */
static void insert_all(Echelon *echelon, const Row *rows, slong count)
{
    const Team *team = echelon->team;
    const slong shortest = LANES * team->threads;
    Row *remainders = NEW_ARRAY(Row, count);
    for (slong first = 0, round = shortest; first < count && !team_halted(team);) {
        const slong size =
            echelon->collected.count > 0 ? count - first : FLINT_MIN(round, count - first);
        const slong before = team_work(team);
        reduce_rows(remainders + first, rows + first, size, pivots_of(echelon), team);
        const slong shared = team_work(team) - before;
        insert_remainders(echelon, remainders + first, size);
        const slong serial = team_work(team) - before - shared;
        if (team->threads > 1 && 8 * serial < shared)
            round = FLINT_MIN(2 * round, 64 * shortest);
        else if (3 * serial > shared)
            round = FLINT_MAX(round / 2, shortest);
        first += size;
        if (back_substitution_is_due(echelon))
            back_substitute(echelon);
    }
    flint_free(remainders);
}

/* A later pivot may remove the entry that made a row doubtful. */
static void insert_doubtful(Echelon *echelon)
{
    for (slong rank = 0; echelon->doubtful.count > 0 && rank < echelon->rank;) {
        rank = echelon->rank;
        const RowList rows = echelon->doubtful;
        echelon->doubtful = (RowList){0};
        for (slong i = 0; i < rows.count; i++)
            insert(echelon, rows.rows[i]);
        flint_free(rows.rows);
    }
}

RowList echelon_of_remainders(const Row *rows, slong count, Row *pivots, slong width,
                              const Team *team)
{
    Echelon echelon = {.pivots = pivots,
                       .width = width,
                       .team = team,
                       .found = NEW_UNSET_ARRAY(Tagged, 2 * count),
                       .settled_at = team_work(team)};
    reduce_start(team);
    insert_all(&echelon, rows, count);
    insert_doubtful(&echelon);
    if (echelon.rank > echelon.settled_rank)
        back_substitute(&echelon);
    RowList form = {0};
    withdraw_pivots(&form, &echelon);
    for (slong i = 0; i < echelon.doubtful.count; i++)
        row_list_push(&form, echelon.doubtful.rows[i]);
    flint_free(echelon.doubtful.rows);
    flint_free(echelon.found);
    return echelon.collected.count > 0 ? echelon_rational(&echelon.collected, width, team) : form;
}
