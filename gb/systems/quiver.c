#include "gb/systems/quiver.h"

#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "gb/free/print.h"

typedef struct {
    slong ends, term;
} PlacedTerm;

static int by_ends(const void *left, const void *right)
{
    const PlacedTerm *a = left, *b = right;
    if (a->ends != b->ends)
        return a->ends < b->ends ? -1 : 1;
    return (a->term > b->term) - (a->term < b->term);
}

/* Appends the parts of a sum of paths. A one-sided ideal separates them at one end only. */
static void push_parts(PolyList *parts, const Poly *paths, ModuleSide side, const FreeAlgebra *ring)
{
    const slong count = poly_length(paths);
    PlacedTerm *terms = NEW_ARRAY(PlacedTerm, count);
    for (slong t = 0; t < count; t++) {
        const Ends ends = path_ends(poly_word(paths, t), ring);
        terms[t] = (PlacedTerm){(side == SIDE_RIGHT ? 0 : ends.source) * ring->vertices +
                                    (side == SIDE_LEFT ? 0 : ends.target),
                                t};
    }
    qsort(terms, count, sizeof(PlacedTerm), by_ends);
    for (slong t = 0; t < count; t++) {
        if (t == 0 || terms[t].ends != terms[t - 1].ends)
            poly_list_append(parts);
        poly_push(parts->items + parts->length - 1, poly_coefficient(paths, terms[t].term),
                  poly_word(paths, terms[t].term));
    }
    flint_free(terms);
}

static bool is_lone_vertex(const Poly *poly, const FreeAlgebra *ring)
{
    const Word word = poly_length(poly) == 1 ? word_unmarked(poly_word(poly, 0), ring) : EMPTY_WORD;
    return word.length == 1 && is_vertex(word.letters[0], ring);
}

/* Whether a word of arrows alone is no path. With a vertex, 0 is what the writer expects. */
static bool has_broken_path(const Poly *poly, const FreeAlgebra *ring)
{
    for (slong t = 0; t < poly_length(poly); t++) {
        const Word word = poly_word(poly, t);
        bool arrows = true;
        for (slong i = 0; i < word.length; i++)
            arrows = arrows && !is_vertex(word.letters[i], ring);
        if (arrows && !word_is_composable(word, ring))
            return true;
    }
    return false;
}

static bool is_cycle(const Poly *uniform, const FreeAlgebra *ring)
{
    const Ends ends = path_ends(poly_word(uniform, 0), ring);
    return ends.source == ends.target;
}

/* What is odd about a polynomial with these parts, or NULL. Long sums such as (a + b)^2 and
 * Σ [a, a*] are meant to lose terms and to fall apart. */
static const char *doubt_about(const Poly *written, const Poly *parts, slong count, ModuleSide side,
                               const FreeAlgebra *ring)
{
    const slong terms = poly_length(written);
    if ((count == 0 || terms == 2) && has_broken_path(written, ring))
        return "a product of arrows that do not meet is 0, and ab is a and then b; reverse the "
               "words if you compose from the right, or leave the term out";
    if (side != SIDE_NONE || count < 2)
        return NULL;
    for (slong i = 0; poly_word(written, terms - 1).length == 0 && i < count; i++)
        if (is_lone_vertex(parts + i, ring))
            return "1 is the sum of all vertices, so this makes a vertex 0; write the vertex that "
                   "you mean in place of 1, or the parts one by one";
    if (terms == 2 && !(is_cycle(parts, ring) && is_cycle(parts + 1, ring)))
        return "its two paths have different ends, so each is 0; check the arrows, or write the "
               "parts one by one";
    return NULL;
}

static void warn_of_parts(Warnings *warnings, Place place, const Poly *written, const Poly *parts,
                          slong count, const char *doubt, const FreeAlgebra *ring)
{
    enum { SHOWN = 4 };
    Text before = {0}, after = {0};
    poly_print(&before, written, ring, NOTATION_PLAIN);
    for (slong i = 0; i < FLINT_MIN(count, SHOWN); i++) {
        text_append(&after, i > 0 ? ", " : "");
        poly_print(&after, parts + i, ring, NOTATION_PLAIN);
    }
    text_append(&after, count == 0 ? "0" : count > SHOWN ? ", ..." : "");
    if (before.length + after.length < 400)
        warn_at(warnings, place, "in the path algebra %s amounts to %s: %s", text_string(&before),
                text_string(&after), doubt);
    else
        warn_at(warnings, place, "a long sum has %ld parts in the path algebra: %s", count, doubt);
    text_clear(&before);
    text_clear(&after);
}

static void split_all(PolyList *list, ModuleSide side, const FreeAlgebra *ring, Place place,
                      Warnings *warnings)
{
    PolyList parts = {0};
    Poly paths = {0};
    for (const Poly *written = list->items; written && written < list->items + list->length;
         written++) {
        const slong first = parts.length;
        poly_set(&paths, written);
        poly_to_paths(&paths, ring);
        push_parts(&parts, &paths, side, ring);
        const slong count = parts.length - first;
        const Poly *own = count > 0 ? parts.items + first : NULL;
        const char *doubt = doubt_about(written, own, count, side, ring);
        if (doubt)
            warn_of_parts(warnings, place, written, own, count, doubt, ring);
    }
    poly_clear(&paths);
    poly_list_clear(list);
    *list = parts;
}

