/* Let g be a polynomial over the field K, and a an element. On each simple module S over the
 * closure, count the eigenvalues of a that are roots of g. That is the rank of an idempotent of A.
 * So the Galois group keeps the counts, and the Schur index divides them. If they tell S from all
 * other simple modules and have no common factor, then its component is M_d(K).
 *
 * The counts are read in the fibre. There each can only grow, so if those for the factors of a's
 * minimal polynomial still add up to the dimension of S, then none has. */
#include "structure/generic/splitting.h"

#include "gb/base/memory.h"
#include "gb/coefficients/domain.h"
#include "structure/finite/traces.h"
#include "structure/linalg/solve.h"

enum {
    SINGLE_WORDS = 200, /* so many are tried alone, */
    PAIRED_WORDS = 30,  /* and so many in pairs */
    GENERATOR_DEGREE = 64,
    ELEMENT_DEGREE = 12, /* of a minimal polynomial that is worth its cost */
    TERMS = 3
};

/* A combination of normal words. */
typedef struct {
    slong words[TERMS];
    fmpq coefficients[TERMS];
} Combination;

typedef struct {
    const Algebra *algebra;
    const GoodReduction *fibre;
    GroundField prime;
    Field wider;              /* with one more parameter, the variable of the polynomials */
    Specialisation inclusion; /* into that */
    Specialisation point;     /* from that to the fibre's field */
    slong *index_multiple;    /* for each component */
    slong *class;             /* the first component that is not yet told from it */
} Search;

/* By ascending powers, up to a factor. It has length 0 if its degree is above the limit. */
static SparseVector minimal_polynomial(const Combination *element, slong limit,
                                       const Algebra *algebra, Budget *budget)
{
    const slong n = algebra->dimension;
    const fmpq one = {1, 1};
    RowSpace space;
    SparseSum scratch, *sum = &space.sum;
    row_space_init(&space, n + limit + 1, PIVOT_FIRST, &algebra->ring->field, budget);
    sparse_sum_init(&scratch, n, &algebra->ring->field);
    sparse_sum_addmul(sum, 0, &one, &one);
    SparseVector power = sparse_sum_take(sum), relation = {0};
    for (slong k = 0; k <= limit && relation.length == 0 && !budget_exhausted(budget); k++) {
        sum_add_multiple(sum, &one, &power);
        sparse_sum_addmul(sum, (int32_t)(n + k), &one, &one);
        SparseVector marked = sparse_sum_take(sum);
        if (row_space_insert(&space, &marked) && space.rows.items[k].columns[0] >= n) {
            relation = space.rows.items[k];
            space.rows.length--;
        }
        sparse_vector_clear(&marked);
        for (int t = 0; t < TERMS; t++) {
            sum_add_multiple(&scratch, element->coefficients + t, &power);
            SparseVector term = sparse_sum_take(&scratch);
            multiply_by_word(&term, word_list_get(&algebra->words, element->words[t]), algebra,
                             &scratch);
            sum_add_multiple(sum, &one, &term);
            sparse_vector_clear(&term);
        }
        sparse_vector_clear(&power);
        power = sparse_sum_take(sum);
    }
    for (slong t = 0; t < relation.length; t++)
        relation.columns[t] -= (int32_t)n;
    sparse_vector_clear(&power);
    sparse_sum_clear(&scratch);
    row_space_clear(&space);
    return relation;
}

/* Every root of the polynomial is a root of one of these. */
static Divisors factors_of(const SparseVector *polynomial, const Search *search)
{
    const Field *wider = &search->wider;
    fmpq *work = _fmpq_vec_init(4), *sum = work, *x = work + 1, *power = work + 2, *term = work + 3;
    field_parameter(x, wider, field_parameter_count(wider) - 1);
    for (slong t = 0; t < polynomial->length; t++) {
        specialise(term, polynomial->entries + t, &search->inclusion);
        field_pow(power, x, (ulong)polynomial->columns[t], wider);
        field_addmul(sum, term, power, wider);
    }
    Divisors factors = {0};
    divisors_add_zeros(&factors, sum, wider);
    _fmpq_vec_clear(work, 4);
    return factors;
}

