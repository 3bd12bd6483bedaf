/* Order the terms f ⊗ s of C_n ⊗ A by the words fs. The differential of a chain c = ft with the
 * tail t leads with f ⊗ t, and the rest is what cancels d(f) t: the leading term of a cycle is
 * always that of some d(g) r, where g is a chain (Anick, Trans. AMS 296, 1986). So d(f) t is
 * divided by the earlier differentials, as in Schreyer's algorithm. */
#include "structure/infinite/betti/anick.h"

#include <stdlib.h>

#include "gb/base/memory.h"

/* A chain times an element of the algebra. */
typedef struct {
    int32_t chain;
    SparseVector element;
} Summand;

typedef struct {
    int32_t parent, tail; /* the chain without its tail, and the vertex of that */
    int32_t length;       /* its n */
    int32_t first_child;  /* the place in `children` of those for the edges from its tail */
    slong degree;
    Summand *differential;
    slong summands;
} Chain;

typedef struct {
    uint64_t key; /* the first letters of the word fs */
    int32_t chain, word;
    fmpq coefficient;
} Term;

typedef struct {
    Term *items;
    slong length, capacity;
} TermList;

typedef struct {
    const ChainGraph *graph;
    Multiplier *multiplier;
    Chain *chains;
    WordList words; /* of the chains */
    int32_t *children;
    slong capacity, child_count, child_capacity;
    TermList heap;     /* the cycle that is being divided, with the largest term first */
    TermList quotient; /* the differential that comes of it */
    int letter_bits;
} Resolution;

/* In the product of the two words; 0 past its end. */
static inline Letter letter_at(Word chain, Word word, slong position)
{
    const Word rest = position < chain.length
                          ? word_slice(chain, position, chain.length)
                          : word_slice(word, position - chain.length, word.length);
    return rest.letters ? rest.letters[0] : 0;
}

static uint64_t key_of(const Resolution *resolution, int32_t chain, int32_t word)
{
    const Word f = word_list_get(&resolution->words, chain);
    const Word s = multiplier_word(resolution->multiplier, word);
    uint64_t key = 0;
    int shift = 64 - resolution->letter_bits;
    for (slong i = 0; i < f.length + s.length && shift >= 0; i++, shift -= resolution->letter_bits)
        key |= (uint64_t)letter_at(f, s, i) << shift;
    return key;
}

/* For terms of one degree, so that neither word is a proper prefix of the other. */
static bool is_above(const Resolution *resolution, const Term *a, const Term *b)
{
    if (a->key != b->key || (a->chain == b->chain && a->word == b->word))
        return a->key > b->key;
    const Word f = word_list_get(&resolution->words, a->chain);
    const Word g = word_list_get(&resolution->words, b->chain);
    const Word s = multiplier_word(resolution->multiplier, a->word);
    const Word t = multiplier_word(resolution->multiplier, b->word);
    slong i = 0;
    while (i + 1 < f.length + s.length && letter_at(f, s, i) == letter_at(g, t, i))
        i++;
    return letter_at(f, s, i) > letter_at(g, t, i);
}

