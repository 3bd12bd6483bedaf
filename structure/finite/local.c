#include "structure/finite/local.h"

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "structure/linalg/solve.h"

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

/* A basis of the products of the rows with each generator less its value on the simple module. */
static Matrix next_products(Matrix rows, const Module *regular, const Module *simple)
{
    Echelon products = echelon_empty(rows.scalars, rows.columns);
    fmpq_t value;
    fmpq_init(value);
    for (slong x = 0; x < regular->generator_count; x++) {
        Matrix images = module_act(rows, regular, x);
        matrix_get(value, simple->action, x, 0);
        field_neg(value, value, &rows.scalars->field);
        matrix_add_multiple(images, value, rows);
        echelon_join(&products, images);
        matrix_clear(&images);
    }
    fmpq_clear(value);
    flint_free(products.pivots);
    return products.basis;
}

/* Let V_k be the span of the products of k such factors. The algebra is local just if some V_k is
 * zero, and then J^k = V_k + J^(k+1). The V_k are mostly little larger than the layers. */
bool local_series_init(RadicalSeries *series, const Module *regular, const Module *simple)
{
    enum { MOST_ROWS_PER_DIMENSION = 8 };
    const GroundField *scalars = module_scalars(regular);
    const slong dimension = regular->dimension;
    Matrix *products = NEW_ARRAY(Matrix, dimension + 1);
    products[0] = matrix_unit_vector(scalars, dimension, 0);
    slong length = 0;
    for (slong rows = 0; products[length].rows > 0 && length < dimension &&
                         rows < MOST_ROWS_PER_DIMENSION * dimension;
         rows += products[++length].rows)
        products[length + 1] = next_products(products[length], regular, simple);
    const bool nilpotent = products[length].rows == 0;
    Echelon power = echelon_empty(scalars, dimension);
    *series = series_new(dimension);
    for (slong k = length; k >= 0; k--) {
        if (nilpotent)
            series->layers[k] = echelon_join(&power, products[k]);
        matrix_clear(products + k);
    }
    series_finish(series, dimension);
    echelon_clear(&power);
    flint_free(products);
    if (nilpotent && !stopped(scalars))
        return true;
    radical_series_clear(series);
    return false;
}
