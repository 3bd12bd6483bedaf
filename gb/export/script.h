/* What the writers of the exports share. Each writer returns STATUS_OK, or says in script->error
 * why its target cannot express the algebra. */
#pragma once

#include "gb/coefficients/extension.h"
#include "gb/completion/groebner.h"
#include "gb/free/print.h"

typedef struct {
    Text *text;
    const Presentation *presentation;
    const CompletionOptions *options;
    Budget *budget;
    Error *error;
    const Presentation *original; /* of which `presentation` is the form in a free algebra */
    FreeAlgebra ring; /* the presentation's, with names that mean nothing in any target */
} Script;

typedef enum { SMALLEST_FIRST, LARGEST_FIRST } GeneratorOrder;

void script_init_ring(Script *script);

/* Comments that say how to run the script, what it makes of a quiver or a module, and which
 * generators have another name in it. */
void script_heading(Script *script, const char *comment, const char *command);
/* The rationals, or the prime field between `before` and `after`. */
void script_field(Script *script, const char *rationals, const char *before, const char *after);
/* Lists, separated by commas. */
void script_names(Script *script, const char *quote, GeneratorOrder order);
void script_weights(Script *script, GeneratorOrder order);
/* The nonzero relations, one on a line, with `unit` after a constant term. Returns their number. */
slong script_relations(Script *script, Notation notation, const char *indent, const char *unit);

/* With commas: the names of the parameters, and the modulus from its constant term on. */
void script_parameters(Script *script);
void script_modulus(Script *script);
Status script_refuse_field(Script *script, const char *reason);
/* Defines `field`, and the root if there is one. GAP's algebras take no parameters. */
void script_gap_field(Script *script);

/* A target that needs a degree bound starts at script_first_bound, and raises it until every
 * overlap of the basis fits, but not beyond script_last_bound. Every relation fits both. */
slong script_first_bound(const Script *script);
slong script_last_bound(const Script *script);

Status script_singular(Script *script);
Status script_gap(Script *script);
Status script_magma(Script *script);
Status script_macaulay2(Script *script);
Status script_ms(Script *script);
Status script_gp(Script *script);
Status script_gap_table(Script *script);
