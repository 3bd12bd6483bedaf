#include "structure/finite/endomorphisms.h"

#include "gb/base/memory.h"
#include "structure/fields/isomorphism.h"
#include "structure/finite/word_tree.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"
#include "structure/simple/simple_algebra.h"
#include "structure/simple/tensor_factors.h"

/* An endomorphism is named by the image of the first basis vector. Basis vectors make small names,
 * so so many of them are tried before random combinations. */
enum { BASIS_TRIALS = 16, SINGULAR_TRIALS = 48 };
/* Orders are costly from this dimension on, so short sums are tried too: one for each dimension. */
enum { LARGE_ALGEBRA = 32, SHORT_TERMS = 3, SHORT_HEIGHT = 2 };
/* Once one search has been cut short the result is only an outline, so the rest get less time. */
enum { LATER_SEARCH_RATIO = 10 };

/* Each search seeds its own random numbers. So no centre's name depends on how far the components
 * before it were shrunk. */
typedef struct {
    IsotypicList *components;
    bool smallest;
    IndexSearch *search;
} Splitting;

static bool split(const Splitting *splitting, Isotypic piece, Matrix seeds);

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

/* A sum of a few of the `count` basis vectors after the first. In a Clifford algebra its square is
 * a small number, and so now and then a square. */
