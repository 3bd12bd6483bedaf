/* A proof over Q that no simple component is missing, which needs no radical. */
#pragma once

#include "structure/finite/isotypic.h"

/* Whether the trace of the regular module is a combination of those of the components' modules.
 * Every simple module is a composition factor of it, and in characteristic 0 their traces are
 * linearly independent, so this holds just if the components are all. False if stopped. */
bool traces_prove_complete(const IsotypicList *components, const Algebra *algebra, Budget *budget);
