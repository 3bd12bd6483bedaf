/* Which element's overlaps to look at next: a heap by degree, and then by age. */
#pragma once

#include "gb/base/flint.h"

typedef struct {
    uint64_t *entries;
    slong length, capacity;
} Agenda;

void agenda_clear(Agenda *agenda);
/* Does nothing for NO_DEGREE. */
void agenda_push(Agenda *agenda, slong degree, slong element);
/* NO_DEGREE if it is empty. */
slong agenda_degree(const Agenda *agenda);
/* Removes the first entry, and returns its element. */
slong agenda_pop(Agenda *agenda);
