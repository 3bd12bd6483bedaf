/* Relations that follow from the fact that a d × d matrix has at most d eigenvalues. */
#include "structure/infinite/irreducibles/consequences.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "structure/infinite/center/normal.h"

enum {
    MOST_WORDS = 400,     /* of which an element with a diagonal action may be made */
    LONGEST_DIAGONAL = 4, /* and their degree, in units of the greatest weight */
    MOST_WALKS = 3000,
    MOST_PAIRS = 2000,
    MOST_TERMS = 2000 /* in a power */
};

void add_relation(PolyList *relations, Multiplier *multiplier, SparseVector element)
{
    if (element.length > 0 && !budget_exhausted(multiplier->budget))
        multiplier_poly(poly_list_append(relations), multiplier, &element);
    sparse_vector_clear(&element);
}

/* Sets weights such that some h has hx - xh = weight(x) x for each generator x. These form a
 * space, of which this is a random element. Returns whether any is not 0. */
static bool find_inner_weights(SparseVector *weights, Multiplier *multiplier)
{
    const FreeAlgebra *ring = multiplier->ring;
    WordNumbers words = {0};
    multiplier_list_first(&words, multiplier, 1, LONGEST_DIAGONAL, MOST_WORDS);
    SparseEchelon inner = {.field = multiplier->field, .budget = multiplier->budget};
    for (slong i = 0; i < words.length; i++) {
        SparseVector word = sparse_vector_unit(words.items[i]);
        sparse_echelon_add(&inner, multiplier_commutators(multiplier, &word), NULL);
        sparse_vector_clear(&word);
    }
    Random random = {1};
    const ulong p = multiplier->field->characteristic;
    for (slong x = 0; x < ring->rank; x++) {
        SparseVector letter = multiplier_of_word(multiplier, (Word){&(Letter){(Letter)x}, 1});
        for (slong k = 0; k < letter.length; k++)
            letter.columns[k] = (int32_t)(letter.columns[k] * ring->rank + x);
        SparseVector record = sparse_vector_unit((int32_t)x);
        if (!sparse_echelon_add(&inner, letter, &record))
            sparse_vector_add(weights, 1 + (slong)random_below(&random, p ? p - 1 : 1 << 20),
                              &record, multiplier->field);
        sparse_vector_clear(&record);
    }
    sparse_echelon_clear(&inner);
    flint_free(words.items);
    return weights->length > 0;
}

typedef struct {
    PolyList *relations;
    Multiplier *multiplier;
    SparseVector weights;
    slong d, steps_left;
    fmpq *visited; /* the weights of the prefixes */
} Walk;

static bool is_visited(const Walk *walk, slong length)
{
    for (slong i = 0; i < length; i++)
        if (fmpq_equal(walk->visited + i, walk->visited + length))
            return true;
    return false;
}

/* A letter moves the generalised eigenspaces of h by its weight. So a word is 0 if its prefixes
 * have d + 1 different weights. With `only` not negative, it is a power of that weighted letter. */
static void extend_walk(Walk *walk, const SparseVector *prefix, slong length, slong only)
{
    Multiplier *multiplier = walk->multiplier;
    if (length == walk->d) {
        add_relation(walk->relations, multiplier, sparse_vector_copy(prefix, multiplier->field));
        walk->steps_left--;
        return;
    }
    for (slong k = 0; k < walk->weights.length && (only >= 0 || walk->steps_left > 0) &&
                      !budget_exhausted(multiplier->budget);
         k++) {
        field_add(walk->visited + length + 1, walk->visited + length, walk->weights.entries + k,
                  multiplier->field);
        if ((only >= 0 && k != only) || is_visited(walk, length + 1))
            continue;
        SparseVector longer =
            multiplier_times_letter(multiplier, prefix, (Letter)walk->weights.columns[k]);
        if (longer.length > 0)
            extend_walk(walk, &longer, length + 1, only);
        sparse_vector_clear(&longer);
    }
}

static void add_long_walks(PolyList *relations, Multiplier *multiplier, slong d)
{
    Walk walk = {relations, multiplier, {0}, d, MOST_WALKS, NEW_ARRAY(fmpq, d + 1)};
    for (slong i = 0; i <= d; i++)
        fmpq_init(walk.visited + i);
    SparseVector one = sparse_vector_unit(0);
    if (find_inner_weights(&walk.weights, multiplier))
        for (slong only = walk.weights.length - 1; only >= -1; only--)
            extend_walk(&walk, &one, 0, only);
    sparse_vector_clear(&one);
    sparse_vector_clear(&walk.weights);
    for (slong i = 0; i <= d; i++)
        fmpq_clear(walk.visited + i);
    flint_free(walk.visited);
}

