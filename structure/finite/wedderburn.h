/* All simple components of an algebra, and the radical series that proves that they are all. */
#pragma once

#include "structure/finite/endomorphisms.h"
#include "structure/finite/projective.h"

typedef struct {
    IsotypicList components; /* in their canonical order */
    RadicalSeries series;    /* without corners if the algebra is semisimple */
    Quotient quotient;       /* zero until it is first needed */
} Wedderburn;

typedef struct {
    bool smallest_modules; /* over Q, search long for simple ones */
    bool corners;          /* of the radical series */
    IndexSearch *search;
    bool without_layers; /* over Q, the series may be left empty */
} WedderburnOptions;

/* For an algebra that is not zero. False if stopped. To be cleared either way, and not moved. */
bool wedderburn_init(Wedderburn *wedderburn, const Module *regular, const Algebra *algebra,
                     WedderburnOptions options);
void wedderburn_clear(Wedderburn *wedderburn);
