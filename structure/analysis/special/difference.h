/* Whether the answer at one value differs from the generic one. */
#pragma once

#include "gb/coefficients/specialisation.h"
#include "structure/analysis/analysis.h"

typedef enum {
    DIFFERENCE_NONE,
    DIFFERENCE_NONE_SO_FAR, /* none in the degrees that both bases have resolved */
    DIFFERENCE_FOUND,
    DIFFERENCE_UNDECIDED
} Difference;

/* The answer is the dimension, with those of the radical and the simple modules over the closure;
 * for an infinite algebra the series; and for a truncated generic basis its counts of normal words.
 */
Difference analysis_difference(const Analysis *generic, const Analysis *special);

/* Whether the second basis has the leading words of the first, and is resolved as far. */
bool has_leading_words_of(const Groebner *generic, const Groebner *special);
/* Whether it also has the images of its elements. */
bool is_image_of_basis(const Groebner *generic, const Groebner *special, const Specialisation *map);
