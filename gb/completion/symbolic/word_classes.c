/* As in coset enumeration: a word of degree d is a shorter class and a letter, and each relation,
 * after each class that brings it to degree d, joins some of those pairs. */
#include "gb/completion/symbolic/word_classes.h"

#include "gb/base/memory.h"
#include "gb/completion/basis/packed.h"

/* The pairs of one degree as disjoint sets. Class c and letter x are pair offsets[x] + c. */
typedef struct {
    slong *offsets;
    int32_t *parents;
} Pairs;

void word_classes_clear(WordClasses *classes)
{
    flint_free(classes->starts);
    flint_free(classes->next);
    *classes = (WordClasses){0};
}

static slong first_of_degree(const WordClasses *classes, slong degree)
{
    return degree < 0 ? 0 : classes->starts[degree];
}

static slong count_of_degree(const WordClasses *classes, slong degree)
{
    return first_of_degree(classes, degree + 1) - first_of_degree(classes, degree);
}

static int32_t root_of(const Pairs *pairs, slong pair)
{
    int32_t *parents = pairs->parents;
    while (parents[pair] != pair)
        pair = parents[pair] = parents[parents[pair]];
    return (int32_t)pair;
}

static int32_t root_of_product(const Pairs *pairs, const WordClasses *classes, slong rank,
                               slong from, Word word)
{
    slong pair = 0;
    for (slong i = 0; i < word.length; i++) {
        if (i > 0)
            from = classes->next[from * rank + word.letters[i - 1]];
        pair = pairs->offsets[word.letters[i]] + from;
    }
    return root_of(pairs, pair);
}

/* The root of a set is its first pair. */
static void join_by_relation(const Pairs *pairs, const WordClasses *classes, const Poly *relation,
                             const FreeAlgebra *ring)
{
    const slong before = classes->degrees - poly_degree(relation, ring);
    for (slong c = first_of_degree(classes, before); c < first_of_degree(classes, before + 1);
         c++) {
        int32_t root = root_of_product(pairs, classes, ring->rank, c, poly_word(relation, 0));
        for (slong t = 1; t < poly_length(relation); t++) {
            const int32_t other =
                root_of_product(pairs, classes, ring->rank, c, poly_word(relation, t));
            pairs->parents[FLINT_MAX(root, other)] = FLINT_MIN(root, other);
            root = FLINT_MIN(root, other);
        }
    }
}

/* Makes a class of each set. */
static void number_sets(WordClasses *classes, const Pairs *pairs, slong count,
                        const FreeAlgebra *ring)
{
    const slong degree = classes->degrees;
    slong total = classes->starts[degree];
    int32_t *numbers = NEW_UNSET_ARRAY(int32_t, count);
    for (slong pair = 0; pair < count; pair++)
        numbers[pair] =
            pairs->parents[pair] == pair ? (int32_t)total++ : numbers[pairs->parents[pair]];
    RESERVE(int32_t, classes->next, classes->next_capacity, classes->starts[degree] * ring->rank);
    for (slong x = 0; x < ring->rank; x++) {
        const slong before = degree - ring->weights[x];
        for (slong c = first_of_degree(classes, before); c < first_of_degree(classes, before + 1);
             c++)
            classes->next[c * ring->rank + x] = numbers[pairs->offsets[x] + c];
    }
    flint_free(numbers);
    RESERVE(slong, classes->starts, classes->start_capacity, degree + 2);
    classes->starts[++classes->degrees] = total;
}

static void add_degree(WordClasses *classes, const Presentation *presentation)
{
    const FreeAlgebra *ring = &presentation->ring;
    Pairs pairs = {.offsets = NEW_UNSET_ARRAY(slong, ring->rank)};
    slong count = 0;
    for (slong x = 0; x < ring->rank; x++) {
        pairs.offsets[x] = count - first_of_degree(classes, classes->degrees - ring->weights[x]);
        count += count_of_degree(classes, classes->degrees - ring->weights[x]);
    }
    pairs.parents = NEW_UNSET_ARRAY(int32_t, count);
    for (slong pair = 0; pair < count; pair++)
        pairs.parents[pair] = (int32_t)pair;
    for (slong i = 0; i < presentation->relations.length; i++)
        if (poly_length(presentation->relations.items + i) > 1)
            join_by_relation(&pairs, classes, presentation->relations.items + i, ring);
    number_sets(classes, &pairs, count, ring);
    flint_free(pairs.offsets);
    flint_free(pairs.parents);
}

/* It bounds the number of pairs too. */
static double steps_for_next_degree(const WordClasses *classes, const Presentation *presentation)
{
    const FreeAlgebra *ring = &presentation->ring;
    double steps = 0;
    for (slong x = 0; x < ring->rank; x++)
        steps += 1 + (double)(count_of_degree(classes, classes->degrees - 1) +
                              count_of_degree(classes, classes->degrees - ring->weights[x]));
    for (slong i = 0; i < presentation->relations.length; i++) {
        const Poly *relation = presentation->relations.items + i;
        const slong degree = poly_length(relation) > 1 ? poly_degree(relation, ring) : 0;
        steps += 1;
        if (degree > 0)
            steps += (double)count_of_degree(classes, classes->degrees - degree) *
                     (double)(degree * poly_length(relation));
    }
    return steps;
}

static void start(WordClasses *classes, const Presentation *presentation)
{
    classes->useless = presentation->system != NULL;
    for (slong i = 0; i < presentation->relations.length; i++)
        classes->useless |=
            !poly_is_homogeneous(presentation->relations.items + i, &presentation->ring);
    RESERVE(slong, classes->starts, classes->start_capacity, 2);
    classes->starts[0] = 0;
    classes->starts[1] = 1;
    classes->degrees = 1;
}

void word_classes_extend(WordClasses *classes, const Presentation *presentation, slong degree,
                         double steps)
{
    enum { MOST_CLASSES = 1 << 20, MOST_STEPS = 1 << 28 };
    if (classes->degrees == 0 && !classes->useless)
        start(classes, presentation);
    steps = FLINT_MIN(steps, MOST_STEPS);
    while (!classes->useless && classes->degrees <= degree &&
           classes->starts[classes->degrees] < MOST_CLASSES &&
           (steps -= steps_for_next_degree(classes, presentation)) >= 0)
        add_degree(classes, presentation);
}

int32_t word_classes_follow(const WordClasses *classes, const FreeAlgebra *ring, int32_t from,
                            const ulong *key, slong digits)
{
    const int bits = packed_digit_bits(ring);
    for (slong position = digits - 1; position >= 0; position--) {
        const ulong digit = packed_digit(key, position, bits);
        if (digit != 0)
            from = classes->next[from * ring->rank + (slong)digit - 1];
    }
    return from;
}
