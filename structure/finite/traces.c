#include "structure/finite/traces.h"

#include "gb/base/memory.h"
#include "structure/finite/word_tree.h"

static const fmpq ONE = {1, 1};

static SparseVector row_view(const SparseMatrix *matrix, slong row)
{
    const slong start = matrix->starts[row];
    return (SparseVector){matrix->columns + start, matrix->entries + start,
                          matrix->starts[row + 1] - start};
}

/* The columns that right[x] - left[x] kills for every generator x. */
static VectorList common_kernel(const SparseMatrix *right, const SparseMatrix *left,
                                const Algebra *algebra, Budget *budget)
{
    const Field *field = &algebra->ring->field;
    RowSpace space;
    row_space_init(&space, algebra->dimension, PIVOT_LAST, field, budget);
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, field);
    for (slong i = 0; i < algebra->dimension && !budget_exhausted(budget); i++)
        for (slong x = 0; x < algebra->ring->rank; x++) {
            const SparseVector plus = row_view(right + x, i), minus = row_view(left + x, i);
            sum_add_multiple(&space.sum, &ONE, &plus);
            sum_add_multiple(&space.sum, minus_one, &minus);
            SparseVector difference = sparse_sum_take(&space.sum);
            row_space_insert(&space, &difference);
            sparse_vector_clear(&difference);
        }
    const VectorList kernel = row_space_kernel(&space);
    fmpq_clear(minus_one);
    row_space_clear(&space);
    return kernel;
}

/* As [a, bc] = [ab, c] + [ca, b], the commutators with generators span [A,A]. */
VectorList trace_functions(const Algebra *algebra, Budget *budget)
{
    return common_kernel(algebra->right, algebra->left, algebra, budget);
}

static VectorList center_basis(const Algebra *algebra, Budget *budget)
{
    const slong rank = algebra->ring->rank;
    SparseMatrix *transposes = NEW_ARRAY(SparseMatrix, 2 * rank);
    for (slong x = 0; x < rank; x++) {
        transposes[x] = sparse_matrix_transpose(algebra->right + x, algebra->dimension);
        transposes[rank + x] = sparse_matrix_transpose(algebra->left + x, algebra->dimension);
    }
    const VectorList basis = common_kernel(transposes, transposes + rank, algebra, budget);
    for (slong x = 0; x < 2 * rank; x++)
        sparse_matrix_clear(transposes + x, algebra->dimension);
    flint_free(transposes);
    return basis;
}

void multiply_by_word(SparseVector *element, Word word, const Algebra *algebra, SparseSum *sum)
{
    for (slong t = 0; t < word.length; t++) {
        sparse_sum_add_product(sum, element, algebra->right + word.letters[t]);
        sparse_vector_clear(element);
        *element = sparse_sum_take(sum);
    }
}

/* The products of one element with the u_k and their prefixes. */
typedef struct {
    const Algebra *algebra;
    bool *needed;
    SparseVector *by_word;
    SparseSum sum;
} Products;

static void products_init(Products *products, const VectorList *traces, const Algebra *algebra)
{
    *products = (Products){.algebra = algebra,
                           .needed = NEW_ARRAY(bool, algebra->dimension),
                           .by_word = NEW_ARRAY(SparseVector, algebra->dimension)};
    for (slong k = 0; k < traces->length; k++)
        for (slong i = trace_word(traces, k); i > 0 && !products->needed[i]; i = algebra->parent[i])
            products->needed[i] = true;
    sparse_sum_init(&products->sum, algebra->dimension, &algebra->ring->field);
}

static void products_clear(Products *products)
{
    for (slong i = 0; i < products->algebra->dimension; i++)
        sparse_vector_clear(products->by_word + i);
    flint_free(products->by_word);
    flint_free(products->needed);
    sparse_sum_clear(&products->sum);
}

static void products_set(Products *products, const SparseVector *element, Budget *budget)
{
    const Algebra *algebra = products->algebra;
    sparse_vector_clear(products->by_word);
    sum_add_multiple(&products->sum, &ONE, element);
    products->by_word[0] = sparse_sum_take(&products->sum);
    for (slong i = 1; i < algebra->dimension; i++) {
        if (!products->needed[i] || budget_exhausted(budget))
            continue;
        sparse_sum_add_product(&products->sum, products->by_word + algebra->parent[i],
                               algebra->right + last_letter(algebra, i));
        sparse_vector_clear(products->by_word + i);
        products->by_word[i] = sparse_sum_take(&products->sum);
    }
}

SparseVector regular_trace(const VectorList *traces, const Algebra *algebra, Budget *budget)
{
    Products products;
    products_init(&products, traces, algebra);
    SparseSum values;
    sparse_sum_init(&values, traces->length, &algebra->ring->field);
    for (int32_t i = 0; i < algebra->dimension && !budget_exhausted(budget); i++) {
        products_set(&products, &(SparseVector){&(int32_t){i}, &(fmpq){1, 1}, 1}, budget);
        for (int32_t k = 0; k < traces->length; k++) {
            const fmpq *diagonal = vector_entry(products.by_word + trace_word(traces, k), i);
            if (diagonal)
                sparse_sum_addmul(&values, k, diagonal, &ONE);
        }
    }
    const SparseVector trace = sparse_sum_take(&values);
    sparse_sum_clear(&values);
    products_clear(&products);
    return trace;
}

/* Inserts the values of trace(z·) on the u_k, given the products with z. */
static void insert_form(RowSpace *space, const SparseVector *trace, const Products *products,
                        const VectorList *traces)
{
    fmpq_t value;
    fmpq_init(value);
    for (int32_t k = 0; k < traces->length && !budget_exhausted(space->budget); k++) {
        vector_dot(value, products->by_word + trace_word(traces, k), trace, space->sum.field);
        sparse_sum_addmul(&space->sum, k, value, &ONE);
    }
    SparseVector form = sparse_sum_take(&space->sum);
    row_space_insert(space, &form);
    sparse_vector_clear(&form);
    fmpq_clear(value);
}

/* If y is in the radical then zy is nilpotent, and has trace 0. By Cramer's rule the echelon basis
 * is a combination of these forms with the minor as its only new denominator. */
VectorList central_traces(Divisors *divisors, const VectorList *traces, const Algebra *algebra,
                          Budget *budget)
{
    const Field *field = &algebra->ring->field;
    Products products;
    products_init(&products, traces, algebra);
    SparseVector values = regular_trace(traces, algebra, budget);
    SparseVector trace = vector_combination(&values, traces, &products.sum);
    VectorList center = center_basis(algebra, budget);
    fmpq minor = ONE;
    RowSpace space;
    row_space_init(&space, traces->length, PIVOT_FIRST, field, budget);
    space.minor = &minor;
    for (slong i = 0; i < center.length && !budget_exhausted(budget); i++) {
        products_set(&products, center.items + i, budget);
        insert_form(&space, &trace, &products, traces);
    }
    if (!budget_exhausted(budget)) {
        vector_list_add_poles(divisors, &center, field);
        divisors_add_zeros(divisors, &minor, field);
    }
    const VectorList basis = row_space_take_basis(&space);
    row_space_clear(&space);
    fmpq_clear(&minor);
    vector_list_clear(&center);
    sparse_vector_clear(&trace);
    sparse_vector_clear(&values);
    products_clear(&products);
    return basis;
}
