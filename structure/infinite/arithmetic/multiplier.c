/* As for a finite algebra (gb/quotient/algebra.c), the products on the two sides give each other.
 * If y s x is neither normal nor a leading word, it is y times the normal form of s x. And y (p x)
 * is the normal form of y p, times x. Each step leads to smaller words or from left to right. */
#include "structure/infinite/arithmetic/multiplier.h"

#include "gb/base/memory.h"

enum { RIGHT, LEFT, UNKNOWN = -1 };

/* A word with a letter on one side. */
typedef struct {
    int32_t word;
    Letter letter;
    int side;
} Product;

typedef struct {
    Product *items;
    slong length, capacity;
} ProductStack;

static const fmpq ONE = {1, 1};

static WordLinks *links_of(const Multiplier *multiplier, slong word, slong letter)
{
    return multiplier->links + word * multiplier->ring->rank + letter;
}

static int32_t add_node(Multiplier *multiplier, NormalWord node, Word word)
{
    const slong number = multiplier->words.length, rank = multiplier->ring->rank;
    if ((number + 1) * rank > INT32_MAX / 4)
        budget_stop(multiplier->budget, STOP_MEMORY);
    RESERVE(NormalWord, multiplier->nodes, multiplier->node_capacity, number + 1);
    RESERVE(WordLinks, multiplier->links, multiplier->link_capacity, (number + 1) * rank + 1);
    multiplier->nodes[number] = node;
    for (slong x = 0; x < rank; x++)
        *links_of(multiplier, number, x) = (WordLinks){UNKNOWN, {UNKNOWN, UNKNOWN}};
    word_list_push(&multiplier->words, word);
    return (int32_t)number;
}

slong heaviest_weight(const FreeAlgebra *ring)
{
    slong heaviest = 0;
    for (slong x = 0; x < ring->rank; x++)
        heaviest = FLINT_MAX(heaviest, ring->weights[x]);
    return heaviest;
}

bool basis_is_unit(const Groebner *basis)
{
    return groebner_size(basis) > 0 && word_list_get(groebner_leading_words(basis), 0).length == 0;
}

void multiplier_init(Multiplier *multiplier, Groebner *basis, Budget *budget)
{
    multiplier_init_modulo(multiplier, basis, &groebner_ring(basis)->field, budget);
}

void multiplier_init_modulo(Multiplier *multiplier, Groebner *basis, const Field *prime,
                            Budget *budget)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    *multiplier = (Multiplier){.basis = basis, .ring = ring, .field = prime, .budget = budget};
    automaton_init(&multiplier->automaton, groebner_leading_words(basis), ring);
    sparse_sum_init(&multiplier->sum, 1, multiplier->field);
    add_node(multiplier, (NormalWord){0}, EMPTY_WORD);
}

void multiplier_clear(Multiplier *multiplier)
{
    for (slong i = 0; i < multiplier->product_count; i++)
        sparse_vector_clear(multiplier->products + i);
    flint_free(multiplier->products);
    flint_free(multiplier->links);
    flint_free(multiplier->nodes);
    word_list_clear(&multiplier->words);
    sparse_sum_clear(&multiplier->sum);
    automaton_clear(&multiplier->automaton);
}

/* A copy of the word with one more letter, to be released with flint_free. */
static Letter *spell(Word word, Letter letter)
{
    Letter *letters = NEW_UNSET_ARRAY(Letter, word.length + 1);
    for (slong i = 0; i < word.length; i++)
        letters[i] = word.letters[i];
    letters[word.length] = letter;
    return letters;
}

/* The number of the word times the letter, or UNKNOWN if that is not normal. */
static int32_t child(Multiplier *multiplier, int32_t word, Letter letter)
{
    const NormalWord node = multiplier->nodes[word];
    const int32_t state = automaton_step(&multiplier->automaton, node.state, letter);
    if (state == NO_STATE || links_of(multiplier, word, letter)->child != UNKNOWN)
        return links_of(multiplier, word, letter)->child;
    const int32_t suffix = word == 0 ? 0 : child(multiplier, node.suffix, letter);
    const Word parent = multiplier_word(multiplier, word);
    Letter *letters = spell(parent, letter);
    const int32_t number =
        add_node(multiplier, (NormalWord){word, suffix, state, letters[0], letter},
                 (Word){letters, parent.length + 1});
    flint_free(letters);
    links_of(multiplier, word, letter)->child = number;
    return number;
}

int32_t multiplier_number(Multiplier *multiplier, Word word)
{
    int32_t number = 0;
    for (slong i = 0; i < word.length && number != UNKNOWN; i++)
        number = child(multiplier, number, word.letters[i]);
    return number;
}

static bool list_after(WordNumbers *numbers, Multiplier *multiplier, int32_t word, slong degree,
                       slong limit)
{
    if (numbers->length >= limit || budget_exhausted(multiplier->budget))
        return false;
    if (degree == 0) {
        RESERVE(int32_t, numbers->items, numbers->capacity, numbers->length + 1);
        numbers->items[numbers->length++] = word;
    }
    for (slong x = 0; x < multiplier->ring->rank; x++) {
        const slong rest = degree - multiplier->ring->weights[x];
        const int32_t next = rest >= 0 ? child(multiplier, word, (Letter)x) : UNKNOWN;
        if (next != UNKNOWN && !list_after(numbers, multiplier, next, rest, limit))
            return false;
    }
    return true;
}

