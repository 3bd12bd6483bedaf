/* The threads that work on a matrix, their scratch space, and when they must give up. */
#pragma once

#include <string.h>

#include "gb/base/budget.h"
#include "gb/base/field.h"
#include "gb/base/parallel.h"
#include "gb/completion/elimination/row.h"
#include "gb/completion/elimination/vector.h"

/* One dense row of each kind, all zero between uses. `marks` flags the columns that may not be. */
typedef struct {
    uint8_t *marks;
    uint32_t *kept; /* a list of columns */
    double *lanes;  /* aligned, inside lane_storage */
    double *lane_storage;
    Wide *sums;
    mpz_t *integers;
    slong mark_capacity, lane_capacity, sum_capacity, integer_capacity;
    fmpz_t scale; /* that the last row needed in reduce_integers */
    slong work;   /* about the number of products so far */
    char apart[CACHE_LINE];
} Workspace;

/* Each makes room for `width` columns, with their marks, and returns the dense row. */
double *workspace_lanes(Workspace *workspace, slong width, int lanes);
Wide *workspace_sums(Workspace *workspace, slong width);
mpz_t *workspace_integers(Workspace *workspace, slong width);

/* The first marked column from `column` on, or `width`. */
static inline slong next_mark(const uint8_t *marks, slong column, slong width)
{
    uint64_t eight = 0; /* marks are padded, so this may read past the width */
    memcpy(&eight, marks + column, sizeof eight);
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    if (eight != 0)
        return column + __builtin_ctzl(eight) / 8;
#endif
    const uint8_t *found = memchr(marks + column, 1, width - column);
    return found ? found - marks : width;
}

typedef struct {
    const Field *field;
    struct Fractions *fractions; /* NULL for the kernels of Q and GF(p) */
    Budget *budget;
    bool portable, probable;
    /* Over GF(p): rows stand for rows over Q, so an entry that cancels modulo p is kept as a 0. A
     * row that begins with one is doubtful, and is no pivot. See lifting/membership.h. */
    bool supports;
    int threads;
    Workspace *workspaces; /* one for each thread */
} Team;

void team_init(Team *team, const Field *field, Budget *budget);
void team_clear(Team *team);
/* Once true it stays true, and the workspaces may hold unfinished rows. */
static inline bool team_halted(const Team *team)
{
    return budget_exhausted(team->budget);
}

/* One of its threads as a team of one. */
static inline Team team_member(const Team *team, int thread)
{
    Team member = *team;
    member.workspaces += thread;
    member.threads = 1;
    return member;
}

/* How many threads are worth waking for about this many operations. */
int team_threads_for(const Team *team, double operations);
/* That of all its workspaces. */
slong team_work(const Team *team);

/* PARALLEL_FOR, where the statement knows its thread as a team of one. */
#define TEAM_FOR(member, index, count, team, threads, ...)                                         \
    PARALLEL_FOR(index, count, threads, const Team member = team_member(team, this_thread);        \
                 __VA_ARGS__)
