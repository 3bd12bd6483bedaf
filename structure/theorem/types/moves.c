#include "structure/theorem/types/moves.h"

#include <stdlib.h>

#include "gb/base/memory.h"

void move_init(Move *move, const Alphabet *alphabet, slong sort, slong index)
{
    *move = (Move){NEW_ARRAY(uint8_t, alphabet->length), NEW_ARRAY(slong, alphabet->length),
                   alphabet->length};
    for (slong letter = 0; letter < alphabet->length; letter++) {
        Symbol symbol = alphabet->symbols[letter];
        const Stem *stem = symbol_stem(&symbol, alphabet);
        for (slong place = 0; place < stem->arity; place++) {
            const slong offset = symbol.indices[place] - index;
            if (stem->sorts[place] == sort && (offset == 0 || offset == 1)) {
                move->names[letter] |= 1 << offset;
                symbol.indices[place] = index + 1 - offset;
            }
        }
        move->images[letter] = alphabet_find(alphabet, &symbol);
    }
}

void move_clear(Move *move)
{
    flint_free(move->names);
    flint_free(move->images);
}

/* An object moves if it has just one of the two indices. */
static bool can_move(unsigned names)
{
    return names == 1 || names == 2;
}

bool move_keeps_letters(const Move *move)
{
    for (slong x = 0; x < move->letters; x++)
        if (can_move(move->names[x]) && move->images[x] < 0)
            return false;
    return true;
}

/* In each direction, the letters that lack the index moved to must have ascending images. */
bool move_keeps_order(const Move *move, const FreeAlgebra *ring)
{
    for (unsigned target = 1; target <= 2; target++)
        for (slong x = 0, previous = -1; x < move->letters; x++) {
            if (move->names[x] & target)
                continue;
            if (move->images[x] <= previous || ring->weights[move->images[x]] != ring->weights[x])
                return false;
            previous = move->images[x];
        }
    return true;
}

static int compare_first_words(const void *a, const void *b)
{
    return word_compare_letters(poly_word(*(const Poly *const *)a, 0),
                                poly_word(*(const Poly *const *)b, 0));
}

void poly_index_init(PolyIndex *index, const PolyList *polys)
{
    *index = (PolyIndex){NEW_ARRAY(const Poly *, polys->length), polys->length};
    for (slong i = 0; i < polys->length; i++)
        index->sorted[i] = polys->items + i;
    qsort(index->sorted, (size_t)index->length, sizeof(const Poly *), compare_first_words);
}

void poly_index_clear(PolyIndex *index)
{
    flint_free(index->sorted);
}

const Poly *poly_index_find(const PolyIndex *index, Word first)
{
    for (slong low = 0, high = index->length; low < high;) {
        const slong middle = (low + high) / 2;
        const int order = word_compare_letters(poly_word(index->sorted[middle], 0), first);
        if (order == 0)
            return index->sorted[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

static unsigned names_in_poly(const Move *move, const Poly *poly)
{
    unsigned names = 0;
    for (slong term = 0; term < poly_length(poly); term++) {
        const Word word = poly_word(poly, term);
        for (slong i = 0; i < word.length; i++)
            names |= move->names[word.letters[i]];
    }
    return names;
}

static void move_poly(Poly *image, const Move *move, const Poly *poly)
{
    poly_set(image, poly);
    for (size_t i = 0; i < image->words.ends[poly_length(image) - 1]; i++)
        image->words.letters[i] = (Letter)move->images[image->words.letters[i]];
}

bool move_keeps_polys(const Move *move, const PolyIndex *polys)
{
    Poly image = {0};
    bool kept = true;
    for (slong i = 0; kept && i < polys->length; i++) {
        if (!can_move(names_in_poly(move, polys->sorted[i])))
            continue;
        move_poly(&image, move, polys->sorted[i]);
        const Poly *found = poly_index_find(polys, poly_word(&image, 0));
        kept = found && poly_equal(found, &image);
    }
    poly_clear(&image);
    return kept;
}

bool first_words_hold_support(const PolyList *polys, const Alphabet *alphabet,
                              const FreeIndices *free)
{
    for (const Poly *poly = polys->items; poly < polys->items + polys->length; poly++)
        if (!support_equal(word_support(poly_word(poly, 0), alphabet, free),
                           poly_support(poly, alphabet, free)))
            return false;
    return true;
}

bool polys_are_uniform(const PolyList *polys, const Alphabet *alphabet, const FreeIndices *free)
{
    PolyIndex index;
    poly_index_init(&index, polys);
    bool uniform = first_words_hold_support(polys, alphabet, free);
    for (slong sort = 0; sort < MAX_SORTS; sort++)
        for (slong i = 0; uniform && i + 1 < free->count[sort]; i++) {
            Move move;
            move_init(&move, alphabet, sort, free->first[sort] + i);
            uniform = move_keeps_letters(&move) && move_keeps_polys(&move, &index);
            move_clear(&move);
        }
    poly_index_clear(&index);
    return uniform;
}
