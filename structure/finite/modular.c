#include "structure/finite/modular.h"

#include "structure/finite/commutative.h"
#include "structure/finite/component.h"
#include "structure/finite/meataxe.h"
#include "structure/finite/words.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/span.h"

#include <flint/nmod_poly_factor.h>

/* Below this, random elements are often far from generic. */
enum { SMALL_FIELD = 100 };
/* From this dimension of the known components on, finding their annihilator costs many probes. */
enum { COSTLY_QUOTIENT = 400 };

/* As cyclic_spin_within. Where the relations are a cheaper proof than the long vectors, all that is
 * proved is that the matrices are those of a module. */
static Cyclic right_ideal_within(Matrix generator, const Module *regular, const Algebra *algebra,
                                 slong limit)
{
    enum { LONG_VECTORS = 4096 };
    const bool by_relations = algebra->relations && algebra->dimension >= LONG_VECTORS;
    Cyclic ideal = cyclic_spin_within(regular, generator, limit, !by_relations);
    if (by_relations && ideal.module.dimension > 0 &&
        !is_module_of_algebra(&ideal.module, regular, algebra)) {
        cyclic_clear(&ideal);
        ideal = cyclic_spin_within(regular, generator, limit, true);
    }
    return ideal;
}

/* False if the ideal is larger than the limit. */
static bool collect_from_factor(IsotypicList *simples, const Module *regular,
                                const Algebra *algebra, const Krylov *powers,
                                const fmpq_poly_t factor, slong limit, Random *random)
{
    Matrix generator = krylov_kernel_vector(powers, factor);
    Cyclic ideal = right_ideal_within(generator, regular, algebra, limit);
    const bool small = ideal.module.dimension > 0;
    if (small) {
        meataxe_collect(simples, ideal.module, random);
        ideal.module = (Module){0};
    }
    cyclic_clear(&ideal);
    matrix_clear(&generator);
    return small;
}

/* The limits start low and are raised when they get in the way. */
typedef struct {
    IsotypicList *simples;
    const Module *regular;
    const Algebra *algebra;
    Random *random;
    slong products;   /* in a probe */
    slong max_degree; /* of a factor to follow: the ideal grows with it */
    slong max_ideal;
    bool degenerate; /* whether the last probe had a repeated eigenvalue, or too large an ideal */
    bool thorough;   /* whether to follow the linear factors of known modules too */
    bool postponed;  /* whether it had a factor that was not followed */
} Search;

/* Removes the factors that the probe has on the simple modules from `first` on. */
static void remove_known_factors(fmpq_poly_t polynomial, Search *search, slong first, Matrix probe)
{
    fmpq_poly_t known;
    fmpq_poly_init(known);
    for (slong i = first; i < search->simples->count && !stopped(probe.scalars); i++) {
        Matrix a = probe_matrix(&search->simples->items[i].cyclic.module, probe);
        matrix_characteristic_polynomial(known, a);
        polynomial_coprime_part(polynomial, polynomial, known, probe.scalars);
        if (probe.scalars->field.characteristic > (ulong)(SMALL_FIELD * a.rows)) {
            nmod_poly_t residues;
            polynomial_init_residues(residues, known, probe.scalars);
            search->degenerate = search->degenerate || !nmod_poly_is_squarefree(residues);
            nmod_poly_clear(residues);
        }
        matrix_clear(&a);
    }
    fmpq_poly_clear(known);
}

static void follow_factor(Search *search, fmpq_poly_t unknown, const Krylov *powers,
                          const fmpq_poly_t factor, Matrix probe)
{
    const slong known = search->simples->count;
    if (fmpq_poly_degree(factor) > search->max_degree) {
        search->postponed = true;
    } else if (collect_from_factor(search->simples, search->regular, search->algebra, powers,
                                   factor, search->max_ideal, search->random)) {
        remove_known_factors(unknown, search, known, probe);
    } else {
        search->max_ideal = FLINT_MIN(2 * search->max_ideal, search->regular->dimension);
        search->postponed = search->degenerate = true;
    }
}

/* Over a small field the known modules share every eigenvalue of a small unknown one. The ideal of
 * such an eigenvalue has them all at its top. */
static void follow_eigenvalues(Search *search, const Krylov *powers)
{
    const GroundField *scalars = module_scalars(search->regular);
    Factors factors = polynomial_factors(powers->minimal, scalars);
    for (slong i = 0; i < factors.count && fmpq_poly_degree(factors.items + i) == 1 &&
                      search->simples->dimension < search->regular->dimension && !stopped(scalars);
         i++)
        collect_from_factor(search->simples, search->regular, search->algebra, powers,
                            factors.items + i, search->max_ideal, search->random);
    factors_clear(&factors);
}

