#include "structure/generic/frobenius.h"

#include "gb/base/memory.h"
#include "gb/coefficients/domain.h"

static const fmpq ONE = {1, 1};

/* Entry l of vector k is τ_k(u_l^p). */
static VectorList power_map(const VectorList *traces, const Algebra *algebra, Budget *budget)
{
    const Field *field = &algebra->ring->field;
    SparseSum sum;
    sparse_sum_init(&sum, algebra->dimension, field);
    VectorList powers = {0}, map = {0};
    for (slong l = 0; l < traces->length; l++) {
        sparse_sum_addmul(&sum, 0, &ONE, &ONE);
        SparseVector power = sparse_sum_take(&sum);
        for (ulong i = 0; i < field->characteristic && !budget_exhausted(budget); i++)
            multiply_by_word(&power, word_list_get(&algebra->words, trace_word(traces, l)), algebra,
                             &sum);
        vector_list_push(&powers, power);
    }
    fmpq_t value;
    fmpq_init(value);
    for (slong k = 0; k < traces->length; k++) {
        for (int32_t l = 0; l < traces->length && !budget_exhausted(budget); l++) {
            vector_dot(value, powers.items + l, traces->items + k, field);
            sparse_sum_addmul(&sum, l, value, &ONE);
        }
        vector_list_push(&map, sparse_sum_take(&sum));
    }
    fmpq_clear(value);
    vector_list_clear(&powers);
    sparse_sum_clear(&sum);
    return map;
}

/* The monomials t^α with exponents below p are a basis of the field over its p-th powers. So a
 * vector is Σ t^α v_α^p, with the power taken of each entry, for unique vectors v_α. */
typedef struct {
    ulong exponents[MAX_PARAMETERS]; /* α */
    SparseSum vector;
} Part;

typedef struct {
    const Field *field;
    slong columns;
    fmpq_t root; /* the p-th root of w */
    Part *items;
    slong length, capacity;
} Parts;

static SparseSum *part_at(Parts *parts, const ulong *exponents)
{
    const size_t size = (size_t)field_parameter_count(parts->field) * sizeof(ulong);
    for (slong i = 0; i < parts->length; i++)
        if (memcmp(parts->items[i].exponents, exponents, size) == 0)
            return &parts->items[i].vector;
    RESERVE(Part, parts->items, parts->capacity, parts->length + 1);
    Part *part = parts->items + parts->length++;
    memcpy(part->exponents, exponents, size);
    sparse_sum_init(&part->vector, parts->columns, parts->field);
    return &part->vector;
}

/* Sets `kind` to the exponent of w and the α of the first term. Moves all terms of that kind to
 * `root`, without w and with the other exponents divided by p. */
static void take_terms(fmpz_mpoly_t root, ulong *kind, fmpz_mpoly_t polynomial, const Field *field)
{
    const fmpz_mpoly_ctx_struct *context = field->extension->context;
    const slong variables = 1 + field_parameter_count(field);
    ulong exponents[1 + MAX_PARAMETERS], quotients[1 + MAX_PARAMETERS] = {0};
    fmpz_mpoly_t rest;
    fmpz_mpoly_init(rest, context);
    fmpz_mpoly_zero(root, context);
    for (slong t = 0; t < polynomial->length; t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, polynomial, t, context);
        bool alike = true;
        for (slong v = 0; v < variables; v++) {
            const ulong residue = v == 0 ? exponents[v] : exponents[v] % field->characteristic;
            quotients[v] = (exponents[v] - residue) / field->characteristic;
            kind[v] = t == 0 ? residue : kind[v];
            alike &= kind[v] == residue;
        }
        fmpz_mpoly_push_term_fmpz_ui(alike ? root : rest, polynomial->coeffs + t,
                                     alike ? quotients : exponents, context);
    }
    fmpz_mpoly_swap(polynomial, rest, context);
    fmpz_mpoly_clear(rest, context);
}

