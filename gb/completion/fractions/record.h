/* The ring in which a completion eliminates, and the record of what it divided by. */
#pragma once

#include "gb/base/budget.h"
#include "gb/coefficients/divisors.h"
#include "gb/coefficients/specialisation.h"
#include "gb/systems/presentation.h"

typedef struct Fractions {
    Field field;                  /* which keeps the ring */
    const FieldExtension *domain; /* NULL over Q and GF(p), unless divisors are recorded */
    bool recording;
    /* A matrix sees only those that were known when its batch began, so that the record does not
     * depend on the threads. */
    Divisors known, all;
    /* Unless NULL, only the rows that are independent at this point are reduced. */
    const Specialisation *selecting;
} Fractions;

/* With parameters the divisors are always recorded, and over Q if they are wanted. */
void fractions_init(Fractions *fractions, const Field *field, bool divisors_wanted);
void fractions_clear(Fractions *fractions);
/* Records what the input divides by, and the content by which the engine divides each relation. */
void fractions_record_input(Fractions *fractions, const Presentation *presentation, Budget *budget);
