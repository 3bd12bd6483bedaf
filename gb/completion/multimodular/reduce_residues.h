/* Reducing one row modulo a modulus. */
#pragma once

#include "gb/completion/multimodular/images.h"

/* The columns that a reduction came to, ascending. */
typedef struct {
    ResidueRow used;  /* those whose pivot it subtracted, with the multiples */
    uint32_t *passed; /* the others */
    slong passed_count, passed_capacity;
} Trace;

void trace_clear(Trace *trace);

typedef struct {
    RowSlice row;
    const RowSlice *pivots;
    slong width;
    const ModularImage *image;
    Workspace *workspace;
} ModularReduction;

/* Reduces the row from entry `first` on, and sets the remainder and the trace. */
void modular_remainder(ResidueRow *remainder, Trace *trace, slong first,
                       const ModularReduction *job);
/* Subtracts the pivots that a trace of this row used, and sets the multiple of each. Returns
 * whether that leaves zero. */
bool modular_replay(ResidueVector *multiples, const Trace *trace, const ModularReduction *job);
