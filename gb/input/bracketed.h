/* A presentation in brackets: Q<x, y | …>, k⟨x, y⟩/(…), Q[x, y]/(…) or <a, b | …>. */
#pragma once

#include "gb/input/sections.h"

/* `Bracketed bracketed = {0}` is none. The caller clears `field`. */
typedef struct {
    Text field; /* empty for the field in use */
    Place field_place;
    Section generators, relations; /* with no brackets, all of the text is generators */
    bool has_scalars;              /* some field stands before the brackets, if only k */
    bool commutative;
} Bracketed;

bool starts_bracketed(const char *text);
/* Cuts the text in place. */
Status bracketed_cut(Bracketed *bracketed, char *text, Place place, Error *error);
/* After the relations are read. Square brackets make the generators commute. */
Status bracketed_finish(const Bracketed *bracketed, Reading *reading);
