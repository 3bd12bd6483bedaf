#include "structure/finite/structure.h"

#include "gb/base/memory.h"
#include "structure/finite/complement.h"
#include "structure/finite/component.h"
#include "structure/finite/quiver.h"
#include "structure/finite/semisimple.h"
#include "structure/finite/wedderburn.h"
#include "structure/linalg/solve.h"

enum { PARTS_IN_COMPLEMENT = PART_MATRIX_UNITS | PART_IDEMPOTENTS };

typedef struct {
    Structure *structure;
    const Algebra *algebra;
    unsigned wanted;
    const StructureOptions *options;
    GroundField scalars;
    Module regular;
    Wedderburn wedderburn;
} Work;

static const Quotient *quotient_of(Work *work)
{
    Wedderburn *wedderburn = &work->wedderburn;
    if (!wedderburn->quotient.algebra)
        quotient_init(&wedderburn->quotient, &wedderburn->components, work->algebra,
                      &work->scalars);
    return &wedderburn->quotient;
}

static void store_decomposition(Work *work)
{
    Structure *structure = work->structure;
    const IsotypicList *components = &work->wedderburn.components;
    RadicalSeries *series = &work->wedderburn.series;
    structure->radical_dimension = structure->dimension - components->dimension;
    structure->component_count = components->count;
    structure->components = NEW_ARRAY(Component, components->count);
    for (slong i = 0; i < components->count; i++)
        component_init(structure->components + i, components->items + i);
    structure->loewy_length = series->loewy_length;
    structure->layers = series->layers;
    series->layers = NULL;
    structure->known = PART_COMPONENTS | (structure->layers ? PART_LAYERS : 0);
    if ((work->wanted & PART_QUIVER) && structure->layers &&
        structure_set_quiver(structure, components, series))
        structure->known |= PART_QUIVER;
}

static bool find_representations(Work *work)
{
    const IsotypicList *components = &work->wedderburn.components;
    for (slong i = 0; i < components->count; i++)
        if (components->items[i].rank == 1 &&
            !component_set_representation(work->structure->components + i, components->items + i,
                                          work->options->natural, &work->regular, work->algebra))
            return false;
    quotient_clear(&work->wedderburn.quotient); /* it speaks of the frames as they were */
    return true;
}

static bool find_radical(Work *work)
{
    if (work->structure->radical_dimension == 0)
        return true;
    Matrix basis = quotient_kernel(quotient_of(work));
    const bool found =
        basis.rows == work->structure->radical_dimension &&
        budget_allows(work->scalars.budget, (double)(basis.rows * basis.columns) * sizeof(fmpq));
    if (found) {
        fmpq_mat_clear(work->structure->radical_basis);
        matrix_export(work->structure->radical_basis, basis);
    }
    matrix_clear(&basis);
    return found;
}

/* What commutes with the generators. */
static Matrix center_basis(const Work *work)
{
    const slong dimension = work->algebra->dimension;
    Module left;
    module_regular(&left, work->algebra, work->algebra->left, &work->scalars);
    Matrix basis = matrix_identity(&work->scalars, dimension);
    for (slong x = 0;
         x < left.generator_count && matrix_fits(&work->scalars, 3 * basis.rows, dimension); x++) {
        Matrix commutators = module_act(basis, &work->regular, x);
        Matrix other = module_act(basis, &left, x);
        matrix_subtract(commutators, other);
        matrix_clear(&other);
        matrix_replace(&basis, matrix_kernel_within(basis, commutators));
        matrix_clear(&commutators);
    }
    module_clear(&left);
    return basis;
}

/* The complement of a semisimple algebra is itself, and a basis of it has n² numbers. */
static bool omits_complement(const Work *work)
{
    enum { LARGEST_SEMISIMPLE_COMPLEMENT = 5000 };
    return work->structure->radical_dimension == 0 && is_rational(&work->scalars) &&
           work->structure->dimension > LARGEST_SEMISIMPLE_COMPLEMENT &&
           !(work->wanted & PART_MATRIX_UNITS);
}

