/* Anick's resolution of the field as a right module: the free modules C_n ⊗ A on the n-chains. */
#pragma once

#include "structure/infinite/betti/chains.h"

/* Sets ranks[i * width + j] to the rank of the differential of C ⊗ F on the i-chains of degree j,
 * for each j from 0 to `last`. The basis must be exact that far. Returns the last degree that was
 * finished before the multiplier's budget ran out. */
slong anick_ranks(slong *ranks, slong width, const ChainGraph *graph, Multiplier *multiplier,
                  slong last);