/* A fraction N/D is N D^(p-1) over a p-th power. */
static void split_entry(Parts *parts, const fmpq_t entry, int32_t column, Budget *budget)
{
    const Field *field = parts->field;
    fmpz_mpoly_struct *work = domain_vector(3, field->extension);
    fmpz_mpoly_struct *numerator = work, *denominator = work + 1, *root = work + 2;
    fraction_get(numerator, denominator, entry, field->extension);
    for (ulong i = 1; i < field->characteristic && !budget_exhausted(budget); i++)
        domain_mul(numerator, numerator, denominator, field->extension);
    fmpq_t fraction, constant;
    fmpq_init(fraction);
    fmpq_init(constant);
    while (numerator->length > 0 && !budget_exhausted(budget)) {
        ulong kind[1 + MAX_PARAMETERS] = {0};
        take_terms(root, kind, numerator, field);
        fraction_set(fraction, root, denominator, field->extension);
        field_pow(constant, parts->root, kind[0], field);
        sparse_sum_addmul(part_at(parts, kind + 1), column, fraction, constant);
    }
    fmpq_clear(fraction);
    fmpq_clear(constant);
    domain_vector_free(work, 3, field->extension);
}

/* Inserts every v_α. */
static void insert_parts(RowSpace *space, const SparseVector *vector)
{
    const Field *field = space->sum.field;
    Parts parts = {.field = field, .columns = space->sum.dimension, .root = {ONE}};
    if (field_degree(field) > 1)
        field_root(parts.root, field);
    for (slong i = 1; i < field_degree(field); i++)
        field_pow(parts.root, parts.root, field->characteristic, field);
    for (slong t = 0; t < vector->length; t++)
        split_entry(&parts, vector->entries + t, vector->columns[t], space->budget);
    for (slong i = 0; i < parts.length; i++) {
        SparseVector part = sparse_sum_take(&parts.items[i].vector);
        row_space_insert(space, &part);
        sparse_vector_clear(&part);
        sparse_sum_clear(&parts.items[i].vector);
    }
    flint_free(parts.items);
    fmpq_clear(parts.root);
}

/* From the forms that vanish on the x with x^(p^k) in [A,A], to those for k + 1: φ(x^p) = 0 just if
 * each of its parts vanishes on x. Returns the rank of the φ(x^p), and sets their minor. */
static slong descend(VectorList *basis, fmpq_t minor, const VectorList *map, const Field *field,
                     Budget *budget)
{
    RowSpace images, parts;
    row_space_init(&images, map->length, PIVOT_FIRST, field, budget);
    row_space_init(&parts, map->length, PIVOT_FIRST, field, budget);
    fmpq_one(minor);
    images.minor = minor;
    for (slong i = 0; i < basis->length && !budget_exhausted(budget); i++) {
        SparseVector image = vector_combination(basis->items + i, map, &images.sum);
        row_space_insert(&images, &image);
        sparse_vector_clear(&image);
    }
    const slong rank = images.rows.length;
    for (slong i = 0; i < rank; i++)
        insert_parts(&parts, images.rows.items + i);
    vector_list_clear(basis);
    *basis = row_space_take_basis(&parts);
    row_space_clear(&images);
    row_space_clear(&parts);
    return rank;
}

/* Once the space is stable, φ_i(x^p) = Σ C_ij φ_j(x)^p, and the minor is det C. Where that is not
 * 0, the forms vanish on x if they do on x^p, and so on every nilpotent element. */
bool frobenius_traces(VectorList *basis, Divisors *divisors, const VectorList *traces,
                      const Algebra *algebra, Budget *budget)
{
    const Field *field = &algebra->ring->field;
    VectorList map = power_map(traces, algebra, budget);
    SparseSum sum;
    sparse_sum_init(&sum, traces->length, field);
    *basis = (VectorList){0};
    for (int32_t k = 0; k < traces->length; k++) {
        sparse_sum_addmul(&sum, k, &ONE, &ONE);
        vector_list_push(basis, sparse_sum_take(&sum));
    }
    fmpq minor = ONE;
    slong before = 0, rank = 0;
    while (before != basis->length && !budget_exhausted(budget)) {
        before = basis->length;
        rank = descend(basis, &minor, &map, field, budget);
    }
    const bool separable = rank == basis->length;
    if (separable && !budget_exhausted(budget)) {
        vector_list_add_poles(divisors, basis, field);
        divisors_add_zeros(divisors, &minor, field);
    }
    fmpq_clear(&minor);
    sparse_sum_clear(&sum);
    vector_list_clear(&map);
    return separable;
}
