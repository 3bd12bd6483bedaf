#include "gb/completion/elimination/reduce.h"

/* Above this, a product of two residues leaves doubles no room for a sum. */
static const ulong LARGEST_LANE_PRIME = UWORD(1) << 32;

/* Below this they have room for long sums, and are faster than words even for a single row. */
static const ulong SMALL_PRIME = UWORD(1) << 17;

void reduce_start(const Team *team)
{
    for (int i = 0; i < team->threads; i++)
        fmpz_one(team->workspaces[i].scale);
}

static Row reduce_without_lanes(const Row *row, Pivots pivots, const Team *team)
{
    const Field *field = team->field;
    Workspace *workspace = team->workspaces;
    Row remainder = {0};
    if (team->supports) {
        remainder = reduce_with_support(row, pivots, field->mod, workspace);
    } else if (field->characteristic && row->norm >= LARGE_NORM) {
        Row image = row_modulo(row, field->mod);
        remainder = reduce_modulo(&image, pivots, field->mod, workspace);
        row_clear(&image);
    } else if (field->characteristic) {
        remainder = reduce_modulo(row, pivots, field->mod, workspace);
    } else if (!reduce_in_words(&remainder, row, pivots, workspace)) {
        remainder = reduce_integers(row, workspace->scale, pivots, team);
    }
    return remainder;
}

Row reduce_row(const Row *row, Pivots pivots, const Team *team)
{
    const ulong p = team->field->characteristic;
    Row remainder = {0};
    if (p > 0 && p < SMALL_PRIME && row->norm < LARGE_NORM && !team->supports &&
        !reduce_in_lanes(&remainder, row, 1, pivots, team))
        return remainder;
    return reduce_without_lanes(row, pivots, team);
}

static void reduce_group(Row *remainders, const Row *rows, int count, Pivots pivots,
                         const Team *member)
{
    if (team_halted(member))
        return;
    const unsigned left = member->field->characteristic < LARGEST_LANE_PRIME && !member->supports
                              ? reduce_in_lanes(remainders, rows, count, pivots, member)
                              : ~0U;
    for (int i = 0; i < count; i++)
        if (left >> i & 1 && !team_halted(member))
            remainders[i] = reduce_without_lanes(rows + i, pivots, member);
}

void reduce_rows(Row *remainders, const Row *rows, slong count, Pivots pivots, const Team *team)
{
    TEAM_FOR(member, g, (count + LANES - 1) / LANES, team,
             team_threads_for(team, (double)count * (double)pivots.width),
             reduce_group(remainders + g * LANES, rows + g * LANES,
                          (int)FLINT_MIN(LANES, count - g * LANES), pivots, &member));
}
