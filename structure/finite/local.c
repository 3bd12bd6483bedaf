#include "structure/finite/local.h"

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "structure/finite/commutative.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

static RadicalSeries series_new(slong dimension)
{
    return (RadicalSeries){NEW_ARRAY(slong, dimension + 1), 0, NEW(slong), NEW(slong)};
}

static void series_finish(RadicalSeries *series, slong dimension)
{
    while (series->layers[series->loewy_length] > 0)
        series->loewy_length++;
    series->corners[0] = dimension;
    series->arrow_corners[0] = series->layers[1];
}

/* That of a vertex is 0, as is that of the 1 which stands in for the last. */
static slong word_length(const Algebra *algebra, slong word)
{
    return word < algebra->vertices ? 0 : word_list_get(&algebra->words, word).length;
}

static bool is_graded_by_length(const Algebra *algebra)
{
    for (slong x = algebra->ring->vertices; x < algebra->ring->rank; x++) {
        const SparseMatrix *matrix = algebra->right + x;
        for (slong word = 0; word < algebra->dimension; word++)
            for (slong t = matrix->starts[word]; t < matrix->starts[word + 1]; t++)
                if (word_length(algebra, matrix->columns[t]) != word_length(algebra, word) + 1)
                    return false;
    }
    return true;
}

static void count_paths(RadicalSeries *series, const Algebra *algebra)
{
    const slong count = algebra->vertices;
    slong *position = NEW_ARRAY(slong, algebra->ring->vertices);
    for (slong i = 0; i < count; i++)
        position[algebra->paths.letters[i]] = i;
    flint_free(series->corners);
    flint_free(series->arrow_corners);
    series->corners = NEW_ARRAY(slong, count * count);
    series->arrow_corners = NEW_ARRAY(slong, count * count);
    for (slong i = 0; i < algebra->dimension; i++) {
        const Ends ends = path_ends(word_list_get(&algebra->paths, i), algebra->ring);
        const slong corner = position[ends.source] * count + position[ends.target];
        series->corners[corner]++;
        series->arrow_corners[corner] += word_length(algebra, i) == 1;
    }
    flint_free(position);
}

/* J^k is spanned by the words of length at least k. */
bool graded_series_init(RadicalSeries *series, const Algebra *algebra, bool with_corners)
{
    if (!is_graded_by_length(algebra))
        return false;
    *series = series_new(algebra->dimension);
    for (slong word = 0; word < algebra->dimension; word++)
        series->layers[word_length(algebra, word)]++;
    series_finish(series, algebra->dimension);
    if (with_corners && algebra->vertices > 0)
        count_paths(series, algebra);
    return true;
}

/* A basis of the products of the rows with the value of each polynomial at its generator. */
static Matrix next_products(Matrix rows, const Module *regular, const fmpq_poly_struct *polynomials)
{
    Echelon products = echelon_empty(rows.scalars, rows.columns);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong x = 0; x < regular->generator_count; x++) {
        if (fmpq_poly_is_zero(polynomials + x))
            continue;
        Matrix images = matrix_copy(rows);
        for (slong i = fmpq_poly_degree(polynomials + x) - 1; i >= 0 && !stopped(rows.scalars);
             i--) {
            matrix_replace(&images, module_act(images, regular, x));
            fmpq_poly_get_coeff_fmpq(coefficient, polynomials + x, i);
            matrix_add_multiple(images, coefficient, rows);
        }
        echelon_join(&products, images);
        matrix_clear(&images);
    }
    fmpq_clear(coefficient);
    flint_free(products.pivots);
    return products.basis;
}

/* Let V_0 be spanned by the rows, and V_k by their products with k of those values. If some V_k is
 * zero and together they span A, then J^k = V_k + J^(k+1). The V_k are mostly little larger than
 * the layers. Takes over the rows, and clears the polynomials, which are monic or 0. */
static bool series_of_products(RadicalSeries *series, Matrix top, const Module *regular,
                               fmpq_poly_struct *polynomials)
{
    enum { MOST_ROWS_PER_DIMENSION = 8 };
    const slong dimension = regular->dimension;
    Matrix *products = NEW_ARRAY(Matrix, dimension + 1);
    products[0] = top;
    slong length = 0, rows = top.rows;
    for (; products[length].rows > 0 && length < dimension &&
           rows <= MOST_ROWS_PER_DIMENSION * dimension;
         rows += products[++length].rows)
        products[length + 1] = next_products(products[length], regular, polynomials);
    const bool nilpotent = products[length].rows == 0;
    /* Independent vectors, as many as the dimension, need no more elimination. */
    RowSpan all = row_span_empty(top.scalars, dimension);
    for (slong k = length; nilpotent && rows == dimension && k >= 0; k--)
        row_span_extend(&all, products[k], NULL);
    const bool direct = all.vectors.rows == dimension;
    row_span_clear(&all);
    Echelon power = echelon_empty(top.scalars, dimension);
    *series = series_new(dimension);
    for (slong k = length; k >= 0; k--) {
        if (nilpotent)
            series->layers[k] = direct ? products[k].rows : echelon_join(&power, products[k]);
        matrix_clear(products + k);
    }
    series_finish(series, dimension);
    const bool proved = (direct || power.basis.rows == dimension) && !stopped(top.scalars);
    echelon_clear(&power);
    flint_free(products);
    for (slong x = 0; x < regular->generator_count; x++)
        fmpq_poly_clear(polynomials + x);
    flint_free(polynomials);
    if (!proved)
        radical_series_clear(series);
    return proved;
}

bool local_series_init(RadicalSeries *series, const Module *regular, const Module *simple)
{
    const GroundField *scalars = module_scalars(regular);
    fmpq_poly_struct *polynomials = NEW_ARRAY(fmpq_poly_struct, regular->generator_count);
    fmpq_t value;
    fmpq_init(value);
    for (slong x = 0; x < regular->generator_count; x++) {
        matrix_get(value, simple->action, x, 0);
        field_neg(value, value, &scalars->field);
        fmpq_poly_init(polynomials + x);
        fmpq_poly_set_fmpq(polynomials + x, value);
        fmpq_poly_set_coeff_si(polynomials + x, 1, 1);
    }
    fmpq_clear(value);
    return series_of_products(series, matrix_unit_vector(scalars, regular->dimension, 0), regular,
                              polynomials);
}

bool commutative_series_init(RadicalSeries *series, const Module *regular, const Quotient *quotient)
{
    fmpq_poly_struct *polynomials = NEW_ARRAY(fmpq_poly_struct, regular->generator_count);
    for (slong x = 0; x < regular->generator_count; x++) {
        fmpq_poly_init(polynomials + x);
        nilpotent_polynomial(polynomials + x, regular, x);
    }
    const Matrix top =
        matrix_zero(quotient->scalars, quotient->components->dimension, regular->dimension);
    for (slong i = 0; i < top.rows; i++)
        matrix_put_one(top, i, quotient->basis[i]);
    return series_of_products(series, top, regular, polynomials);
}