bool multiplier_list(WordNumbers *numbers, Multiplier *multiplier, slong degree, slong limit)
{
    return list_after(numbers, multiplier, 0, degree, limit);
}

void multiplier_list_first(WordNumbers *numbers, Multiplier *multiplier, slong first, slong last,
                           slong limit)
{
    for (slong degree = first; degree <= last * heaviest_weight(multiplier->ring) &&
                               multiplier_list(numbers, multiplier, degree, limit);)
        degree++;
}

/* The empty sum, with room for this many columns. */
static SparseSum *sum_for(Multiplier *multiplier, slong columns)
{
    if (multiplier->sum.dimension < columns) {
        sparse_sum_clear(&multiplier->sum);
        sparse_sum_init(&multiplier->sum, 2 * columns, multiplier->field);
    }
    return &multiplier->sum;
}

static const SparseVector *known_product(const Multiplier *multiplier, Product product)
{
    const int32_t place = links_of(multiplier, product.word, product.letter)->product[product.side];
    return place == UNKNOWN ? NULL : multiplier->products + place;
}

static void push(ProductStack *stack, Product product)
{
    RESERVE(Product, stack->items, stack->capacity, stack->length + 1);
    stack->items[stack->length++] = product;
}

/* Pushes the products of the element's words with the letter that are not known. */
static bool push_missing(ProductStack *stack, const Multiplier *multiplier,
                         const SparseVector *element, Letter letter, int side)
{
    const slong height = stack->length;
    for (slong k = 0; k < element->length; k++) {
        const Product product = {element->columns[k], letter, side};
        if (!known_product(multiplier, product))
            push(stack, product);
    }
    return stack->length > height;
}

/* For an element with none missing. */
static SparseVector combine(Multiplier *multiplier, const SparseVector *element, Letter letter,
                            int side)
{
    SparseSum *sum = sum_for(multiplier, multiplier->words.length);
    for (slong k = 0; k < element->length; k++) {
        const SparseVector *row =
            known_product(multiplier, (Product){element->columns[k], letter, side});
        for (slong j = 0; j < row->length; j++)
            sparse_sum_addmul(sum, row->columns[j], element->entries + k, row->entries + j);
    }
    return sparse_sum_take(sum);
}

static bool has_normal_terms(Multiplier *multiplier, const Poly *poly)
{
    for (slong t = 0; t < poly_length(poly); t++)
        if (multiplier_number(multiplier, poly_word(poly, t)) == UNKNOWN)
            return false;
    return true;
}

/* What the leading word `word` · letter equals. */
static SparseVector rewrite(Multiplier *multiplier, int32_t word, Letter letter)
{
    const FreeAlgebra *ring = multiplier->ring;
    Letter *letters = spell(multiplier_word(multiplier, word), letter);
    const Word leading = {letters, multiplier_word(multiplier, word).length + 1};
    Poly element = {0}, tail = {0};
    groebner_element(&element, multiplier->basis,
                     word_list_find(groebner_leading_words(multiplier->basis), leading, ring));
    flint_free(letters);
    for (slong t = 1; t < poly_length(&element); t++) {
        field_neg(element.coefficients + t, element.coefficients + t, &ring->field);
        poly_push(&tail, poly_coefficient(&element, t), poly_word(&element, t));
    }
    if (!has_normal_terms(multiplier, &tail)) {
        poly_swap(&element, &tail);
        /* The second test numbers the new words, for which the sum must have room. */
        if (!groebner_reduce(&tail, multiplier->basis, &element, multiplier->budget) ||
            !has_normal_terms(multiplier, &tail))
            poly_zero(&tail);
    }
    for (slong t = 0; multiplier->field != &ring->field && t < poly_length(&tail); t++)
        field_from_rational(tail.coefficients + t, tail.coefficients + t, multiplier->field);
    SparseSum *sum = sum_for(multiplier, multiplier->words.length);
    for (slong t = 0; t < poly_length(&tail); t++)
        sparse_sum_addmul(sum, multiplier_number(multiplier, poly_word(&tail, t)),
                          poly_coefficient(&tail, t), &ONE);
    poly_clear(&element);
    poly_clear(&tail);
    return sparse_sum_take(sum);
}

static void store(Multiplier *multiplier, Product product, SparseVector value)
{
    RESERVE(SparseVector, multiplier->products, multiplier->product_capacity,
            multiplier->product_count + 1);
    links_of(multiplier, product.word, product.letter)->product[product.side] =
        (int32_t)multiplier->product_count;
    multiplier->products[multiplier->product_count++] = value;
}

