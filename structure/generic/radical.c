#include "structure/generic/radical.h"

#include "gb/base/memory.h"
#include "structure/generic/frobenius.h"
#include "structure/generic/image.h"

static slong degree_of(const Algebra *algebra, slong i)
{
    const Word word = word_list_get(&algebra->words, i);
    if (algebra->vertices == 0)
        return word_degree(word, algebra->ring);
    return i < algebra->vertices ? 0 : word.length;
}

bool algebra_is_positively_graded(const Algebra *algebra)
{
    for (slong x = algebra->ring->vertices; x < algebra->ring->rank; x++) {
        const SparseMatrix *matrix = algebra->right + x;
        const slong weight = algebra->vertices == 0 ? algebra->ring->weights[x] : 1;
        for (slong i = 0; i < algebra->dimension; i++)
            for (slong t = matrix->starts[i]; t < matrix->starts[i + 1]; t++)
                if (degree_of(algebra, matrix->columns[t]) != degree_of(algebra, i) + weight)
                    return false;
    }
    return true;
}

/* Keeps the form in the list if it is new to the space. */
static void offer(RowSpace *space, VectorList *kept, SparseVector form)
{
    if (row_space_insert(space, &form))
        vector_list_push(kept, form);
    else
        sparse_vector_clear(&form);
}

/* The forms are spun as they are and not reduced, so that they have no new poles and the product of
 * the pivots is one of their minors. Each seed is exhausted before the next is taken: in a
 * symmetric algebra the first is often enough, and has sparse images. */
static void spin(RowSpace *space, const VectorList *seeds, const VectorList *traces,
                 const Algebra *algebra)
{
    const slong n = algebra->dimension, rank = algebra->ring->rank;
    SparseMatrix *transposes = NEW_ARRAY(SparseMatrix, rank);
    for (slong x = 0; x < rank; x++)
        transposes[x] = sparse_matrix_transpose(algebra->right + x, n);
    VectorList kept = {0};
    for (slong seed = 0, next = 0; seed < seeds->length && kept.length < n; seed++) {
        offer(space, &kept, vector_combination(seeds->items + seed, traces, &space->sum));
        for (; next < kept.length && !budget_exhausted(space->budget); next++)
            for (slong x = 0; x < rank && kept.length < n; x++) {
                sparse_sum_add_product(&space->sum, kept.items + next, transposes + x);
                offer(space, &kept, sparse_sum_take(&space->sum));
            }
    }
    vector_list_clear(&kept);
    for (slong x = 0; x < rank; x++)
        sparse_matrix_clear(transposes + x, n);
    flint_free(transposes);
}

/* Sets a basis of the radical. Returns whether it spans the radical over the closure too, and only
 * then adds divisors. The multiplicities in the regular trace are at most the dimension, so in a
 * larger characteristic it has every character in it. */
static bool find_radical(VectorList *basis, Divisors *divisors, const Algebra *algebra,
                         Budget *budget)
{
    const Field *field = &algebra->ring->field;
    VectorList traces = trace_functions(algebra, budget), characters;
    bool separable = true;
    if (field->characteristic == 0 || field->characteristic > (ulong)algebra->dimension)
        characters = central_traces(divisors, &traces, algebra, budget);
    else
        separable = frobenius_traces(&characters, divisors, &traces, algebra, budget);
    fmpq minor = {1, 1};
    RowSpace annihilator;
    row_space_init(&annihilator, algebra->dimension, PIVOT_FIRST, field, budget);
    annihilator.minor = &minor;
    spin(&annihilator, &characters, &traces, algebra);
    *basis = row_space_kernel(&annihilator);
    if (separable && !budget_exhausted(budget)) {
        vector_list_add_poles(divisors, &traces, field);
        /* The echelon basis of the characters is independent wherever it has values. */
        if (annihilator.rows.length > characters.length)
            divisors_add_zeros(divisors, &minor, field);
    }
    row_space_clear(&annihilator);
    fmpq_clear(&minor);
    vector_list_clear(&characters);
    vector_list_clear(&traces);
    return separable;
}

/* Raising the structure constants to the p-th power changes nothing over the closure, at any point,
 * and amounts to adjoining the p-th roots of the parameters. After finitely many such steps the
 * radical is defined over the field. */
static void find_closure_radical(GenericRadical *radical, const Algebra *algebra, Budget *budget)
{
    Specialisation frobenius;
    specialisation_init_frobenius(&frobenius, &algebra->ring->field);
    AlgebraImage *twist = NULL;
    for (bool separable = false; !separable && !budget_exhausted(budget);) {
        AlgebraImage *next = algebra_image_new(twist ? &twist->algebra : algebra, &frobenius);
        algebra_image_free(twist);
        twist = next;
        VectorList basis;
        separable = find_radical(&basis, &radical->divisors, &twist->algebra, budget);
        radical->closure_dimension = basis.length;
        vector_list_clear(&basis);
    }
    algebra_image_free(twist);
    specialisation_clear(&frobenius);
}

static VectorList positive_words(const Algebra *algebra)
{
    VectorList basis = {0};
    SparseSum sum;
    sparse_sum_init(&sum, algebra->dimension, &algebra->ring->field);
    for (slong i = FLINT_MAX(algebra->vertices, 1); i < algebra->dimension; i++) {
        sparse_sum_addmul(&sum, (int32_t)i, &(fmpq){1, 1}, &(fmpq){1, 1});
        vector_list_push(&basis, sparse_sum_take(&sum));
    }
    sparse_sum_clear(&sum);
    return basis;
}

bool generic_radical_init(GenericRadical *radical, const Algebra *algebra, Budget *budget)
{
    *radical = (GenericRadical){0};
    bool separable = true;
    if (algebra_is_positively_graded(algebra))
        radical->basis = positive_words(algebra);
    else
        separable = find_radical(&radical->basis, &radical->divisors, algebra, budget);
    radical->dimension = radical->closure_dimension = radical->basis.length;
    if (!separable)
        find_closure_radical(radical, algebra, budget);
    return !budget_exhausted(budget);
}

void generic_radical_clear(GenericRadical *radical)
{
    vector_list_clear(&radical->basis);
    divisors_clear(&radical->divisors);
}
