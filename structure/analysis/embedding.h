/* Whether a system embeds in its envelope: whether its basis stays linearly independent there. */
#pragma once

#include "gb/completion/groebner.h"
#include "structure/fields/number_field.h"

typedef struct {
    Answer answer;
    bool by_matrices; /* yes, because the system's own matrices represent the envelope */
    PolyList kernel;  /* independent combinations of the basis that are 0 in the envelope */
    bool whole_kernel;
} Embedding;

/* The presentation must have a system. */
void embedding_init(Embedding *embedding, const Presentation *presentation, Groebner *basis,
                    Budget *budget);
void embedding_clear(Embedding *embedding);
