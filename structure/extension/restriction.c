#include "structure/extension/restriction.h"

#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"
#include "structure/linalg/solve.h"

typedef struct {
    Word word;
    const FreeAlgebra *ring;
    slong pair; /* i * m + j */
} PairWord;

static int compare_pairs(const void *first, const void *second)
{
    const PairWord *a = (const PairWord *)first, *b = (const PairWord *)second;
    return word_compare(a->word, b->word, a->ring);
}

static void list_words(Restriction *restriction, const Algebra *algebra)
{
    const slong m = field_degree(restriction->field), count = restriction->length * m;
    const Letter root = (Letter)algebra->ring->rank;
    WordList words = {0};
    for (slong pair = 0; pair < count; pair++) {
        word_list_push(&words, word_list_get(&algebra->words, pair / m));
        for (slong j = 0; j < pair % m; j++)
            word_list_extend(&words, (Word){&root, 1});
    }
    PairWord *sorted = NEW_ARRAY(PairWord, count);
    for (slong pair = 0; pair < count; pair++)
        sorted[pair] = (PairWord){word_list_get(&words, pair), &restriction->ring, pair};
    qsort(sorted, count, sizeof(PairWord), compare_pairs);
    for (slong k = 0; k < count; k++) {
        word_list_push(&restriction->algebra.words, sorted[k].word);
        restriction->position[sorted[k].pair] = k;
    }
    flint_free(sorted);
    word_list_clear(&words);
}

static void link_words(Restriction *restriction, const Algebra *algebra)
{
    const slong m = field_degree(restriction->field), *position = restriction->position;
    Algebra *result = &restriction->algebra;
    result->parent = NEW_ARRAY(slong, result->dimension);
    result->suffix = NEW_ARRAY(slong, result->dimension);
    for (slong pair = 1; pair < result->dimension; pair++) {
        const slong i = pair / m, j = pair % m;
        result->parent[position[pair]] = position[j > 0 ? pair - 1 : algebra->parent[i] * m];
        result->suffix[position[pair]] = position[i > 0 ? algebra->suffix[i] * m + j : pair - 1];
    }
}

/* Adds scalar · (word i). The coordinates are scratch space. */
static void add_term(SparseSum *sum, const fmpq_t scalar, slong i, fmpq *coordinates,
                     const Restriction *restriction)
{
    const slong m = field_degree(restriction->field);
    field_get_coordinates(coordinates, scalar, restriction->field);
    for (slong j = 0; i < restriction->length && j < m; j++)
        if (!fmpq_is_zero(coordinates + j))
            sparse_sum_addmul(sum, (int32_t)restriction->position[i * m + j], coordinates + j,
                              &(fmpq){1, 1});
}

/* A generator's matrix, or for NULL that of w. `powers` has those of w up to the m-th. */
static SparseMatrix restrict_matrix(const SparseMatrix *matrix, const fmpq *powers,
                                    const Restriction *restriction, Budget *budget)
{
    const slong m = field_degree(restriction->field), count = restriction->algebra.dimension;
    SparseVector *rows = NEW_ARRAY(SparseVector, count);
    fmpq *coordinates = _fmpq_vec_init(m);
    fmpq_t product;
    fmpq_init(product);
    SparseSum sum;
    sparse_sum_init(&sum, count, &restriction->ring.field);
    for (slong pair = 0; pair < count && !budget_exhausted(budget); pair++) {
        const slong i = pair / m, j = pair % m;
        if (!matrix)
            add_term(&sum, powers + j + 1, i, coordinates, restriction);
        for (slong t = matrix ? matrix->starts[i] : 0; matrix && t < matrix->starts[i + 1]; t++) {
            field_mul(product, matrix->entries + t, powers + j, restriction->field);
            add_term(&sum, product, matrix->columns[t], coordinates, restriction);
        }
        rows[restriction->position[pair]] = sparse_sum_take(&sum);
    }
    const SparseMatrix result = sparse_matrix_from_rows(rows, count);
    sparse_sum_clear(&sum);
    fmpq_clear(product);
    _fmpq_vec_clear(coordinates, m);
    flint_free(rows);
    return result;
}