static void append_term(TermList *list, Term term)
{
    RESERVE(Term, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = term;
}

static void heap_push(Resolution *resolution, Term term)
{
    append_term(&resolution->heap, term);
    Term *items = resolution->heap.items;
    slong i = resolution->heap.length - 1;
    for (; i > 0 && is_above(resolution, &term, items + (i - 1) / 2); i = (i - 1) / 2)
        items[i] = items[(i - 1) / 2];
    items[i] = term;
}

static Term heap_pop(Resolution *resolution)
{
    Term *items = resolution->heap.items;
    const slong length = --resolution->heap.length;
    const Term top = items[0], moved = items[length];
    slong i = 0;
    for (slong below = 1; below < length; i = below, below = 2 * i + 1) {
        below += below + 1 < length && is_above(resolution, items + below + 1, items + below);
        if (!is_above(resolution, items + below, &moved))
            break;
        items[i] = items[below];
    }
    items[i] = moved;
    return top;
}

/* The leading term, with all that have its word added up. */
static Term take_leading(Resolution *resolution)
{
    Term sum = heap_pop(resolution);
    const TermList *heap = &resolution->heap;
    while (heap->length > 0 && heap->items->chain == sum.chain && heap->items->word == sum.word) {
        Term same = heap_pop(resolution);
        field_add(&sum.coefficient, &sum.coefficient, &same.coefficient,
                  resolution->multiplier->field);
        fmpq_clear(&same.coefficient);
    }
    return sum;
}

/* Adds scalar · d(chain) · word to the cycle, but for the term that `cancelled` names, if any. */
static void add_multiple(Resolution *resolution, int32_t chain, const fmpq_t scalar, Word word,
                         const Term *cancelled)
{
    const Chain *source = resolution->chains + chain;
    for (slong i = 0; i < source->summands; i++) {
        const Summand *summand = source->differential + i;
        SparseVector product =
            multiplier_times_word(resolution->multiplier, &summand->element, word);
        for (slong k = 0; k < product.length; k++) {
            const int32_t number = product.columns[k];
            if (cancelled && cancelled->chain == summand->chain && cancelled->word == number)
                continue;
            Term term = {
                key_of(resolution, summand->chain, number), summand->chain, number, {0, 1}};
            field_mul(&term.coefficient, scalar, product.entries + k,
                      resolution->multiplier->field);
            heap_push(resolution, term);
        }
        sparse_vector_clear(&product);
    }
}

/* Takes over the leading term f ⊗ s, and cancels it by the chain g with gr = fs. */
static void cancel(Resolution *resolution, Term leading)
{
    const ChainGraph *graph = resolution->graph;
    const Chain *f = resolution->chains + leading.chain;
    WordList copy = {0};
    word_list_push(&copy, multiplier_word(resolution->multiplier, leading.word));
    const Word s = word_list_get(&copy, 0);
    for (slong e = graph->starts[f->tail]; e < graph->starts[f->tail + 1]; e++) {
        const Word tail = word_list_get(&graph->tails, graph->targets[e]);
        if (tail.length > s.length || !word_equal(tail, word_slice(s, 0, tail.length)))
            continue;
        const Word r = word_slice(s, tail.length, s.length);
        Term term = {0,
                     resolution->children[f->first_child + e - graph->starts[f->tail]],
                     multiplier_number(resolution->multiplier, r),
                     {0, 1}};
        field_neg(&term.coefficient, &leading.coefficient, resolution->multiplier->field);
        add_multiple(resolution, term.chain, &term.coefficient, r, &leading);
        append_term(&resolution->quotient, term);
        break;
    }
    fmpq_clear(&leading.coefficient);
    word_list_clear(&copy);
}

static int compare_places(const void *left, const void *right)
{
    const Term *a = left, *b = right;
    return a->chain != b->chain ? a->chain - b->chain : a->word - b->word;
}

/* Moves the terms of the quotient into the chain. */
static void store_differential(Chain *chain, TermList *terms)
{
    qsort(terms->items, (size_t)terms->length, sizeof(Term), compare_places);
    slong capacity = 0;
    for (slong start = 0, end = 0; start < terms->length; start = end) {
        while (end < terms->length && terms->items[end].chain == terms->items[start].chain)
            end++;
        const SparseVector element = {NEW_UNSET_ARRAY(int32_t, end - start),
                                      NEW_UNSET_ARRAY(fmpq, end - start), end - start};
        for (slong k = start; k < end; k++) {
            element.columns[k - start] = terms->items[k].word;
            element.entries[k - start] = terms->items[k].coefficient;
        }
        RESERVE(Summand, chain->differential, capacity, chain->summands + 1);
        chain->differential[chain->summands++] = (Summand){terms->items[start].chain, element};
    }
    terms->length = 0;
}

static void differentiate(Resolution *resolution, Chain *chain)
{
    Multiplier *multiplier = resolution->multiplier;
    const Word tail = word_list_get(&resolution->graph->tails, chain->tail);
    append_term(&resolution->quotient,
                (Term){0, chain->parent, multiplier_number(multiplier, tail), {1, 1}});
    add_multiple(resolution, chain->parent, &(fmpq){1, 1}, tail, NULL);
    while (resolution->heap.length > 0) {
        Term leading = take_leading(resolution);
        if (fmpq_is_zero(&leading.coefficient) || budget_exhausted(multiplier->budget))
            fmpq_clear(&leading.coefficient);
        else
            cancel(resolution, leading);
    }
    store_differential(chain, &resolution->quotient);
}

/* The chain's word is pushed already. */
static void add_chain(Resolution *resolution, Chain chain)
{
    const slong *starts = resolution->graph->starts + chain.tail;
    chain.first_child = (int32_t)resolution->child_count;
    resolution->child_count += starts[1] - starts[0];
    if (resolution->child_count > INT32_MAX / 2)
        budget_stop(resolution->multiplier->budget, STOP_MEMORY);
    RESERVE(int32_t, resolution->children, resolution->child_capacity, resolution->child_count);
    RESERVE(Chain, resolution->chains, resolution->capacity, resolution->words.length);
    resolution->chains[resolution->words.length - 1] = chain;
}

static void add_chains_of_degree(Resolution *resolution, slong degree)
{
    const ChainGraph *graph = resolution->graph;
    const slong known = resolution->words.length;
    for (int32_t c = 0; c < known && !budget_exhausted(resolution->multiplier->budget); c++) {
        const Chain parent = resolution->chains[c];
        for (slong e = graph->starts[parent.tail]; e < graph->starts[parent.tail + 1]; e++) {
            const int32_t tail = graph->targets[e];
            if (parent.degree + graph->degrees[tail] != degree)
                continue;
            resolution->children[parent.first_child + e - graph->starts[parent.tail]] =
                (int32_t)resolution->words.length;
            WordList copy = {0};
            word_list_push(&copy, word_list_get(&resolution->words, c));
            word_list_push(&resolution->words, word_list_get(&copy, 0));
            word_list_extend(&resolution->words, word_list_get(&graph->tails, tail));
            word_list_clear(&copy);
            add_chain(
                resolution,
                (Chain){.parent = c, .tail = tail, .length = parent.length + 1, .degree = degree});
        }
    }
}

/* The differential in C ⊗ F: the coefficients of the word 1. */
static SparseVector constant_part(const Chain *chain)
{
    SparseVector row = {NEW_UNSET_ARRAY(int32_t, chain->summands),
                        NEW_UNSET_ARRAY(fmpq, chain->summands), 0};
    for (slong i = 0; i < chain->summands; i++)
        if (chain->differential[i].element.columns[0] == 0) {
            row.columns[row.length] = chain->differential[i].chain;
            fmpq_init(row.entries + row.length);
            fmpq_set(row.entries + row.length++, chain->differential[i].element.entries);
        }
    return row;
}

/* The chains from `first` on have one degree. One needs those of the length before it. */
static slong rank_of_length(Resolution *resolution, slong first, slong length)
{
    Budget *budget = resolution->multiplier->budget;
    SparseEchelon image = {.field = resolution->multiplier->field, .budget = budget};
    for (slong c = first; c < resolution->words.length && !budget_exhausted(budget); c++)
        if (resolution->chains[c].length == length) {
            differentiate(resolution, resolution->chains + c);
            sparse_echelon_add(&image, constant_part(resolution->chains + c), NULL);
        }
    const slong rank = image.rank;
    sparse_echelon_clear(&image);
    return rank;
}

static void resolution_clear(Resolution *resolution)
{
    for (slong c = 0; c < resolution->words.length; c++) {
        for (slong i = 0; i < resolution->chains[c].summands; i++)
            sparse_vector_clear(&resolution->chains[c].differential[i].element);
        flint_free(resolution->chains[c].differential);
    }
    flint_free(resolution->chains);
    flint_free(resolution->children);
    flint_free(resolution->heap.items);
    flint_free(resolution->quotient.items);
    word_list_clear(&resolution->words);
}

slong anick_ranks(slong *ranks, slong width, const ChainGraph *graph, Multiplier *multiplier,
                  slong last)
{
    Resolution resolution = {.graph = graph,
                             .multiplier = multiplier,
                             .letter_bits = (int)FLINT_BIT_COUNT(multiplier->ring->rank | 1)};
    word_list_push(&resolution.words, EMPTY_WORD);
    add_chain(&resolution, (Chain){0});
    slong degree = 1;
    for (; degree <= last; degree++) {
        const slong first = resolution.words.length;
        add_chains_of_degree(&resolution, degree);
        for (slong length = 1; length <= degree; length++)
            ranks[length * width + degree] = rank_of_length(&resolution, first, length);
        if (budget_exhausted(multiplier->budget))
            break;
    }
    resolution_clear(&resolution);
    return FLINT_MIN(degree - 1, last);
}
