/* The parts of a report that tell of dimensions, series and guesses. */
#pragma once

#include "structure/hilbert/hilbert.h"
#include "structure/report/document/document.h"

#include <jansson.h>

/* Facts for the top of a report: the dimensions, the series or the best guess, and the growth. */
void document_hilbert_answer(Document *document, const Hilbert *hilbert);
/* Sections, with their headings, on all the rest. A finite-dimensional algebra has none. */
void document_hilbert_details(Document *document, const Hilbert *hilbert);
/* A fact for each guess, or one that says why there is none. `name` is that of the sequence. */
void document_guesses(Document *document, const GuessList *guesses, const char *name);
/* Facts on a rational series: its lowest terms, its recurrence, and the formula if there is one. */
void document_series_facts(Document *document, const Series *series, const Formula *formula,
                           const char *name);

/* The value of the key "hilbert". */
json_t *hilbert_json(const Hilbert *hilbert);
/* Sets the keys "guesses" and "more_terms". */
void guesses_json(json_t *object, const GuessList *guesses, const char *name);