/* How an element of the fibre's field acts on the module of a component. */
static Matrix scalar_matrix(const fmpq_t scalar, const Component *component, const Search *search)
{
    const Field *field = &search->fibre->map.target;
    const slong degree = field_degree(field), size = component->module_dimension;
    fmpq *coordinates = _fmpq_vec_init(degree);
    field_get_coordinates(coordinates, scalar, field);
    Matrix power = matrix_identity(&search->prime, size), root = {0};
    Matrix sum = matrix_zero(&search->prime, size, size);
    if (degree > 1)
        root = matrix_import(&search->prime, component->action + search->algebra->ring->rank);
    for (slong j = 0; j < degree; j++) {
        if (j > 0)
            matrix_replace(&power, matrix_product(power, root));
        matrix_add_multiple(sum, coordinates + j, power);
    }
    matrix_clear(&root);
    matrix_clear(&power);
    _fmpq_vec_clear(coordinates, degree);
    return sum;
}

static Matrix element_matrix(const Combination *image, const Component *component,
                             const Search *search)
{
    const slong size = component->module_dimension;
    Matrix sum = matrix_zero(&search->prime, size, size);
    for (int t = 0; t < TERMS; t++) {
        const Word word = word_list_get(&search->algebra->words, image->words[t]);
        Matrix term = scalar_matrix(image->coefficients + t, component, search);
        for (slong i = 0; i < word.length; i++) {
            Matrix letter = matrix_import(&search->prime, component->action + word.letters[i]);
            matrix_replace(&term, matrix_product(term, letter));
            matrix_clear(&letter);
        }
        matrix_add(sum, term);
        matrix_clear(&term);
    }
    return sum;
}

/* The number of eigenvalues, over the fibre's field, that are roots of the factor there. It is 0
 * for a factor that does not have the variable in it. */
static slong count_roots(const fmpq_t factor, Matrix matrix, const Component *component,
                         const Search *search)
{
    const FieldExtension *domain = search->wider.extension;
    const slong variable = field_parameter_count(&search->wider);
    fmpz_mpoly_struct *work = domain_vector(3, domain);
    fraction_get(work, work + 1, factor, domain);
    const slong degree = fmpz_mpoly_degree_si(work, variable, domain->context);
    Matrix value = matrix_zero(&search->prime, matrix.rows, matrix.rows);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong k = degree; k >= 0; k--) {
        fmpz_mpoly_get_coeff_vars_ui(work + 2, work, &variable, &(ulong){(ulong)k}, 1,
                                     domain->context);
        fraction_set(coefficient, work + 2, work + 1, domain);
        specialise(coefficient, coefficient, &search->point);
        Matrix next = scalar_matrix(coefficient, component, search);
        matrix_add_product(next, value, matrix);
        matrix_replace(&value, next);
    }
    for (slong exponent = 1; exponent < component->degree; exponent *= 2)
        matrix_replace(&value, matrix_product(value, value));
    const slong nullity = degree > 0 ? matrix.rows - matrix_rank(value) : 0;
    fmpq_clear(coefficient);
    matrix_clear(&value);
    domain_vector_free(work, 3, domain);
    return nullity / field_degree(&search->fibre->map.target);
}

/* Row i of the counts is for component i. */
static void use_counts(Search *search, const slong *counts, slong width)
{
    const slong components = search->fibre->structure.component_count;
    for (slong i = components - 1; i >= 0; i--) {
        for (slong k = 0; k < width; k++)
            search->index_multiple[i] =
                (slong)n_gcd((ulong)search->index_multiple[i], (ulong)counts[i * width + k]);
        slong first = 0;
        while (search->class[first] != search->class[i] ||
               memcmp(counts + first * width, counts + i * width, (size_t)width * sizeof(slong)) !=
                   0)
            first++;
        search->class[i] = first;
    }
}

static void use_factors(Search *search, const Divisors *factors, const Combination *image)
{
    const Structure *structure = &search->fibre->structure;
    slong *counts = NEW_ARRAY(slong, structure->component_count * factors->length);
    bool exact = true;
    for (slong i = 0; exact && i < structure->component_count; i++) {
        const Component *component = structure->components + i;
        Matrix matrix = element_matrix(image, component, search);
        slong total = 0;
        for (slong k = 0; k < factors->length; k++)
            total += counts[i * factors->length + k] =
                count_roots(factors->items + k, matrix, component, search);
        exact = total == component->degree && !stopped(&search->prime);
        matrix_clear(&matrix);
    }
    if (exact)
        use_counts(search, counts, factors->length);
    flint_free(counts);
}

/* Tries u + t v + t w, for the first parameter t and normal words u and v. The factors are over the
 * prime field, and the last term keeps conjugate eigenvalues from sharing one. */
