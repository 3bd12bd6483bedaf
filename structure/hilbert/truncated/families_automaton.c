/* The subset construction. A position is a letter of a family, and a state is the set of positions
 * that could be read next by some match that has begun. */
#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "structure/hilbert/truncated/families.h"

#include <string.h>

enum { MAX_POSITIONS = 8192, MAX_STATES = 8192, SLOTS = 2 * MAX_STATES, MATCHED = -1 };

typedef struct {
    slong letter; /* or MATCHED, after the end of a family */
    slong next;
    slong skip; /* at the start of a loop, the position after it; otherwise 0 */
} Position;

typedef struct {
    Position *positions;
    slong count, capacity;
    ulong *beginnings; /* the set of the first positions of all families */
    slong limbs;       /* of a set */
    ulong *sets;       /* one for each state, and one more being built */
    int32_t *slots;    /* a hash table of 1 + the states */
} Subsets;

static void add_position(Subsets *subsets, slong letter)
{
    RESERVE(Position, subsets->positions, subsets->capacity, subsets->count + 1);
    subsets->positions[subsets->count] = (Position){letter, subsets->count + 1, 0};
    subsets->count++;
}

static void add_word(Subsets *subsets, Word word)
{
    for (slong i = 0; i < word.length; i++)
        add_position(subsets, word.letters[i]);
}

static void add_family(Subsets *subsets, const WordFamily *family)
{
    for (slong i = 0; i < family->pieces.length; i++) {
        const Word piece = word_list_get(&family->pieces, i);
        for (slong k = 0; i % 2 && k < family->least[i / 2]; k++)
            add_word(subsets, piece);
        const slong start = subsets->count;
        add_word(subsets, piece);
        if (i % 2) {
            subsets->positions[subsets->count - 1].next = start;
            subsets->positions[start].skip = subsets->count;
        }
    }
    add_position(subsets, MATCHED);
}

/* Adds the position and those that loops let it skip to. Returns false if a match is complete. */
static bool reach(ulong *set, const Subsets *subsets, slong position)
{
    do {
        if (subsets->positions[position].letter == MATCHED)
            return false;
        set[position / FLINT_BITS] |= UWORD(1) << position % FLINT_BITS;
        position = subsets->positions[position].skip;
    } while (position > 0);
    return true;
}

static bool advance(ulong *target, const Subsets *subsets, const ulong *set, slong letter)
{
    memcpy(target, subsets->beginnings, (size_t)subsets->limbs * sizeof(ulong));
    for (slong limb = 0; limb < subsets->limbs; limb++)
        for (ulong bits = set[limb]; bits; bits &= bits - 1) {
            const Position *at = subsets->positions + limb * FLINT_BITS + __builtin_ctzl(bits);
            if (at->letter == letter && !reach(target, subsets, at->next))
                return false;
        }
    return true;
}

/* The state of the set that was built after the last one, which is a new state if need be. */
static int32_t state_of_new_set(Automaton *automaton, Subsets *subsets)
{
    const ulong *set = subsets->sets + automaton->states * subsets->limbs;
    ulong hash = 0;
    for (slong limb = 0; limb < subsets->limbs; limb++)
        hash = mix_bits(hash ^ set[limb]);
    for (;; hash++) {
        int32_t *slot = subsets->slots + hash % SLOTS;
        if (*slot == 0)
            *slot = (int32_t)++automaton->states;
        const ulong *known = subsets->sets + (*slot - 1) * subsets->limbs;
        if (memcmp(known, set, (size_t)subsets->limbs * sizeof(ulong)) == 0)
            return *slot - 1;
    }
}

static bool explore(Automaton *automaton, Subsets *subsets)
{
    const slong rank = automaton->ring->rank, limbs = subsets->limbs;
    for (slong position = 0; position < subsets->count; position++)
        if (position == 0 || subsets->positions[position - 1].letter == MATCHED)
            reach(subsets->beginnings, subsets, position);
    memcpy(subsets->sets, subsets->beginnings, (size_t)limbs * sizeof(ulong));
    state_of_new_set(automaton, subsets);
    slong capacity = 0;
    for (slong state = 0; state < automaton->states; state++) {
        RESERVE(int32_t, automaton->next, capacity, (state + 1) * rank);
        for (slong letter = 0; letter < rank; letter++) {
            if (automaton->states == MAX_STATES)
                return false;
            const bool normal = advance(subsets->sets + automaton->states * limbs, subsets,
                                        subsets->sets + state * limbs, letter);
            automaton->next[state * rank + letter] =
                normal ? state_of_new_set(automaton, subsets) : NO_STATE;
        }
    }
    return true;
}

bool word_families_automaton(Automaton *automaton, const WordFamilyList *list,
                             const FreeAlgebra *ring)
{
    Subsets subsets = {.positions = NEW(Position), .capacity = 1};
    for (slong i = 0; i < list->length; i++)
        add_family(&subsets, list->items + i);
    for (slong i = 0; i < list->others.length && subsets.count <= MAX_POSITIONS; i++) {
        add_word(&subsets, word_list_get(&list->others, i));
        add_position(&subsets, MATCHED);
    }
    *automaton = (Automaton){.ring = ring};
    bool built = subsets.count <= MAX_POSITIONS;
    if (built) {
        subsets.limbs = subsets.count / FLINT_BITS + 1;
        subsets.beginnings = NEW_ARRAY(ulong, subsets.limbs);
        subsets.sets = NEW_ARRAY(ulong, MAX_STATES * subsets.limbs);
        subsets.slots = NEW_ARRAY(int32_t, SLOTS);
        built = explore(automaton, &subsets);
    }
    if (!built)
        automaton_clear(automaton);
    flint_free(subsets.positions);
    flint_free(subsets.beginnings);
    flint_free(subsets.sets);
    flint_free(subsets.slots);
    return built;
}
