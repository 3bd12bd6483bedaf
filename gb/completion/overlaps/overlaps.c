#include "gb/completion/overlaps/overlaps.h"

#include "gb/base/memory.h"

static void push_overlap(SourceList *overlaps, const Element *left, const Element *right,
                         slong degree)
{
    if (left->length > 1 || right->length > 1)
        source_list_push(overlaps, (Source){left, right, degree});
}

/* The element's leading word, continued by letters of total degree `overhang`. */
typedef struct {
    int32_t node, overhang;
} Continuation;

/* Continues the word letter by letter while its end could still be part of a leading word that
 * began inside it. The first leading word that appears closes the chain. The search goes some
 * steps past the degree, so that a long unbranched word is not walked again for every degree. */
static slong search_side(SourceList *overlaps, const Reducers *reducers, int side, slong i,
                         slong degree)
{
    const Trie *trie = &reducers->tries[side];
    const int32_t start = trie_after_first_letter(trie, i);
    if (start <= 0)
        return NO_DEGREE;
    const Element *element = reducers->elements.items[i];
    const slong newest = side == FORWARD ? i : i - 1;
    slong next = NO_DEGREE;
    slong spare_steps = degree - element->degree;
    Continuation *stack = NULL;
    slong capacity = 0;
    slong height = 0;
    Letter *letters = NEW_UNSET_ARRAY(Letter, trie->ring->rank);
    for (Continuation from = {start, 0};; from = stack[--height]) {
        const slong count = trie_continuations(letters, trie, from.node);
        for (slong k = 0; k < count; k++) {
            const Letter x = letters[k];
            const TrieStep step = trie_step(trie, from.node, x);
            const slong overhang = from.overhang + trie->ring->weights[x];
            const slong reached = element->degree + overhang;
            const TrieNode *node = trie->nodes + step.node;
            if (step.match != NO_MATCH) {
                const Element *other = reducers->elements.items[step.match];
                if (step.match > newest || reached < degree || other->degree <= overhang)
                    continue;
                if (reached > degree)
                    next = FLINT_MIN(next, reached);
                else
                    push_overlap(overlaps, side == FORWARD ? element : other,
                                 side == FORWARD ? other : element, degree);
            } else if ((element->length > 1 ? node->degree : node->marked_degree) <= overhang) {
                continue;
            } else if (reached >= degree && (reached + 1 >= next || spare_steps-- <= 0)) {
                next = FLINT_MIN(next, reached + 1);
            } else {
                RESERVE(Continuation, stack, capacity, height + 1);
                stack[height++] = (Continuation){step.node, (int32_t)overhang};
            }
        }
        if (height == 0)
            break;
    }
    flint_free(stack);
    flint_free(letters);
    return next;
}

slong overlaps_at_degree(SourceList *overlaps, const Reducers *reducers, slong i, slong degree)
{
    slong next = NO_DEGREE;
    for (int side = FORWARD; side <= BACKWARD; side++) {
        const slong on_this_side = search_side(overlaps, reducers, side, i, degree);
        next = FLINT_MIN(next, on_this_side);
    }
    return next;
}

void overlap_of_word(SourceList *overlaps, const Reducers *reducers, Word word)
{
    const Element *left = NULL;
    TrieStep step = {0, NO_MATCH};
    slong degree = 0;
    for (slong i = 0; i < word.length; i++) {
        step = trie_step(&reducers->tries[FORWARD], step.node, word.letters[i]);
        degree += reducers->ring->weights[word.letters[i]];
        if (step.match == NO_MATCH)
            continue;
        const Element *found = reducers->elements.items[step.match];
        if (!left && found->degree == degree) {
            left = found;
            continue;
        }
        if (left && i == word.length - 1 && left->degree + found->degree > degree)
            push_overlap(overlaps, left, found, degree);
        return;
    }
}