void presentation_make_uniform(Presentation *presentation, Place relations, Place ideal,
                               Warnings *warnings)
{
    const FreeAlgebra *ring = &presentation->ring;
    if (ring->vertices == 0)
        return;
    split_all(&presentation->relations, SIDE_NONE, ring, relations, warnings);
    split_all(&presentation->ideal, presentation->side, ring, ideal, warnings);
}

/* Appends xy - value, where the value is a letter or else 0. */
static void push_product(PolyList *relations, Letter x, Letter y, const Letter *value,
                         const FreeAlgebra *ring)
{
    Poly *relation = poly_list_append(relations);
    poly_push(relation, &(fmpq){1, 1}, (Word){(Letter[]){x, y}, 2});
    if (value) {
        poly_push(relation, &(fmpq){1, 1}, (Word){value, 1});
        field_neg(relation->coefficients + 1, relation->coefficients + 1, &ring->field);
    }
}

/* How a vertex occurs in the relations, as bits. */
enum { IN_SUM = 1, ALONE = 2, ALONE_WITH_MARKER = 4 };

static void note_vertices(unsigned char *uses, const Poly *relation, const FreeAlgebra *ring)
{
    for (slong t = 0; t < poly_length(relation); t++) {
        const Word word = poly_word(relation, t), path = word_unmarked(word, ring);
        if (path.length == 1 && is_vertex(path.letters[0], ring))
            uses[path.letters[0]] |= poly_length(relation) > 1 ? IN_SUM
                                     : word.length == 1        ? ALONE
                                                               : ALONE_WITH_MARKER;
    }
}

static void push_laws(PolyList *laws, const unsigned char *uses, const FreeAlgebra *ring)
{
    Poly arrow = {0};
    for (Letter x = 0; ring->vertices > 0 && x < ring->rank && !is_marker(x, ring); x++) {
        const Ends ends = ring->ends[x];
        if (uses[ends.source] & IN_SUM)
            push_product(laws, ends.source, x, &x, ring);
        if (is_vertex(x, ring))
            continue;
        if (uses[ends.target] & IN_SUM)
            push_product(laws, x, ends.target, &x, ring);
        poly_zero(&arrow);
        poly_push(&arrow, &(fmpq){1, 1}, (Word){&x, 1});
        if ((uses[ends.source] | uses[ends.target]) & ALONE)
            poly_set(poly_list_append(laws), &arrow);
        if (uses[ring->side == SIDE_LEFT ? ends.target : ends.source] & ALONE_WITH_MARKER)
            poly_push_marked(poly_list_append(laws), &arrow, ring);
    }
    poly_clear(&arrow);
}

void presentation_add_unit_laws(Presentation *presentation)
{
    const FreeAlgebra *ring = &presentation->ring;
    unsigned char *uses = NEW_ARRAY(unsigned char, ring->vertices);
    for (slong i = 0; i < presentation->relations.length; i++)
        note_vertices(uses, presentation->relations.items + i, ring);
    push_laws(&presentation->relations, uses, ring);
    flint_free(uses);
}

void push_all_unit_laws(PolyList *laws, const FreeAlgebra *ring)
{
    unsigned char *uses = NEW_ARRAY(unsigned char, ring->vertices);
    push_laws(laws, memset(uses, IN_SUM, ring->vertices), ring);
    flint_free(uses);
}

bool is_unit_law(Word word, const FreeAlgebra *ring)
{
    const Word path = word_unmarked(word, ring);
    return path.length == 2 &&
           (is_vertex(path.letters[0], ring) || is_vertex(path.letters[1], ring));
}

/* The other products with an arrow are 0 as a consequence. */
static void push_quiver_relations(PolyList *relations, const FreeAlgebra *ring)
{
    Poly *sum = poly_list_append(relations);
    for (Letter v = 0; v < ring->vertices; v++)
        poly_push(sum, &(fmpq){1, 1}, (Word){&v, 1});
    poly_push(sum, &(fmpq){1, 1}, EMPTY_WORD);
    field_neg(sum->coefficients + ring->vertices, sum->coefficients + ring->vertices, &ring->field);
    poly_normalise(sum, ring);
    for (Letter v = 0; v < ring->vertices; v++)
        for (Letter w = 0; w < ring->vertices; w++)
            push_product(relations, v, w, v == w ? &v : NULL, ring);
    for (Letter x = (Letter)ring->vertices; x < ring->rank; x++) {
        push_product(relations, ring->ends[x].source, x, &x, ring);
        push_product(relations, x, ring->ends[x].target, &x, ring);
    }
}

void presentation_init_spelled_out(Presentation *spelled, const Presentation *presentation)
{
    const FreeAlgebra *ring = &presentation->ring;
    *spelled = (Presentation){0};
    free_algebra_init_copy(&spelled->ring, ring);
    spelled->ring.vertices = 0;
    if (ring->vertices > 0)
        push_quiver_relations(&spelled->relations, ring);
    for (slong i = 0; i < presentation->relations.length; i++)
        poly_set(poly_list_append(&spelled->relations), presentation->relations.items + i);
}
