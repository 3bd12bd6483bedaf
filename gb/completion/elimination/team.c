#include "gb/completion/elimination/team.h"

#include "gb/base/memory.h"

static void workspace_clear(Workspace *workspace)
{
    for (slong i = 0; i < workspace->integer_capacity; i++)
        mpz_clear(workspace->integers[i]);
    flint_free(workspace->marks);
    flint_free(workspace->kept);
    flint_free(workspace->lane_storage);
    flint_free(workspace->sums);
    flint_free(workspace->integers);
    fmpz_clear(workspace->scale);
    *workspace = (Workspace){0};
}

static slong with_slack(slong count)
{
    return count + count / 2 + 64;
}

static void reserve_marks(Workspace *workspace, slong width)
{
    if (width < workspace->mark_capacity)
        return;
    flint_free(workspace->marks);
    flint_free(workspace->kept);
    workspace->mark_capacity = with_slack(width);
    workspace->marks = NEW_ARRAY(uint8_t, workspace->mark_capacity + sizeof(uint64_t));
    workspace->kept = NEW_ARRAY(uint32_t, workspace->mark_capacity);
}

double *workspace_lanes(Workspace *workspace, slong width, int lanes)
{
    reserve_marks(workspace, width);
    if (width * lanes > workspace->lane_capacity) {
        flint_free(workspace->lane_storage);
        workspace->lane_capacity = with_slack(width * lanes);
        workspace->lane_storage = NEW_ARRAY(double, workspace->lane_capacity + LANES);
        workspace->lanes = aligned_lanes(workspace->lane_storage);
    }
    return workspace->lanes;
}

Wide *workspace_sums(Workspace *workspace, slong width)
{
    reserve_marks(workspace, width);
    if (width > workspace->sum_capacity) {
        flint_free(workspace->sums);
        workspace->sum_capacity = with_slack(width);
        workspace->sums = NEW_ARRAY(Wide, workspace->sum_capacity);
    }
    return workspace->sums;
}

mpz_t *workspace_integers(Workspace *workspace, slong width)
{
    reserve_marks(workspace, width);
    const slong initialised = workspace->integer_capacity;
    RESERVE(mpz_t, workspace->integers, workspace->integer_capacity, width);
    for (slong i = initialised; i < workspace->integer_capacity; i++)
        mpz_init(workspace->integers[i]);
    return workspace->integers;
}

void team_init(Team *team, const Field *field, Budget *budget)
{
    const int threads = FLINT_MAX(budget->threads, 1);
    *team = (Team){.field = field,
                   .budget = budget,
                   .threads = threads,
                   .workspaces = NEW_ARRAY(Workspace, threads)};
}

void team_clear(Team *team)
{
    for (int i = 0; i < team->threads; i++)
        workspace_clear(team->workspaces + i);
    flint_free(team->workspaces);
}

slong team_work(const Team *team)
{
    slong work = 0;
    for (int i = 0; i < team->threads; i++)
        work += team->workspaces[i].work;
    return work;
}

int team_threads_for(const Team *team, double operations)
{
    return operations < 2e5 ? 1 : team->threads;
}
