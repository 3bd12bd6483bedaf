/* The size of an algebra over Q as a run modulo a prime suggests it. */
#pragma once

#include "gb/completion/groebner.h"

typedef struct {
    ulong prime;
    bool complete, finite; /* if it is not complete, it is not known to be finite */
    fmpz dimension;        /* if it is finite */
    fmpz *dimensions;      /* of the first degrees */
    slong terms;
} ModularSize;

/* Returns false, with nothing to clear, if the basis is NULL or has no guess. */
bool modular_size_init(ModularSize *size, const Groebner *basis);
void modular_size_clear(ModularSize *size);
