#include "structure/infinite/irreducibles/classification.h"

#include "gb/base/memory.h"
#include "structure/infinite/irreducibles/checks.h"
#include "structure/infinite/irreducibles/fibres.h"

enum { MAX_FINITE_DIMENSION = 100000, CENTRAL_ELEMENTS_TRIED = 4 };

typedef struct {
    const IrreduciblesOptions *options;
    slong only;
    GroundField scalars;
} Classifier;

static void fibre_clear(Fibre *fibre)
{
    fmpq_poly_clear(fibre->value);
    flint_free(fibre->dimensions);
    representation_list_clear(&fibre->representations);
}

static Classification *classification_new(slong fibres)
{
    Classification *classification = NEW(Classification);
    classification->fibres = NEW_ARRAY(Fibre, fibres);
    fmpq_poly_init(classification->generic.value);
    return classification;
}

static Fibre *add_fibre(Classification *classification)
{
    Fibre *fibre = classification->fibres + classification->fibre_count++;
    *fibre = (Fibre){0};
    fmpq_poly_init(fibre->value);
    return fibre;
}

void classification_free(Classification *classification)
{
    if (!classification)
        return;
    for (slong i = 0; i < classification->fibre_count; i++)
        fibre_clear(classification->fibres + i);
    fibre_clear(&classification->generic);
    flint_free(classification->fibres);
    poly_clear(&classification->central);
    flint_free(classification);
}

void enclose_representation(Representation *representation, const IsotypicModule *module,
                            const IrreduciblesOptions *options, const GroundField *scalars)
{
    if (options->numerical && is_rational(scalars))
        numeric_representations_init(&representation->numeric, module, options->extension,
                                     scalars->budget);
}

static void read_components(Fibre *fibre, const Structure *structure, const Classifier *classifier)
{
    const slong roots = FLINT_MAX(fmpq_poly_degree(fibre->value), 1);
    slong capacity = 0;
    for (slong i = 0; i < structure->component_count; i++) {
        const Component *component = structure->components + i;
        for (slong k = 0; k < component->center_degree / roots; k++) {
            RESERVE(slong, fibre->dimensions, capacity, fibre->count + 1);
            fibre->dimensions[fibre->count++] = component->degree;
        }
        if (classifier->only && component->degree != classifier->only)
            continue;
        Representation representation;
        representation_init_component(&representation, component, structure->generator_count,
                                      &classifier->scalars);
        const IsotypicModule module = {component->module_dimension, component->action,
                                       structure->generator_count, component->endomorphisms,
                                       component->endomorphism_count};
        enclose_representation(&representation, &module, classifier->options, &classifier->scalars);
        representation_list_add(&fibre->representations, representation);
    }
}

/* For a complete basis. Returns false if the budget ran out or the algebra is too large. */
static bool decompose(Fibre *fibre, const Groebner *basis, const Classifier *classifier)
{
    const slong dimension = basis_word_count(basis);
    if (dimension <= 0 || dimension > MAX_FINITE_DIMENSION)
        return dimension == 0;
    Algebra algebra;
    bool done = algebra_init(&algebra, basis, classifier->scalars.budget);
    if (done) {
        Structure structure;
        Error error;
        done = structure_init(&structure, &algebra, PART_COMPONENTS | PART_REPRESENTATIONS,
                              classifier->scalars.budget, &error) == STATUS_OK;
        if (done)
            read_components(fibre, &structure, classifier);
        structure_clear(&structure);
    }
    algebra_clear(&algebra);
    return done && !stopped(&classifier->scalars);
}

static slong largest_in(const Fibre *fibre)
{
    return fibre->count > 0 ? fibre->dimensions[fibre->count - 1] : 0;
}

static Classification *finish(Classification *classification, bool done)
{
    classification->largest = largest_in(&classification->generic);
    for (slong i = 0; i < classification->fibre_count; i++)
        classification->largest =
            FLINT_MAX(classification->largest, largest_in(classification->fibres + i));
    if (!done)
        classification_free(classification);
    return done ? classification : NULL;
}

