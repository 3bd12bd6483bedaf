/* How the generators act on the normal words of a module, which are finitely many and all listed.
 */
#pragma once

#include "structure/module/cyclic_module.h"

/* Sets module->action by rewriting. Leaves it NULL if the budget ran out. */
void action_find(CyclicModule *module, Budget *budget);
void action_clear(CyclicModule *module);

/* Whether the action satisfies the algebra's relations, and the ideal kills the generator. The
 * words then span a quotient of A/I in which they are independent, and as they span A/I itself they
 * are a basis of it, though overlaps remain. False if the budget ran out. */
bool action_satisfies_relations(const CyclicModule *module, Budget *budget);
