/* A product (normal word) · letter is normal, or a leading word, or y · s · x with s · x reducible.
 * In the last case it is y times the normal form of s · x: a combination of products with a letter
 * on the other side, all of them smaller words. The left side mirrors this, so the two tables fill
 * each other without any rewriting. */
#include "gb/quotient/algebra.h"

#include "gb/base/memory.h"
#include "gb/quotient/automaton.h"
#include "gb/quotient/sparse_sum.h"

enum { RIGHT, LEFT };

typedef struct {
    const Algebra *algebra;
    SparseVector *products; /* by slot; the columns are NULL until the product is known */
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
    for (slong low = 0, high = algebra->dimension; low < high;) {
        const slong middle = (low + high) / 2;
        const int order = word_compare(word, word_list_get(&algebra->words, middle), algebra->ring);
        if (order == 0)
            return middle;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return -1;
}

/* Records that `word` equals scalar times the terms of `poly` from `first` on. Returns false unless
 * those terms and the proper factors of the word are normal, as they are in a reduced basis. */
static bool record(Tables *tables, Word word, const fmpq_t scalar, const Poly *poly, slong first)
{
    const Algebra *algebra = tables->algebra;
    for (int side = RIGHT; side <= LEFT; side++) {
        for (slong t = first; t < poly_length(poly); t++) {
            const slong column = algebra_word_index(algebra, poly_word(poly, t));
            if (column < 0)
                return false;
            sparse_sum_addmul(&tables->sum, (int32_t)column, scalar, poly_coefficient(poly, t));
        }
        const slong rest = algebra_word_index(algebra, without_end(word, side));
        if (rest < 0)
            return false;
        tables->products[slot_of(algebra, side, end_letter(word, side), rest)] =
            sparse_sum_take(&tables->sum);
    }
    return true;
}

static bool record_normal_and_leading_words(Tables *tables, const Groebner *basis)
{
    const Algebra *algebra = tables->algebra;
    Poly poly = {0};
    fmpq_t sign;
    fmpq_init(sign);
    fmpq_one(sign);
    bool reduced = true;
    for (slong i = 1; reduced && i < algebra->dimension; i++) {
        poly_zero(&poly);
        poly_push(&poly, sign, word_list_get(&algebra->words, i));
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
    if (tables->products[slot].columns)
        return height - 1;
    const slong i = slot % algebra->dimension;
    const int other = slot < slot_of(algebra, LEFT, 0, 0) ? LEFT : RIGHT;
    const slong shorter = slot - i + (other == LEFT ? algebra->suffix : algebra->parent)[i];
    const SparseVector inner = tables->products[shorter];
    const slong outer =
        slot_of(algebra, other, end_letter(word_list_get(&algebra->words, i), other), 0);
    RESERVE(slong, tables->stack, tables->stack_capacity, height + inner.length + 1);
    slong raised = height;
    if (!inner.columns)
        tables->stack[raised++] = shorter;
    for (slong t = 0; inner.columns && t < inner.length; t++)
        if (!tables->products[outer + inner.columns[t]].columns)
            tables->stack[raised++] = outer + inner.columns[t];
    if (raised > height)
        return raised;
    for (slong t = 0; t < inner.length; t++) {
        const SparseVector *product = tables->products + outer + inner.columns[t];
        for (slong k = 0; k < product->length; k++)
            sparse_sum_addmul(&tables->sum, product->columns[k], inner.entries + t,
                              product->entries + k);
    }
    tables->products[slot] = sparse_sum_take(&tables->sum);
    return height - 1;
}

static SparseMatrix matrix_from_rows(SparseVector *rows, slong count)
{
    SparseMatrix matrix = {.starts = NEW_ARRAY(slong, count + 1)};
    for (slong i = 0; i < count; i++)
        matrix.starts[i + 1] = matrix.starts[i] + rows[i].length;
    matrix.columns = NEW_ARRAY(int32_t, matrix.starts[count]);
    matrix.entries = NEW_ARRAY(fmpq, matrix.starts[count]);
    for (slong i = 0, k = 0; i < count; i++) {
        for (slong t = 0; t < rows[i].length; t++, k++) {
            matrix.columns[k] = rows[i].columns[t];
            fmpq_init(matrix.entries + k);
            fmpq_swap(matrix.entries + k, rows[i].entries + t);
        }
        sparse_vector_clear(rows + i);
    }
    return matrix;
}

static bool fill_tables(Algebra *algebra, const Groebner *basis, Budget *budget)
{
    const slong n = algebra->dimension;
    const slong rank = algebra->ring->rank;
    const slong slots = 2 * rank * n;
    Tables tables = {algebra, NEW_ARRAY(SparseVector, slots), NEW(slong), 1, {0}};
    sparse_sum_init(&tables.sum, n, &algebra->ring->field);
    bool filled = record_normal_and_leading_words(&tables, basis);
    for (slong slot = 0; slot < slots && filled; slot++) {
        slong height = 1;
        tables.stack[0] = slot;
        while (height > 0 && !budget_exhausted(budget))
            height = advance(&tables, height);
        filled = height == 0;
    }
    if (filled) {
        algebra->right = NEW_ARRAY(SparseMatrix, 2 * rank);
        algebra->left = algebra->right + rank;
        for (slong m = 0; m < 2 * rank; m++)
            algebra->right[m] = matrix_from_rows(tables.products + m * n, n);
    }
    for (slong slot = 0; slot < slots; slot++)
        sparse_vector_clear(tables.products + slot);
    sparse_sum_clear(&tables.sum);
    flint_free(tables.products);
    flint_free(tables.stack);
    return filled;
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
    algebra->dimension = algebra->words.length;
    fmpz_clear(count);
    automaton_clear(&automaton);
    return fits;
}

bool algebra_init(Algebra *algebra, const Groebner *basis, Budget *budget)
{
    *algebra = (Algebra){.ring = groebner_ring(basis)};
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
    for (slong m = 0; algebra->right && m < 2 * algebra->ring->rank; m++) {
        const SparseMatrix *matrix = algebra->right + m;
        sparse_vector_clear(
            &(SparseVector){matrix->columns, matrix->entries, matrix->starts[algebra->dimension]});
        flint_free(matrix->starts);
    }
    flint_free(algebra->right);
    flint_free(algebra->parent);
    flint_free(algebra->suffix);
    word_list_clear(&algebra->words);
    *algebra = (Algebra){0};
}

void algebra_element_poly(Poly *poly, const Algebra *algebra, const fmpq *coordinates)
{
    poly_zero(poly);
    for (slong i = algebra->dimension - 1; i >= 0; i--)
        if (!fmpq_is_zero(coordinates + i))
            poly_push(poly, coordinates + i, word_list_get(&algebra->words, i));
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
        const SparseVector before = row[algebra->parent[j]];
        const Word word = word_list_get(&algebra->words, j);
        for (slong t = 0; word.length > 0 && t < before.length; t++) {
            const SparseMatrix *step = algebra->right + end_letter(word, RIGHT);
            const slong *start = step->starts + before.columns[t];
            for (slong k = start[0]; k < start[1]; k++)
                sparse_sum_addmul(&sum, step->columns[k], before.entries + t, step->entries + k);
        }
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
