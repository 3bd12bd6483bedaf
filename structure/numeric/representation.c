/* Let E, of degree r over a centre of degree d, be all the endomorphisms of the module. If c in E
 * has rd distinct eigenvalues, it generates a maximal commutative subalgebra, and each of its
 * eigenspaces is an irreducible representation over C. The value of the centre on it tells which.
 * For a real eigenvalue it is real. Otherwise, where no real form exists, it is irreducible as a
 * real representation of twice the dimension. */
#include "structure/numeric/representation.h"

#include "gb/base/memory.h"
#include "structure/fields/polynomial.h"
#include "structure/numeric/eigenspace.h"
#include "structure/numeric/regular.h"
#include "structure/simple/real_places.h"

enum {
    PRINTED_ACCURACY = 70,
    GUARD_BITS = 64,
    PRECISION_DOUBLINGS = 6,
    PLAIN_ATTEMPTS = 4,
    ATTEMPTS = 64
};

typedef struct {
    NumericRepresentations *result;
    const IsotypicModule *module;
    const MatrixAlgebra *commutant;
    bool on_its_order; /* whether that acts on its own order from the left, and not as it was given
                        */
    fmpq_mat_t central;
    Extension extension;
    slong accuracy;
    slong center_degree, real_places;
    slong missing; /* representations that are not enclosed yet */
    Random random;
    Budget *budget;
} Search;

/* The representation on which the central element is this root, or NULL: over R, a pair of
 * conjugate roots has only one. */
static NumericRepresentation *representation_at(const Search *search, slong root)
{
    const slong beyond = root - search->real_places;
    if (search->extension == OVER_CLOSURE || beyond < 0)
        return &search->result->items[root];
    return beyond % 2 == 0 ? &search->result->items[search->real_places + beyond / 2] : NULL;
}

/* Replaces A + iB by [[A, B], [-B, A]]. */
static void realify(acb_mat_t matrix)
{
    const slong n = acb_mat_nrows(matrix);
    acb_mat_t real;
    acb_mat_init(real, 2 * n, 2 * n);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++) {
            acb_srcptr entry = acb_mat_entry(matrix, i, j);
            acb_set_arb(acb_mat_entry(real, i, j), acb_realref(entry));
            acb_set_arb(acb_mat_entry(real, n + i, n + j), acb_realref(entry));
            acb_set_arb(acb_mat_entry(real, i, n + j), acb_imagref(entry));
            acb_neg(acb_mat_entry(real, n + i, j), acb_mat_entry(real, i, n + j));
        }
    acb_mat_swap(matrix, real);
    acb_mat_clear(real);
}

/* Drops the imaginary parts if they are known to be 0, and checks the radii. */
static bool is_accurate(acb_mat_t matrix, bool real, slong accuracy)
{
    bool accurate = true;
    for (slong i = 0; i < acb_mat_nrows(matrix); i++)
        for (slong j = 0; j < acb_mat_ncols(matrix); j++) {
            acb_ptr entry = acb_mat_entry(matrix, i, j);
            if (real)
                arb_zero(acb_imagref(entry));
            accurate = accurate && acb_is_finite(entry) &&
                       mag_cmp_2exp_si(arb_radref(acb_realref(entry)), -accuracy) < 0 &&
                       mag_cmp_2exp_si(arb_radref(acb_imagref(entry)), -accuracy) < 0;
        }
    return accurate;
}

static void clear_matrices(acb_mat_struct *matrices, slong count)
{
    for (slong g = 0; g < count; g++)
        acb_mat_clear(&matrices[g]);
    flint_free(matrices);
}

static bool enclose_generators(NumericRepresentation *representation, Search *search,
                               const Eigenspace *space, bool real)
{
    const slong count = search->module->generator_count, n = acb_mat_nrows(space->basis);
    acb_mat_struct *matrices = NEW_ARRAY(acb_mat_struct, count);
    bool accurate = true;
    slong g = 0;
    for (; g < count && accurate; g++) {
        acb_mat_init(&matrices[g], n, n);
        eigenspace_action(&matrices[g], space, &search->module->generators[g]);
        accurate =
            is_accurate(&matrices[g], real, search->accuracy) && !budget_exhausted(search->budget);
        if (representation->dimension > n)
            realify(&matrices[g]);
    }
    if (!accurate) {
        clear_matrices(matrices, g);
        return false;
    }
    representation->matrices = matrices;
    representation->enclosed = true;
    search->missing--;
    return true;
}

/* Encloses the representation on an eigenspace if it is still wanted. False if that needs more
 * precision. */
static bool use_eigenspace(Search *search, const Eigenspace *space, bool real, acb_srcptr places)
{
    const slong n = acb_mat_nrows(space->basis);
    acb_mat_t scalar;
    acb_mat_init(scalar, n, n);
    eigenspace_action(scalar, space, search->central);
    const slong root = matching_root(acb_mat_entry(scalar, 0, 0), places, search->center_degree);
    acb_mat_clear(scalar);
    if (root < 0)
        return false;
    NumericRepresentation *representation = representation_at(search, root);
    if (!representation || representation->enclosed ||
        (search->extension == OVER_REALS && representation->type == TYPE_REAL && !real))
        return true;
    return enclose_generators(representation, search, space, real);
}

