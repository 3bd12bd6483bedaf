/* A product (normal word) · letter is normal, or a leading word, or y · s · x with s · x reducible.
 * In the last case it is y times the normal form of s · x: a combination of products with a letter
 * on the other side, all of them smaller words. The left side mirrors this, so the two tables fill
 * each other without any rewriting. */
#include "gb/quotient/algebra.h"

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "gb/quotient/automaton.h"

enum { RIGHT, LEFT };

typedef struct {
    const Algebra *algebra;
    SparseVector *products; /* by slot */
    bool *known;
    slong *stack;
    slong stack_capacity;
    SparseSum sum;
} Tables;

static slong slot_of(const Algebra *algebra, int side, slong letter, slong word)
{
    return (side * algebra->ring->rank + letter) * algebra->dimension + word;
}

static Letter end_letter(Word word, int side)
{
    return word.letters[side == RIGHT ? word.length - 1 : 0];
}

static Word without_end(Word word, int side)
{
    return side == RIGHT ? word_slice(word, 0, word.length - 1) : word_slice(word, 1, word.length);
}

slong algebra_word_index(const Algebra *algebra, Word word)
{
    return word_list_find(&algebra->words, word, algebra->ring);
}

/* Adds a multiple of a normal word to the sum. Returns false if it is none. */
static bool add_word(Tables *tables, Word word, const fmpq_t a, const fmpq_t b)
{
    const Algebra *algebra = tables->algebra;
    const slong column = algebra_word_index(algebra, word);
    if (column >= 0) {
        sparse_sum_addmul(&tables->sum, (int32_t)column, a, b);
        return true;
    }
    if (algebra->vertices == 0 ||
        !word_equal(word, word_list_get(&algebra->paths, algebra->vertices - 1)))
        return false;
    fmpq_t negated;
    fmpq_init(negated);
    field_neg(negated, a, &algebra->ring->field);
    for (int32_t i = 0; i < algebra->vertices; i++)
        sparse_sum_addmul(&tables->sum, i, i == 0 ? a : negated, b);
    fmpq_clear(negated);
    return true;
}

/* The sum is the product in this slot. */
static void store(Tables *tables, slong slot)
{
    if (tables->sum.count > 0)
        tables->products[slot] = sparse_sum_take(&tables->sum);
    tables->known[slot] = true;
}

/* Records that `word` equals scalar times the terms of `poly` from `first` on. Returns false unless
 * those terms and the proper factors of the word are normal, as they are in a reduced basis. */
static bool record(Tables *tables, Word word, const fmpq_t scalar, const Poly *poly, slong first)
{
    const Algebra *algebra = tables->algebra;
    for (int side = RIGHT; side <= LEFT; side++) {
        for (slong t = first; t < poly_length(poly); t++)
            if (!add_word(tables, poly_word(poly, t), scalar, poly_coefficient(poly, t)))
                return false;
        const slong rest = algebra_word_index(algebra, without_end(word, side));
        if (rest < 0)
            return false;
        store(tables, slot_of(algebra, side, end_letter(word, side), rest));
    }
    return true;
}

/* A path times a letter is 0 unless they meet, and is the path if the letter is a vertex. */
static void record_quiver(Tables *tables)
{
    const Algebra *algebra = tables->algebra;
    const FreeAlgebra *ring = algebra->ring;
    const fmpq one = {1, 1};
    for (int side = RIGHT; side <= LEFT; side++)
        for (slong i = 1; i < algebra->dimension; i++) {
            const Ends ends = path_ends(word_list_get(&algebra->words, i), ring);
            const Letter end = side == RIGHT ? ends.target : ends.source;
            for (slong x = ring->vertices; x < ring->rank; x++)
                tables->known[slot_of(algebra, side, x, i)] =
                    end != (side == RIGHT ? ring->ends[x].source : ring->ends[x].target);
            for (slong v = 0; v < ring->vertices; v++)
                tables->known[slot_of(algebra, side, v, i)] = true;
            sparse_sum_addmul(&tables->sum, (int32_t)i, &one, &one);
            store(tables, slot_of(algebra, side, end, i));
        }
}

static bool record_normal_and_leading_words(Tables *tables, const Groebner *basis)
{
    const Algebra *algebra = tables->algebra;
    Poly poly = {0};
    fmpq_t sign;
    fmpq_init(sign);
    fmpq_one(sign);
    bool reduced = true;
    for (slong i = algebra->vertices == 0; reduced && i < algebra->dimension; i++) {
        poly_zero(&poly);
        poly_push(&poly, sign, word_list_get(algebra_normal_words(algebra), i));
        reduced = record(tables, poly_word(&poly, 0), sign, &poly, 0);
    }
    field_neg(sign, sign, &algebra->ring->field);
    for (slong i = 0; reduced && algebra->dimension > 0 && i < groebner_size(basis); i++) {
        groebner_element(&poly, basis, i);
        reduced = record(tables, poly_word(&poly, 0), sign, &poly, 1);
    }
    fmpq_clear(sign);
    poly_clear(&poly);
    return reduced;
}

