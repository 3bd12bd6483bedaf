/* A prefix of a normal word is normal, so types are extended letter by letter. Each free index of
 * the new letter is one that the word has, or a new one in a gap between those. */
#include "structure/theorem/types/normal_types.h"

#include "gb/base/memory.h"

typedef struct {
    Symbol symbol; /* its least instance */
    Width width;
    slong weight;
} LetterType;

typedef struct {
    const Alphabet *alphabet;
    const FreeIndices *free;
    PolyIndex rules;
    slong longest_rule;
    LetterType *letters;
    slong letter_count;

    Symbol *word; /* in hand */
    Letter *scratch;
    slong length, degree_left;
    Width width;

    NormalTypes *types;
    slong candidates_left;
    Budget *budget;
} Search;

Symbol symbol_in_type(Letter letter, const Alphabet *alphabet, const FreeIndices *free)
{
    Symbol symbol = alphabet->symbols[letter];
    for (slong place = 0; place < symbol_stem(&symbol, alphabet)->arity; place++) {
        const slong position = free_position(&symbol, place, alphabet, free);
        if (position >= 0)
            symbol.indices[place] = FREE_INDEX + position;
    }
    return symbol;
}

/* Marks the free indices of a symbol. Returns false if they are now too many for any rule. */
static bool mark_indices(uint64_t *used, const Symbol *symbol, const Search *search)
{
    const Stem *stem = symbol_stem(symbol, search->alphabet);
    for (slong place = 0; place < stem->arity; place++) {
        if (symbol->indices[place] < FREE_INDEX)
            continue;
        const slong sort = stem->sorts[place];
        used[sort] |= UINT64_C(1) << (symbol->indices[place] - FREE_INDEX);
        if (__builtin_popcountll(used[sort]) > search->free->count[sort])
            return false;
    }
    return true;
}

/* The letter in the least instance of a word whose free indices are those marked. */
static Letter least_letter(Symbol symbol, const uint64_t *used, const Search *search)
{
    const Stem *stem = symbol_stem(&symbol, search->alphabet);
    for (slong place = 0; place < stem->arity; place++) {
        if (symbol.indices[place] < FREE_INDEX)
            continue;
        const slong sort = stem->sorts[place];
        const uint64_t below = (UINT64_C(1) << (symbol.indices[place] - FREE_INDEX)) - 1;
        symbol.indices[place] =
            search->free->first[sort] + __builtin_popcountll(used[sort] & below);
    }
    return (Letter)alphabet_find(search->alphabet, &symbol);
}

static bool ends_in_leading_word(const Search *search)
{
    uint64_t used[MAX_SORTS] = {0};
    for (slong length = 1; length <= FLINT_MIN(search->length, search->longest_rule); length++) {
        const Symbol *suffix = search->word + search->length - length;
        if (!mark_indices(used, suffix, search))
            return false;
        for (slong i = 0; i < length; i++)
            search->scratch[i] = least_letter(suffix[i], used, search);
        if (poly_index_find(&search->rules, (Word){search->scratch, length}))
            return true;
    }
    return false;
}

static void record(const Search *search)
{
    NormalTypes *types = search->types;
    census_add(types->by_degree + types->degrees, search->width);
    if (types->kept_count == MAX_KEPT_TYPES)
        return;
    WordType *kept = types->kept + types->kept_count++;
    *kept = (WordType){NEW_ARRAY(Symbol, search->length), search->length};
    memcpy(kept->symbols, search->word, (size_t)search->length * sizeof(Symbol));
}

/* Adds `step` to the word's free indices of this sort from number `from` on. */
static void shift(Search *search, slong sort, slong from, slong step)
{
    for (Symbol *symbol = search->word; symbol < search->word + search->length; symbol++) {
        const Stem *stem = symbol_stem(symbol, search->alphabet);
        for (slong place = 0; place < stem->arity; place++)
            if (stem->sorts[place] == sort && symbol->indices[place] >= FREE_INDEX + from)
                symbol->indices[place] += step;
    }
    search->width.of[sort] += step;
}

/* A letter's free indices are placed in ascending order, sort by sort. */
typedef struct {
    const LetterType *letter;
    slong positions[MAX_SORTS][MAX_SYMBOL_INDICES];
} Placement;

static void extend(Search *search);

static void append_letter(Search *search, const Placement *placement)
{
    Symbol symbol = placement->letter->symbol;
    const Stem *stem = symbol_stem(&symbol, search->alphabet);
    for (slong place = 0; place < stem->arity; place++)
        if (symbol.indices[place] >= FREE_INDEX)
            symbol.indices[place] =
                FREE_INDEX +
                placement->positions[stem->sorts[place]][symbol.indices[place] - FREE_INDEX];
    search->word[search->length++] = symbol;
    search->degree_left -= placement->letter->weight;
    if (!ends_in_leading_word(search))
        extend(search);
    search->degree_left += placement->letter->weight;
    search->length--;
}

