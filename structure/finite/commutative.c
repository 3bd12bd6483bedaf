#include "structure/finite/commutative.h"

#include "gb/base/memory.h"
#include "structure/finite/galois_field.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

bool algebra_is_commutative(const Algebra *algebra)
{
    for (slong x = 0; x < algebra->ring->rank; x++) {
        const SparseMatrix *left = algebra->left + x, *right = algebra->right + x;
        if (memcmp(left->starts, right->starts, (algebra->dimension + 1) * sizeof(slong)) != 0)
            return false;
        for (slong t = 0; t < left->starts[algebra->dimension]; t++)
            if (left->columns[t] != right->columns[t] ||
                !fmpq_equal(left->entries + t, right->entries + t))
                return false;
    }
    return true;
}

/* Every module here is the regular one of a quotient of A, and its first basis vector is 1. An
 * element is a combination of the generators, given by a row of coefficients. */
static Matrix times_element(Matrix rows, const Module *module, Matrix element)
{
    const Matrix product = matrix_zero(rows.scalars, rows.rows, rows.columns);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong x = 0; x < module->generator_count; x++) {
        if (matrix_is_zero_at(element, 0, x))
            continue;
        Matrix images = module_act(rows, module, x);
        matrix_get(coefficient, element, 0, x);
        matrix_add_multiple(product, coefficient, images);
        matrix_clear(&images);
    }
    fmpq_clear(coefficient);
    return product;
}

static Krylov powers_of(const Module *module, Matrix element)
{
    Matrix one = matrix_unit_vector(element.scalars, module->dimension, 0);
    Krylov powers = krylov_start(one);
    while (krylov_continues(&powers))
        krylov_push(&powers, times_element(krylov_last(&powers), module, element));
    matrix_clear(&one);
    return powers;
}

static Krylov powers_of_generator(const Module *module, slong generator)
{
    Matrix element = matrix_unit_vector(module_scalars(module), module->generator_count, generator);
    const Krylov powers = powers_of(module, element);
    matrix_clear(&element);
    return powers;
}

void nilpotent_polynomial(fmpq_poly_t polynomial, const Module *regular, slong generator)
{
    Krylov powers = powers_of_generator(regular, generator);
    polynomial_squarefree_part(polynomial, powers.minimal, module_scalars(regular));
    if (fmpq_poly_degree(polynomial) == fmpq_poly_degree(powers.minimal))
        fmpq_poly_zero(polynomial);
    krylov_clear(&powers);
}

/* Sets a zero row to x times another modulo the monic polynomial with these lower coefficients. */
static void set_shifted(Matrix shifted, Matrix row, Matrix modulus)
{
    fmpq_t top;
    fmpq_init(top);
    matrix_get(top, row, 0, row.columns - 1);
    field_neg(top, top, &row.scalars->field);
    matrix_set_block(shifted, 0, 1, matrix_reshaped(row, 1, row.columns - 1));
    matrix_add_multiple(shifted, top, modulus);
    fmpq_clear(top);
}

/* Sets the zero matrix to that of multiplication by g on the powers of a root of f. */
static void set_multiplication(Matrix matrix, const fmpq_poly_t g, const fmpq_poly_t f)
{
    fmpq_poly_t remainder;
    fmpq_poly_init(remainder);
    polynomial_remainder(remainder, g, f, matrix.scalars);
    Matrix work = polynomial_to_vector(remainder, matrix.rows, matrix.scalars);
    matrix_set_block(matrix, 0, 0, work);
    matrix_replace(&work, polynomial_to_vector(f, matrix.rows, matrix.scalars));
    for (slong i = 1; i < matrix.rows && !stopped(matrix.scalars); i++)
        set_shifted(matrix_row(matrix, i), matrix_row(matrix, i - 1), work);
    matrix_clear(&work);
    fmpq_poly_clear(remainder);
}

/* Names the number field of a root y of f, and sets `root` to its generator in terms of y. */
static void name_field(Isotypic *component, fmpq_poly_t root, const fmpq_poly_t f, Budget *budget)
{
    NumberField field;
    number_field_init(&field, root, f, budget);
    component->division = NEW(DivisionAlgebra);
    division_algebra_init(component->division, &field);
    fmpq_poly_set_fmpz_poly(component->center_polynomial, field.polynomial);
    number_field_clear(&field);
}

/* Takes over the module, in which the element has the irreducible minimal polynomial f of full
 * degree. */
static void add_field(IsotypicList *components, Module module, Matrix element, const fmpq_poly_t f)
{
    fmpq_poly_t root;
    fmpq_poly_init(root);
    Isotypic component = isotypic_new((Cyclic){.module = module}, 1, 1);
    if (is_rational(element.scalars))
        name_field(&component, root, f, element.scalars->budget);
    else if (module.dimension > 1)
        galois_field_standardise(component.center_polynomial, root, f, element.scalars);
    if (module.dimension > 1) {
        Matrix identity = matrix_identity(element.scalars, module.dimension);
        Matrix matrix = times_element(identity, &module, element);
        component.center = polynomial_apply(identity, root, matrix);
        module_add_generator(&component.endomorphisms, component.center);
        matrix_clear(&matrix);
        matrix_clear(&identity);
    }
    isotypic_list_add(components, component);
    fmpq_poly_clear(root);
}

/* Where the powers of an element span the algebra, all generators are polynomials in it, and each
 * factor of its minimal polynomial gives a field at once. */