/* Computes the product on top of the stack, or pushes those that it needs. Returns the height. */
static slong advance(Tables *tables, slong height)
{
    const Algebra *algebra = tables->algebra;
    const slong slot = tables->stack[height - 1];
    if (tables->known[slot])
        return height - 1;
    const slong i = slot % algebra->dimension;
    const int other = slot < slot_of(algebra, LEFT, 0, 0) ? LEFT : RIGHT;
    const slong shorter = slot - i + (other == LEFT ? algebra->suffix : algebra->parent)[i];
    const SparseVector inner = tables->products[shorter];
    const slong outer =
        slot_of(algebra, other, end_letter(word_list_get(&algebra->words, i), other), 0);
    RESERVE(slong, tables->stack, tables->stack_capacity, height + inner.length + 1);
    slong raised = height;
    if (!tables->known[shorter])
        tables->stack[raised++] = shorter;
    for (slong t = 0; t < inner.length; t++)
        if (!tables->known[outer + inner.columns[t]])
            tables->stack[raised++] = outer + inner.columns[t];
    if (raised > height)
        return raised;
    for (slong t = 0; t < inner.length; t++) {
        const SparseVector *product = tables->products + outer + inner.columns[t];
        for (slong k = 0; k < product->length; k++)
            sparse_sum_addmul(&tables->sum, product->columns[k], inner.entries + t,
                              product->entries + k);
    }
    store(tables, slot);
    return height - 1;
}

static bool fill_tables(Algebra *algebra, const Groebner *basis, Budget *budget)
{
    const slong n = algebra->dimension;
    const slong rank = algebra->ring->rank;
    const slong slots = 2 * rank * n;
    Tables tables = {algebra, NEW_ARRAY(SparseVector, slots), NEW_ARRAY(bool, slots), NEW(slong), 1,
                     {0}};
    sparse_sum_init(&tables.sum, n, &algebra->ring->field);
    if (algebra->vertices > 0)
        record_quiver(&tables);
    bool filled = record_normal_and_leading_words(&tables, basis);
    for (slong slot = 0; slot < slots && filled; slot++) {
        slong height = !tables.known[slot];
        tables.stack[0] = slot;
        while (height > 0 && !budget_exhausted(budget))
            height = advance(&tables, height);
        filled = height == 0;
    }
    if (filled) {
        algebra->right = NEW_ARRAY(SparseMatrix, 2 * rank);
        algebra->left = algebra->right + rank;
        for (slong m = 0; m < 2 * rank; m++)
            algebra->right[m] = sparse_matrix_from_rows(tables.products + m * n, n);
    }
    for (slong slot = 0; slot < slots; slot++)
        sparse_vector_clear(tables.products + slot);
    sparse_sum_clear(&tables.sum);
    flint_free(tables.products);
    flint_free(tables.known);
    flint_free(tables.stack);
    return filled;
}

static void replace_last_vertex(Algebra *algebra, slong vertices)
{
    algebra->paths = algebra->words;
    algebra->vertices = vertices;
    algebra->words = (WordList){0};
    word_list_push(&algebra->words, EMPTY_WORD);
    for (slong i = 0; i < algebra->paths.length; i++)
        if (i != vertices - 1)
            word_list_push(&algebra->words, word_list_get(&algebra->paths, i));
}

static bool list_words(Algebra *algebra, const Groebner *basis, Budget *budget)
{
    enum { BYTES_PER_PRODUCT = 128 };
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(basis), algebra->ring);
    fmpz_t count;
    fmpz_init(count);
    slong top_degree = 0;
    bool fits = automaton_is_finite(count, &top_degree, &automaton);
    if (!fits || fmpz_cmp_si(count, INT32_MAX) > 0)
        budget_stop(budget, STOP_MEMORY);
    slong lightest = MAX_WEIGHT;
    for (slong x = 0; x < algebra->ring->rank; x++)
        lightest = FLINT_MIN(lightest, algebra->ring->weights[x]);
    const slong longest = top_degree / lightest;
    const double bytes_per_word = 2.0 * BYTES_PER_PRODUCT * (double)algebra->ring->rank +
                                  2.0 * sizeof(Letter) * (double)longest;
    fits = !budget_exhausted(budget) && budget_allows(budget, fmpz_get_d(count) * bytes_per_word);
    if (fits)
        automaton_words(&algebra->words, &automaton, fmpz_get_si(count));
    if (fits && automaton.vertex_count > 0)
        replace_last_vertex(algebra, automaton.vertex_count);
    algebra->dimension = algebra->words.length;
    fmpz_clear(count);
    automaton_clear(&automaton);
    return fits;
}