static bool use_eigenvalues(Search *search, const PowerImages *powers, slong precision)
{
    const slong count = fmpz_poly_degree(powers->polynomial);
    acb_ptr eigenvalues = polynomial_roots(powers->polynomial, precision);
    acb_ptr places = polynomial_roots(search->commutant->polynomial, precision);
    bool precise = true;
    for (slong i = 0; i < count && precise && search->missing > 0; i++) {
        Eigenspace space;
        precise = eigenspace_init(&space, powers, eigenvalues + i, precision) &&
                  use_eigenspace(search, &space, acb_is_real(eigenvalues + i), places) &&
                  !budget_exhausted(search->budget);
        eigenspace_clear(&space);
    }
    _acb_vec_clear(eigenvalues, count);
    _acb_vec_clear(places, search->center_degree);
    return precise;
}

/* False if no precision that was tried was enough. */
static bool use_endomorphism(Search *search, const fmpz_mat_t c, const fmpz_poly_t polynomial)
{
    PowerImages powers;
    power_images_init(&powers, c, polynomial, &search->random);
    slong precision = search->accuracy + GUARD_BITS + FLINT_ABS(fmpz_mat_max_bits(powers.entries));
    bool precise = false;
    for (slong k = 0; k <= PRECISION_DOUBLINGS && !precise && !budget_exhausted(search->budget);
         k++, precision *= 2)
        precise = use_eigenvalues(search, &powers, precision);
    power_images_clear(&powers);
    return precise;
}

/* Initialises the matrix in the module of an element of the commutant. */
static void init_endomorphism(fmpq_mat_t endomorphism, const Search *search, Matrix element)
{
    const slong size = search->module->dimension;
    if (!search->on_its_order) {
        Matrix matrix = matrix_algebra_matrix(search->commutant, element);
        matrix_export(endomorphism, matrix);
        matrix_clear(&matrix);
        return;
    }
    fmpz_mat_t coordinates, times;
    fmpz_t multiple;
    fmpz_init(multiple);
    fmpz_mat_init(times, size, size);
    fmpq_mat_init(endomorphism, size, size);
    matrix_algebra_to_order(coordinates, multiple, search->commutant, element);
    order_multiplication(times, &search->commutant->order, integer_row(coordinates, 0),
                         ON_THE_LEFT);
    fmpq_mat_set_fmpz_mat_div_fmpz(endomorphism, times, multiple);
    fmpz_mat_clear(coordinates);
    fmpz_mat_clear(times);
    fmpz_clear(multiple);
}

/* Replaces x by xy - yx. In M_2(R) that has real eigenvalues whenever x has none. */
static void take_commutator(fmpz *x, const fmpz *y, const Order *order)
{
    fmpz *product = _fmpz_vec_init(order->rank);
    order_multiply(product, order, y, x, NULL);
    order_multiply(x, order, x, y, NULL);
    _fmpz_vec_sub(x, x, product, order->rank);
    _fmpz_vec_clear(product, order->rank);
}

/* First the vectors of the basis, which give the plainest entries; then by turns a random element,
 * and a commutator with the last choice. */
static void choose_element(fmpz *x, const Order *order, slong attempt, Random *random)
{
    fmpz *y = _fmpz_vec_init(order->rank);
    for (slong i = 0; i < order->rank; i++)
        fmpz_set_si(y + i, attempt < PLAIN_ATTEMPTS
                               ? i == attempt
                               : random_between(random, -attempt / 2, attempt / 2));
    if (attempt < PLAIN_ATTEMPTS || attempt % 2 == 0)
        _fmpz_vec_swap(x, y, order->rank);
    else
        take_commutator(x, y, order);
    _fmpz_vec_clear(y, order->rank);
}

/* A multiple of the central element plus x, which is NULL if the commutant is a field. */
static void set_endomorphism(fmpz_mat_t c, const Search *search, const fmpz *x)
{
    const MatrixAlgebra *commutant = search->commutant;
    Matrix element = x ? matrix_algebra_from_order(commutant, x)
                       : matrix_zero(&commutant->rationals, 1, commutant->central.columns);
    fmpq_mat_t endomorphism;
    fmpz_t denominator;
    fmpz_init(denominator);
    matrix_add(element, commutant->central);
    init_endomorphism(endomorphism, search, element);
    fmpq_mat_get_fmpz_mat_matwise(c, denominator, endomorphism);
    fmpq_mat_clear(endomorphism);
    fmpz_clear(denominator);
    matrix_clear(&element);
}