static void add_fields_of_primitive(IsotypicList *components, const Module *module, Matrix element,
                                    const Krylov *powers)
{
    const slong count = module->generator_count;
    Matrix generators = module_act_all(matrix_row(powers->span.vectors, 0), module);
    const bool solved = matrix_solve(&generators, powers->span.vectors, NULL, generators);
    Factors factors = polynomial_factors(powers->minimal, element.scalars);
    fmpq_poly_t g;
    fmpq_poly_init(g);
    for (slong i = 0; solved && i < factors.count; i++) {
        const slong degree = fmpq_poly_degree(factors.items + i);
        if (!matrix_fits(element.scalars, (count + 4) * degree, degree))
            break;
        const Module field =
            module_of_matrices(matrix_zero(element.scalars, count * degree, degree), count);
        for (slong x = 0; x < count; x++) {
            polynomial_from_vector(g, matrix_row(generators, x));
            set_multiplication(module_matrix(&field, x), g, factors.items + i);
        }
        add_field(components, field, element, factors.items + i);
    }
    fmpq_poly_clear(g);
    factors_clear(&factors);
    matrix_clear(&generators);
}

/* The generators, their sum, and then random combinations, of which nearly all are primitive. */
static Matrix candidate(const Module *module, slong trial, Random *random)
{
    const slong count = module->generator_count;
    if (trial < count)
        return matrix_unit_vector(module_scalars(module), count, trial);
    const Matrix element =
        matrix_random(module_scalars(module), 1, count, 1 + trial - count, random);
    for (slong x = 0; trial == count && x < count; x++)
        matrix_put_one(element, 0, x);
    return element;
}

static void split_reduced(IsotypicList *components, const Module *module);

/* Whether the element shows the algebra to be a field, or to have summands. They are dealt with. */
static bool split_by(IsotypicList *components, const Module *module, Matrix element,
                     const Krylov *powers)
{
    Factors factors = polynomial_factors(powers->minimal, element.scalars);
    const bool is_field = factors.count == 1 && powers->span.vectors.rows == module->dimension;
    if (is_field && matrix_fits(element.scalars, (module->generator_count + 4) * module->dimension,
                                module->dimension))
        add_field(components, module_dense_copy(module), element, powers->minimal);
    for (slong i = 0; factors.count > 1 && i < factors.count && !stopped(element.scalars); i++) {
        Matrix generator = krylov_kernel_vector(powers, factors.items + i);
        Cyclic ideal = cyclic_spin(module, generator);
        matrix_clear(&ideal.basis);
        split_reduced(components, &ideal.module);
        cyclic_clear(&ideal);
        matrix_clear(&generator);
    }
    const bool done = is_field || factors.count > 1;
    factors_clear(&factors);
    return done;
}

/* For an algebra with no radical. */
static void split_reduced(IsotypicList *components, const Module *module)
{
    Random random = {0};
    bool done = false;
    for (slong trial = 0; !done && !stopped(module_scalars(module)); trial++) {
        Matrix element = candidate(module, trial, &random);
        Krylov powers = powers_of(module, element);
        done = trial < module->generator_count && powers.span.vectors.rows == module->dimension;
        if (done)
            add_fields_of_primitive(components, module, element, &powers);
        else
            done = split_by(components, module, element, &powers);
        krylov_clear(&powers);
        matrix_clear(&element);
    }
}

static void split_quotient(IsotypicList *components, const Module *regular, Matrix nilpotents)
{
    Echelon radical = module_closure(regular, nilpotents);
    if (!stopped(nilpotents.scalars)) {
        Module quotient = module_quotient(regular, &radical);
        Matrix one = matrix_unit_vector(nilpotents.scalars, regular->dimension, 0);
        slong *outside = echelon_free_columns(&radical);
        echelon_reduce(one, &radical);
        matrix_replace(&one, matrix_select_columns(one, outside, quotient.dimension));
        Cyclic reduced = cyclic_spin(&quotient, one);
        split_reduced(components, &reduced.module);
        cyclic_clear(&reduced);
        flint_free(outside);
        matrix_clear(&one);
        module_clear(&quotient);
    }
    echelon_clear(&radical);
}

bool find_commutative_components(IsotypicList *components, const Module *regular)
{
    const GroundField *scalars = module_scalars(regular);
    Matrix nilpotents = matrix_zero(scalars, 0, regular->dimension);
    fmpq_poly_t squarefree;
    fmpq_poly_init(squarefree);
    bool primitive = false;
    for (slong x = 0; x < regular->generator_count && !primitive && !stopped(scalars); x++) {
        Matrix element = matrix_unit_vector(scalars, regular->generator_count, x);
        Krylov powers = powers_of(regular, element);
        polynomial_squarefree_part(squarefree, powers.minimal, scalars);
        primitive = powers.span.vectors.rows == regular->dimension;
        if (primitive) {
            add_fields_of_primitive(components, regular, element, &powers);
        } else if (fmpq_poly_degree(squarefree) < fmpq_poly_degree(powers.minimal)) {
            matrix_replace(&element, krylov_evaluate(&powers, squarefree));
            matrix_append(&nilpotents, element);
        }
        krylov_clear(&powers);
        matrix_clear(&element);
    }
    const bool to_split = !primitive && is_rational(scalars);
    if (to_split && nilpotents.rows > 0)
        split_quotient(components, regular, nilpotents);
    else if (to_split)
        split_reduced(components, regular);
    fmpq_poly_clear(squarefree);
    matrix_clear(&nilpotents);
    return (primitive || to_split) && !stopped(scalars);
}
