/* Types as keys. A set is uniform if each key comes with every choice of free indices. */
#include <stdlib.h>

#include "gb/base/memory.h"
#include "tools/verify/theorem/checker.h"

IndexSet indices_of_word(Word word, const Checker *checker)
{
    IndexSet set = {0};
    for (slong i = 0; i < word.length; i++) {
        const Indexed *symbol = checker->symbols + word.letters[i];
        for (slong k = 0; k < symbol->count; k++) {
            const slong sort = symbol->sorts[k];
            const slong offset = sort < 0 ? -1 : symbol->values[k] - checker->first[sort];
            if (offset >= 0 && offset < checker->free[sort])
                set.of[sort] |= UINT32_C(1) << offset;
        }
    }
    return set;
}

IndexSet indices_of_poly(const Poly *poly, const Checker *checker)
{
    IndexSet set = {0};
    for (slong term = 0; term < poly_length(poly); term++)
        set = index_set_union(set, indices_of_word(poly_word(poly, term), checker));
    return set;
}

IndexSet index_set_union(IndexSet a, IndexSet b)
{
    for (slong s = 0; s < MOST_SORTS; s++)
        a.of[s] |= b.of[s];
    return a;
}

bool index_set_within(IndexSet small, IndexSet large)
{
    bool within = true;
    for (slong s = 0; s < MOST_SORTS; s++)
        within &= (small.of[s] & ~large.of[s]) == 0;
    return within;
}

bool index_set_is_initial(IndexSet set)
{
    bool initial = true;
    for (slong s = 0; s < MOST_SORTS; s++)
        initial &= set.of[s] == (UINT32_C(1) << __builtin_popcount(set.of[s])) - 1;
    return initial;
}

void index_set_sizes(slong *sizes, IndexSet set)
{
    for (slong s = 0; s < MOST_SORTS; s++)
        sizes[s] = __builtin_popcount(set.of[s]);
}

void index_set_widen(slong *sizes, IndexSet set)
{
    for (slong s = 0; s < MOST_SORTS; s++)
        sizes[s] = FLINT_MAX(sizes[s], __builtin_popcount(set.of[s]));
}

static void append_number(Text *key, slong number)
{
    text_append_bytes(key, (const char *)&number, sizeof number);
}

/* How many distinct values of this sort from `low` up to `value` the word has. */
static slong rank_in_word(slong value, slong sort, slong low, const Indexed *word, slong length)
{
    for (slong rank = 0;; rank++) {
        slong least = value;
        for (const Indexed *symbol = word; symbol < word + length; symbol++)
            for (slong k = 0; k < symbol->count; k++)
                if (symbol->sorts[k] == sort && symbol->values[k] >= low)
                    least = FLINT_MIN(least, symbol->values[k]);
        if (least == value)
            return rank;
        low = least + 1;
    }
}

/* A fixed index is written as twice its value, and a free one as twice its rank plus 1. */
void append_type_key(Text *key, const Indexed *word, slong length, const slong *low,
                     const slong *high)
{
    for (const Indexed *symbol = word; symbol < word + length; symbol++) {
        append_number(key, symbol->name);
        append_number(key, symbol->count);
        for (slong k = 0; k < symbol->count; k++) {
            const slong sort = symbol->sorts[k], value = symbol->values[k];
            const bool free = sort >= 0 && value >= low[sort] && value < high[sort];
            const slong code =
                free ? 2 * rank_in_word(value, sort, low[sort], word, length) + 1 : 2 * value;
            append_number(key, code * (MOST_SORTS + 1) + sort + 1);
        }
    }
}

void append_word_key(Text *key, Word word, const Checker *checker)
{
    Indexed *symbols = NEW_UNSET_ARRAY(Indexed, word.length);
    slong high[MOST_SORTS];
    for (slong s = 0; s < MOST_SORTS; s++)
        high[s] = checker->first[s] + checker->free[s];
    for (slong i = 0; i < word.length; i++)
        symbols[i] = checker->symbols[word.letters[i]];
    append_type_key(key, symbols, word.length, checker->first, high);
    flint_free(symbols);
}

int compare_keys(const void *a, const void *b)
{
    const Text *left = a, *right = b;
    if (left->length != right->length)
        return left->length < right->length ? -1 : 1;
    return memcmp(text_string(left), text_string(right), left->length);
}

