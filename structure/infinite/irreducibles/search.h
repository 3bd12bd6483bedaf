/* A seeded search for absolutely irreducible representations over the field, and for a family of
 * them over F[t, 1/t]. It proves what it finds, and nothing about what it does not. */
#pragma once

#include "structure/infinite/irreducibles/representation.h"

enum { MAX_FOUND = 12 };

typedef struct {
    RepresentationList isolated; /* no two isomorphic; at most MAX_FOUND */
    RepresentationList family;   /* none or one */
    WordList moving_trace;       /* with a family, a word whose trace depends on its parameter */
} Finds;

void finds_clear(Finds *finds);

/* Adds to the finds, and ends at a family. The presentation has no system. */
void search_representations(Finds *finds, const Presentation *presentation, slong dimension,
                            slong attempts, uint64_t seed, Budget *budget);
