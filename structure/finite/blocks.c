#include "structure/finite/blocks.h"

#include "gb/base/memory.h"
#include "structure/finite/words.h"
#include "structure/linalg/lift.h"

/* The regular module modulo a prime, and some elements there. */
typedef struct {
    GroundField prime;
    Module regular;
    Matrix elements;
} Reduction;

static void reduction_clear(Reduction *reduction)
{
    module_clear(&reduction->regular);
    matrix_clear(&reduction->elements);
}

/* Goes on to the next prime that divides no denominator. False if stopped. */
static bool reduction_advance(Reduction *reduction, Matrix elements, const Algebra *algebra)
{
    for (bool reduced = false; !reduced && !stopped(elements.scalars);) {
        reduction_clear(reduction);
        reduction->prime =
            ground_field_after(reduction->prime.field.characteristic, elements.scalars->budget);
        reduced = matrix_reduce(&reduction->elements, elements, &reduction->prime) &&
                  module_regular(&reduction->regular, algebra, algebra->right, &reduction->prime);
    }
    return !stopped(elements.scalars);
}

typedef struct {
    const Quotient *quotient;
    const Module *regular;
    slong *first;      /* of each component, the first in its block */
    slong *dimensions; /* of each component's copies of its projective */
    slong *leaders;    /* the first components of the blocks that have a radical */
    slong count;       /* of those */
    Reduction reduction;
} Blocks;

static void join_blocks(Blocks *blocks, slong i, slong j)
{
    const slong kept = FLINT_MIN(blocks->first[i], blocks->first[j]);
    const slong lost = FLINT_MAX(blocks->first[i], blocks->first[j]);
    for (slong k = 0; k < blocks->quotient->components->count; k++)
        if (blocks->first[k] == lost)
            blocks->first[k] = kept;
}

static bool has_trace(Matrix flattened, slong size)
{
    ulong trace = 0;
    for (slong k = 0; k < size; k++)
        trace = nmod_add(trace, flattened.residues[k * (size + 1)], flattened.scalars->field.mod);
    return trace != 0;
}

/* The trace of a matrix unit's preimage on a module counts the composition factors of its kind. */
static void link_factors_of_projective(Blocks *blocks, slong i)
{
    const Reduction *reduction = &blocks->reduction;
    const Algebra *algebra = blocks->quotient->algebra;
    const Isotypic *component = blocks->quotient->components->items + i;
    Matrix work =
        algebra_idempotent_part(matrix_row(reduction->elements, i), &reduction->regular, algebra);
    Cyclic projective = cyclic_spin_within(&reduction->regular, work, algebra->dimension, false);
    const slong size = projective.module.dimension;
    blocks->dimensions[i] = isotypic_unit_count(component) * size;
    if (blocks->dimensions[i] > isotypic_component_dimension(component) &&
        matrix_fits(work.scalars, reduction->elements.rows * size, size)) {
        matrix_replace(&work, matrix_identity(work.scalars, size));
        matrix_replace(&work,
                       element_images(work, &projective.module, algebra, reduction->elements));
        for (slong j = 0; j < work.rows; j++)
            if (has_trace(matrix_row(work, j), size))
                join_blocks(blocks, i, j);
    }
    cyclic_clear(&projective);
    matrix_clear(&work);
}

static slong block_dimension(const Blocks *blocks, slong leader)
{
    slong dimension = 0;
    for (slong i = 0; i < blocks->quotient->components->count; i++)
        dimension += blocks->first[i] == leader ? blocks->dimensions[i] : 0;
    return dimension;
}

static bool is_simple_block(const Blocks *blocks, slong i)
{
    return block_dimension(blocks, blocks->first[i]) ==
           isotypic_component_dimension(blocks->quotient->components->items + i);
}

/* False unless their dimensions add up to that of the algebra. */
static bool guess_blocks(Blocks *blocks)
{
    const Quotient *quotient = blocks->quotient;
    const slong count = quotient->components->count;
    for (slong i = 0; i < count; i++)
        blocks->first[i] = i;
    Matrix units = quotient_unit_preimages(quotient, false);
    const bool reduced =
        units.rows == count && reduction_advance(&blocks->reduction, units, quotient->algebra);
    matrix_clear(&units);
    slong dimension = 0;
    for (slong i = 0; reduced && i < count && !stopped(quotient->scalars); i++) {
        link_factors_of_projective(blocks, i);
        dimension += blocks->dimensions[i];
    }
    for (slong i = 0; i < count; i++)
        if (blocks->first[i] == i && !is_simple_block(blocks, i))
            blocks->leaders[blocks->count++] = i;
    return dimension == quotient->algebra->dimension && !stopped(quotient->scalars);
}

/* Row b maps to the unit of each component in block b, and to 0 in the others. */
static Matrix block_preimages(const Blocks *blocks)
{
    const Quotient *quotient = blocks->quotient;
    Matrix units = quotient_unit_preimages(quotient, true);
    const Matrix sums = matrix_zero(quotient->scalars, blocks->count, units.columns);
    for (slong b = 0; b < blocks->count; b++)
        for (slong i = 0; i < units.rows; i++)
            if (blocks->first[i] == blocks->leaders[b])
                matrix_add(matrix_row(sums, b), matrix_row(units, i));
    matrix_clear(&units);
    return sums;
}