static void follow_probe(Search *search, Matrix probe)
{
    Krylov powers = probe_powers(search->regular, probe);
    fmpq_poly_t unknown, rest;
    fmpq_poly_init(unknown);
    fmpq_poly_init(rest);
    fmpq_poly_set(unknown, powers.minimal);
    search->degenerate = search->postponed = false;
    remove_known_factors(unknown, search, 0, probe);
    Factors factors = polynomial_factors(unknown, probe.scalars);
    for (slong i = 0; i < factors.count && !search->postponed && !stopped(probe.scalars); i++) {
        polynomial_coprime_part(rest, factors.items + i, unknown, probe.scalars);
        if (fmpq_poly_degree(rest) == 0)
            follow_factor(search, unknown, &powers, factors.items + i, probe);
    }
    if (search->thorough)
        follow_eigenvalues(search, &powers);
    factors_clear(&factors);
    fmpq_poly_clear(rest);
    fmpq_poly_clear(unknown);
    krylov_clear(&powers);
}

void find_simples(IsotypicList *simples, const Module *regular, const Algebra *algebra,
                  slong dimension, Random *random)
{
    enum { MAX_PRODUCTS = 24 };
    const GroundField *scalars = module_scalars(regular);
    const bool small = scalars->field.characteristic < SMALL_FIELD;
    Search search = {.simples = simples,
                     .regular = regular,
                     .algebra = algebra,
                     .random = random,
                     .products = small ? 4 : 2,
                     .max_degree = 3,
                     .max_ideal = 4 * (slong)n_sqrt(algebra->dimension)};
    if (algebra_is_commutative(algebra))
        search.max_degree = search.max_ideal = algebra->dimension;
    for (slong idle = 0; idle < 2 && simples->dimension < dimension && !stopped(scalars);) {
        const slong known = simples->count;
        search.thorough = small && idle > 0 && simples->dimension >= COSTLY_QUOTIENT;
        Matrix probe = probe_random(regular, search.products, random);
        follow_probe(&search, probe);
        matrix_clear(&probe);
        if (search.degenerate && search.products < MAX_PRODUCTS)
            search.products += 1 + search.products / 2;
        else if (simples->count == known && search.postponed)
            search.max_degree = FLINT_MIN(2 * search.max_degree, algebra->dimension);
        else if (simples->count == known && idle++ == 0)
            search.products =
                FLINT_MIN(small ? search.products + 1 : 2 * search.products, MAX_PRODUCTS);
    }
}

/* `annihilator` times a probe is nilpotent unless some simple module is unknown. */
static void follow_annihilator(IsotypicList *simples, const Module *regular, const Algebra *algebra,
                               Matrix annihilator, Matrix probe, Random *random)
{
    Matrix one = matrix_unit_vector(probe.scalars, regular->dimension, 0);
    Krylov powers = krylov_start(one);
    while (krylov_continues(&powers)) {
        Matrix image = algebra_multiply(krylov_last(&powers), annihilator, regular, algebra);
        krylov_push(&powers, probe_apply(image, regular, probe));
        matrix_clear(&image);
    }
    Factors factors = polynomial_factors(powers.minimal, probe.scalars);
    for (slong i = 0, known = simples->count; i < factors.count && simples->count == known; i++)
        if (!fmpz_is_zero(fmpq_poly_numref(factors.items + i)))
            collect_from_factor(simples, regular, algebra, &powers, factors.items + i,
                                regular->dimension, random);
    factors_clear(&factors);
    krylov_clear(&powers);
    matrix_clear(&one);
}

void find_hidden_simples(IsotypicList *simples, Quotient *quotient, const Module *regular,
                         const Algebra *algebra, slong effort, Random *random)
{
    const GroundField *scalars = module_scalars(regular);
    const ulong p = scalars->field.characteristic;
    /* A try shows a hidden module of dimension 1 with probability (1 - 1/p)^2. */
    const slong tries = (p == 2 ? 6 : p < SMALL_FIELD ? 3 : 1) + effort;
    quotient_clear(quotient);
    while (!quotient->algebra && simples->dimension < algebra->dimension && !stopped(scalars)) {
        const slong known = simples->count;
        sort_components(simples, algebra);
        quotient_init(quotient, simples, algebra, scalars);
        Matrix relations = quotient_relations(quotient, algebra->dimension);
        for (slong i = 0; i < tries && simples->count == known; i++) {
            Matrix annihilator = matrix_random(scalars, 1, relations.rows, 0, random);
            Matrix probe = probe_random(regular, 1 + i + effort, random);
            matrix_replace(&annihilator, matrix_product(annihilator, relations));
            follow_annihilator(simples, regular, algebra, annihilator, probe, random);
            matrix_clear(&probe);
            matrix_clear(&annihilator);
        }
        matrix_clear(&relations);
        if (simples->count > known)
            quotient_clear(quotient);
    }
}
