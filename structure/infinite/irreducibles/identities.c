/* Both identities alternate: Σ ± a_σ(0) y_1 a_σ(1) … y_n a_σ(n) over all permutations. With 2d
 * arguments and no y it is the standard identity of Amitsur and Levitzki. With the arguments
 * 1, x, …, x^d it vanishes as those are dependent, by the theorem of Cayley and Hamilton. Sums of
 * words for x give its linearisations.
 *
 * Many values of low degree shrink an algebra sooner than a few of high degree. So random ones of a
 * bounded length are drawn until they bring nothing new. */
#include "structure/infinite/irreducibles/consequences.h"

#include "gb/base/memory.h"
#include "structure/linalg/matrix.h"

enum {
    MOST_ARGUMENTS = 12,
    MOST_WORDS = 400,
    MOST_SUMMANDS = 3,
    IDLE_DRAWS = 40, /* in a row, after which it stops */
    MOST_VALUES = 1500,
    MOST_TERMS = 400000
};

typedef struct {
    SparseVector arguments[MOST_ARGUMENTS];
    WordList separators; /* the one before each argument */
} Instance;

typedef struct {
    Multiplier *multiplier;
    WordNumbers words; /* the smallest normal words but 1 */
    Random random;
    slong d;
    slong spare; /* letters that an instance may have beyond the fewest */
} Sampler;

/* The sum for a set of arguments comes from those for the sets with one fewer. */
static SparseVector alternating_sum(Multiplier *multiplier, const Instance *instance)
{
    const slong count = instance->separators.length, sets = (slong)1 << count;
    SparseVector *sums = NEW_ARRAY(SparseVector, sets);
    sums[0] = sparse_vector_unit(0);
    for (slong set = 0; set + 1 < sets; set++) {
        const Word separator = word_list_get(&instance->separators, __builtin_popcountl(set));
        SparseVector prefix = multiplier_times_word(multiplier, sums + set, separator);
        for (slong i = 0; i < count && prefix.length > 0; i++) {
            if (set >> i & 1)
                continue;
            SparseVector term = multiplier_product(multiplier, &prefix, instance->arguments + i);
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

static slong length_at(const Sampler *sampler, slong index)
{
    return multiplier_word(sampler->multiplier, sampler->words.items[index]).length;
}

/* The place of a random word that has at most this many letters, or else of the first. */
static slong draw_word(Sampler *sampler, slong length)
{
    slong chosen = 0;
    for (slong i = 0, seen = 0; i < sampler->words.length; i++)
        if (length_at(sampler, i) <= length && random_below(&sampler->random, ++seen) == 0)
            chosen = i;
    return chosen;
}

/* On different words. It is left empty if they would be longer than the other identity. */
static void draw_standard(Instance *instance, Sampler *sampler)
{
    const slong d = sampler->d, count = 2 * d;
    if (count > FLINT_MIN(MOST_ARGUMENTS, sampler->words.length))
        return;
    slong places[MOST_ARGUMENTS], left = d * (d + 3) / 2 + sampler->spare;
    for (slong i = 0; i < count; i++) {
        places[i] = i;
        left -= length_at(sampler, i);
    }
    if (left < 0)
        return;
    for (slong i = 0; i < count; i++) {
        const slong length = length_at(sampler, i);
        const slong place =
            draw_word(sampler, length + random_between(&sampler->random, 0, FLINT_MAX(left, 0)));
        bool taken = false;
        for (slong j = 0; j < count; j++)
            taken |= places[j] == place;
        places[i] = taken ? i : place;
        left -= length_at(sampler, places[i]) - length;
        instance->arguments[i] = sparse_vector_unit(sampler->words.items[places[i]]);
        word_list_push(&instance->separators, EMPTY_WORD);
    }
}

static void draw_algebraic(Instance *instance, Sampler *sampler)
{
    Multiplier *multiplier = sampler->multiplier;
    const slong d = sampler->d, copies = d * (d + 1) / 2;
    if (d >= MOST_ARGUMENTS)
        return;
    const slong longer = (slong)random_below(&sampler->random, sampler->spare / copies + 1);
    slong left = sampler->spare - longer * copies;
    SparseVector x = {0};
    for (slong k = random_between(&sampler->random, 1, MOST_SUMMANDS); k > 0; k--) {
        SparseVector word =
            sparse_vector_unit(sampler->words.items[draw_word(sampler, 1 + longer)]);
        sparse_vector_add(&x, random_below(&sampler->random, 2) ? 1 : -1, &word, multiplier->field);
        sparse_vector_clear(&word);
    }
    instance->arguments[0] = sparse_vector_unit(0);
    word_list_push(&instance->separators, EMPTY_WORD);
    for (slong i = 1; i <= d; i++) {
        instance->arguments[i] = multiplier_product(multiplier, instance->arguments + i - 1, &x);
        const slong y = draw_word(sampler, 1 + (slong)random_below(&sampler->random, left + 1));
        left = FLINT_MAX(0, left + 1 - length_at(sampler, y));
        word_list_push(&instance->separators, multiplier_word(multiplier, sampler->words.items[y]));
    }
    sparse_vector_clear(&x);
}

static SparseVector draw_value(Sampler *sampler)
{
    Instance instance = {0};
    if (random_below(&sampler->random, 2))
        draw_standard(&instance, sampler);
    else
        draw_algebraic(&instance, sampler);
    const slong count = instance.separators.length;
    const SparseVector value =
        count > 0 ? alternating_sum(sampler->multiplier, &instance) : (SparseVector){0};
    for (slong i = 0; i < count; i++)
        sparse_vector_clear(instance.arguments + i);
    word_list_clear(&instance.separators);
    return value;
}

/* It only decides which values are kept, so an entry that has no image may be left out. */
static SparseVector image_modulo(const SparseVector *vector, const Field *prime)
{
    SparseVector image = {NEW_UNSET_ARRAY(int32_t, vector->length),
                          NEW_UNSET_ARRAY(fmpq, vector->length), 0};
    for (slong k = 0; k < vector->length; k++) {
        fmpq *entry = image.entries + image.length;
        fmpq_init(entry);
        if (field_from_rational(entry, vector->entries + k, prime) && !fmpq_is_zero(entry))
            image.columns[image.length++] = vector->columns[k];
        else
            fmpq_clear(entry);
    }
    return image;
}

void add_matrix_identities(PolyList *relations, Multiplier *multiplier, slong d, slong effort)
{
    Sampler sampler = {.multiplier = multiplier,
                       .random = {(uint64_t)effort},
                       .d = d,
                       .spare = effort * (effort + 1) / 2};
    multiplier_list_first(&sampler.words, multiplier, 1, 2 * d + sampler.spare, MOST_WORDS);
    const GroundField prime = multiplier->field->characteristic
                                  ? (GroundField){*multiplier->field, multiplier->budget}
                                  : ground_field_after(FIRST_MODULUS, multiplier->budget);
    SparseEchelon span = {.field = &prime.field, .budget = multiplier->budget};
    for (slong idle = 0, terms = 0;
         sampler.words.length > 0 && idle < IDLE_DRAWS && span.rank < MOST_VALUES &&
         terms < MOST_TERMS && !stopped(&prime);
         idle++) {
        SparseVector value = draw_value(&sampler);
        if (sparse_echelon_add(&span, image_modulo(&value, &prime.field), NULL)) {
            idle = 0;
            terms += value.length;
            add_relation(relations, multiplier, value);
        } else {
            sparse_vector_clear(&value);
        }
    }
    sparse_echelon_clear(&span);
    flint_free(sampler.words.items);
}
