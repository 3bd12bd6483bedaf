/* Seeded random presentations, small enough for the plain algorithm. */
#pragma once

#include "gb/base/random.h"
#include "gb/systems/presentation.h"

typedef struct {
    ulong characteristic;
    bool homogeneous, weighted;
    int coefficient_bits;
    slong unused_generators; /* they widen the engine's packed words */
} RandomShape;

static inline void random_word(Letter *letters, slong *length, slong degree, slong rank,
                               const FreeAlgebra *ring, Random *random)
{
    for (*length = 0; degree > 0;) {
        const Letter letter = (Letter)random_below(random, rank);
        if (ring->weights[letter] <= degree) {
            letters[(*length)++] = letter;
            degree -= ring->weights[letter];
        }
    }
}

static inline void random_poly(Poly *poly, slong degree, slong rank, const RandomShape *shape,
                               const FreeAlgebra *ring, Random *random)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    poly_zero(poly);
    for (slong t = random_between(random, 1, 3); t >= 0; t--) {
        Letter letters[32];
        slong length = 0;
        const bool lower = !shape->homogeneous && t == 0;
        random_word(letters, &length, lower ? random_between(random, 0, degree) : degree, rank,
                    ring, random);
        const int64_t height = (int64_t)1 << shape->coefficient_bits;
        field_set_si(coefficient, random_between(random, -height, height), &ring->field);
        poly_push(poly, coefficient, (Word){letters, length});
    }
    poly_normalise(poly, ring);
    fmpq_clear(coefficient);
}

static inline void random_presentation(Presentation *presentation, const RandomShape *shape,
                                       Random *random)
{
    presentation_init(presentation, field_of_characteristic(shape->characteristic));
    FreeAlgebra *ring = &presentation->ring;
    const slong rank = random_between(random, 2, 3);
    free_algebra_add_standard_generators(ring, rank + shape->unused_generators);
    if (shape->weighted)
        ring->weights[random_below(random, rank)] = 2;
    for (slong i = random_between(random, 1, rank + 1); i > 0; i--) {
        Poly relation = {0};
        random_poly(&relation, random_between(random, 2, 3), rank, shape, ring, random);
        if (!poly_is_zero(&relation))
            poly_swap(poly_list_append(&presentation->relations), &relation);
        poly_clear(&relation);
    }
}
