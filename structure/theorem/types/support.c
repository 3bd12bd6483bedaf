#include "structure/theorem/types/support.h"

#include "gb/base/memory.h"

slong free_position(const Symbol *symbol, slong place, const Alphabet *alphabet,
                    const FreeIndices *free)
{
    const slong sort = symbol_stem(symbol, alphabet)->sorts[place];
    if (sort == NO_SORT)
        return -1;
    const slong position = symbol->indices[place] - free->first[sort];
    return position >= 0 && position < free->count[sort] ? position : -1;
}

Support word_support(Word word, const Alphabet *alphabet, const FreeIndices *free)
{
    Support support = {0};
    for (slong i = 0; i < word.length; i++) {
        const Symbol *symbol = alphabet->symbols + word.letters[i];
        const Stem *stem = symbol_stem(symbol, alphabet);
        for (slong place = 0; place < stem->arity; place++) {
            const slong position = free_position(symbol, place, alphabet, free);
            if (position >= 0)
                support.bits[stem->sorts[place]] |= UINT32_C(1) << position;
        }
    }
    return support;
}

Support poly_support(const Poly *poly, const Alphabet *alphabet, const FreeIndices *free)
{
    Support support = {0};
    for (slong i = 0; i < poly_length(poly); i++)
        support = support_union(support, word_support(poly_word(poly, i), alphabet, free));
    return support;
}

Support support_union(Support a, Support b)
{
    for (slong s = 0; s < MAX_SORTS; s++)
        a.bits[s] |= b.bits[s];
    return a;
}

bool support_equal(Support a, Support b)
{
    return memcmp(a.bits, b.bits, sizeof a.bits) == 0;
}

bool support_contains(Support large, Support small)
{
    return support_equal(support_union(large, small), large);
}

bool support_is_empty(Support support)
{
    return support_equal(support, (Support){0});
}

bool support_is_least(Support support)
{
    for (slong s = 0; s < MAX_SORTS; s++)
        if (support.bits[s] & (support.bits[s] + 1))
            return false;
    return true;
}

Width support_width(Support support)
{
    Width width;
    for (slong s = 0; s < MAX_SORTS; s++)
        width.of[s] = __builtin_popcount(support.bits[s]);
    return width;
}

Width width_max(Width a, Width b)
{
    for (slong s = 0; s < MAX_SORTS; s++)
        a.of[s] = FLINT_MAX(a.of[s], b.of[s]);
    return a;
}

Width width_sum(Width a, Width b)
{
    for (slong s = 0; s < MAX_SORTS; s++)
        a.of[s] += b.of[s];
    return a;
}

bool width_equal(Width a, Width b)
{
    return memcmp(a.of, b.of, sizeof a.of) == 0;
}

void word_least_instance(Letter *least, Word word, const Alphabet *alphabet,
                         const FreeIndices *free)
{
    const Support support = word_support(word, alphabet, free);
    for (slong i = 0; i < word.length; i++) {
        Symbol symbol = alphabet->symbols[word.letters[i]];
        const Stem *stem = symbol_stem(&symbol, alphabet);
        for (slong place = 0; place < stem->arity; place++) {
            const slong position = free_position(&symbol, place, alphabet, free);
            if (position < 0)
                continue;
            const slong sort = stem->sorts[place];
            const uint32_t below = support.bits[sort] & ((UINT32_C(1) << position) - 1);
            symbol.indices[place] = free->first[sort] + __builtin_popcount(below);
        }
        least[i] = (Letter)alphabet_find(alphabet, &symbol);
    }
}

void census_clear(Census *census)
{
    flint_free(census->entries);
    *census = (Census){0};
}

void census_add(Census *census, Width width)
{
    for (slong i = 0; i < census->length; i++)
        if (width_equal(census->entries[i].width, width)) {
            census->entries[i].types++;
            return;
        }
    RESERVE(CensusEntry, census->entries, census->capacity, census->length + 1);
    census->entries[census->length++] = (CensusEntry){width, 1};
}

void census_add_instance(Census *census, Support support)
{
    if (support_is_least(support))
        census_add(census, support_width(support));
}

slong census_types(const Census *census)
{
    slong types = 0;
    for (slong i = 0; i < census->length; i++)
        types += census->entries[i].types;
    return types;
}

Width census_greatest_width(const Census *census)
{
    Width width = {0};
    for (slong i = 0; i < census->length; i++)
        width = width_max(width, census->entries[i].width);
    return width;
}
