#include "structure/finite/quiver.h"

#include "gb/base/memory.h"

/* The primitive idempotents that e_i is the sum of: 1 if the module is known to be simple. */
static slong primitive_count(const Component *component, const Isotypic *isotypic)
{
    return component->degree / (component->schur_index * isotypic_unit_count(isotypic));
}

/* With primitive idempotents, dim P_i e_j is the multiplicity of S_j times the dimension of D_j. */
static void count_multiplicities(slong *multiplicities, const slong *corners,
                                 const Structure *structure, const IsotypicList *isotypics)
{
    const slong count = structure->component_count;
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j < count; j++) {
            const Component *target = structure->components + j;
            multiplicities[i * count + j] =
                corners[i * count + j] /
                (primitive_count(structure->components + i, isotypics->items + i) *
                 primitive_count(target, isotypics->items + j) * target->schur_index *
                 target->schur_index * target->center_degree);
        }
}

/* The connected components of the quiver. */
static void number_blocks(Structure *structure)
{
    const slong count = structure->component_count;
    slong *stack = NEW_ARRAY(slong, count);
    bool *seen = NEW_ARRAY(bool, count);
    for (slong first = 0; first < count; first++) {
        if (seen[first])
            continue;
        slong height = 0;
        seen[stack[height++] = first] = true;
        while (height > 0) {
            const slong i = stack[--height];
            structure->components[i].block = structure->block_count;
            for (slong j = 0; j < count; j++)
                if (!seen[j] &&
                    structure->arrows[i * count + j] + structure->arrows[j * count + i] > 0)
                    seen[stack[height++] = j] = true;
        }
        structure->block_count++;
    }
    flint_free(seen);
    flint_free(stack);
}

bool structure_set_quiver(Structure *structure, const IsotypicList *components,
                          const RadicalSeries *series)
{
    const slong count = structure->component_count;
    const bool semisimple = structure->radical_dimension == 0;
    for (slong i = 0; i < count; i++)
        if (!semisimple && structure->components[i].schur_index == 0)
            return false;
    structure->cartan = NEW_ARRAY(slong, count * count);
    structure->arrows = NEW_ARRAY(slong, count * count);
    if (semisimple) {
        for (slong i = 0; i < count; i++)
            structure->cartan[i * count + i] = 1;
    } else {
        count_multiplicities(structure->cartan, series->corners, structure, components);
        count_multiplicities(structure->arrows, series->arrow_corners, structure, components);
    }
    number_blocks(structure);
    return true;
}
