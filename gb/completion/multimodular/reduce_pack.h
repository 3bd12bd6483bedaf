/* Reducing one row modulo a pack. */
#pragma once

#include "gb/completion/multimodular/images.h"

/* The columns that a reduction came to, ascending. */
typedef struct {
    PackRow used;     /* those whose pivot it subtracted, with the multiples */
    uint32_t *passed; /* the others */
    slong passed_count, passed_capacity;
} Trace;

void trace_clear(Trace *trace);

typedef struct {
    Span row;
    const Span *pivots;
    slong width;
    const PackImage *image;
    Workspace *workspace;
} PackReduction;

/* Reduces the row from entry `first` on, and sets the remainder and the trace. */
void pack_remainder(PackRow *remainder, Trace *trace, slong first, const PackReduction *job);
/* Subtracts the pivots that a trace of this row used, and sets the multiple of each. Returns
 * whether that leaves zero. */
bool pack_replay(Residues *multiples, const Trace *trace, const PackReduction *job);
