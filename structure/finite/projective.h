/* The radical series of A, from one small projective module for each component.
 *
 * Let K be the kernel of the map onto the known components, and P_i = e_i A for an idempotent e_i
 * that maps to the first matrix unit of component i. If K acts nilpotently on each P_i, then P_i is
 * the projective cover of its top, and k_i copies of it are a summand of A, where k_i is the size
 * of the matrix units. If those dimensions add up to that of A, no component is missing and K = J.
 */
#pragma once

#include "structure/finite/quotient.h"

typedef struct {
    slong *layers;
    slong loewy_length;
    /* Entry i * count + j is the dimension of P_i e_j, or of (P_i J / P_i J^2) e_j. */
    slong *corners, *arrow_corners;
} RadicalSeries;

/* False if a component is missing, if the random choices were unlucky, or if stopped. The corners
 * are NULL unless asked for. The series is to be cleared in every case. */
bool radical_series_init(RadicalSeries *series, const Quotient *quotient, const Module *regular,
                         bool with_corners, Random *random);
void radical_series_clear(RadicalSeries *series);
