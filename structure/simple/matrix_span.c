#include "structure/simple/matrix_span.h"

#include "gb/base/memory.h"
#include "structure/fields/lattice.h"

#include <flint/fmpq_vec.h>
#include <flint/nmod_vec.h>

static const ulong FIRST_PRIME = UWORD(1) << 50;
/* Each word is kept exactly and modulo p, and is copied a few times to make a lattice basis. */
static const double BYTES_PER_ENTRY = 64;

/* Words in the generators that are independent modulo a prime, and so over Q. */
typedef struct {
    MatrixSpan *span; /* whose basis holds the words */
    nmod_t mod;
    ulong **echelon;
    size_t basis_capacity, pivot_capacity, echelon_capacity;
} Words;

void init_integral_multiple(fmpz_mat_t integral, const fmpq_mat_t matrix)
{
    fmpz_t denominator;
    fmpz_init(denominator);
    fmpz_mat_init(integral, fmpq_mat_nrows(matrix), fmpq_mat_ncols(matrix));
    fmpq_mat_get_fmpz_mat_matwise(integral, denominator, matrix);
    fmpz_clear(denominator);
}

static fmpz *entry_at(const fmpz_mat_t matrix, slong position)
{
    const slong size = fmpz_mat_ncols(matrix);
    return fmpz_mat_entry(matrix, position / size, position % size);
}

static bool add_if_independent(Words *words, const fmpz_mat_t word)
{
    MatrixSpan *span = words->span;
    const slong length = span->size * span->size, count = span->dimension;
    ulong *row = NEW_ARRAY(ulong, length);
    for (slong k = 0; k < length; k++)
        row[k] = fmpz_fdiv_ui(entry_at(word, k), words->mod.n);
    for (slong i = 0; i < count; i++)
        if (row[span->pivots[i]] != 0)
            _nmod_vec_scalar_addmul_nmod(row, words->echelon[i], length,
                                         nmod_neg(row[span->pivots[i]], words->mod), words->mod);
    slong pivot = 0;
    while (pivot < length && row[pivot] == 0)
        pivot++;
    if (pivot == length) {
        flint_free(row);
        return false;
    }
    _nmod_vec_scalar_mul_nmod(row, row, length, nmod_inv(row[pivot], words->mod), words->mod);
    RESERVE(fmpz_mat_struct, span->basis, words->basis_capacity, count + 1);
    RESERVE(slong, span->pivots, words->pivot_capacity, count + 1);
    RESERVE(ulong *, words->echelon, words->echelon_capacity, count + 1);
    fmpz_mat_init_set(&span->basis[count], word);
    span->pivots[count] = pivot;
    words->echelon[span->dimension++] = row;
    return true;
}

/* Closes the words under the generators. The first `closed` were closed under all but the last. */
static void close_words(Words *words, slong closed, Budget *budget)
{
    const MatrixSpan *span = words->span;
    const double word_bytes = BYTES_PER_ENTRY * (double)span->size * (double)span->size;
    fmpz_mat_t product;
    fmpz_mat_init(product, span->size, span->size);
    for (slong i = 0; i < span->dimension; i++)
        for (slong g = i < closed ? span->generator_count - 1 : 0; g < span->generator_count; g++)
            if (budget_allows(budget, word_bytes * (double)span->dimension)) {
                fmpz_mat_mul(product, &span->basis[i], &span->generators[g]);
                add_if_independent(words, product);
            }
    fmpz_mat_clear(product);
}

static void spin_words(MatrixSpan *span, const fmpq_mat_struct *generators, slong count, ulong p,
                       Budget *budget)
{
    Words words = {.span = span};
    nmod_init(&words.mod, p);
    fmpz_mat_t one;
    fmpz_mat_init(one, span->size, span->size);
    fmpz_mat_one(one);
    add_if_independent(&words, one);
    fmpz_mat_clear(one);
    for (slong g = 0; g < count && !budget_exhausted(budget); g++) {
        fmpz_mat_struct *generator = &span->generators[span->generator_count];
        init_integral_multiple(generator, &generators[g]);
        if (add_if_independent(&words, generator)) {
            span->generator_count++;
            close_words(&words, span->dimension - 1, budget);
        } else {
            fmpz_mat_clear(generator);
        }
    }
    for (slong i = 0; i < span->dimension; i++)
        flint_free(words.echelon[i]);
    flint_free((void *)words.echelon);
}