static void place_index(Search *search, Placement *placement, slong sort, slong number)
{
    for (; sort < MAX_SORTS && number == placement->letter->width.of[sort]; sort++)
        number = 0;
    if (search->candidates_left < 0)
        return;
    if (sort == MAX_SORTS) {
        search->candidates_left =
            budget_exhausted(search->budget) ? -1 : search->candidates_left - 1;
        append_letter(search, placement);
        return;
    }
    const slong width = search->width.of[sort];
    if (width == FLINT_BITS) {
        search->candidates_left = -1;
        return;
    }
    for (slong at = number ? placement->positions[sort][number - 1] + 1 : 0; at <= width; at++) {
        placement->positions[sort][number] = at;
        shift(search, sort, at, 1);
        place_index(search, placement, sort, number + 1);
        shift(search, sort, at + 1, -1);
        if (at < width)
            place_index(search, placement, sort, number + 1);
    }
}

static void extend(Search *search)
{
    if (search->degree_left == 0)
        record(search);
    for (slong i = 0; i < search->letter_count; i++)
        if (search->letters[i].weight <= search->degree_left)
            place_index(search, &(Placement){.letter = search->letters + i}, 0, 0);
}

/* Returns the greatest weight. */
static slong list_letter_types(Search *search, const FreeAlgebra *ring)
{
    slong greatest = 1;
    search->letters = NEW_ARRAY(LetterType, ring->rank);
    for (slong i = 0; i < ring->rank; i++) {
        const Letter letter = (Letter)i;
        const Support support = word_support((Word){&letter, 1}, search->alphabet, search->free);
        if (support_is_least(support))
            search->letters[search->letter_count++] =
                (LetterType){symbol_in_type(letter, search->alphabet, search->free),
                             support_width(support), ring->weights[i]};
        greatest = FLINT_MAX(greatest, ring->weights[i]);
    }
    return greatest;
}

void normal_types_truncate(NormalTypes *types, slong degrees)
{
    while (types->degrees > degrees)
        census_clear(types->by_degree + --types->degrees);
    for (const slong count = normal_types_count(types); types->kept_count > count;)
        flint_free(types->kept[--types->kept_count].symbols);
}

/* Returns false, and takes back what it found, if a limit stopped it. */
static bool count_degree(Search *search, slong candidates)
{
    NormalTypes *types = search->types;
    search->degree_left = types->degrees;
    search->candidates_left = candidates;
    extend(search);
    types->degrees++;
    if (search->candidates_left < 0)
        normal_types_truncate(types, types->degrees - 1);
    return search->candidates_left >= 0;
}

void normal_types_init(NormalTypes *types, const PolyList *rules, const FreeAlgebra *ring,
                       const Alphabet *alphabet, const FreeIndices *free, TypeLimits limits,
                       Budget *budget)
{
    *types = (NormalTypes){.by_degree = NEW_ARRAY(Census, limits.degrees),
                           .kept = NEW_ARRAY(WordType, MAX_KEPT_TYPES)};
    Search search = {.alphabet = alphabet, .free = free, .types = types, .budget = budget};
    search.word = NEW_ARRAY(Symbol, limits.degrees);
    search.scratch = NEW_ARRAY(Letter, limits.degrees);
    poly_index_init(&search.rules, rules);
    for (slong i = 0; i < rules->length; i++)
        search.longest_rule = FLINT_MAX(search.longest_rule, poly_word(rules->items + i, 0).length);
    const slong greatest_weight = list_letter_types(&search, ring);

    types->all = poly_index_find(&search.rules, EMPTY_WORD) != NULL;
    slong empty = 0;
    while (!types->all && types->degrees < limits.degrees &&
           count_degree(&search, limits.candidates)) {
        empty = types->by_degree[types->degrees - 1].length == 0 ? empty + 1 : 0;
        types->all = empty == greatest_weight;
    }
    types->degrees -= types->all ? empty : 0;

    poly_index_clear(&search.rules);
    flint_free(search.letters);
    flint_free(search.scratch);
    flint_free(search.word);
}

void normal_types_clear(NormalTypes *types)
{
    normal_types_truncate(types, 0);
    flint_free(types->by_degree);
    flint_free(types->kept);
    *types = (NormalTypes){0};
}

slong normal_types_count(const NormalTypes *types)
{
    slong count = 0;
    for (slong i = 0; i < types->degrees; i++)
        count += census_types(types->by_degree + i);
    return count;
}

Width normal_types_greatest_width(const NormalTypes *types)
{
    Width width = {0};
    for (slong i = 0; i < types->degrees; i++)
        width = width_max(width, census_greatest_width(types->by_degree + i));
    return width;
}