/* Computes the product, or pushes those that it needs. */
static void advance(Multiplier *multiplier, ProductStack *stack, Product product)
{
    const NormalWord node = multiplier->nodes[product.word];
    const bool right = product.side == RIGHT;
    if (right || product.word == 0) {
        const int32_t longer = child(multiplier, product.word, product.letter);
        if (longer != UNKNOWN) {
            store(multiplier, product, sparse_vector_unit(longer));
            return;
        }
        if (product.word == 0 || child(multiplier, node.suffix, product.letter) != UNKNOWN) {
            store(multiplier, product, rewrite(multiplier, product.word, product.letter));
            return;
        }
    }
    const Letter end = right ? node.first : node.last;
    const Product inner = {right ? node.suffix : node.parent, product.letter, product.side};
    const SparseVector *shorter = known_product(multiplier, inner);
    if (!shorter)
        push(stack, inner);
    else if (!push_missing(stack, multiplier, shorter, end, right ? LEFT : RIGHT))
        store(multiplier, product, combine(multiplier, shorter, end, right ? LEFT : RIGHT));
}

static SparseVector multiply(Multiplier *multiplier, const SparseVector *element, Letter letter,
                             int side)
{
    ProductStack stack = {0};
    push_missing(&stack, multiplier, element, letter, side);
    while (stack.length > 0 && !budget_exhausted(multiplier->budget)) {
        const Product top = stack.items[stack.length - 1];
        if (known_product(multiplier, top))
            stack.length--;
        else
            advance(multiplier, &stack, top);
    }
    flint_free(stack.items);
    return stack.length > 0 ? (SparseVector){0} : combine(multiplier, element, letter, side);
}

SparseVector multiplier_times_letter(Multiplier *multiplier, const SparseVector *a, Letter letter)
{
    return multiply(multiplier, a, letter, RIGHT);
}

SparseVector multiplier_letter_times(Multiplier *multiplier, Letter letter, const SparseVector *a)
{
    return multiply(multiplier, a, letter, LEFT);
}

SparseVector multiplier_times_word(Multiplier *multiplier, const SparseVector *a, Word word)
{
    if (word.length == 0)
        return sparse_vector_copy(a, multiplier->field);
    SparseVector product = multiply(multiplier, a, word.letters[0], RIGHT);
    for (slong i = 1; i < word.length && product.length > 0; i++) {
        const SparseVector longer = multiply(multiplier, &product, word.letters[i], RIGHT);
        sparse_vector_clear(&product);
        product = longer;
    }
    return product;
}

SparseVector multiplier_of_word(Multiplier *multiplier, Word word)
{
    return multiplier_times_word(multiplier, &(SparseVector){&(int32_t){0}, &(fmpq){1, 1}, 1},
                                 word);
}

static SparseVector times_poly(Multiplier *multiplier, const SparseVector *a, const Poly *poly)
{
    SparseVector sum = {0};
    for (slong t = 0; t < poly_length(poly) && !budget_exhausted(multiplier->budget); t++) {
        SparseVector term = multiplier_times_word(multiplier, a, poly_word(poly, t));
        sparse_vector_addmul(&sum, poly_coefficient(poly, t), &term, multiplier->field);
        sparse_vector_clear(&term);
    }
    return sum;
}

SparseVector multiplier_of_poly(Multiplier *multiplier, const Poly *poly)
{
    return times_poly(multiplier, &(SparseVector){&(int32_t){0}, &(fmpq){1, 1}, 1}, poly);
}

SparseVector multiplier_product(Multiplier *multiplier, const SparseVector *a,
                                const SparseVector *b)
{
    Poly factor = {0};
    multiplier_poly(&factor, multiplier, b);
    const SparseVector product = times_poly(multiplier, a, &factor);
    poly_clear(&factor);
    return product;
}

SparseVector multiplier_bracket(Multiplier *multiplier, Letter x, Letter y)
{
    SparseVector bracket = multiplier_of_word(multiplier, (Word){(Letter[]){x, y}, 2});
    SparseVector reversed = multiplier_of_word(multiplier, (Word){(Letter[]){y, x}, 2});
    sparse_vector_add(&bracket, -1, &reversed, multiplier->field);
    sparse_vector_clear(&reversed);
    return bracket;
}

SparseVector multiplier_commutators(Multiplier *multiplier, const SparseVector *a)
{
    const slong rank = multiplier->ring->rank;
    SparseVector all = {0};
    for (slong x = 0; x < rank && !budget_exhausted(multiplier->budget); x++)
        for (int side = RIGHT; side <= LEFT; side++) {
            SparseVector product = multiply(multiplier, a, (Letter)x, side);
            for (slong k = 0; k < product.length; k++)
                product.columns[k] = (int32_t)(product.columns[k] * rank + x);
            sparse_vector_add(&all, side == RIGHT ? 1 : -1, &product, multiplier->field);
            sparse_vector_clear(&product);
        }
    return all;
}

void multiplier_poly(Poly *poly, const Multiplier *multiplier, const SparseVector *element)
{
    poly_zero(poly);
    for (slong k = 0; k < element->length; k++)
        poly_push(poly, element->entries + k, multiplier_word(multiplier, element->columns[k]));
    poly_normalise(poly, multiplier->ring);
}