/* Replaces the preimage of a block's unit by that unit. If the block is none, the lifts are those
 * of some other idempotent. False unless it is a central one. */
static bool lift_unit(Matrix unit, Blocks *blocks)
{
    const Algebra *algebra = blocks->quotient->algebra;
    Reduction *reduction = &blocks->reduction;
    MatrixLift lift = {0};
    Matrix candidate = {0};
    bool found = false;
    while (!found && reduction_advance(reduction, unit, algebra)) {
        Matrix image = algebra_idempotent_part(reduction->elements, &reduction->regular, algebra);
        matrix_lift_add(&lift, image);
        found = matrix_lift_candidate(&candidate, &lift, unit.scalars);
        matrix_clear(&image);
    }
    found = found && algebra_are_central(candidate, blocks->regular, algebra);
    if (found) {
        matrix_set_block(unit, 0, 0, candidate);
        matrix_replace(&candidate, algebra_multiply(unit, unit, blocks->regular, algebra));
        found = matrix_equal(candidate, unit);
    }
    matrix_clear(&candidate);
    matrix_lift_clear(&lift);
    return found;
}

static void merge_series(RadicalSeries *series, const RadicalSeries *part, const slong *members,
                         slong size, slong count)
{
    series->loewy_length = FLINT_MAX(series->loewy_length, part->loewy_length);
    for (slong k = 0; k < part->loewy_length; k++)
        series->layers[k] += part->layers[k];
    for (slong k = 0; series->corners && k < size * size; k++) {
        const slong entry = members[k / size] * count + members[k % size];
        series->corners[entry] = part->corners[k];
        series->arrow_corners[entry] = part->arrow_corners[k];
    }
}

static bool add_block(RadicalSeries *series, const Blocks *blocks, slong leader, Matrix unit,
                      Random *random)
{
    const IsotypicList *all = blocks->quotient->components;
    IsotypicList view = {.items = NEW_ARRAY(Isotypic, all->count)};
    slong *members = NEW_ARRAY(slong, all->count);
    for (slong i = 0; i < all->count; i++)
        if (blocks->first[i] == leader) {
            members[view.count] = i;
            view.items[view.count++] = all->items[i];
            view.dimension += isotypic_component_dimension(all->items + i);
        }
    Quotient quotient;
    quotient_init(&quotient, &view, blocks->quotient->algebra, unit.scalars);
    RadicalSeries part = {0};
    const Summand summand = {&quotient, unit, block_dimension(blocks, leader)};
    const bool proved =
        !stopped(unit.scalars) &&
        summand_series_init(&part, summand, blocks->regular, series->corners != NULL, random);
    if (proved)
        merge_series(series, &part, members, view.count, all->count);
    radical_series_clear(&part);
    quotient_clear(&quotient);
    flint_free(members);
    flint_free(view.items);
    return proved;
}

/* Their modules stand in for the projectives. The dimensions prove that to be right. */
static void add_simple_blocks(RadicalSeries *series, const Blocks *blocks)
{
    const IsotypicList *components = blocks->quotient->components;
    for (slong i = 0; i < components->count; i++) {
        if (!is_simple_block(blocks, i))
            continue;
        const slong copies = isotypic_unit_count(components->items + i);
        series->layers[0] += blocks->dimensions[i];
        if (series->corners)
            series->corners[i * (components->count + 1)] = blocks->dimensions[i] / copies / copies;
    }
}

static bool add_blocks(RadicalSeries *series, Blocks *blocks, Random *random)
{
    add_simple_blocks(series, blocks);
    Matrix units = block_preimages(blocks);
    bool proved = true;
    for (slong b = 0; proved && b < blocks->count; b++)
        proved = lift_unit(matrix_row(units, b), blocks) &&
                 add_block(series, blocks, blocks->leaders[b], matrix_row(units, b), random);
    matrix_clear(&units);
    return proved && !stopped(blocks->quotient->scalars);
}

bool radical_series_init(RadicalSeries *series, const Quotient *quotient, const Module *regular,
                         bool with_corners, Random *random)
{
    const slong count = quotient->components->count;
    if (!is_rational(quotient->scalars) || count == 1) {
        Matrix one = matrix_unit_vector(quotient->scalars, regular->dimension, 0);
        const bool proved = summand_series_init(
            series, (Summand){quotient, one, regular->dimension}, regular, with_corners, random);
        matrix_clear(&one);
        return proved;
    }
    *series = radical_series_new(regular->dimension, count, with_corners);
    Blocks blocks = {quotient, regular, NEW_ARRAY(slong, count), NEW_ARRAY(slong, count),
                     .leaders = NEW_ARRAY(slong, count)};
    blocks.reduction.prime.field.characteristic =
        FIRST_MODULUS + random_below(random, FIRST_MODULUS / 2);
    const bool proved = guess_blocks(&blocks) && add_blocks(series, &blocks, random);
    reduction_clear(&blocks.reduction);
    flint_free(blocks.first);
    flint_free(blocks.dimensions);
    flint_free(blocks.leaders);
    return proved;
}
