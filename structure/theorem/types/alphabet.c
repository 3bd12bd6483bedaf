#include "structure/theorem/types/alphabet.h"

#include "gb/base/memory.h"

void alphabet_clear(Alphabet *alphabet)
{
    for (slong i = 0; i < alphabet->stem_count; i++)
        flint_free(alphabet->stems[i].name);
    flint_free(alphabet->stems);
    flint_free(alphabet->symbols);
    flint_free(alphabet->sorted);
    *alphabet = (Alphabet){0};
}

void alphabet_init_copy(Alphabet *alphabet, const Alphabet *source)
{
    *alphabet = (Alphabet){0};
    for (slong i = 0; i < source->length; i++) {
        const Stem *stem = symbol_stem(source->symbols + i, source);
        alphabet_add(alphabet, stem->name, stem->arity, stem->sorts, source->symbols[i].indices);
    }
}

static int symbol_compare(const Symbol *a, const Symbol *b)
{
    if (a->stem != b->stem)
        return a->stem < b->stem ? -1 : 1;
    for (slong i = 0; i < MAX_SYMBOL_INDICES; i++)
        if (a->indices[i] != b->indices[i])
            return a->indices[i] < b->indices[i] ? -1 : 1;
    return 0;
}

/* How many symbols are less than this one. */
static slong symbols_below(const Alphabet *alphabet, const Symbol *symbol)
{
    slong low = 0, high = alphabet->length;
    while (low < high) {
        const slong middle = (low + high) / 2;
        if (symbol_compare(alphabet->symbols + alphabet->sorted[middle], symbol) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

slong alphabet_find(const Alphabet *alphabet, const Symbol *symbol)
{
    const slong place = symbols_below(alphabet, symbol);
    if (place == alphabet->length)
        return -1;
    const Letter letter = alphabet->sorted[place];
    return symbol_compare(alphabet->symbols + letter, symbol) == 0 ? letter : -1;
}

static slong find_or_add_stem(Alphabet *alphabet, const char *name, slong arity, const slong *sorts)
{
    Stem stem = {.arity = arity};
    for (slong i = 0; i < arity; i++)
        stem.sorts[i] = sorts[i];
    for (slong i = 0; i < alphabet->stem_count; i++) {
        const Stem *other = alphabet->stems + i;
        if (other->arity == arity && strcmp(other->name, name) == 0 &&
            memcmp(other->sorts, stem.sorts, sizeof stem.sorts) == 0)
            return i;
    }
    stem.name = copy_string(name);
    RESERVE(Stem, alphabet->stems, alphabet->stem_capacity, alphabet->stem_count + 1);
    alphabet->stems[alphabet->stem_count] = stem;
    return alphabet->stem_count++;
}

bool alphabet_add(Alphabet *alphabet, const char *name, slong arity, const slong *sorts,
                  const slong *indices)
{
    Symbol symbol = {.stem = find_or_add_stem(alphabet, name, arity, sorts)};
    for (slong i = 0; i < arity; i++)
        symbol.indices[i] = indices[i];
    if (alphabet_find(alphabet, &symbol) >= 0)
        return false;
    const slong place = symbols_below(alphabet, &symbol);
    RESERVE(Symbol, alphabet->symbols, alphabet->capacity, alphabet->length + 1);
    RESERVE(Letter, alphabet->sorted, alphabet->sorted_capacity, alphabet->length + 1);
    memmove(alphabet->sorted + place + 1, alphabet->sorted + place,
            (size_t)(alphabet->length - place) * sizeof(Letter));
    alphabet->sorted[place] = (Letter)alphabet->length;
    alphabet->symbols[alphabet->length++] = symbol;
    return true;
}