Classification *classify_finite(const Groebner *basis, const IrreduciblesOptions *options,
                                slong only, Budget *budget)
{
    const Classifier classifier = {options, only, {groebner_ring(basis)->field, budget}};
    Classification *classification = classification_new(1);
    return finish(classification, decompose(add_fibre(classification), basis, &classifier));
}

static bool decompose_fibre(Fibre *fibre, Groebner *basis, const Poly *central,
                            const Classifier *classifier)
{
    Budget *budget = classifier->scalars.budget;
    FactorAlgebra *algebra = fibre_at(basis, central, fibre->value, budget);
    const bool done = factor_algebra_complete(algebra, -1, 0, budget) &&
                      decompose(fibre, algebra->basis, classifier) && !budget_exhausted(budget);
    factor_algebra_free(algebra);
    return done;
}

static bool are_alike(const Fibre *a, const Fibre *b)
{
    return a->count == b->count && (a->count == 0 || memcmp(a->dimensions, b->dimensions,
                                                            (size_t)a->count * sizeof(slong)) == 0);
}

static void choose_generic_value(fmpq_poly_t value, const Factors *special,
                                 const GroundField *scalars)
{
    slong index = 0;
    for (bool taken = true; taken;) {
        next_closed_point(value, &index, scalars);
        taken = false;
        for (slong i = 0; i < special->count; i++)
            taken |= fmpq_poly_equal(value, special->items + i);
    }
}

static Classification *classify_fibres(Groebner *basis, const Poly *central, const Factors *special,
                                       const Classifier *classifier)
{
    Classification *classification = classification_new(special->count);
    poly_set(&classification->central, central);
    choose_generic_value(classification->generic.value, special, &classifier->scalars);
    bool done = decompose_fibre(&classification->generic, basis, central, classifier);
    for (slong i = 0; done && i < special->count; i++) {
        Fibre *fibre = add_fibre(classification);
        fmpq_poly_set(fibre->value, special->items + i);
        done = decompose_fibre(fibre, basis, central, classifier);
        if (are_alike(fibre, &classification->generic)) {
            fibre_clear(fibre);
            classification->fibre_count--;
        }
    }
    return finish(classification, done);
}

Classification *classify_over_center(Groebner *basis, const Center *center,
                                     const IrreduciblesOptions *options, slong only, Budget *budget)
{
    const Classifier classifier = {options, only, {groebner_ring(basis)->field, budget}};
    const slong count = FLINT_MIN(center->generators.length, CENTRAL_ELEMENTS_TRIED);
    Classification *classification = NULL;
    fmpq_poly_t special;
    fmpq_poly_init(special);
    for (slong i = 0; !classification && center->finite == ANSWER_YES && i < count; i++) {
        const Poly *central = center->generators.items + i;
        slong rank = 0;
        if (is_finite_over(&rank, basis, central, 1, budget) != ANSWER_YES ||
            rank > MAX_FIBRE_RANK || !find_special_values(special, basis, central, budget))
            continue;
        Factors factors = polynomial_factors(special, &classifier.scalars);
        classification = classify_fibres(basis, central, &factors, &classifier);
        factors_clear(&factors);
    }
    fmpq_poly_clear(special);
    return classification;
}

/* Returns how many there are over the closure. */
static slong move_representations(RepresentationList *list, Fibre *fibre, slong dimension)
{
    RepresentationList *source = &fibre->representations;
    slong kept = 0, count = 0;
    for (slong i = 0; i < source->length; i++)
        if (source->items[i].dimension == dimension) {
            count += source->items[i].conjugates;
            representation_list_add(list, source->items[i]);
        } else {
            source->items[kept++] = source->items[i];
        }
    source->length = kept;
    return count;
}

void classification_take(IrreduciblesOfDimension *answer, Classification *classification)
{
    RepresentationList *list = &answer->finds.isolated;
    representation_list_clear(list);
    answer->count = 0;
    for (slong i = 0; i < classification->fibre_count; i++)
        answer->count += move_representations(list, classification->fibres + i, answer->dimension);
    if (move_representations(list, &classification->generic, answer->dimension) > 0)
        answer->count = COUNT_INFINITE;
}