bool algebra_init(Algebra *algebra, const Groebner *basis, Budget *budget)
{
    *algebra = (Algebra){.ring = groebner_ring(basis)};
    const Presentation *presentation = groebner_presentation(basis);
    if (!presentation->system && algebra->ring->vertices == 0)
        algebra->relations = &presentation->relations;
    if (!list_words(algebra, basis, budget))
        return false;
    algebra->parent = NEW_ARRAY(slong, algebra->dimension);
    algebra->suffix = NEW_ARRAY(slong, algebra->dimension);
    for (slong i = 1; i < algebra->dimension; i++) {
        const Word word = word_list_get(&algebra->words, i);
        algebra->parent[i] = algebra_word_index(algebra, without_end(word, RIGHT));
        algebra->suffix[i] = algebra_word_index(algebra, without_end(word, LEFT));
        if (algebra->parent[i] < 0 || algebra->suffix[i] < 0 || budget_exhausted(budget))
            return false;
    }
    return fill_tables(algebra, basis, budget);
}

void algebra_clear(Algebra *algebra)
{
    for (slong m = 0; algebra->right && m < 2 * algebra->ring->rank; m++)
        sparse_matrix_clear(algebra->right + m, algebra->dimension);
    flint_free(algebra->right);
    flint_free(algebra->parent);
    flint_free(algebra->suffix);
    word_list_clear(&algebra->words);
    word_list_clear(&algebra->paths);
    *algebra = (Algebra){0};
}

/* Replaces 1 by the sum of the normal vertices. */
static void to_normal_words(Poly *poly, const Algebra *algebra)
{
    const slong last = poly_length(poly) - 1;
    if (algebra->vertices == 0 || last < 0 || poly_word(poly, last).length > 0)
        return;
    fmpq_t constant;
    fmpq_init(constant);
    fmpq_set(constant, poly_coefficient(poly, last));
    poly->words.length--;
    for (slong i = 0; i < algebra->vertices; i++)
        poly_push(poly, constant, word_list_get(&algebra->paths, i));
    poly_normalise(poly, algebra->ring);
    fmpq_clear(constant);
}

void algebra_element_poly(Poly *poly, const Algebra *algebra, const fmpq *coordinates)
{
    poly_zero(poly);
    for (slong i = algebra->dimension - 1; i >= 0; i--)
        if (!fmpq_is_zero(coordinates + i))
            poly_push(poly, coordinates + i, word_list_get(&algebra->words, i));
    to_normal_words(poly, algebra);
}

void algebra_table_row(PolyList *products, const Algebra *algebra, slong i)
{
    const slong n = algebra->dimension;
    SparseVector *row = NEW_ARRAY(SparseVector, n);
    SparseSum sum;
    sparse_sum_init(&sum, n, &algebra->ring->field);
    const fmpq one = {1, 1};
    sparse_sum_addmul(&sum, (int32_t)i, &one, &one);
    for (slong j = 0; j < n; j++) {
        const Word word = word_list_get(&algebra->words, j);
        if (word.length > 0)
            sparse_sum_add_product(&sum, row + algebra->parent[j],
                                   algebra->right + end_letter(word, RIGHT));
        row[j] = sparse_sum_take(&sum);
        Poly *product = poly_list_append(products);
        for (slong t = row[j].length - 1; t >= 0; t--)
            poly_push(product, row[j].entries + t,
                      word_list_get(&algebra->words, row[j].columns[t]));
    }
    for (slong j = 0; j < n; j++)
        sparse_vector_clear(row + j);
    flint_free(row);
    sparse_sum_clear(&sum);
}

/* The paths that are no vertices have the same indices in both lists. */
void algebra_normal_table_row(PolyList *products, const Algebra *algebra, slong i)
{
    const slong first = products->length;
    algebra_table_row(products, algebra, i);
    for (slong j = 0; algebra->vertices > 0 && j < algebra->dimension; j++) {
        Poly *product = products->items + first + j;
        if (i >= algebra->vertices && j >= algebra->vertices) {
            to_normal_words(product, algebra);
            continue;
        }
        poly_zero(product);
        poly_push(product, &(fmpq){1, 1}, word_list_get(&algebra->paths, i));
        word_list_extend(&product->words, word_list_get(&algebra->paths, j));
        poly_to_paths(product, algebra->ring);
    }
}
