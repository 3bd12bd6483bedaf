/* Reducing the pivots by each other, ahead of the rows. Where many rows take the same long ways to
 * short remainders, each way is then gone once. */
#pragma once

#include "gb/completion/elimination/reduce.h"

/* Storage that one thread fills. */
typedef struct {
    fmpz **chunks;
    slong count, capacity;
    slong used, size; /* of the last chunk */
    char apart[CACHE_LINE];
} Arena;

/* The storage of the new pivots. `Shortcuts shortcuts = {0}` has none. */
typedef struct {
    Arena *arenas;
    int count;
} Shortcuts;

/* The work that reducing the rows would take, judged by a sample. 0 if they are too few for that.
 */
double sampled_work(const Row *rows, slong count, Pivots pivots, const Team *team);
/* Replaces pivots by reduced ones with the same span, as far as their entries stay small and a
 * fraction of the work expected for the rows allows. */
void shortcuts_take(Shortcuts *shortcuts, Row *pivots, slong width, double expected_work,
                    const Team *team);
void shortcuts_clear(Shortcuts *shortcuts);
