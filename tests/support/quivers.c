#include "tests/support/quivers.h"

#include <stdio.h>

#include "gb/free/paths.h"

enum { LONGEST = 8, TRIES = 40 };

static Word random_walk(Letter *letters, slong length, const FreeAlgebra *ring, Random *random)
{
    if (length == 0 && ring->vertices > 0) {
        letters[0] = (Letter)random_below(random, ring->vertices);
        return (Word){letters, 1};
    }
    for (slong i = 0; i < length; i++)
        for (int tries = 0; tries < TRIES; tries++) {
            letters[i] = (Letter)random_between(random, ring->vertices, ring->rank - 1);
            if (word_is_composable((Word){letters, i + 1}, ring))
                break;
        }
    return (Word){letters, length};
}

static bool same_ends(Word a, Word b, const FreeAlgebra *ring)
{
    return ring->vertices == 0 || (path_ends(a, ring).source == path_ends(b, ring).source &&
                                   path_ends(a, ring).target == path_ends(b, ring).target);
}

void random_walks(Poly *sum, slong shortest, slong longest, const FreeAlgebra *ring, Random *random)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    poly_zero(sum);
    for (slong terms = random_between(random, 1, 3), tries = 0; terms > 0; tries++) {
        Letter letters[LONGEST];
        const Word word =
            random_walk(letters, random_between(random, shortest, longest), ring, random);
        if (!poly_is_zero(sum) && !same_ends(word, poly_word(sum, 0), ring) && tries < TRIES)
            continue;
        field_set_si(coefficient, random_below(random, 2) ? -1 : random_between(random, 1, 2),
                     &ring->field);
        poly_push(sum, coefficient, word);
        terms--;
    }
    poly_normalise(sum, ring);
    fmpq_clear(coefficient);
}

void random_quiver(Presentation *presentation, ulong characteristic, bool graded, Random *random)
{
    presentation_init(presentation, field_of_characteristic(characteristic));
    FreeAlgebra *ring = &presentation->ring;
    const slong vertices = random_between(random, 1, 4);
    for (slong v = 0; v < vertices; v++) {
        char name[24];
        snprintf(name, sizeof name, "e_%ld", v + 1);
        free_algebra_add_vertex(ring, name);
    }
    for (slong arrows = random_between(random, 1, 5), i = 0; i < arrows; i++) {
        const Letter source = (Letter)random_below(random, vertices);
        const Letter target = (Letter)random_below(random, vertices);
        free_algebra_add_arrow(ring, (char[]){(char)('p' + i), 0}, (Ends){source, target});
    }
    for (slong count = random_between(random, 0, 7); count > 0; count--) {
        const slong length = random_below(random, 12) == 0 ? random_between(random, 0, 1)
                                                           : random_between(random, 2, 3);
        random_walks(poly_list_append(&presentation->relations), graded ? length : 0, length, ring,
                     random);
    }
    presentation_make_uniform(presentation, (Place){0}, (Place){0}, NULL);
}
