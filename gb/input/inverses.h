/* Invertible generators: all of a group's, those declared so, and those that a relation inverts. */
#pragma once

#include "gb/input/sections.h"

/* Reads the lists as the presentation's relations, the first in this style and the others as in an
 * .alg file, and adds K K^-1 = K^-1 K = 1 for each inverse. */
Status read_relations_with_inverses(Reading *reading, const Section *lists, slong count,
                                    ListStyle style);
