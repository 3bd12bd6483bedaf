/* A proof for all sizes from one on: the search for a size at which the conditions of
 * docs/theorems.md are met, and the formulas that follow. */
#pragma once

#include "structure/theorem/family.h"
#include "structure/theorem/formulas.h"
#include "structure/theorem/region/modules.h"
#include "structure/theorem/types/normal_types.h"

/* What is computed at the size N. */
typedef struct {
    SizedCase member; /* with a complete basis */
    Locality locality;
    PolyList rules;
    Algebra *algebra; /* these two only if they were needed */
    Structure *structure;
} Base;

typedef struct {
    LocalFamily family;
    Base *base;
    FreeIndices free;
    RuleWidths widths;
    NormalTypes words;
    bool has_modules;
    UniformModules modules;
} Region;

/* Returns NULL if Theorem 1 could not be applied. Appends the reason for that, or for any part of
 * the rest that was wanted and is missing, as prose. */
Region *region_prove(Text *obstacle, const LocalFamily *family, bool with_modules, Budget *budget);
/* Allows NULL. */
void region_free(Region *region);

/* Sets all that is proved. The formulas must have no part yet. */
void region_formulas(Formulas *formulas, const Region *region, Scalars scalars, Budget *budget);
/* Adds the components of all modules of this one's type, over the scalars of the formulas. Returns
 * false if the budget ran out. */
bool region_add_component(Formulas *formulas, const Region *region, slong module, Budget *budget);

static inline Field region_field(const Region *region)
{
    return region->base->member.analysis->presentation->ring.field;
}
