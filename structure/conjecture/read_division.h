/* Reads the names of fields and division algebras. */
#pragma once

#include "structure/conjecture/cursor.h"

/* Adds the algebra that is named at the cursor: F, a field, H, (a,b)_K, Div_m(K; ...) or CSA_n(K).
 * It is bad input if that is no algebra of finite dimension over the sum's scalars. */
Status division_read(Decomposition *sum, Cursor *cursor);
