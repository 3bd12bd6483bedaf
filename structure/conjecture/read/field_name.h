/* A field with parameters in a decomposition, where it can only be the scalars themselves. */
#pragma once

#include "structure/conjecture/decomposition.h"

/* Appends the text, with F wherever it names the setting's scalars, as scalars_print does but with
 * any spaces. Blanks fill the rest of such a name, so that all columns stay. */
void abbreviate_scalars(Text *result, const char *text, const Setting *setting);
