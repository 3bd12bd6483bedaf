/* Values that the JSON reports share. Each function returns a new reference. */
#pragma once

#include "structure/analysis/special/candidates.h"

#include <jansson.h>

enum { REPORT_FORMAT = 1 };

/* The whole report on one case. */
json_t *analysis_json(const Analysis *analysis);

/* The text as a string, without the marks of prose. Clears the text. */
json_t *json_take_text(Text *text);
/* An object with an integer for each, or a string for a fraction. */
json_t *json_variables(Variables variables);
/* As strings. */
json_t *json_decimal(const fmpz_t number);
json_t *json_fraction(const fmpq_t number);
json_t *json_poly(const Poly *poly, const FreeAlgebra *ring);
json_t *json_polys(const Poly *polys, slong count, const FreeAlgebra *ring);
json_t *json_words(const WordList *words, const FreeAlgebra *ring);
json_t *json_numbers(const slong *numbers, slong count);
/* A number, or a string if readers could round it. */
json_t *json_prime(const char *digits);
json_t *json_obstacle(Obstacle obstacle);
json_t *json_warnings(const Warnings *warnings);
json_t *numeric_json(const NumericRepresentations *list);
/* Cuts an array into rows of this length. Takes over the reference to it. */
json_t *json_rows(json_t *entries, slong columns);

/* Appends the report as one line. Takes over the reference to it. */
void json_append(Text *text, json_t *report);

/* Sets the keys from "radical" to "decomposition", and those of the structure that are shown. */
void structure_json(json_t *report, const Analysis *analysis);
/* Sets "special" or "conditions", and the keys that qualify them, if the analysis is of a family.
 */
void special_json(json_t *report, const Analysis *analysis);
/* Sets the key "module", if there is a one-sided ideal. */
void module_json(json_t *report, const Analysis *analysis);
/* Sets the keys for --center, --betti and --irreducibles. */
void infinite_json(json_t *report, const Analysis *analysis);
