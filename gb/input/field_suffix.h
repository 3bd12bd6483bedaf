/* What may follow the name of Q or of a finite field: a root, as in (i), (sqrt(2)), (zeta_5) and
 * [w]/(w^2 + 1), and then parameters, as in (a, b). */
#pragma once

#include "gb/syntax/parser.h"

/* Both replace the field. A name that has a value is no parameter. A root of degree 1 is no
 * extension, and is appended to the values. */

void parse_field_suffixes(Field *field, Parser *parser, VariableList *values);
/* Names with commas or spaces between them. Those that the field has already are passed over. */
void parse_parameters(Field *field, Parser *parser);

/* Whether the token starts a suffix. */
bool at_field_suffix(Parser *parser);