static bool find_center(Work *work)
{
    Structure *structure = work->structure;
    if (structure->radical_dimension == 0 &&
        (!(work->wanted & PART_IDEMPOTENTS) || omits_complement(work))) {
        for (slong i = 0; i < structure->component_count; i++)
            structure->center_dimension += structure->components[i].center_degree;
        return true;
    }
    if (!matrix_fits(&work->scalars, structure->dimension, structure->dimension))
        return false;
    Matrix basis = center_basis(work);
    const bool found = !stopped(&work->scalars);
    if (found) {
        structure->center_dimension = basis.rows;
        fmpq_mat_clear(structure->center_basis);
        matrix_export(structure->center_basis, basis);
    }
    matrix_clear(&basis);
    return found;
}

static bool find_elements(Work *work)
{
    if (omits_complement(work))
        return find_semisimple_idempotents(work->structure, &work->wedderburn.components,
                                           &work->regular, work->algebra);
    const Quotient *quotient = quotient_of(work);
    return !stopped(&work->scalars) &&
           find_complement(work->structure->components, work->wanted, quotient, &work->regular);
}

/* Each may rely on those before it. */
static const struct {
    unsigned parts;
    const char *name;
    bool (*find)(Work *work);
} STAGES[] = {{PART_REPRESENTATIONS, "representations", find_representations},
              {PART_RADICAL, "basis of the radical", find_radical},
              {PART_CENTER, "centre", find_center},
              {PARTS_IN_COMPLEMENT, "idempotents", find_elements}};

/* The stage that did not finish, or NULL. */
static const char *run_stages(Work *work)
{
    IndexSearch search = {.seconds = work->options->index_seconds};
    const WedderburnOptions options = {work->wanted & (PART_REPRESENTATIONS | PART_IDEMPOTENTS),
                                       work->wanted & PART_QUIVER, &search,
                                       work->options->without_layers};
    if (!wedderburn_init(&work->wedderburn, &work->regular, work->algebra, options))
        return "simple components";
    store_decomposition(work);
    work->structure->hurried = search.hurried;
    for (slong i = 0; i < COUNT_OF(STAGES) && !search.hurried; i++) {
        if (!(work->wanted & STAGES[i].parts))
            continue;
        budget_report_stage(work->scalars.budget, STAGES[i].name);
        if (!STAGES[i].find(work))
            return STAGES[i].name;
        work->structure->known |= work->wanted & STAGES[i].parts;
    }
    return NULL;
}

Status structure_init(Structure *structure, const Algebra *algebra, unsigned wanted, Budget *budget,
                      Error *error)
{
    return structure_init_with(structure, algebra, &(StructureOptions){.wanted = wanted}, budget,
                               error);
}

Status structure_init_with(Structure *structure, const Algebra *algebra,
                           const StructureOptions *options, Budget *budget, Error *error)
{
    unsigned wanted = options->wanted;
    *structure = (Structure){.dimension = algebra->dimension,
                             .generator_count = algebra->ring->rank,
                             .field = algebra->ring->field};
    fmpq_mat_init(structure->center_basis, 0, 0);
    fmpq_mat_init(structure->radical_basis, 0, 0);
    wanted |= wanted & PART_MATRIX_UNITS ? PART_REPRESENTATIONS : 0;
    wanted |= wanted & PART_IDEMPOTENTS ? PART_CENTER : 0;
    if (algebra->dimension == 0) {
        structure->known = wanted | PART_COMPONENTS | PART_LAYERS;
        return STATUS_OK;
    }
    Work work = {.structure = structure,
                 .algebra = algebra,
                 .wanted = wanted,
                 .options = options,
                 .scalars = {structure->field, budget}};
    module_regular(&work.regular, algebra, algebra->right, &work.scalars);
    const char *unfinished = run_stages(&work);
    wedderburn_clear(&work.wedderburn);
    module_clear(&work.regular);
    if (!unfinished)
        return STATUS_OK;
    if (budget_exhausted(budget))
        return error_set(error, STATUS_STOPPED, "stopped while finding the %s", unfinished);
    return error_set(error, STATUS_INTERNAL, "the check of the %s failed", unfinished);
}

void structure_clear(Structure *structure)
{
    for (slong i = 0; i < structure->component_count; i++)
        component_clear(structure->components + i, structure->generator_count);
    flint_free(structure->components);
    flint_free(structure->layers);
    flint_free(structure->cartan);
    flint_free(structure->arrows);
    fmpq_mat_clear(structure->center_basis);
    fmpq_mat_clear(structure->radical_basis);
    *structure = (Structure){0};
}