static Matrix short_sum(Matrix basis, slong count, Random *random)
{
    Matrix terms = matrix_zero(basis.scalars, 0, basis.columns);
    for (slong i = 0; i < SHORT_TERMS; i++)
        matrix_append(&terms, matrix_row(basis, random_between(random, 1, count)));
    Matrix factors = matrix_random(basis.scalars, 1, terms.rows, SHORT_HEIGHT, random);
    matrix_replace(&terms, matrix_product(factors, terms));
    matrix_clear(&factors);
    return terms;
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

/* The dimension of the module is d·r·c and that of E is r·r·c, which tells r. */
static Isotypic piece_new(Cyclic cyclic, Matrix seeds, slong degree)
{
    return isotypic_new(cyclic, degree, degree * seeds.rows / seeds.columns);
}

/* Names are handed down, so that they do not depend on how far the module is shrunk. */
static void inherit_names(Isotypic *image, const Isotypic *piece, Matrix center)
{
    image->division = NEW(DivisionAlgebra);
    division_algebra_init_copy(image->division, piece->division);
    division_algebra_bound_index(image->division, image->rank);
    image->simple = image->division->index == image->rank;
    fmpq_poly_set(image->center_polynomial, piece->center_polynomial);
    if (center.rows > 0)
        image->center = endomorphism(image, center);
}

/* Goes on with the image of an endomorphism φ. Its own endomorphisms are the ψφ. */
static void split_image(const Splitting *splitting, const Isotypic *piece, Matrix name)
{
    Cyclic cyclic = cyclic_spin(&piece->cyclic.module, name);
    Echelon orbit = module_closure(&piece->endomorphisms, name);
    Matrix vectors = endomorphism(piece, name);
    matrix_replace(&vectors, matrix_product(orbit.basis, vectors));
    matrix_replace(&vectors, matrix_row_basis(vectors));
    const slong count = vectors.rows;
    if (piece->center.rows > 0) {
        Matrix center = matrix_product(name, piece->center);
        matrix_append(&vectors, center);
        matrix_clear(&center);
    }
    if (matrix_solve(&vectors, cyclic.basis, NULL, vectors)) {
        const Matrix seeds = matrix_rows(vectors, 0, count);
        Isotypic image = piece_new(cyclic, seeds, piece->degree);
        if (piece->division)
            inherit_names(&image, piece, matrix_rows(vectors, count, vectors.rows - count));
        split(splitting, image, seeds);
    } else {
        cyclic_clear(&cyclic);
    }
    matrix_clear(&vectors);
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
    if (regular->basis.rows > 0)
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
    Random random = {0};
    for (slong trial = 0; !is_field && !separated && !stopped(names.scalars); trial++) {
        Matrix element = candidate(names, trial, &random);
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
static bool find_singular(Matrix *name, const Cyclic *regular, Matrix seeds, Budget *budget)
{
    Matrix first = matrix_unit_vector(seeds.scalars, seeds.rows, 0), basis = {0};
    bool found = false;
    const bool solved = matrix_solve(&basis, regular->basis, NULL, seeds);
    const slong sums = seeds.rows < LARGE_ALGEBRA ? 0 : seeds.rows;
    Random random = {0};
    for (slong trial = 0;
         solved && !found && trial < sums + SINGULAR_TRIALS && !budget_exhausted(budget); trial++) {
        Matrix element = trial < BASIS_TRIALS ? candidate(basis, trial, &random)
                         : trial < BASIS_TRIALS + sums
                             ? short_sum(basis, regular->module.generator_count, &random)
                             : candidate(basis, trial - sums, &random);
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

/* Finds the division algebra unless it is known, and if it is wanted tries for a zero divisor. */
static bool find_zero_divisor(Matrix *name, Isotypic *piece, const Cyclic *regular, bool wanted,
                              Budget *budget)
{
    if (budget_exhausted(budget))
        return false;
    const Module *module = &regular->module;
    const GroundField *scalars = module_scalars(module);
    fmpq_mat_struct *generators = module_export(module);
    SimpleAlgebra *algebra =
        simple_algebra_new(generators, module->generator_count, module->dimension, budget);
    if (algebra && !piece->division) {
        piece->division = NEW(DivisionAlgebra);
        simple_algebra_division_algebra(piece->division, algebra, true, budget);
        piece->simple = piece->division->index == piece->rank;
    }
    const bool found = algebra && wanted && !piece->simple &&
                       simple_algebra_zero_divisor(generators, algebra, budget);
    if (algebra)
        simple_algebra_free(algebra);
    if (found) {
        Matrix divisor = matrix_import(scalars, generators);
        matrix_replace(name, matrix_product(matrix_row(divisor, 0), regular->basis));
        matrix_clear(&divisor);
    }
    exported_module_free(generators, module->generator_count);
    return found;
}

/* Makes x the root that the division algebra's name speaks of. */
static void adopt_center(Isotypic *piece, const NumberField *field)
{
    const NumberField *named = &piece->division->center;
    if (fmpz_poly_equal(named->polynomial, field->polynomial) || stopped(piece->center.scalars))
        return;
    FieldRoots roots;
    field_roots_init(&roots, named->polynomial, field->polynomial, 1,
                     piece->center.scalars->budget);
    if (roots.count > 0) {
        Matrix name = matrix_unit_vector(piece->center.scalars, piece->center.rows, 0);
        matrix_replace(&name, polynomial_apply(name, roots.roots, piece->center));
        matrix_replace(&piece->center, endomorphism(piece, name));
        fmpq_poly_set_fmpz_poly(piece->center_polynomial, named->polynomial);
        matrix_clear(&name);
    }
    field_roots_clear(&roots);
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
    if (piece->division) {
        adopt_center(piece, &field);
    } else {
        piece->division = NEW(DivisionAlgebra);
        division_algebra_init(piece->division, &field);
    }
    number_field_clear(&field);
}

/* All that is known of the division algebra then is that its index divides the rank. */
static void name_center_alone(Isotypic *piece, const Krylov *powers)
{
    if (piece->division)
        division_algebra_clear(piece->division);
    flint_free(piece->division);
    piece->division = NULL;
    name_center(piece, powers);
    division_algebra_forget_index(piece->division, piece->rank);
}

/* Names the centre and the division algebra, if the generators show a tensor product. */
static void recognise(Isotypic *piece, const Krylov *powers, Budget *search)
{
    Matrix frame = isotypic_choose_frame(piece);
    BrauerClass brauer = {0};
    if (add_class_of_generators(&brauer, &piece->cyclic.module, frame, search)) {
        name_center(piece, powers);
        division_algebra_set_class(piece->division, &brauer, piece->rank, frame.scalars->budget);
        piece->simple = piece->division->index == piece->rank;
    }
    brauer_class_clear(&brauer);
    matrix_clear(&frame);
}

/* E as a module for itself, which is spun when it is first needed. */
static const Cyclic *regular_module(Cyclic *regular, const Isotypic *piece)
{
    if (!regular->parent) {
        const Module *module = &piece->endomorphisms;
        Matrix first = matrix_unit_vector(module_scalars(module), module->dimension, 0);
        *regular = cyclic_spin(module, first);
        matrix_clear(&first);
    }
    return regular;
}

/* For a piece with one component, whose centre has these powers. As for `settle`. */
static bool shrink(const Splitting *splitting, Isotypic *piece, Cyclic *regular, Matrix seeds,
                   const Krylov *powers)
{
    Matrix name = {0};
    IndexSearch *search = splitting->search;
    Budget part;
    budget_init_within(&part, seeds.scalars->budget,
                       search->seconds / (search->hurried ? LATER_SEARCH_RATIO : 1));
    if (!piece->division && !piece->simple && seeds.rows >= LARGE_ALGEBRA) {
        recognise(piece, powers, &part);
        if (piece->division && (piece->simple || !splitting->smallest))
            return true;
    }
    const bool named = piece->division != NULL;
    const bool singular = !piece->simple && !budget_exhausted(&part) &&
                          (find_singular(&name, regular_module(regular, piece), seeds, &part) ||
                           find_zero_divisor(&name, piece, regular, splitting->smallest, &part));
    const bool cut = budget_stop_reason(&part) != STOP_NONE && !stopped(seeds.scalars);
    search->hurried |= cut;
    if (!named && cut && !singular && !piece->simple)
        name_center_alone(piece, powers);
    else if (!named && (piece->division || piece->simple))
        name_center(piece, powers);
    if (singular)
        split_image(splitting, piece, name);
    matrix_clear(&name);
    return !singular && piece->division;
}

/* Whether the piece is final. If not, smaller ones have been dealt with in its place. */
static bool settle(const Splitting *splitting, Isotypic *piece, Matrix seeds)
{
    Cyclic regular = {0};
    bool final = false;
    if (piece->center_degree == 1 || piece->division) {
        final = !stopped(seeds.scalars) && shrink(splitting, piece, &regular, seeds, NULL);
    } else {
        /* At full rank the module is the regular one of its components, with the same centre. */
        Matrix names = piece->simple ? matrix_copy(seeds)
                       : piece->rank == piece->degree
                           ? center_names(&piece->cyclic)
                           : center_names(regular_module(&regular, piece));
        Krylov powers;
        if (find_central_field(&powers, splitting, piece, names)) {
            final = !stopped(seeds.scalars) && shrink(splitting, piece, &regular, seeds, &powers);
            krylov_clear(&powers);
        }
        matrix_clear(&names);
    }
    cyclic_clear(&regular);
    return final;
}

/* Takes over the piece. */
static bool split(const Splitting *splitting, Isotypic piece, Matrix seeds)
{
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
                       bool smallest, IndexSearch *search)
{
    const Splitting splitting = {components, smallest, search};
    Matrix first = matrix_unit_vector(seeds.scalars, module->dimension, 0);
    Cyclic cyclic = cyclic_spin(module, first);
    Matrix coordinates = {0};
    const bool valid = cyclic.module.dimension == module->dimension &&
                       matrix_solve(&coordinates, cyclic.basis, NULL, seeds);
    if (!valid)
        cyclic_clear(&cyclic);
    const bool added =
        valid && split(&splitting, piece_new(cyclic, coordinates, degree), coordinates);
    matrix_clear(&coordinates);
    matrix_clear(&first);
    return added;
}

static Module dense_regular(const Algebra *algebra, const SparseMatrix *side,
                            const GroundField *scalars)
{
    Module sparse;
    module_regular(&sparse, algebra, side, scalars);
    const Module dense = module_dense_copy(&sparse);
    module_clear(&sparse);
    return dense;
}

void add_components_of_algebra(IsotypicList *components, const Algebra *algebra, slong degree,
                               const GroundField *scalars, bool smallest, IndexSearch *search)
{
    const slong size = algebra->dimension;
    if (!matrix_fits(scalars, (4 * algebra->ring->rank + 1) * size, size))
        return;
    const Cyclic cyclic = {.module = dense_regular(algebra, algebra->right, scalars),
                           .parent = NEW_ARRAY(slong, size),
                           .letter = NEW_ARRAY(slong, size)};
    for (slong i = 1; i < size; i++) {
        cyclic.parent[i] = algebra->parent[i];
        cyclic.letter[i] = last_letter(algebra, i);
    }
    Isotypic piece = isotypic_new(cyclic, degree, degree);
    module_clear(&piece.endomorphisms);
    piece.endomorphisms = dense_regular(algebra, algebra->left, scalars);
    Matrix seeds = matrix_identity(scalars, size);
    if (settle(&(Splitting){components, smallest, search}, &piece, seeds))
        isotypic_list_add(components, piece);
    else
        isotypic_clear(&piece);
    matrix_clear(&seeds);
}
