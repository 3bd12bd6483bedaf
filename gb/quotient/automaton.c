#include "gb/quotient/automaton.h"

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"

enum { ABSENT = -2 };

/* The trie of the words. An edge that completes one of them is NO_STATE. */
static void build_trie(Automaton *trie, const WordList *words)
{
    const slong rank = trie->ring->rank;
    slong capacity = rank;
    trie->next = NEW_ARRAY(int32_t, rank);
    for (slong x = 0; x < rank; x++)
        trie->next[x] = ABSENT;
    trie->states = 1;
    for (slong i = 0; i < words->length; i++) {
        const Word word = word_list_get(words, i);
        if (word.length == 0) {
            trie->states = 0;
            return;
        }
        slong state = 0;
        for (slong k = 0; state != NO_STATE && k < word.length; k++) {
            const slong edge =
                state * rank +
                word.letters[trie->ring->side == SIDE_LEFT ? word.length - 1 - k : k];
            if (k == word.length - 1) {
                trie->next[edge] = NO_STATE;
            } else if (trie->next[edge] == ABSENT) {
                RESERVE(int32_t, trie->next, capacity, (trie->states + 1) * rank);
                for (slong x = 0; x < rank; x++)
                    trie->next[trie->states * rank + x] = ABSENT;
                trie->next[edge] = (int32_t)trie->states++;
            }
            state = trie->next[edge];
        }
    }
}

/* Breadth first, so that the state of a word's longest proper suffix is finished before its own. */
void automaton_init(Automaton *automaton, const WordList *leading_words, const FreeAlgebra *ring)
{
    const slong rank = ring->rank;
    Automaton trie = {.ring = ring};
    build_trie(&trie, leading_words);
    *automaton = (Automaton){
        .ring = ring, .states = trie.states > 0, .next = NEW_ARRAY(int32_t, trie.states * rank)};
    int32_t *node = NEW_ARRAY(int32_t, trie.states);
    int32_t *suffix = NEW_ARRAY(int32_t, trie.states);
    for (slong state = 0; state < automaton->states; state++) {
        for (slong x = 0; x < rank; x++) {
            const int32_t child = automaton_step(&trie, node[state], x);
            int32_t target = state == 0 ? 0 : automaton_step(automaton, suffix[state], x);
            if (child == NO_STATE) {
                target = NO_STATE;
            } else if (child != ABSENT && target != NO_STATE) {
                node[automaton->states] = child;
                suffix[automaton->states] = target;
                target = (int32_t)automaton->states++;
            }
            automaton->next[state * rank + x] = target;
        }
    }
    flint_free(node);
    flint_free(suffix);
    automaton_clear(&trie);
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

slong automaton_count(fmpz *counts, slong terms, const Automaton *automaton, Budget *budget)
{
    const FreeAlgebra *ring = automaton->ring;
    const slong states = automaton->states;
    slong window = 1;
    for (slong x = 0; x < ring->rank; x++)
        if (ring->weights[x] < terms)
            window = FLINT_MAX(window, ring->weights[x] + 1);
    /* walks[d % window][s] counts the normal words of degree d that end in state s. */
    fmpz **walks = NEW_ARRAY(fmpz *, window);
    walks[0] = _fmpz_vec_init(states + 1);
    fmpz_one(walks[0]);
    slong degree = 0;
    for (; degree < terms; degree++) {
        /* The first terms are cheap, and a report of a stopped run needs them. */
        if (degree * states * ring->rank > WORD(1) << 25 && budget_exhausted(budget))
            break;
        fmpz *now = walks[degree % window];
        fmpz_zero(counts + degree);
        for (slong state = 0; now && state < states; state++) {
            if (fmpz_is_zero(now + state))
                continue;
            fmpz_add(counts + degree, counts + degree, now + state);
            for (slong x = 0; x < ring->rank; x++) {
                const int32_t target = automaton_step(automaton, state, x);
                if (target == NO_STATE || degree + ring->weights[x] >= terms)
                    continue;
                fmpz **later = walks + (degree + ring->weights[x]) % window;
                if (!*later)
                    *later = _fmpz_vec_init(states + 1);
                fmpz_add(*later + target, *later + target, now + state);
            }
            fmpz_zero(now + state);
        }
    }
    if (degree > 0)
        fmpz_set_si(counts, automaton_degree_zero(automaton));
    for (slong i = 0; i < window; i++)
        if (walks[i])
            _fmpz_vec_clear(walks[i], states + 1);
    flint_free(walks);
    return degree;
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
