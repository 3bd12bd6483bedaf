#include "gb/free/paths.h"

#include <stdio.h>
#include <string.h>

void free_algebra_add_arrow(FreeAlgebra *ring, const char *name, Ends ends)
{
    free_algebra_add_generator(ring, name, 1);
    ring->ends[ring->rank - 1] = ends;
}

void free_algebra_add_vertex(FreeAlgebra *ring, const char *name)
{
    const Letter vertex = (Letter)ring->vertices++;
    free_algebra_add_arrow(ring, name, (Ends){vertex, vertex});
}

static bool has_name(const FreeAlgebra *ring, const char *name)
{
    for (slong x = 0; x < ring->rank; x++)
        if (strcmp(ring->names[x], name) == 0)
            return true;
    return false;
}

void free_algebra_add_marker(FreeAlgebra *ring, ModuleSide side)
{
    char name[24] = "v";
    for (slong i = 0; has_name(ring, name); i++)
        snprintf(name, sizeof name, "v%ld", i);
    free_algebra_add_generator(ring, name, 1);
    ring->side = side;
}

Word word_unmarked(Word word, const FreeAlgebra *ring)
{
    if (word.length > 0 && is_marker(word.letters[0], ring))
        return word_slice(word, 1, word.length);
    if (word.length > 0 && is_marker(word.letters[word.length - 1], ring))
        return word_slice(word, 0, word.length - 1);
    return word;
}

void poly_push_marked(Poly *marked, const Poly *poly, const FreeAlgebra *ring)
{
    const Letter letter = (Letter)(ring->rank - 1);
    const Word marker = {&letter, 1};
    poly_push_multiple(marked, &(fmpq){1, 1}, ring->side == SIDE_RIGHT ? marker : EMPTY_WORD, poly,
                       ring->side == SIDE_LEFT ? marker : EMPTY_WORD, ring);
}

slong path_degree(Word word, const FreeAlgebra *ring)
{
    slong degree = word_degree(word, ring);
    for (slong i = 0; i < word.length; i++)
        degree -= is_vertex(word.letters[i], ring) || is_marker(word.letters[i], ring);
    return degree;
}

Ends path_ends(Word path, const FreeAlgebra *ring)
{
    return (Ends){ring->ends[path.letters[0]].source,
                  ring->ends[path.letters[path.length - 1]].target};
}

bool word_is_composable(Word word, const FreeAlgebra *ring)
{
    for (slong i = 1; i < word.length; i++)
        if (ring->ends[word.letters[i - 1]].target != ring->ends[word.letters[i]].source)
            return false;
    return true;
}

/* The word is composable and not empty. */
static void push_path(Poly *paths, const fmpq_t coefficient, Word word, const FreeAlgebra *ring)
{
    poly_push(paths, coefficient, EMPTY_WORD);
    for (slong i = 0; i < word.length; i++)
        if (!is_vertex(word.letters[i], ring))
            word_list_extend(&paths->words, word_slice(word, i, i + 1));
    if (poly_word(paths, poly_length(paths) - 1).length == 0)
        word_list_extend(&paths->words, word_slice(word, 0, 1));
}

void poly_to_paths(Poly *poly, const FreeAlgebra *ring)
{
    if (ring->vertices == 0)
        return;
    Poly paths = {0};
    for (slong term = 0; term < poly_length(poly); term++) {
        const Word word = poly_word(poly, term);
        for (Letter v = 0; word.length == 0 && v < ring->vertices; v++)
            poly_push(&paths, poly_coefficient(poly, term), (Word){&v, 1});
        if (word.length > 0 && word_is_composable(word, ring))
            push_path(&paths, poly_coefficient(poly, term), word, ring);
    }
    poly_normalise(&paths, ring);
    poly_swap(poly, &paths);
    poly_clear(&paths);
}