static void swap_with_rows(MatrixSpan *span, fmpz_mat_t rows)
{
    for (slong i = 0; i < span->dimension; i++)
        for (slong k = 0; k < span->size * span->size; k++)
            fmpz_swap(entry_at(&span->basis[i], k), fmpz_mat_entry(rows, i, k));
}

/* Replaces the words by a short basis of the integer matrices in their span. */
static bool make_lattice_basis(MatrixSpan *span, Budget *budget)
{
    const slong dimension = span->dimension;
    fmpz_mat_t rows;
    fmpz_mat_init(rows, dimension, span->size * span->size);
    swap_with_rows(span, rows);
    lattice_saturate(rows);
    const bool done = lattice_shorten(rows, budget);
    swap_with_rows(span, rows);
    fmpz_mat_clear(rows);

    fmpq_mat_t at_pivots;
    fmpq_mat_init(at_pivots, dimension, dimension);
    for (slong i = 0; i < dimension; i++)
        for (slong k = 0; k < dimension; k++)
            fmpz_set(fmpq_mat_entry_num(at_pivots, i, k),
                     entry_at(&span->basis[i], span->pivots[k]));
    fmpq_mat_inv(at_pivots, at_pivots);
    fmpq_mat_swap(at_pivots, span->to_coordinates);
    fmpq_mat_clear(at_pivots);
    return done;
}

static bool contains(const MatrixSpan *span, const fmpz_mat_t matrix)
{
    const slong dimension = span->dimension;
    fmpz *entries = _fmpz_vec_init(dimension);
    fmpq *coordinates = _fmpq_vec_init(dimension);
    fmpz_mat_t element;
    fmpz_mat_init(element, span->size, span->size);
    for (slong k = 0; k < dimension; k++)
        fmpz_set(entries + k, entry_at(matrix, span->pivots[k]));
    fmpq_mat_fmpz_vec_mul(coordinates, entries, dimension, span->to_coordinates);
    for (slong k = 0; k < dimension; k++)
        fmpz_set(entries + k, fmpq_numref(coordinates + k));
    matrix_span_element(element, span, entries);
    const bool equal = fmpz_mat_equal(element, matrix);
    fmpz_mat_clear(element);
    _fmpz_vec_clear(entries, dimension);
    _fmpq_vec_clear(coordinates, dimension);
    return equal;
}

/* The prime may have hidden a word, so this is checked over Q. */
static bool is_whole_algebra(const MatrixSpan *span, const fmpq_mat_struct *generators, slong count,
                             Budget *budget)
{
    bool whole = true;
    fmpz_mat_t matrix;
    for (slong g = 0; g < count && whole; g++) {
        init_integral_multiple(matrix, &generators[g]);
        whole = !budget_exhausted(budget) && contains(span, matrix);
        fmpz_mat_clear(matrix);
    }
    fmpz_mat_init(matrix, span->size, span->size);
    for (slong i = 0; i < span->dimension; i++)
        for (slong g = 0; g < span->generator_count && whole; g++) {
            fmpz_mat_mul(matrix, &span->basis[i], &span->generators[g]);
            whole = !budget_exhausted(budget) && contains(span, matrix);
        }
    fmpz_mat_clear(matrix);
    return whole;
}

