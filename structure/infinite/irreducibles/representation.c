#include "structure/infinite/irreducibles/representation.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

enum { SPLITTING_ATTEMPTS = 200 };

void representation_init(Representation *representation, slong dimension, slong generator_count,
                         slong lowest, slong terms)
{
    *representation =
        (Representation){.dimension = dimension,
                         .generator_count = generator_count,
                         .coefficients = NEW_ARRAY(fmpq_mat_struct, generator_count * terms),
                         .terms = terms,
                         .lowest = lowest,
                         .conjugates = 1};
    for (slong i = 0; i < generator_count * terms; i++)
        fmpq_mat_init(representation->coefficients + i, dimension, dimension);
    fmpq_poly_init(representation->modulus);
    fmpq_poly_set_coeff_si(representation->modulus, 1, 1);
}

void representation_clear(Representation *representation)
{
    exported_module_free(representation->coefficients,
                         representation->generator_count * representation->terms);
    fmpq_poly_clear(representation->modulus);
    numeric_representations_clear(&representation->numeric);
}

void representation_list_add(RepresentationList *list, Representation representation)
{
    RESERVE(Representation, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = representation;
}

void representation_list_clear(RepresentationList *list)
{
    for (slong i = 0; i < list->length; i++)
        representation_clear(list->items + i);
    flint_free(list->items);
    *list = (RepresentationList){0};
}

/* The first attempts are the endomorphisms themselves, which give the smallest numbers. */
static Matrix trial_endomorphism(const Component *component, slong attempt, Random *random,
                                 const GroundField *scalars)
{
    const slong count = component->endomorphism_count;
    if (attempt < count)
        return matrix_import(scalars, component->endomorphisms + attempt);
    Matrix sum = matrix_zero(scalars, component->module_dimension, component->module_dimension);
    fmpq_t scalar;
    fmpq_init(scalar);
    for (slong step = 0; count > 0 && step < 2 + attempt / 4; step++) {
        Matrix term =
            matrix_import(scalars, component->endomorphisms + random_below(random, count));
        if (random_below(random, 3) == 0)
            matrix_replace(&sum, matrix_product(sum, term));
        field_set_si(scalar, random_between(random, -2, 2), &scalars->field);
        matrix_add_multiple(sum, scalar, term);
        matrix_clear(&term);
    }
    fmpq_clear(scalar);
    return sum;
}

/* Whether the matrix generates a field of this degree. */
static bool generates_field(fmpq_poly_t modulus, Matrix x, slong degree)
{
    Matrix vector = matrix_unit_vector(x.scalars, x.rows, 0);
    Krylov krylov = krylov_of_matrix(vector, x);
    fmpq_poly_set(modulus, krylov.minimal);
    krylov_clear(&krylov);
    matrix_clear(&vector);
    if (fmpq_poly_degree(modulus) != degree)
        return false;
    Factors factors = polynomial_factors(modulus, x.scalars);
    const bool irreducible = factors.count == 1 && fmpq_poly_degree(factors.items) == degree;
    factors_clear(&factors);
    Matrix value = matrix_identity(x.scalars, x.rows);
    matrix_replace(&value, polynomial_apply(value, modulus, x));
    const bool killed = matrix_is_zero(value);
    matrix_clear(&value);
    return irreducible && killed;
}

/* Rows v_i x^k at i * degree + k, where the v_i are a basis over the field F[x]. */
static Matrix basis_over_field(Matrix x, slong degree)
{
    Matrix basis = matrix_zero(x.scalars, 0, x.rows);
    Echelon span = echelon_empty(x.scalars, x.rows);
    for (slong i = 0; i < x.rows && basis.rows < x.rows; i++) {
        Matrix vector = matrix_unit_vector(x.scalars, x.rows, i);
        for (slong k = 0; k < degree && echelon_join(&span, vector) > 0; k++) {
            matrix_append(&basis, vector);
            matrix_replace(&vector, matrix_product(vector, x));
        }
        matrix_clear(&vector);
    }
    echelon_clear(&span);
    return basis;
}

static bool write_over_field(Representation *representation, const Component *component, Matrix x)
{
    const slong size = representation->dimension, degree = representation->terms;
    Matrix basis = basis_over_field(x, degree), solution = {0};
    bool solved = basis.rows == x.rows;
    for (slong g = 0; solved && g < representation->generator_count; g++) {
        Matrix images = matrix_import(x.scalars, component->action + g);
        matrix_replace(&images, matrix_product(basis, images));
        solved = matrix_solve(&solution, basis, NULL, images) && !stopped(x.scalars);
        for (slong i = 0; solved && i < size; i++)
            for (slong j = 0; j < x.rows; j++)
                matrix_get(representation_coefficient(representation, g, j % degree, i, j / degree),
                           solution, i * degree, j);
        matrix_clear(&images);
    }
    matrix_clear(&solution);
    matrix_clear(&basis);
    return solved;
}

/* A maximal subfield of the endomorphisms splits the component, and over it the module is the
 * absolutely irreducible one. */
static bool split_component(Representation *representation, const Component *component,
                            const GroundField *scalars)
{
    Random random = {1};
    bool split = false;
    for (slong attempt = 0; !split && attempt < SPLITTING_ATTEMPTS && !stopped(scalars);
         attempt++) {
        Matrix x = trial_endomorphism(component, attempt, &random, scalars);
        split = generates_field(representation->modulus, x, representation->terms) &&
                write_over_field(representation, component, x);
        matrix_clear(&x);
    }
    return split;
}

void representation_init_component(Representation *representation, const Component *component,
                                   slong generator_count, const GroundField *scalars)
{
    const slong terms = component->representation ? component->center_degree
                                                  : component->module_dimension / component->degree;
    representation_init(representation, component->degree, generator_count, 0, terms);
    representation->conjugates = component->center_degree;
    if (component->representation) {
        for (slong i = 0; i < generator_count * terms; i++)
            fmpq_mat_set(representation->coefficients + i, component->representation + i);
        if (terms > 1)
            fmpq_poly_set(representation->modulus, component->center_polynomial);
    } else if (!split_component(representation, component, scalars)) {
        exported_module_free(representation->coefficients, generator_count * terms);
        representation->coefficients = NULL;
        fmpq_poly_one(representation->modulus);
    }
}
