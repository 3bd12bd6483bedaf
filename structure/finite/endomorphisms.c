#include "structure/finite/endomorphisms.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"
#include "structure/simple/simple_algebra.h"

/* An endomorphism is named by the image of the first basis vector. Basis vectors make small names,
 * so so many of them are tried before random combinations. */
enum { BASIS_TRIALS = 16, SINGULAR_TRIALS = 48 };

typedef struct {
    IsotypicList *components;
    bool smallest;
    Random *random;
} Splitting;

static bool split(const Splitting *splitting, Cyclic cyclic, Matrix seeds, slong degree);

static Matrix endomorphism(const Isotypic *piece, Matrix name)
{
    return cyclic_map(&piece->cyclic, &piece->cyclic.module, name);
}

static Matrix candidate(Matrix basis, slong trial, Random *random)
{
    const slong listed = FLINT_MIN(basis.rows - 1, BASIS_TRIALS);
    if (trial < listed)
        return matrix_copy(matrix_row(basis, trial + 1));
    Matrix factors = matrix_random(basis.scalars, 1, basis.rows, 1 + (trial - listed) / 8, random);
    matrix_replace(&factors, matrix_product(factors, basis));
    return factors;
}

/* Adds seeds as generators, each checked, until the algebra they generate has all the seeds. */
static bool find_generators(Isotypic *piece, Matrix seeds)
{
    Matrix first = matrix_unit_vector(seeds.scalars, seeds.columns, 0);
    Echelon reached = matrix_echelon(first);
    bool valid = true;
    for (slong i = 0; valid && i < seeds.rows && reached.basis.rows < seeds.rows; i++) {
        Matrix map = matrix_copy(matrix_row(seeds, i));
        echelon_reduce(map, &reached);
        if (!matrix_is_zero(map)) {
            matrix_replace(&map, endomorphism(piece, matrix_row(seeds, i)));
            valid = module_commutes_with(&piece->cyclic.module, map) && !stopped(seeds.scalars);
            module_add_generator(&piece->endomorphisms, map);
            echelon_clear(&reached);
            reached = module_closure(&piece->endomorphisms, first);
        }
        matrix_clear(&map);
    }
    valid = valid && reached.basis.rows == seeds.rows && !stopped(seeds.scalars);
    echelon_clear(&reached);
    matrix_clear(&first);
    return valid;
}

/* Goes on with the image of an endomorphism φ. Its own endomorphisms are the ψφ. */
static void split_image(const Splitting *splitting, const Isotypic *piece, Matrix name)
{
    Cyclic image = cyclic_spin(&piece->cyclic.module, name);
    Echelon orbit = module_closure(&piece->endomorphisms, name);
    Matrix seeds = endomorphism(piece, name);
    matrix_replace(&seeds, matrix_product(orbit.basis, seeds));
    matrix_replace(&seeds, matrix_row_basis(seeds));
    Matrix coordinates = {0};
    if (matrix_solve(&coordinates, image.basis, NULL, seeds))
        split(splitting, image, coordinates, piece->degree);
    else
        cyclic_clear(&image);
    matrix_clear(&coordinates);
    matrix_clear(&seeds);
    echelon_clear(&orbit);
}

/* The names of a basis of the centre of E: where its left and right multiplications agree. */
static Matrix center_names(const Cyclic *regular)
{
    const Module *module = &regular->module;
    Matrix center = matrix_identity(module_scalars(module), module->dimension);
    for (slong x = 0; x < module->generator_count && module->dimension > 0; x++) {
        Matrix difference = cyclic_map(regular, module, matrix_row(module_matrix(module, x), 0));
        matrix_subtract(difference, module_matrix(module, x));
        matrix_replace(&difference, matrix_product(center, difference));
        matrix_replace(&center, matrix_kernel_within(center, difference));
        matrix_clear(&difference);
    }
    matrix_replace(&center, matrix_product(center, regular->basis));
    matrix_replace(&center, matrix_row_basis(center));
    return center;
}

/* Either finds a central element whose powers span a field that is the whole centre, and leaves its
 * sequence in `powers`, or goes on with the summands that some central element separates. */
static bool find_central_field(Krylov *powers, const Splitting *splitting, const Isotypic *piece,
                               Matrix names)
{
    Matrix first = matrix_unit_vector(names.scalars, names.columns, 0);
    bool is_field = false, separated = false;
    for (slong trial = 0; !is_field && !separated && !stopped(names.scalars); trial++) {
        Matrix element = candidate(names, trial, splitting->random);
        matrix_replace(&element, endomorphism(piece, element));
        *powers = krylov_of_matrix(first, element);
        Factors factors = polynomial_factors(powers->minimal, names.scalars);
        separated = factors.count > 1;
        is_field = factors.count == 1 && fmpq_poly_degree(powers->minimal) == piece->center_degree;
        for (slong i = 0; separated && i < factors.count; i++) {
            matrix_replace(&element, krylov_kernel_vector(powers, factors.items + i));
            split_image(splitting, piece, element);
        }
        if (!is_field)
            krylov_clear(powers);
        factors_clear(&factors);
        matrix_clear(&element);
    }
    matrix_clear(&first);
    return is_field;
}

/* Replaces `name` by that of a singular endomorphism f(y), if a small y has a reducible minimal
 * polynomial. */
