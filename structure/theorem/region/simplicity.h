/* Conditions 6 and 7 of docs/theorems.md, by which a uniform module has a simple image at every
 * size. The modules are those of the structure's components, in order. */
#pragma once

#include "structure/theorem/region/spin.h"

bool module_is_growing(const SpunModule *module);
/* Whether module `index` meets the condition for its kind. For a growing one, sets p. */
bool module_stays_simple(Poly *projection, const SpunModule *modules, slong index,
                         const SpinSetting *setting);
