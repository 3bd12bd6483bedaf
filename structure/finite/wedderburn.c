#include "structure/finite/wedderburn.h"

#include "gb/base/memory.h"
#include "structure/finite/blocks.h"
#include "structure/finite/commutative.h"
#include "structure/finite/completeness.h"
#include "structure/finite/component.h"
#include "structure/finite/galois_field.h"
#include "structure/finite/local.h"
#include "structure/finite/modular.h"
#include "structure/finite/rational.h"

enum { FIRST_MAX_PRIMES = 64 };

/* The field itself, on which every generator acts as zero, except a vertex if one is given. */
static Isotypic trivial_component(const Module *regular, Word vertex)
{
    const GroundField *scalars = module_scalars(regular);
    const slong count = regular->generator_count;
    const Cyclic cyclic = {.module = module_of_matrices(matrix_zero(scalars, count, 1), count)};
    if (vertex.length > 0)
        matrix_put_one(cyclic.module.action, vertex.letters[0], 0);
    Isotypic trivial = isotypic_new(cyclic, 1, 1);
    if (is_rational(scalars)) {
        NumberField rationals;
        number_field_init_rational(&rationals);
        trivial.division = NEW(DivisionAlgebra);
        division_algebra_init(trivial.division, &rationals);
        number_field_clear(&rationals);
    }
    return trivial;
}

/* Over GF(p), makes x a root of the standard polynomial of each centre. */
static void standardise_centers(IsotypicList *components)
{
    fmpq_poly_t root;
    fmpq_poly_init(root);
    for (slong i = 0; i < components->count; i++) {
        Isotypic *component = components->items + i;
        if (component->center_degree == 1 || stopped(component->center.scalars))
            continue;
        Matrix identity = matrix_identity(component->center.scalars, component->center.rows);
        galois_field_standardise(component->center_polynomial, root, component->center_polynomial,
                                 identity.scalars);
        matrix_replace(&component->center, polynomial_apply(identity, root, component->center));
        matrix_clear(&identity);
    }
    fmpq_poly_clear(root);
}

/* Whether the components are all there are. If they fill the algebra, that is the proof. Where
 * the search has left a quotient, they are sorted already. */
static bool prove_complete(Wedderburn *wedderburn, const Module *regular, const Algebra *algebra,
                           WedderburnOptions options, Random *random)
{
    radical_series_clear(&wedderburn->series);
    if (stopped(module_scalars(regular)))
        return false;
    if (!wedderburn->quotient.algebra)
        sort_components(&wedderburn->components, algebra);
    if (wedderburn->components.dimension == algebra->dimension) {
        wedderburn->series = (RadicalSeries){.layers = NEW(slong), .loewy_length = 1};
        wedderburn->series.layers[0] = algebra->dimension;
        return !stopped(module_scalars(regular));
    }
    budget_report_stage(module_scalars(regular)->budget, "radical");
    if (wedderburn->components.dimension == 1 &&
        local_series_init(&wedderburn->series, regular,
                          &wedderburn->components.items->cyclic.module))
        return true;
    if (options.without_layers && is_rational(module_scalars(regular)))
        return traces_prove_complete(&wedderburn->components, algebra,
                                     module_scalars(regular)->budget);
    if (!wedderburn->quotient.algebra)
        quotient_init(&wedderburn->quotient, &wedderburn->components, algebra,
                      module_scalars(regular));
    if (stopped(module_scalars(regular)))
        return false;
    if (algebra_is_commutative(algebra) &&
        (!options.corners || wedderburn->components.count == 1) &&
        commutative_series_init(&wedderburn->series, regular, &wedderburn->quotient))
        return true;
    return radical_series_init(&wedderburn->series, &wedderburn->quotient, regular, options.corners,
                               random);
}

bool wedderburn_init(Wedderburn *wedderburn, const Module *regular, const Algebra *algebra,
                     WedderburnOptions options)
{
    *wedderburn = (Wedderburn){0};
    if (graded_series_init(&wedderburn->series, algebra, options.corners)) {
        for (slong i = 0; i < FLINT_MAX(algebra->vertices, 1); i++)
            isotypic_list_add(
                &wedderburn->components,
                trivial_component(regular, word_list_get(algebra_normal_words(algebra), i)));
        return true;
    }
    const GroundField *scalars = module_scalars(regular);
    IsotypicList *components = &wedderburn->components;
    Random random = {0};
    Attempt attempt = {FIRST_MODULUS, FIRST_MAX_PRIMES, 0, options.smallest_modules,
                       options.search};
    /* These need no search, and a new attempt repeats only the random choices of the proof. */
    const bool direct =
        algebra_is_commutative(algebra) && find_commutative_components(components, regular);
    for (; !stopped(scalars); attempt.effort++) {
        budget_report_stage(scalars->budget, "simple components");
        quotient_clear(&wedderburn->quotient);
        bool found = true;
        if (!direct && is_rational(scalars)) {
            isotypic_list_clear(components);
            found = find_rational_components(components, regular, algebra, &attempt, &random);
        } else if (!direct) {
            find_simples(components, regular, algebra, algebra->dimension, &random);
            find_hidden_simples(components, &wedderburn->quotient, regular, algebra, attempt.effort,
                                &random);
            standardise_centers(components);
        }
        if (found && prove_complete(wedderburn, regular, algebra, options, &random))
            return true;
    }
    return false;
}

void wedderburn_clear(Wedderburn *wedderburn)
{
    quotient_clear(&wedderburn->quotient);
    radical_series_clear(&wedderburn->series);
    isotypic_list_clear(&wedderburn->components);
}
