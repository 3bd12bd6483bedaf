#include "gb/completion/elimination/reduce.h"

/* Above this, a product of two residues leaves doubles no room for a sum. */
static const ulong LARGEST_LANE_PRIME = UWORD(1) << 32;

static void reduce_group(Row *remainders, const Row *rows, int count, Pivots pivots, fmpz_t scale,
                         const Team *member)
{
    const Field *field = member->field;
    const unsigned left = field->characteristic < LARGEST_LANE_PRIME
                              ? reduce_in_lanes(remainders, rows, count, pivots, member)
                              : ~0U;
    for (int i = 0; i < count; i++) {
        slong work = 0;
        if (!(left >> i & 1) || team_halted(member))
            continue;
        if (field->characteristic)
            remainders[i] =
                reduce_modulo(rows + i, 0, pivots, field->mod, member->workspaces, &work);
        else if (!reduce_in_words(remainders + i, rows + i, pivots, member->workspaces))
            remainders[i] = reduce_integers(rows + i, scale, pivots, member);
    }
}

void reduce_rows(Row *remainders, const Row *rows, slong count, Pivots pivots, const Team *team)
{
#pragma omp parallel num_threads(team_threads_for(team, (double)count *(double)pivots.width / 8))
    {
        const Team member = team_member(team);
        fmpz_t scale;
        fmpz_init_set_ui(scale, 1);
#pragma omp for schedule(dynamic)
        for (slong first = 0; first < count; first += LANES)
            if (!team_halted(team))
                reduce_group(remainders + first, rows + first, (int)FLINT_MIN(LANES, count - first),
                             pivots, scale, &member);
        fmpz_clear(scale);
    }
}
