/* Reducing a polynomial by the engine's elements. */
#pragma once

#include "gb/completion/reduction/batch.h"

/* No element may have a degree above `top_degree`. Returns false if the team halted. */
bool normal_form(Poly *result, Engine *engine, const Poly *poly, slong top_degree);
