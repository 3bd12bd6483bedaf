#include "gb/quotient/automaton.h"

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"
#include "gb/completion/basis/trie.h"

/* Breadth first, so that the state of a word's longest proper suffix is finished before its own. */
static void follow_trie(Automaton *automaton, const Trie *trie)
{
    const slong rank = automaton->ring->rank;
    automaton->next = NEW_UNSET_ARRAY(int32_t, trie->node_count * rank);
    automaton->states = 1;
    int32_t *node = NEW_ARRAY(int32_t, trie->node_count);
    int32_t *suffix = NEW_ARRAY(int32_t, trie->node_count);
    Letter *letters = NEW_UNSET_ARRAY(Letter, rank);
    memset(automaton->next, 0, rank * sizeof(int32_t));
    for (slong state = 0; state < automaton->states; state++) {
        int32_t *row = automaton->next + state * rank;
        memmove(row, automaton->next + suffix[state] * rank, rank * sizeof(int32_t));
        const slong count = trie_letters(letters, trie, node[state]);
        for (slong k = 0; k < count; k++) {
            const int32_t child = trie_edge(trie, node[state], letters[k]);
            int32_t *target = row + letters[k];
            if (child < 0) {
                *target = NO_STATE;
            } else if (*target != NO_STATE) {
                node[automaton->states] = child;
                suffix[automaton->states] = *target;
                *target = (int32_t)automaton->states++;
            }
        }
    }
    flint_free(node);
    flint_free(suffix);
    flint_free(letters);
}

void automaton_init(Automaton *automaton, const WordList *leading_words, const FreeAlgebra *ring)
{
    *automaton = (Automaton){.ring = ring};
    Trie trie;
    trie_init(&trie, ring);
    slong i = 0;
    for (; i < leading_words->length && word_list_get(leading_words, i).length > 0; i++)
        trie_add(&trie, word_list_get(leading_words, i), ring->side == SIDE_LEFT);
    if (i == leading_words->length)
        follow_trie(automaton, &trie);
    trie_clear(&trie);
    automaton_restrict(automaton);
}

void automaton_clear(Automaton *automaton)
{
    flint_free(automaton->next);
    flint_free(automaton->vertices);
    *automaton = (Automaton){0};
}

/* Finitely many walks means no cycle, that is, a topological order of all states. */
bool automaton_is_finite(fmpz_t count, slong *top_degree, const Automaton *automaton)
{
    const slong states = automaton->states;
    const slong rank = automaton->ring->rank;
    slong *waiting = NEW_ARRAY(slong, states);
    slong *order = NEW_ARRAY(slong, states);
    slong *degree = NEW_ARRAY(slong, states);
    fmpz *walks = _fmpz_vec_init(states + 1);
    for (slong edge = 0; edge < states * rank; edge++)
        if (automaton->next[edge] != NO_STATE)
            waiting[automaton->next[edge]]++;
    slong ordered = states > 0 && waiting[0] == 0;
    fmpz_one(walks);
    fmpz_set_si(count, automaton_degree_zero(automaton) - (states > 0));
    *top_degree = -1;
    for (slong i = 0; i < ordered; i++) {
        const slong state = order[i];
        fmpz_add(count, count, walks + state);
        *top_degree = FLINT_MAX(*top_degree, degree[state]);
        for (slong x = 0; x < rank; x++) {
            const int32_t target = automaton_step(automaton, state, x);
            if (target == NO_STATE)
                continue;
            fmpz_add(walks + target, walks + target, walks + state);
            degree[target] = FLINT_MAX(degree[target], degree[state] + automaton->ring->weights[x]);
            if (--waiting[target] == 0)
                order[ordered++] = target;
        }
    }
    _fmpz_vec_clear(walks, states + 1);
    flint_free(waiting);
    flint_free(order);
    flint_free(degree);
    return ordered == states;
}

/* The words found so far, and for each letter the first of them not yet tried with it. */
typedef struct {
    WordList words;
    slong *degree, *state, *cursor;
    slong degree_capacity, state_capacity;
} Listing;

static void list_word(Listing *listing, Word word, slong degree, slong state)
{
    const slong index = listing->words.length;
    RESERVE(slong, listing->degree, listing->degree_capacity, index + 1);
    RESERVE(slong, listing->state, listing->state_capacity, index + 1);
    listing->degree[index] = degree;
    listing->state[index] = state;
    word_list_push(&listing->words, word);
}

/* Whether (word i) x < (word j) y, for x > y. */
static bool precedes(const Listing *listing, slong x, slong y, const FreeAlgebra *ring)
{
    const slong i = listing->cursor[x];
    const slong j = listing->cursor[y];
    const slong difference =
        listing->degree[i] + ring->weights[x] - listing->degree[j] - ring->weights[y];
    if (difference != 0 || ring->weights[x] == ring->weights[y])
        return difference < 0 || (difference == 0 && i < j);
    const Word u = word_list_get(&listing->words, i);
    const Word v = word_list_get(&listing->words, j);
    for (slong k = 0; k <= u.length && k <= v.length; k++) {
        const slong a = k < u.length ? u.letters[k] : x;
        const slong b = k < v.length ? v.letters[k] : y;
        if (a != b)
            return a < b;
    }
    return false;
}

/* The order respects products, so the words that end in x ascend with their prefixes: merge. */
void automaton_words(WordList *words, const Automaton *automaton, slong limit)
{
    const FreeAlgebra *ring = automaton->ring;
    if (automaton->states == 0 || limit <= 0)
        return;
    Listing listing = {.cursor = NEW_ARRAY(slong, ring->rank)};
    list_word(&listing, EMPTY_WORD, 0, 0);
    const slong end = words->length + limit;
    if (!automaton->vertices)
        word_list_push(words, EMPTY_WORD);
    for (slong i = 0; automaton->vertices && i < FLINT_MIN(automaton->vertex_count, limit); i++)
        word_list_push(words, (Word){automaton->vertices + i, 1});
    while (words->length < end) {
        slong best = -1;
        for (slong x = 0; x < ring->rank; x++) {
            slong *i = listing.cursor + x;
            while (*i < listing.words.length &&
                   automaton_step(automaton, listing.state[*i], x) == NO_STATE)
                ++*i;
            if (*i < listing.words.length && (best < 0 || precedes(&listing, x, best, ring)))
                best = x;
        }
        if (best < 0)
            break;
        const slong prefix = listing.cursor[best]++;
        const Letter letter = (Letter)best;
        word_list_push(words, word_list_get(&listing.words, prefix));
        word_list_extend(words, (Word){&letter, 1});
        list_word(&listing, word_list_get(words, words->length - 1),
                  listing.degree[prefix] + ring->weights[best],
                  automaton_step(automaton, listing.state[prefix], best));
    }
    word_list_clear(&listing.words);
    flint_free(listing.degree);
    flint_free(listing.state);
    flint_free(listing.cursor);
}
