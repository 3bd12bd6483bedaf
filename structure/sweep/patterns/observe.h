/* The quantities of a case for which a formula is guessed. */
#pragma once

#include "structure/sweep/patterns/pattern.h"
#include "structure/sweep/survey.h"

typedef enum {
    QUANTITY_DIMENSION,
    QUANTITY_RADICAL,
    QUANTITY_DECOMPOSITION,
    QUANTITY_GK_DIMENSION,
    QUANTITY_MODULE_DIMENSION,
    QUANTITY_KINDS
} Quantity;

/* A bound or a guessed series is not observed. The observation must be empty. */
void observe(Observation *observation, const Survey *survey, slong index, Quantity quantity);
