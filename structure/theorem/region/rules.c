#include "structure/theorem/region/rules.h"

#include "gb/base/memory.h"

static bool step_is_free(const Locality *locality, const PolyIndex *rules, const FreeAlgebra *ring,
                         slong sort, slong index)
{
    Move move;
    move_init(&move, &locality->alphabet, sort, index);
    const bool kept = move_keeps_letters(&move) && move_keeps_order(&move, ring) &&
                      move_keeps_polys(&move, rules);
    move_clear(&move);
    return kept;
}

FreeIndices find_free_indices(const Locality *locality, const PolyList *rules,
                              const FreeAlgebra *ring)
{
    FreeIndices free = {0};
    PolyIndex index;
    poly_index_init(&index, rules);
    for (slong sort = 0; sort < MAX_SORTS; sort++) {
        const slong start = locality->candidates.first[sort];
        const slong end = start + locality->candidates.count[sort];
        for (slong i = start, first = start; i < end; i++) {
            if (i > start && !step_is_free(locality, &index, ring, sort, i - 1))
                first = i;
            if (i + 1 - first >= free.count[sort] && i + 1 - first <= MAX_FREE) {
                free.first[sort] = first;
                free.count[sort] = i + 1 - first;
            }
        }
    }
    poly_index_clear(&index);
    return free;
}

/* The proper prefixes or suffixes of the leading words, each as its least instance, with the width
 * of the rest of the word. */
typedef struct {
    WordList words;
    Width *rests;
    slong capacity;
} Affixes;

/* Of those of one type only the greatest rest is kept, sort by sort. */
static void add_affix(Affixes *affixes, Word affix, Width whole, const Alphabet *alphabet,
                      const FreeIndices *free)
{
    Letter *letters = NEW_ARRAY(Letter, affix.length);
    word_least_instance(letters, affix, alphabet, free);
    const Word least = {letters, affix.length};
    slong i = 0;
    while (i < affixes->words.length && !word_equal(word_list_get(&affixes->words, i), least))
        i++;
    if (i == affixes->words.length) {
        word_list_push(&affixes->words, least);
        RESERVE(Width, affixes->rests, affixes->capacity, i + 1);
        affixes->rests[i] = (Width){0};
    }
    const Width own = support_width(word_support(affix, alphabet, free));
    for (slong s = 0; s < MAX_SORTS; s++)
        affixes->rests[i].of[s] = FLINT_MAX(affixes->rests[i].of[s], whole.of[s] - own.of[s]);
    flint_free(letters);
}

static Width widest_overlap(const Affixes *suffixes, const Affixes *prefixes,
                            const Alphabet *alphabet, const FreeIndices *free, Budget *budget)
{
    Width widest = {0};
    for (slong i = 0; i < suffixes->words.length && !budget_exhausted(budget); i++) {
        const Word common = word_list_get(&suffixes->words, i);
        const Width left =
            width_sum(suffixes->rests[i], support_width(word_support(common, alphabet, free)));
        for (slong j = 0; j < prefixes->words.length; j++)
            if (word_equal(common, word_list_get(&prefixes->words, j)))
                widest = width_max(widest, width_sum(left, prefixes->rests[j]));
    }
    return widest;
}

static void measure_leading_words(RuleWidths *widths, const PolyList *rules,
                                  const Alphabet *alphabet, const FreeIndices *free, Budget *budget)
{
    Affixes prefixes = {0}, suffixes = {0};
    for (slong i = 0; i < rules->length && !budget_exhausted(budget); i++) {
        const Word word = poly_word(rules->items + i, 0);
        const Support support = word_support(word, alphabet, free);
        if (!support_is_least(support))
            continue;
        const Width width = support_width(support);
        widths->types++;
        widths->rule = width_max(widths->rule, width);
        for (slong cut = 1; cut < word.length; cut++) {
            add_affix(&prefixes, word_slice(word, 0, cut), width, alphabet, free);
            add_affix(&suffixes, word_slice(word, cut, word.length), width, alphabet, free);
        }
    }
    widths->overlap = widest_overlap(&suffixes, &prefixes, alphabet, free, budget);
    word_list_clear(&prefixes.words);
    word_list_clear(&suffixes.words);
    flint_free(prefixes.rests);
    flint_free(suffixes.rests);
}

/* From the stems, so that it also covers the letters that are too wide for this size. */
static Width widest_letter(const Alphabet *alphabet)
{
    Width widest = {0};
    for (const Stem *stem = alphabet->stems; stem < alphabet->stems + alphabet->stem_count;
         stem++) {
        Width width = {0};
        for (slong place = 0; place < stem->arity; place++)
            if (stem->sorts[place] != NO_SORT)
                width.of[stem->sorts[place]]++;
        widest = width_max(widest, width);
    }
    return widest;
}

bool measure_rules(RuleWidths *widths, const Locality *locality, const PolyList *rules,
                   const FreeIndices *free, Budget *budget)
{
    *widths = (RuleWidths){.letter = widest_letter(&locality->alphabet)};
    measure_leading_words(widths, rules, &locality->alphabet, free, budget);
    for (slong s = 0; s < MAX_SORTS; s++) {
        const slong relation = locality->relation_width.of[s];
        const slong fixed = locality->sizes[s] - free->count[s];
        const slong by_symmetry = FLINT_MAX(relation - fixed, widths->rule.of[s] + 1);
        widths->needed.of[s] = FLINT_MAX(FLINT_MAX(3 * widths->letter.of[s], widths->overlap.of[s]),
                                         locality->symmetric ? by_symmetry : relation);
    }
    return first_words_hold_support(rules, &locality->alphabet, free) && !budget_exhausted(budget);
}