static void try_words(Search *search, slong u, slong v)
{
    const Algebra *algebra = search->algebra;
    const Field *field = &algebra->ring->field;
    Combination element = {{u, v, 0}, {{1, 1}, {0, 1}, {0, 1}}}, image = element;
    field_parameter(element.coefficients + 1, field, 0);
    if (field_degree(field) > 1)
        field_root(element.coefficients + 2, field);
    field_mul(element.coefficients + 2, element.coefficients + 2, element.coefficients + 1, field);
    if (v == 0)
        fmpq_zero(element.coefficients + 1);
    for (int t = 0; t < TERMS; t++)
        specialise(image.coefficients + t, element.coefficients + t, &search->fibre->map);
    const slong limit = v == 0 && algebra->parent[u] == 0 ? GENERATOR_DEGREE : ELEMENT_DEGREE;
    Budget *budget = search->prime.budget;
    SparseVector minimal =
        minimal_polynomial(&image, limit, &search->fibre->image->algebra, budget);
    if (minimal.length > 0) {
        sparse_vector_clear(&minimal);
        minimal = minimal_polynomial(&element, limit, algebra, budget);
    }
    if (minimal.length > 0 && !budget_exhausted(budget)) {
        Divisors factors = factors_of(&minimal, search);
        use_factors(search, &factors, &image);
        divisors_clear(&factors);
    }
    sparse_vector_clear(&minimal);
    for (int t = 0; t < TERMS; t++) {
        fmpq_clear(element.coefficients + t);
        fmpq_clear(image.coefficients + t);
    }
}

static bool is_proved(const Search *search)
{
    for (slong i = 0; i < search->fibre->structure.component_count; i++)
        if (search->class[i] != i || search->index_multiple[i] > 1)
            return false;
    return true;
}

static void init_fields(Search *search)
{
    const Field *field = &search->algebra->ring->field, constants = field_constants(field);
    const Specialisation *map = &search->fibre->map;
    const slong count = field_parameter_count(field);
    const bool rooted = field_degree(field) > 1;
    const char *names[MAX_PARAMETERS];
    for (slong i = 0; i <= count; i++)
        names[i] = i < count ? field_parameter_name(field, i) : "λ";
    search->wider = field_with_parameters(&constants, names, count + 1);
    fmpq *values = _fmpq_vec_init(count + 1), *root = values + count;
    for (slong i = 0; i < count; i++)
        field_parameter(values + i, &search->wider, i);
    if (rooted)
        field_root(root, &search->wider);
    specialisation_init(&search->inclusion, field, &search->wider, rooted ? root : NULL, values);
    for (slong i = 0; i < count; i++)
        fmpq_set(values + i, map->values + i);
    fmpq_zero(root);
    specialisation_init(&search->point, &search->wider, &map->target, rooted ? map->root : NULL,
                        values);
    _fmpq_vec_clear(values, count + 1);
}

static bool goes_on(const Search *search)
{
    return !is_proved(search) && !stopped(&search->prime);
}

bool prove_split(const Algebra *algebra, const GoodReduction *fibre, Budget *budget)
{
    const Structure *structure = &fibre->structure;
    for (slong i = 0; i < structure->component_count; i++)
        if (structure->components[i].center_degree > 1)
            return false;
    if (field_parameter_count(&algebra->ring->field) == MAX_PARAMETERS)
        return false;
    Search search = {.algebra = algebra,
                     .fibre = fibre,
                     .prime = {field_of_characteristic(fibre->map.target.characteristic), budget},
                     .index_multiple = NEW_ARRAY(slong, structure->component_count),
                     .class = NEW_ARRAY(slong, structure->component_count)};
    init_fields(&search);
    for (slong i = 0; i < structure->component_count; i++)
        search.index_multiple[i] = structure->components[i].degree;
    use_counts(&search, search.index_multiple, 1);
    for (slong u = 1; u < FLINT_MIN(algebra->dimension, SINGLE_WORDS) && goes_on(&search); u++)
        for (slong v = 0; v < (u < PAIRED_WORDS ? u : 1) && goes_on(&search); v++)
            try_words(&search, u, v);
    const bool proved = is_proved(&search);
    specialisation_clear(&search.inclusion);
    specialisation_clear(&search.point);
    field_clear(&search.wider);
    flint_free(search.index_multiple);
    flint_free(search.class);
    return proved;
}