bool matrix_span_init(MatrixSpan *span, const fmpq_mat_struct *generators, slong count, slong size,
                      Budget *budget)
{
    for (ulong p = n_nextprime(FIRST_PRIME, 1); !budget_exhausted(budget); p = n_nextprime(p, 1)) {
        *span = (MatrixSpan){.size = size, .generators = NEW_ARRAY(fmpz_mat_struct, count)};
        fmpq_mat_init(span->to_coordinates, 0, 0);
        spin_words(span, generators, count, p, budget);
        if (!budget_exhausted(budget) && make_lattice_basis(span, budget) &&
            is_whole_algebra(span, generators, count, budget))
            return true;
        matrix_span_clear(span);
    }
    return false;
}

void matrix_span_clear(MatrixSpan *span)
{
    for (slong i = 0; i < span->dimension; i++)
        fmpz_mat_clear(&span->basis[i]);
    for (slong g = 0; g < span->generator_count; g++)
        fmpz_mat_clear(&span->generators[g]);
    flint_free(span->basis);
    flint_free(span->generators);
    flint_free(span->pivots);
    fmpq_mat_clear(span->to_coordinates);
}

void matrix_span_element(fmpz_mat_t element, const MatrixSpan *span, const fmpz *coordinates)
{
    fmpz_mat_zero(element);
    for (slong i = 0; i < span->dimension; i++)
        for (slong row = 0; row < span->size; row++)
            _fmpz_vec_scalar_addmul_fmpz(integer_row(element, row),
                                         integer_row(&span->basis[i], row), span->size,
                                         coordinates + i);
}

void matrix_span_coordinates(fmpq *coordinates, const MatrixSpan *span, const fmpq_mat_t element)
{
    fmpq *entries = _fmpq_vec_init(span->dimension);
    for (slong k = 0; k < span->dimension; k++)
        fmpq_set(entries + k, fmpq_mat_entry(element, span->pivots[k] / span->size,
                                             span->pivots[k] % span->size));
    fmpq_mat_fmpq_vec_mul(coordinates, entries, span->dimension, span->to_coordinates);
    _fmpq_vec_clear(entries, span->dimension);
}

void matrix_span_product_entries(fmpz *entries, const MatrixSpan *span, const fmpz_mat_t a,
                                 const fmpz_mat_t b)
{
    for (slong k = 0; k < span->dimension; k++) {
        const fmpz *row = integer_row(a, span->pivots[k] / span->size);
        const slong column = span->pivots[k] % span->size;
        fmpz_zero(entries + k);
        for (slong j = 0; j < span->size; j++)
            if (!fmpz_is_zero(row + j))
                fmpz_addmul(entries + k, row + j, fmpz_mat_entry(b, j, column));
    }
}

bool matrix_span_init_order(Order *order, const MatrixSpan *span, slong degree, Budget *budget)
{
    const slong rank = span->dimension;
    order_init(order, rank, degree);
    fmpz_mat_t numerator, entries, products;
    fmpz_t denominator;
    fmpz_mat_init(numerator, rank, rank);
    fmpz_mat_init(entries, rank, rank);
    fmpz_mat_init(products, rank, rank);
    fmpz_init(denominator);
    fmpq_mat_get_fmpz_mat_matwise(numerator, denominator, span->to_coordinates);
    for (slong i = 0; i < rank && !budget_exhausted(budget); i++) {
        for (slong j = 0; j < rank; j++)
            matrix_span_product_entries(integer_row(entries, j), span, &span->basis[i],
                                        &span->basis[j]);
        fmpz_mat_mul(products, entries, numerator);
        for (slong j = 0; j < rank; j++)
            _fmpz_vec_scalar_divexact_fmpz(fmpz_mat_entry(order->table, i, j * rank),
                                           integer_row(products, j), rank, denominator);
        if (span->pivots[i] / span->size == span->pivots[i] % span->size)
            _fmpz_vec_add(order->one, order->one, integer_row(numerator, i), rank);
    }
    _fmpz_vec_scalar_tdiv_q_fmpz(order->one, order->one, rank, denominator);
    fmpz_mat_clear(numerator);
    fmpz_mat_clear(entries);
    fmpz_mat_clear(products);
    fmpz_clear(denominator);
    return !budget_exhausted(budget);
}