static void fill_matrices(Restriction *restriction, const Algebra *algebra, Budget *budget)
{
    const slong m = field_degree(restriction->field), rank = algebra->ring->rank;
    fmpq *powers = _fmpq_vec_init(m + 1);
    fmpq_one(powers);
    field_root(powers + 1, restriction->field);
    for (slong j = 2; j <= m; j++)
        field_mul(powers + j, powers + j - 1, powers + 1, restriction->field);
    Algebra *result = &restriction->algebra;
    result->right = NEW_ARRAY(SparseMatrix, 2 * (rank + 1));
    result->left = result->right + rank + 1;
    for (slong x = 0; x <= rank; x++) {
        result->right[x] =
            restrict_matrix(x < rank ? algebra->right + x : NULL, powers, restriction, budget);
        result->left[x] =
            restrict_matrix(x < rank ? algebra->left + x : NULL, powers, restriction, budget);
    }
    _fmpq_vec_clear(powers, m + 1);
}

static double bytes_needed(const Algebra *algebra, slong length, double m)
{
    enum { BYTES_PER_ENTRY = 48 };
    double entries = (double)length;
    for (slong x = 0; x < algebra->ring->rank; x++)
        entries += (double)(algebra->right[x].starts[length] + algebra->left[x].starts[length]);
    return BYTES_PER_ENTRY * entries * m * m;
}

bool restriction_init(Restriction *restriction, const Algebra *algebra, slong length,
                      Budget *budget)
{
    const FreeAlgebra *ring = algebra->ring;
    const slong m = field_degree(&ring->field);
    *restriction = (Restriction){.field = &ring->field, .length = length};
    free_algebra_init(&restriction->ring, field_of_characteristic(ring->field.characteristic));
    for (slong x = 0; x < ring->rank; x++)
        free_algebra_add_generator(&restriction->ring, ring->names[x], ring->weights[x]);
    free_algebra_add_generator(&restriction->ring, field_root_name(&ring->field), 1);
    if (length * m > INT32_MAX)
        budget_stop(budget, STOP_MEMORY);
    if (budget_exhausted(budget) ||
        !budget_allows(budget, bytes_needed(algebra, length, (double)m)))
        return false;
    restriction->algebra = (Algebra){.ring = &restriction->ring, .dimension = length * m};
    restriction->position = NEW_ARRAY(slong, length * m);
    list_words(restriction, algebra);
    link_words(restriction, algebra);
    fill_matrices(restriction, algebra, budget);
    return !budget_exhausted(budget);
}

void restriction_clear(Restriction *restriction)
{
    algebra_clear(&restriction->algebra);
    free_algebra_clear(&restriction->ring);
    flint_free(restriction->position);
}

void restriction_extend_rows(fmpq_mat_t rows, const Restriction *restriction)
{
    const slong m = field_degree(restriction->field);
    fmpq_mat_t extended;
    fmpq_mat_init(extended, fmpq_mat_nrows(rows), restriction->length);
    fmpq *coordinates = _fmpq_vec_init(m);
    for (slong row = 0; row < fmpq_mat_nrows(rows); row++)
        for (slong i = 0; i < restriction->length; i++) {
            for (slong j = 0; j < m; j++)
                fmpq_set(coordinates + j,
                         fmpq_mat_entry(rows, row, restriction->position[i * m + j]));
            field_set_coordinates(fmpq_mat_entry(extended, row, i), coordinates,
                                  restriction->field);
        }
    _fmpq_vec_clear(coordinates, m);
    fmpq_mat_swap(rows, extended);
    fmpq_mat_clear(extended);
}

/* With the columns by descending pairs, the pivots of a subspace over K come in runs of m. The last
 * row of a run has 1 at its word and 0 at those of the other runs. */
void restriction_extend_basis(fmpq_mat_t rows, const Restriction *restriction, Budget *budget)
{
    const slong m = field_degree(restriction->field), columns = restriction->algebra.dimension;
    if (fmpq_mat_nrows(rows) == 0)
        return;
    const GroundField prime = {restriction->ring.field, budget};
    slong *descending = NEW_ARRAY(slong, columns);
    for (slong k = 0; k < columns; k++)
        descending[k] = restriction->position[columns - 1 - k];
    Matrix basis = matrix_import(&prime, rows);
    matrix_replace(&basis, matrix_select_columns(basis, descending, columns));
    matrix_replace(&basis, matrix_row_basis(basis));
    fmpq_mat_clear(rows);
    fmpq_mat_init(rows, basis.rows / m, columns);
    for (slong row = 0; row < basis.rows / m; row++)
        for (slong k = 0; k < columns; k++)
            matrix_get(fmpq_mat_entry(rows, row, descending[k]), basis, basis.rows - 1 - row * m,
                       k);
    restriction_extend_rows(rows, restriction);
    matrix_clear(&basis);
    flint_free(descending);
}
