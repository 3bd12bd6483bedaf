/* A printed decomposition, taken apart but not interpreted: "3*M_2(H)" is 3, 2 and "H".
 * A report's `components` cannot stand in for it: they are over the field even with --over, and do
 * not say which are isomorphic. decomposition_read would compute with each division algebra. */
#pragma once

#include "gb/base/text.h"

typedef struct {
    slong count, size;
    Text division;
} SummandName;

/* `SummandNames names = {0}` is empty. */
typedef struct {
    SummandName *items;
    slong length;
} SummandNames;

void summand_names_read(SummandNames *names, const char *decomposition);
void summand_names_clear(SummandNames *names);
