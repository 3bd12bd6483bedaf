/* The sections for --center, --betti and --irreducibles. Each does nothing unless it was asked for.
 */
#pragma once

#include "structure/infinite/irreducibles/irreducibles.h"
#include "structure/report/sections/sections.h"

void document_center(Document *document, const Analysis *analysis);
void document_betti(Document *document, const Analysis *analysis);
void document_irreducibles(Document *document, const Analysis *analysis);

/* A clause of prose on why the count holds, or on why there is none. */
void prose_count_reason(Text *prose, const IrreduciblesOfDimension *answer);
/* Entry k, counted row by row and generator by generator, as a polynomial in the variable. */
void representation_entry_print(Text *text, const Representation *representation, slong k,
                                const char *variable, const Field *field, Notation notation);
