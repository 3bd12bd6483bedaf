#include "structure/finite/semisimple.h"

#include "gb/base/memory.h"
#include "structure/finite/meataxe.h"
#include "structure/finite/quotient.h"
#include "structure/finite/words.h"
#include "structure/linalg/lift.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/span.h"

/* Appends the idempotent polynomial in the probe that belongs to its eigenvalues on the module.
 * Returns their share of the minimal polynomial's degree, or 0 if the module has no reduction. */
static slong append_unit(Matrix *units, const Module *module, Matrix probe, const Krylov *powers)
{
    Module reduced;
    fmpq_poly_t here, elsewhere;
    fmpq_poly_init(here);
    fmpq_poly_init(elsewhere);
    slong degree = 0;
    if (module_reduce(&reduced, module, probe.scalars)) {
        Matrix work = probe_matrix(&reduced, probe);
        matrix_characteristic_polynomial(here, work);
        polynomial_coprime_part(elsewhere, powers->minimal, here, probe.scalars);
        polynomial_quotient(here, powers->minimal, elsewhere, probe.scalars);
        degree = fmpq_poly_degree(here);
        if (degree > 0) {
            polynomial_idempotent(here, elsewhere, here, probe.scalars);
            matrix_replace(&work, krylov_evaluate(powers, here));
            matrix_append(units, work);
        }
        matrix_clear(&work);
    }
    fmpq_poly_clear(elsewhere);
    fmpq_poly_clear(here);
    module_clear(&reduced);
    return degree;
}

/* Adds the units modulo the prime. False if the probe does not tell the components apart. */
static bool add_prime(MatrixLift *lift, const IsotypicList *components, const Algebra *algebra,
                      const GroundField *prime, slong products, Random *random)
{
    Module regular;
    bool separates = module_regular(&regular, algebra, algebra->right, prime);
    if (separates) {
        Matrix probe = probe_random(&regular, products, random);
        Krylov powers = probe_powers(&regular, probe);
        Matrix units = matrix_zero(prime, 0, algebra->dimension);
        slong degree = 0;
        for (slong i = 0; i < components->count && !stopped(prime); i++)
            degree += append_unit(&units, &components->items[i].cyclic.module, probe, &powers);
        separates = units.rows == components->count && degree == fmpq_poly_degree(powers.minimal);
        if (separates)
            matrix_lift_add(lift, units);
        matrix_clear(&units);
        krylov_clear(&powers);
        matrix_clear(&probe);
    }
    module_clear(&regular);
    return separates;
}

/* A central element acts on a cyclic module as it does on the generator. */
static bool are_units(Matrix units, const IsotypicList *components, const Module *regular,
                      const Algebra *algebra)
{
    Matrix found = {0}, expected = {0};
    bool valid = algebra_are_central(units, regular, algebra);
    for (slong i = 0; valid && i < components->count; i++) {
        const Module *module = &components->items[i].cyclic.module;
        matrix_replace(&expected, matrix_zero(units.scalars, units.rows, module->dimension));
        matrix_put_one(expected, i, 0);
        matrix_replace(&found, element_images(matrix_row(expected, i), module, algebra, units));
        valid = matrix_equal(found, expected);
    }
    matrix_clear(&expected);
    matrix_clear(&found);
    return valid;
}

/* A lift that takes many primes may have met a bad one, so it is begun again. */
static Matrix find_units(const IsotypicList *components, const Module *regular,
                         const Algebra *algebra)
{
    const GroundField *scalars = module_scalars(regular);
    GroundField prime = {.field.characteristic = FIRST_MODULUS};
    MatrixLift lift = {0};
    Matrix units = {0};
    Random random = {0};
    for (slong products = 2, patience = 16; !stopped(scalars);) {
        prime = ground_field_after(prime.field.characteristic, scalars->budget);
        if (!add_prime(&lift, components, algebra, &prime, products, &random))
            products += 1 + products / 2;
        else if (matrix_lift_candidate(&units, &lift, scalars) &&
                 are_units(units, components, regular, algebra))
            break;
        if (lift.primes == patience) {
            matrix_lift_clear(&lift);
            patience *= 8;
        }
    }
    matrix_lift_clear(&lift);
    return units;
}

/* The diagonal matrix units, and then the powers of the centre's generator. */
static Matrix wanted_images(const Isotypic *component)
{
    const slong width = isotypic_width(component);
    Matrix images = matrix_zero(component->frame.scalars, 0, width), work = {0};
    for (slong i = 0; i < isotypic_unit_count(component); i++) {
        matrix_replace(&work, isotypic_matrix_unit(component, i, i));
        matrix_append(&images, work);
    }
    matrix_replace(&work, matrix_copy(component->frame));
    for (slong k = 1; k < component->center_degree; k++) {
        matrix_replace(&work, matrix_product(work, component->center));
        matrix_append(&images, matrix_reshaped(work, 1, width));
    }
    matrix_clear(&work);
    return images;
}

static void store(fmpq_mat_t target, Matrix elements)
{
    fmpq_mat_clear(target);
    matrix_export(target, elements);
}

static void store_component(Component *target, Matrix *center, Isotypic component, Matrix unit,
                            const Module *regular, const Algebra *algebra)
{
    const IsotypicList alone = {&component, 1, 1, isotypic_component_dimension(&component)};
    Quotient quotient;
    quotient_init(&quotient, &alone, algebra, unit.scalars);
    Matrix elements = wanted_images(&component);
    if (!stopped(unit.scalars))
        matrix_replace(&elements, quotient_preimages(&quotient, elements));
    if (!stopped(unit.scalars))
        matrix_replace(&elements, algebra_multiply(unit, elements, regular, algebra));
    if (!stopped(unit.scalars)) {
        const slong count = isotypic_unit_count(&component);
        store(target->idempotent, unit);
        store(target->orthogonal_idempotents, matrix_rows(elements, 0, count));
        matrix_append(center, unit);
        matrix_append(center, matrix_rows(elements, count, elements.rows - count));
    }
    matrix_clear(&elements);
    quotient_clear(&quotient);
}

bool find_semisimple_idempotents(Structure *structure, const IsotypicList *components,
                                 const Module *regular, const Algebra *algebra)
{
    const GroundField *scalars = module_scalars(regular);
    Matrix units = find_units(components, regular, algebra);
    Matrix center = matrix_zero(scalars, 0, algebra->dimension);
    for (slong i = 0; i < components->count && !stopped(scalars); i++)
        store_component(structure->components + i, &center, components->items[i],
                        matrix_row(units, i), regular, algebra);
    if (!stopped(scalars))
        store(structure->center_basis, center);
    matrix_clear(&center);
    matrix_clear(&units);
    return !stopped(scalars);
}
