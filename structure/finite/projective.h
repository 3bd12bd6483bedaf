/* The radical series, from one small projective module for each component.
 *
 * Let K be the kernel of the map onto some components, and P_i a cyclic module that maps onto the
 * first row of matrix units of component i. If the kernel of that is P_i K, and K acts nilpotently
 * on P_i, then P_i is a quotient of the projective cover of its top. A has k_i copies of that cover
 * as a summand, where k_i is the size of the matrix units. So if the k_i dim P_i add up to the
 * dimension of A, the P_i are the covers, no component is missing, and P_i K^k = P_i J^k. */
#pragma once

#include "structure/finite/quotient.h"

typedef struct {
    slong *layers;
    slong loewy_length;
    /* Entry i * count + j is the dimension of P_i e_j, or of (P_i J / P_i J^2) e_j. */
    slong *corners, *arrow_corners;
} RadicalSeries;

/* A two-sided summand of A. Its components and its dimension may be guesses. */
typedef struct {
    const Quotient *quotient; /* onto its components */
    Matrix unit;              /* a view of a central idempotent */
    slong dimension;
} Summand;

/* With no layers yet. */
RadicalSeries radical_series_new(slong dimension, slong component_count, bool with_corners);
/* The sum of the series of its P_i. True if they pass the checks above and have its dimension
 * together. The series is to be cleared in every case. */
bool summand_series_init(RadicalSeries *series, Summand summand, const Module *regular,
                         bool with_corners, Random *random);
void radical_series_clear(RadicalSeries *series);
