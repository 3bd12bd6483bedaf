/* The formulas of a region, by counting the instances of types. */
#include "structure/theorem/region/region.h"

static void multiply_by_binomial(fmpq_mpoly_t product, Linear top, slong bottom,
                                 const SizeRing *ring)
{
    fmpq_mpoly_t factor;
    fmpq_mpoly_init(factor, ring->context);
    for (slong i = 1; i <= bottom; i++, top.constant--) {
        polynomial_of_linear(factor, &top, ring);
        fmpq_mpoly_mul(product, product, factor, ring->context);
        fmpq_mpoly_scalar_div_si(product, product, i, ring->context);
    }
    fmpq_mpoly_clear(factor, ring->context);
}

/* The number of instances of the types, at the sizes of the family. */
static void region_count(fmpq_mpoly_t count, const Census *census, const Region *region,
                         const SizeRing *ring)
{
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, ring->context);
    fmpq_mpoly_zero(count, ring->context);
    for (slong i = 0; i < census->length; i++) {
        fmpq_mpoly_set_si(term, census->entries[i].types, ring->context);
        for (slong s = 0; s < region->family.sorts; s++) {
            Linear free = region->family.sizes[s];
            free.constant -= region->base->locality.sizes[s] - region->free.count[s];
            multiply_by_binomial(term, free, census->entries[i].width.of[s], ring);
        }
        fmpq_mpoly_add(count, count, term, ring->context);
    }
    fmpq_mpoly_clear(term, ring->context);
}

bool region_add_component(Formulas *formulas, const Region *region, slong module, Budget *budget)
{
    Structure one = *region->base->structure;
    one.components += module;
    one.component_count = 1;
    Decomposition extended;
    if (!decomposition_init_structure(&extended, &one, formulas->setting.scalars, budget))
        return false;
    const SizeRing *ring = formulas->ring;
    const UniformModule *uniform = region->modules.items + module;
    fmpq_mpoly_t copies, scale;
    fmpq_mpoly_init(copies, ring->context);
    fmpq_mpoly_init(scale, ring->context);
    CensusEntry anchor = {support_width(uniform->anchor), 1};
    region_count(copies, &(Census){&anchor, 1, 1}, region, ring);
    region_count(scale, &uniform->vectors, region, ring);
    fmpq_mpoly_scalar_div_si(scale, scale, uniform->dimension, ring->context);
    formulas_add_summands(formulas, &extended, copies, uniform->growing ? scale : NULL, budget);
    fmpq_mpoly_clear(copies, ring->context);
    fmpq_mpoly_clear(scale, ring->context);
    decomposition_clear(&extended);
    return true;
}

/* The decomposition is kept only if condition 9 holds. */
static void set_structure(Formulas *formulas, const Region *region, Scalars scalars, Budget *budget)
{
    const SizeRing *ring = formulas->ring;
    formulas_begin_summands(formulas, region->base->structure->field, scalars);
    bool known = true;
    for (slong i = 0; known && i < region->modules.length; i++)
        if (support_is_least(region->modules.items[i].anchor))
            known = region_add_component(formulas, region, i, budget);
    region_count(formulas->radical, &region->modules.radical_types, region, ring);
    fmpq_mpoly_t total;
    fmpq_mpoly_init(total, ring->context);
    formulas_summand_dimension(total, formulas);
    fmpq_mpoly_add(total, total, formulas->radical, ring->context);
    formulas->has_summands = formulas->has_radical =
        known && fmpq_mpoly_equal(total, formulas->dimension, ring->context);
    fmpq_mpoly_clear(total, ring->context);
}

void region_formulas(Formulas *formulas, const Region *region, Scalars scalars, Budget *budget)
{
    const fmpq_mpoly_ctx_struct *context = formulas->ring->context;
    const NormalTypes *words = &region->words;
    for (slong i = 0; i < words->degrees; i++) {
        fmpq_mpoly_struct *count = formulas_add_degree(formulas);
        region_count(count, words->by_degree + i, region, formulas->ring);
        if (words->all)
            fmpq_mpoly_add(formulas->dimension, formulas->dimension, count, context);
    }
    formulas->has_dimension = formulas->all_degrees = words->all;
    if (words->all)
        formulas->finite = ANSWER_YES;
    else if (analysis_is_finite(region->base->member.analysis) == ANSWER_NO)
        formulas->finite = ANSWER_NO;
    if (region->has_modules)
        set_structure(formulas, region, scalars, budget);
}