/* The monic polynomial with each eigenvalue of the matrix as a simple root. */
static void eigenvalue_polynomial(fmpz_poly_t polynomial, const fmpz_mat_t matrix)
{
    fmpz_poly_t repeated;
    fmpz_poly_init(repeated);
    fmpz_poly_zero(polynomial); /* as FLINT needs it before 3.3 */
    fmpz_mat_charpoly(polynomial, matrix);
    fmpz_poly_derivative(repeated, polynomial);
    fmpz_poly_gcd(repeated, polynomial, repeated);
    fmpz_poly_div(polynomial, polynomial, repeated);
    fmpz_poly_clear(repeated);
}

static void enclose_all(Search *search)
{
    const slong eigenvalues = search->commutant->degree * search->center_degree;
    fmpz_mat_t c;
    fmpz_poly_t polynomial;
    fmpz_mat_init(c, search->module->dimension, search->module->dimension);
    fmpz_poly_init(polynomial);
    const Order *order = &search->commutant->order;
    fmpz *x = search->commutant->degree > 1 ? _fmpz_vec_init(order->rank) : NULL;
    slong failures = 0;
    for (slong attempt = 0; attempt < ATTEMPTS && search->missing > 0 && failures < 2 &&
                            !budget_exhausted(search->budget);
         attempt++) {
        if (x)
            choose_element(x, order, attempt, &search->random);
        set_endomorphism(c, search, x);
        eigenvalue_polynomial(polynomial, c);
        if (fmpz_poly_degree(polynomial) == eigenvalues && !budget_exhausted(search->budget))
            failures += !use_endomorphism(search, c, polynomial);
    }
    if (x)
        _fmpz_vec_clear(x, order->rank);
    fmpz_mat_clear(c);
    fmpz_poly_clear(polynomial);
}

/* The commutant is ramified at the same real places as the component. */
static void list_representations(Search *search)
{
    const slong places = search->real_places, degree = search->center_degree;
    const slong n = search->module->dimension / (search->commutant->degree * degree);
    const bool over_reals = search->extension == OVER_REALS;
    NumericRepresentations *result = search->result;
    bool *ramified = NEW_ARRAY(bool, places);
    if (find_real_ramification(ramified, search->commutant, search->commutant->central,
                               search->commutant->polynomial))
        search->missing = result->count = over_reals ? (degree + places) / 2 : degree;
    result->items = NEW_ARRAY(NumericRepresentation, result->count);
    for (slong i = 0; i < result->count; i++) {
        const RealType type = i >= places   ? TYPE_COMPLEX
                              : ramified[i] ? TYPE_QUATERNIONIC
                                            : TYPE_REAL;
        result->items[i].type = type;
        result->items[i].dimension = over_reals && type != TYPE_REAL ? 2 * n : n;
    }
    flint_free(ramified);
}

static void find_representations(Search *search)
{
    const MatrixAlgebra *commutant = search->commutant;
    search->budget = commutant->rationals.budget;
    search->center_degree = fmpz_poly_degree(commutant->polynomial);
    search->real_places = fmpz_poly_num_real_roots(commutant->polynomial);
    init_endomorphism(search->central, search, commutant->central);
    list_representations(search);
    enclose_all(search);
    fmpq_mat_clear(search->central);
}

void numeric_representations_init(NumericRepresentations *representations,
                                  const IsotypicModule *module, Extension extension, Budget *budget)
{
    *representations = (NumericRepresentations){.generator_count = module->generator_count};
    MatrixAlgebra commutant;
    Search search = {.result = representations,
                     .module = module,
                     .commutant = &commutant,
                     .extension = extension,
                     .accuracy = PRINTED_ACCURACY};
    if (matrix_algebra_init(&commutant, module->endomorphisms, module->endomorphism_count,
                            module->dimension, budget))
        find_representations(&search);
    matrix_algebra_clear(&commutant);
}

void numeric_representations_of_order(NumericRepresentations *representations,
                                      const MatrixAlgebra *algebra, slong accuracy)
{
    const slong rank = algebra->order.rank;
    fmpq_mat_struct *generators = NEW_ARRAY(fmpq_mat_struct, rank);
    for (slong g = 0; g < rank; g++) {
        fmpq_mat_init(&generators[g], rank, rank);
        for (slong i = 0; i < rank; i++)
            for (slong j = 0; j < rank; j++)
                fmpz_set(fmpq_mat_entry_num(&generators[g], i, j),
                         fmpz_mat_entry(algebra->order.table, i, g * rank + j));
    }
    *representations = (NumericRepresentations){.generator_count = rank};
    const IsotypicModule module = {
        .dimension = rank, .generators = generators, .generator_count = rank};
    Search search = {.result = representations,
                     .module = &module,
                     .commutant = algebra,
                     .on_its_order = true,
                     .extension = OVER_REALS,
                     .accuracy = accuracy};
    find_representations(&search);
    for (slong g = 0; g < rank; g++)
        fmpq_mat_clear(&generators[g]);
    flint_free(generators);
}

void numeric_representations_clear(NumericRepresentations *representations)
{
    for (slong i = 0; i < representations->count; i++)
        if (representations->items[i].enclosed)
            clear_matrices(representations->items[i].matrices, representations->generator_count);
    flint_free(representations->items);
}
