/* Let E, of degree r over a centre of degree d, be all the endomorphisms of the module. If c in E
 * has rd distinct eigenvalues, it generates a maximal commutative subalgebra, and each of its
 * eigenspaces is an irreducible representation over C. The value of the centre on it tells which.
 * For a real eigenvalue it is real. Otherwise, where no real form exists, it is irreducible as a
 * real representation of twice the dimension. */
#include "structure/numeric/representation.h"

#include "gb/base/memory.h"
#include "structure/fields/polynomial.h"
#include "structure/numeric/eigenspace.h"
#include "structure/simple/matrix_algebra.h"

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
    MatrixAlgebra commutant;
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
    eigenspace_action(scalar, space, search->commutant.central);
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
    acb_ptr places = polynomial_roots(search->commutant.polynomial, precision);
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

/* With every vector of the basis scaled to the same length. */
static void random_endomorphism(fmpz_mat_t c, const MatrixSpan *span, slong height, Random *random)
{
    slong longest = 0;
    for (slong i = 0; i < span->dimension; i++)
        longest = FLINT_MAX(longest, FLINT_ABS(fmpz_mat_max_bits(&span->basis[i])));
    fmpz *coordinates = _fmpz_vec_init(span->dimension);
    for (slong i = 0; i < span->dimension; i++) {
        fmpz_set_si(coordinates + i, random_between(random, -height, height));
        fmpz_mul_2exp(coordinates + i, coordinates + i,
                      longest - FLINT_ABS(fmpz_mat_max_bits(&span->basis[i])));
    }
    matrix_span_element(c, span, coordinates);
    _fmpz_vec_clear(coordinates, span->dimension);
}

/* Replaces c by cy - yc. In M_2(R) that has real eigenvalues whenever c has none. */
static void take_commutator(fmpz_mat_t c, const fmpz_mat_t y)
{
    fmpz_mat_t product;
    fmpz_mat_init_set(product, c);
    fmpz_mat_mul(product, y, c);
    fmpz_mat_mul(c, c, y);
    fmpz_mat_sub(c, c, product);
    fmpz_mat_clear(product);
}

/* The central element plus: first a vector of the basis, which gives the plainest entries; then by
 * turns a random element, and a commutator with the last choice. */
static void choose_endomorphism(fmpz_mat_t c, Search *search, slong attempt)
{
    const MatrixSpan *span = &search->commutant.span;
    fmpz_mat_t term;
    fmpz_mat_init_set(term, c);
    if (search->commutant.degree == 1) {
        fmpz_mat_zero(c);
    } else if (attempt < PLAIN_ATTEMPTS) {
        fmpz_mat_set(c, &span->basis[attempt]);
    } else if (attempt % 2 == 0) {
        random_endomorphism(c, span, attempt / 2, &search->random);
    } else {
        random_endomorphism(term, span, attempt / 2, &search->random);
        take_commutator(c, term);
    }
    fmpq_mat_get_fmpz_mat(term, search->commutant.central);
    fmpz_mat_add(c, c, term);
    fmpz_mat_clear(term);
}

static void enclose_all(Search *search)
{
    const slong eigenvalues = search->commutant.degree * search->center_degree;
    fmpz_mat_t c;
    fmpz_poly_t polynomial;
    fmpz_mat_init(c, search->module->dimension, search->module->dimension);
    fmpz_poly_init(polynomial);
    slong failures = 0;
    for (slong attempt = 0; attempt < ATTEMPTS && search->missing > 0 && failures < 2 &&
                            !budget_exhausted(search->budget);
         attempt++) {
        choose_endomorphism(c, search, attempt);
        eigenvalue_polynomial(polynomial, c);
        if (fmpz_poly_degree(polynomial) == eigenvalues)
            failures += !use_endomorphism(search, c, polynomial);
    }
    fmpz_mat_clear(c);
    fmpz_poly_clear(polynomial);
}

/* The commutant is ramified at the same real places as the component. */
static void list_representations(Search *search)
{
    const slong places = search->real_places, degree = search->center_degree;
    const slong n = search->module->dimension / (search->commutant.degree * degree);
    const bool over_reals = search->extension == OVER_REALS;
    NumericRepresentations *result = search->result;
    bool *ramified = NEW_ARRAY(bool, places);
    if (matrix_algebra_real_ramification(ramified, &search->commutant, search->budget))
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

void numeric_representations_init_accurate(NumericRepresentations *representations,
                                           const IsotypicModule *module, Extension extension,
                                           slong accuracy, Budget *budget)
{
    *representations = (NumericRepresentations){.generator_count = module->generator_count};
    Search search = {.result = representations,
                     .module = module,
                     .extension = extension,
                     .accuracy = accuracy,
                     .budget = budget};
    if (!matrix_algebra_init(&search.commutant, module->endomorphisms, module->endomorphism_count,
                             module->dimension, budget))
        return;
    search.center_degree = fmpz_poly_degree(search.commutant.polynomial);
    search.real_places = fmpz_poly_num_real_roots(search.commutant.polynomial);
    list_representations(&search);
    enclose_all(&search);
    matrix_algebra_clear(&search.commutant);
}

void numeric_representations_init(NumericRepresentations *representations,
                                  const IsotypicModule *module, Extension extension, Budget *budget)
{
    numeric_representations_init_accurate(representations, module, extension, PRINTED_ACCURACY,
                                          budget);
}

void numeric_representations_clear(NumericRepresentations *representations)
{
    for (slong i = 0; i < representations->count; i++)
        if (representations->items[i].enclosed)
            clear_matrices(representations->items[i].matrices, representations->generator_count);
    flint_free(representations->items);
}
