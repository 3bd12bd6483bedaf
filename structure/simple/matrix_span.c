#include "structure/simple/matrix_span.h"

#include "gb/base/memory.h"
#include "structure/fields/lattice.h"
#include "structure/linalg/span.h"

#include <flint/fmpq_vec.h>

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

/* A matrix is kept as one row. Appends the products of the words from `start` on with it. */
static void append_products(Matrix *products, const RowSpan *words, slong start, Matrix generator,
                            slong size)
{
    const Matrix factors = matrix_rows(words->vectors, start, words->vectors.rows - start);
    Matrix product = matrix_product(matrix_reshaped(factors, factors.rows * size, size),
                                    matrix_reshaped(generator, size, size));
    matrix_append(products, matrix_reshaped(product, factors.rows, size * size));
    matrix_clear(&product);
}

/* Extends the words by their products with the generators, until nothing new appears. False if the
 * budget ran out. */
static bool close_words(RowSpan *words, Matrix generators, slong size)
{
    for (slong start = 0; start < words->vectors.rows;) {
        const slong end = words->vectors.rows;
        if (!matrix_fits(generators.scalars, (generators.rows + 2) * end, size * size))
            return false;
        Matrix products = matrix_zero(generators.scalars, 0, size * size);
        for (slong g = 0; g < generators.rows; g++)
            append_products(&products, words, start, matrix_row(generators, g), size);
        row_span_extend(words, products, NULL);
        matrix_clear(&products);
        start = end;
    }
    return true;
}

/* Independence was tested modulo a prime, which may have hidden a word. This check is over Q. */
static bool is_whole_algebra(RowSpan *words, Matrix given, Matrix needed, slong size)
{
    Matrix members = matrix_copy(given), coordinates = {0};
    for (slong g = 0; g < needed.rows; g++)
        append_products(&members, words, 0, matrix_row(needed, g), size);
    const bool whole = row_span_coordinates(&coordinates, words, members);
    matrix_clear(&members);
    matrix_clear(&coordinates);
    return whole;
}

/* Finds a basis of words, and appends to `needed` the generators that were used. */
static bool spin_words(RowSpan *words, Matrix *needed, Matrix given, slong size)
{
    Matrix one = matrix_identity(given.scalars, size);
    row_span_extend(words, matrix_reshaped(one, 1, size * size), NULL);
    matrix_clear(&one);
    for (bool whole = false; !whole && !stopped(given.scalars);) {
        bool closed = close_words(words, *needed, size);
        for (slong g = 0; g < given.rows && closed; g++)
            if (row_span_extend(words, matrix_row(given, g), NULL) > 0) {
                matrix_append(needed, matrix_row(given, g));
                closed = close_words(words, *needed, size);
            }
        whole = closed && is_whole_algebra(words, given, *needed, size);
    }
    return !stopped(given.scalars);
}

/* Initialises the rows of an integer matrix to multiples of these. */
static void init_integral_rows(fmpz_mat_t integral, Matrix rows)
{
    fmpq_mat_t exported;
    fmpz *denominators = _fmpz_vec_init(rows.rows + 1);
    matrix_export(exported, rows);
    fmpz_mat_init(integral, rows.rows, rows.columns);
    fmpq_mat_get_fmpz_mat_rowwise(integral, denominators, exported);
    _fmpz_vec_clear(denominators, rows.rows + 1);
    fmpq_mat_clear(exported);
}

/* Takes the entries out of the rows, each of which is a square matrix. */
static fmpz_mat_struct *square_matrices(fmpz_mat_t rows, slong size)
{
    fmpz_mat_struct *matrices = NEW_ARRAY(fmpz_mat_struct, fmpz_mat_nrows(rows));
    for (slong i = 0; i < fmpz_mat_nrows(rows); i++) {
        fmpz_mat_init(&matrices[i], size, size);
        for (slong k = 0; k < size * size; k++)
            fmpz_swap(entry_at(&matrices[i], k), fmpz_mat_entry(rows, i, k));
    }
    return matrices;
}

static void init_from_words(MatrixSpan *span, const RowSpan *words, Matrix needed, slong size)
{
    const slong dimension = words->vectors.rows;
    *span = (MatrixSpan){.size = size, .dimension = dimension, .generator_count = needed.rows};
    fmpz_mat_t rows;
    init_integral_rows(rows, needed);
    span->generators = square_matrices(rows, size);
    fmpz_mat_clear(rows);

    init_integral_rows(rows, words->vectors);
    lattice_saturate(rows);
    lattice_shorten(rows, needed.scalars->budget);
    span->pivots = NEW_ARRAY(slong, dimension);
    fmpq_mat_init(span->to_coordinates, dimension, dimension);
    for (slong k = 0; k < dimension; k++) {
        span->pivots[k] = words->echelon.pivots[k];
        for (slong i = 0; i < dimension; i++)
            fmpz_set(fmpq_mat_entry_num(span->to_coordinates, i, k),
                     fmpz_mat_entry(rows, i, span->pivots[k]));
    }
    fmpq_mat_inv(span->to_coordinates, span->to_coordinates);
    span->basis = square_matrices(rows, size);
    fmpz_mat_clear(rows);
}

bool matrix_span_init(MatrixSpan *span, const fmpq_mat_struct *generators, slong count, slong size,
                      Budget *budget)
{
    const Scalars rationals = {field_of_characteristic(0), budget};
    Matrix given = matrix_zero(&rationals, 0, size * size), needed = matrix_copy(given);
    for (slong g = 0; g < count; g++) {
        Matrix generator = matrix_import(&rationals, &generators[g]);
        matrix_append(&given, matrix_reshaped(generator, 1, size * size));
        matrix_clear(&generator);
    }
    RowSpan words = row_span_empty(&rationals, size * size);
    const bool found = spin_words(&words, &needed, given, size);
    if (found)
        init_from_words(span, &words, needed, size);
    row_span_clear(&words);
    matrix_clear(&given);
    matrix_clear(&needed);
    return found;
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
