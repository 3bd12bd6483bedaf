/* Choosing the rows of a matrix that matter, by its image at a point modulo a prime. */
#pragma once

#include "gb/coefficients/specialisation.h"
#include "gb/completion/fractions/domain_row.h"

/* Keeps the first rows whose remainders are independent in the image. If a pivot vanishes there,
 * it keeps all. That the others are not needed is a guess, for the caller to prove. */
void select_rows(DomainMatrix *matrix, const Specialisation *point);