static bool find_singular(Matrix *name, const Cyclic *regular, Matrix seeds, Random *random)
{
    Matrix first = matrix_unit_vector(seeds.scalars, seeds.rows, 0), basis = {0};
    bool found = false;
    const bool solved = matrix_solve(&basis, regular->basis, NULL, seeds);
    for (slong trial = 0; solved && !found && trial < SINGULAR_TRIALS; trial++) {
        Matrix element = candidate(basis, trial, random);
        matrix_replace(&element, cyclic_map(regular, &regular->module, element));
        Krylov powers = krylov_of_matrix(first, element);
        Factors factors = polynomial_factors(powers.minimal, seeds.scalars);
        found = factors.count > 0 && !fmpq_poly_equal(factors.items, powers.minimal);
        if (found) {
            matrix_replace(&element, krylov_kernel_vector(&powers, factors.items));
            matrix_replace(name, matrix_product(element, regular->basis));
        }
        factors_clear(&factors);
        krylov_clear(&powers);
        matrix_clear(&element);
    }
    matrix_clear(&basis);
    matrix_clear(&first);
    return found;
}

/* Finds the division algebra, and if it is wanted tries for the name of a zero divisor. */
static bool find_division_algebra(Matrix *name, Isotypic *piece, const Cyclic *regular, bool wanted)
{
    const Module *module = &regular->module;
    const Scalars *scalars = module_scalars(module);
    fmpq_mat_struct *generators = NEW_ARRAY(fmpq_mat_struct, module->generator_count);
    for (slong x = 0; x < module->generator_count; x++)
        matrix_export(generators + x, module_matrix(module, x));
    SimpleAlgebra *algebra =
        simple_algebra_new(generators, module->generator_count, module->dimension, scalars->budget);
    bool found = false;
    if (algebra) {
        piece->division = NEW(DivisionAlgebra);
        simple_algebra_division_algebra(piece->division, algebra, true, scalars->budget);
        piece->simple = piece->division->index == piece->rank;
        found = wanted && !piece->simple && simple_algebra_zero_divisor(generators, algebra, scalars->budget);
        simple_algebra_free(algebra);
    }
    if (found) {
        Matrix divisor = matrix_import(scalars, generators);
        matrix_replace(name, matrix_product(matrix_row(divisor, 0), regular->basis));
        matrix_clear(&divisor);
    }
    for (slong x = 0; x < module->generator_count; x++)
        fmpq_mat_clear(generators + x);
    flint_free(generators);
    return found;
}

/* `powers` is NULL if the centre is Q. */
static void name_center(Isotypic *piece, const Krylov *powers)
{
    NumberField field;
    if (powers) {
        fmpq_poly_t generator;
        fmpq_poly_init(generator);
        number_field_init(&field, generator, powers->minimal, powers->pending.scalars->budget);
        piece->center = krylov_evaluate(powers, generator);
        matrix_replace(&piece->center, endomorphism(piece, piece->center));
        fmpq_poly_set_fmpz_poly(piece->center_polynomial, field.polynomial);
        fmpq_poly_clear(generator);
    } else {
        number_field_init_rational(&field);
    }
    if (!piece->division) {
        piece->division = NEW(DivisionAlgebra);
        division_algebra_init(piece->division, &field);
    }
    number_field_clear(&field);
}

/* Whether the piece is final. If not, smaller ones have been dealt with in its place. */
static bool settle(const Splitting *splitting, Isotypic *piece, Matrix seeds)
{
    Matrix name = matrix_unit_vector(seeds.scalars, seeds.columns, 0);
    Cyclic regular = piece->rank > 1 ? cyclic_spin(&piece->endomorphisms, name) : (Cyclic){0};
    Krylov powers;
    bool has_field = false;
    if (piece->center_degree > 1) {
        Matrix names = piece->rank > 1 ? center_names(&regular) : matrix_copy(seeds);
        has_field = find_central_field(&powers, splitting, piece, names);
        matrix_clear(&names);
    }
    bool final = (has_field || piece->center_degree == 1) && !stopped(seeds.scalars);
    if (final && piece->rank > 1) {
        const bool singular = find_singular(&name, &regular, seeds, splitting->random) ||
                              find_division_algebra(&name, piece, &regular, splitting->smallest);
        if (singular)
            split_image(splitting, piece, name);
        final = !singular && piece->division;
    }
    if (final)
        name_center(piece, has_field ? &powers : NULL);
    if (has_field)
        krylov_clear(&powers);
    cyclic_clear(&regular);
    matrix_clear(&name);
    return final;
}

/* Takes over the module. Its dimension is d·r·c and that of E is r·r·c, which tells r. */
static bool split(const Splitting *splitting, Cyclic cyclic, Matrix seeds, slong degree)
{
    if (stopped(seeds.scalars)) {
        cyclic_clear(&cyclic);
        return false;
    }
    Isotypic piece = isotypic_new(cyclic, degree, degree * seeds.rows / seeds.columns);
    Matrix basis = matrix_row_basis(seeds);
    const bool valid = find_generators(&piece, basis);
    if (valid && settle(splitting, &piece, basis))
        isotypic_list_add(splitting->components, piece);
    else
        isotypic_clear(&piece);
    matrix_clear(&basis);
    return valid;
}

bool add_components_of(IsotypicList *components, const Module *module, Matrix seeds, slong degree,
                       bool smallest, Random *random)
{
    const Splitting splitting = {components, smallest, random};
    Matrix first = matrix_unit_vector(seeds.scalars, module->dimension, 0);
    Cyclic cyclic = cyclic_spin(module, first);
    Matrix coordinates = {0};
    const bool valid = cyclic.module.dimension == module->dimension &&
                       matrix_solve(&coordinates, cyclic.basis, NULL, seeds);
    if (!valid)
        cyclic_clear(&cyclic);
    const bool added = valid && split(&splitting, cyclic, coordinates, degree);
    matrix_clear(&coordinates);
    matrix_clear(&first);
    return added;
}