typedef struct {
    Text key;
    IndexSet indices;
} Instance;

static int compare_instances(const void *a, const void *b)
{
    const Instance *left = a, *right = b;
    const int order = compare_keys(&left->key, &right->key);
    return order ? order : memcmp(&left->indices, &right->indices, sizeof(IndexSet));
}

/* The words are run together, after their lengths and coefficients. */
static Instance instance_of(const Poly *poly, const Checker *checker)
{
    Instance instance = {.indices = indices_of_poly(poly, checker)};
    WordList joined = {0};
    word_list_push(&joined, EMPTY_WORD);
    for (slong term = 0; term < poly_length(poly); term++) {
        text_append_fmpq(&instance.key, poly_coefficient(poly, term));
        text_printf(&instance.key, " %ld,", poly_word(poly, term).length);
        word_list_extend(&joined, poly_word(poly, term));
    }
    text_append(&instance.key, ";");
    append_word_key(&instance.key, word_list_get(&joined, 0), checker);
    word_list_clear(&joined);
    return instance;
}

static bool is_number_of_choices(slong count, IndexSet indices, const Checker *checker)
{
    fmpz_t choices, binomial;
    fmpz_init_set_ui(choices, 1);
    fmpz_init(binomial);
    for (slong s = 0; s < MOST_SORTS; s++) {
        fmpz_bin_uiui(binomial, checker->free[s], __builtin_popcount(indices.of[s]));
        fmpz_mul(choices, choices, binomial);
    }
    const bool equal = fmpz_equal_si(choices, count);
    fmpz_clear(choices);
    fmpz_clear(binomial);
    return equal;
}

bool are_all_instances(const PolyList *polys, bool leading, const Checker *checker)
{
    const slong count = polys->length;
    Instance *instances = NEW_ARRAY(Instance, count);
    bool uniform = true;
    for (slong i = 0; uniform && i < count; i++) {
        const Poly *poly = polys->items + i;
        instances[i] = instance_of(poly, checker);
        uniform = !budget_exhausted(checker->verifier->budget) &&
                  (!leading || index_set_within(instances[i].indices,
                                                indices_of_word(poly_word(poly, 0), checker)));
    }
    qsort(instances, (size_t)count, sizeof(Instance), compare_instances);
    for (slong start = 0, end = 1; uniform && start < count; start = end++) {
        for (; end < count && compare_keys(&instances[start].key, &instances[end].key) == 0; end++)
            uniform &= compare_instances(instances + end - 1, instances + end) != 0;
        uniform &= is_number_of_choices(end - start, instances[start].indices, checker);
    }
    for (slong i = 0; i < count; i++)
        text_clear(&instances[i].key);
    flint_free(instances);
    return uniform;
}

void add_instances(fmpq_mpoly_t total, slong times, const slong *width, const Checker *checker)
{
    const fmpq_mpoly_ctx_struct *context = checker->domain->context;
    fmpq_mpoly_t product, factor;
    fmpq_mpoly_init(product, context);
    fmpq_mpoly_init(factor, context);
    fmpq_mpoly_set_si(product, times, context);
    for (slong s = 0; s < checker->domain->sorts; s++)
        for (slong k = 0; k < width[s]; k++) {
            form_polynomial(factor, checker->domain->sizes + s, checker->domain);
            fmpq_mpoly_add_si(factor, factor, checker->free[s] - checker->size[s] - k, context);
            fmpq_mpoly_scalar_div_si(factor, factor, k + 1, context);
            fmpq_mpoly_mul(product, product, factor, context);
        }
    fmpq_mpoly_add(total, total, product, context);
    fmpq_mpoly_clear(product, context);
    fmpq_mpoly_clear(factor, context);
}

bool has_free_indices(Checker *checker, const slong *needed, const char *purpose)
{
    for (slong s = 0; s < MOST_SORTS; s++)
        if (checker->grows[s] && checker->free[s] < needed[s])
            return refute(checker->verifier, checker->line,
                          "sort %ld has %ld free indices, and needs %ld for %s", s + 1,
                          checker->free[s], needed[s], purpose);
    return true;
}
