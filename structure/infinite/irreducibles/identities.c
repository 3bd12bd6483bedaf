/* Both identities alternate: Σ ± a_σ(0) y_1 a_σ(1) … y_n a_σ(n) over all permutations. With 2d
 * arguments and no y it is the standard identity of Amitsur and Levitzki. With the arguments
 * 1, x, …, x^d it vanishes as those are dependent, by the theorem of Cayley and Hamilton. */
#include "structure/infinite/irreducibles/consequences.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"

enum { MOST_ARGUMENTS = 12, MOST_WORDS = 200, FIRST_INSTANCES = 40, MOST_TERMS = 200000 };

typedef struct {
    WordList arguments;
    WordList separators; /* the one before each argument */
} Instance;

/* The sum for a set of arguments comes from those for the sets with one fewer. */
static SparseVector alternating_sum(Multiplier *multiplier, const Instance *instance)
{
    const slong count = instance->arguments.length, sets = (slong)1 << count;
    SparseVector *sums = NEW_ARRAY(SparseVector, sets);
    sums[0] = sparse_vector_unit(0);
    for (slong set = 0; set + 1 < sets; set++) {
        const Word separator = word_list_get(&instance->separators, __builtin_popcountl(set));
        SparseVector prefix = multiplier_times_word(multiplier, sums + set, separator);
        for (slong i = 0; i < count && prefix.length > 0; i++) {
            if (set >> i & 1)
                continue;
            SparseVector term =
                multiplier_times_word(multiplier, &prefix, word_list_get(&instance->arguments, i));
            sparse_vector_add(sums + (set | (slong)1 << i), __builtin_parityl(set >> i) ? -1 : 1,
                              &term, multiplier->field);
            sparse_vector_clear(&term);
        }
        sparse_vector_clear(&prefix);
        sparse_vector_clear(sums + set);
    }
    const SparseVector sum = sums[sets - 1];
    flint_free(sums);
    return sum;
}

typedef struct {
    Multiplier *multiplier;
    WordNumbers words; /* the smallest normal words but 1 */
    Random random;
    slong d;
} Sampler;

static Word word_at(const Sampler *sampler, slong index)
{
    return multiplier_word(sampler->multiplier, sampler->words.items[index]);
}

/* On different words among the first so many. */
static void draw_standard(Instance *instance, Sampler *sampler, slong choices)
{
    choices = FLINT_MIN(FLINT_MAX(choices, 2 * sampler->d), sampler->words.length);
    for (slong i = 0, wanted = 2 * sampler->d; i < choices; i++)
        if ((slong)random_below(&sampler->random, choices - i) < wanted) {
            word_list_push(&instance->arguments, word_at(sampler, i));
            word_list_push(&instance->separators, EMPTY_WORD);
            wanted--;
        }
}

static void draw_algebraic(Instance *instance, Sampler *sampler, slong x_choices, slong y_choices)
{
    const Word x = word_at(sampler, (slong)random_below(&sampler->random, x_choices));
    for (slong i = 0; i <= sampler->d; i++) {
        word_list_push(&instance->arguments, EMPTY_WORD);
        for (slong k = 0; k < i; k++)
            word_list_extend(&instance->arguments, x);
        const Word y = word_at(sampler, (slong)random_below(&sampler->random, y_choices));
        word_list_push(&instance->separators, i == 0 ? EMPTY_WORD : y);
    }
}

/* How many of the words have at most this many letters, and at least one. */
static slong words_within(const Sampler *sampler, slong length)
{
    slong count = 1;
    while (count < sampler->words.length && word_at(sampler, count).length <= length)
        count++;
    return count;
}

/* Returns the number of terms that it added. */
static slong add_instance(PolyList *relations, Sampler *sampler, bool standard, slong effort)
{
    Instance instance = {0};
    if (standard)
        draw_standard(&instance, sampler, words_within(sampler, 1 + (effort + 1) / 2));
    else
        draw_algebraic(&instance, sampler, words_within(sampler, 1 + (effort + 1) / 2),
                       words_within(sampler, 1 + effort / 2));
    SparseVector value = {0};
    if (instance.arguments.length <= MOST_ARGUMENTS &&
        (!standard || instance.arguments.length == 2 * sampler->d))
        value = alternating_sum(sampler->multiplier, &instance);
    const slong terms = value.length;
    add_relation(relations, sampler->multiplier, value);
    word_list_clear(&instance.arguments);
    word_list_clear(&instance.separators);
    return terms;
}

void add_matrix_identities(PolyList *relations, Multiplier *multiplier, slong d, slong effort)
{
    Sampler sampler = {.multiplier = multiplier, .random = {(uint64_t)effort}, .d = d};
    slong heaviest = 0;
    for (slong x = 0; x < multiplier->ring->rank; x++)
        heaviest = FLINT_MAX(heaviest, multiplier->ring->weights[x]);
    for (slong degree = 1; degree <= (2 * d + effort) * heaviest &&
                           multiplier_list(&sampler.words, multiplier, degree, MOST_WORDS);)
        degree++;
    const slong instances = sampler.words.length > 0 ? FIRST_INSTANCES * (effort + 1) : 0;
    for (slong k = 0, terms = 0;
         k < 2 * instances && terms < MOST_TERMS && !budget_exhausted(multiplier->budget); k++)
        terms += add_instance(relations, &sampler, k % 2 == 0, effort);
    flint_free(sampler.words.items);
}