/* False if it has too many terms on the way. */
static bool power_of(SparseVector *power, Multiplier *multiplier, const SparseVector *element,
                     slong exponent)
{
    *power = sparse_vector_unit(0);
    for (slong k = 0; k < exponent && power->length > 0; k++) {
        const bool small = power->length * element->length <= MOST_TERMS;
        const SparseVector next =
            small ? multiplier_product(multiplier, power, element) : (SparseVector){0};
        sparse_vector_clear(power);
        *power = next;
        if (!small)
            return false;
    }
    return true;
}

/* For an element that acts nilpotently. If it is normal, its kernel is a submodule. */
static void add_nilpotent(PolyList *relations, Multiplier *multiplier, const SparseVector *element,
                          slong d)
{
    SparseVector power;
    if (power_of(&power, multiplier, element, is_normal_element(multiplier, element) ? 1 : d))
        add_relation(relations, multiplier, power);
}

static void add_if_radical(PolyList *relations, Multiplier *multiplier, const SparseVector *element,
                           slong d)
{
    SparseVector power = {0};
    if (element->length > 0 && is_normal_element(multiplier, element) &&
        power_of(&power, multiplier, element, 2 * d + 8) && power.length == 0)
        add_relation(relations, multiplier, sparse_vector_copy(element, multiplier->field));
    sparse_vector_clear(&power);
}

static bool commute(Multiplier *multiplier, const SparseVector *element, Letter letter)
{
    SparseVector right = multiplier_times_letter(multiplier, element, letter);
    SparseVector left = multiplier_letter_times(multiplier, letter, element);
    sparse_vector_add(&right, -1, &left, multiplier->field);
    const bool zero = right.length == 0;
    sparse_vector_clear(&left);
    sparse_vector_clear(&right);
    return zero;
}

/* Whether a = q b, for a scalar q with no power q^k = 1 for 1 <= k <= d. */
static bool differ_by_long_orbit(const SparseVector *a, const SparseVector *b, slong d,
                                 const Field *field)
{
    if (a->length == 0 || a->length != b->length)
        return false;
    fmpq_t q, power;
    fmpq_init(q);
    fmpq_init(power);
    field_inv(q, b->entries, field);
    field_mul(q, q, a->entries, field);
    field_neg(power, q, field);
    SparseVector difference = sparse_vector_copy(a, field);
    sparse_vector_addmul(&difference, power, b, field);
    bool differ = difference.length == 0;
    fmpq_one(power);
    for (slong k = 1; differ && k <= d; k++) {
        field_mul(power, power, q, field);
        differ = !fmpq_is_one(power);
    }
    sparse_vector_clear(&difference);
    fmpq_clear(power);
    fmpq_clear(q);
    return differ;
}

/* Three facts on d × d matrices. If [x,y] commutes with x it is nilpotent, unless the
 * characteristic is at most d (Jacobson's lemma). If xy = q yx, the nonzero eigenvalues of xy are
 * closed under multiplication by q. If xy is a nonzero scalar then yx is the same. */
static void add_for_pair(PolyList *relations, Multiplier *multiplier, Letter x, Letter y, slong d)
{
    const ulong p = multiplier->field->characteristic;
    SparseVector xy = multiplier_of_word(multiplier, (Word){(Letter[]){x, y}, 2});
    SparseVector yx = multiplier_of_word(multiplier, (Word){(Letter[]){y, x}, 2});
    SparseVector bracket = multiplier_bracket(multiplier, x, y);
    if (d == 1 || (xy.length == 1 && xy.columns[0] == 0))
        add_relation(relations, multiplier, sparse_vector_copy(&bracket, multiplier->field));
    else if (bracket.length > 0 && (p == 0 || p > (ulong)d) && commute(multiplier, &bracket, x))
        add_nilpotent(relations, multiplier, &bracket, d);
    else if (differ_by_long_orbit(&xy, &yx, d, multiplier->field))
        add_nilpotent(relations, multiplier, &xy, d);
    else
        add_if_radical(relations, multiplier, &bracket, d);
    add_if_radical(relations, multiplier, &xy, d);
    sparse_vector_clear(&bracket);
    sparse_vector_clear(&yx);
    sparse_vector_clear(&xy);
}

void add_spectral_relations(PolyList *relations, Multiplier *multiplier, slong d)
{
    const slong rank = multiplier->ring->rank;
    if (d > 1)
        add_long_walks(relations, multiplier, d);
    for (slong x = 0; x < rank && !budget_exhausted(multiplier->budget); x++) {
        SparseVector letter = multiplier_of_word(multiplier, (Word){&(Letter){(Letter)x}, 1});
        add_if_radical(relations, multiplier, &letter, d);
        sparse_vector_clear(&letter);
        for (slong y = 0; y < rank && (d == 1 || x * rank + y < MOST_PAIRS) &&
                          !budget_exhausted(multiplier->budget);
             y++)
            if (y != x)
                add_for_pair(relations, multiplier, (Letter)x, (Letter)y, d);
    }
}
