/* The sections that the report on a sweep is made of. Each appends its blocks. */
#pragma once

#include "structure/report/render/render.h"
#include "structure/sweep/survey.h"

/* For any format but JSON. */
void document_sweep(Document *document, const Survey *survey, Format format);
/* Gives the last line of the JSON report the key "guesses", if there are any. */
void sweep_guesses_json(json_t *report, const Survey *survey);

/* The relations of the first case that has any, so that their author can see a misreading. */
void document_sample_input(Document *document, const Survey *survey);
/* Where the answer changes, for the cases with parameters or in every characteristic. */
void document_special_cases(Document *document, const Survey *survey);
/* A row for each case. */
void document_case_table(Document *document, const Survey *survey);
/* A cell for each case, with its dimension. With `tiles` the cells are coloured and open. Without,
 * the grid is left out where it would be one line, or very wide. */
void document_grid(Document *document, const Survey *survey, bool tiles);
/* All that the survey holds on one case. */
void document_case(Document *document, const Survey *survey, slong index);
/* The answers to --center, --betti and --irreducibles: of all cases, and of one. */
void document_infinite_lists(Document *document, const Survey *survey);
void document_infinite_facts(Document *document, const Survey *survey, slong index);
/* Formulas in the variables, if the sweep is one that guesses. */
void document_formulas(Document *document, const Survey *survey);
/* The cases that a file did not hold, or held twice. */
void document_gaps(Document *document, const Survey *survey);

/* A word for the table, such as "holds". */
const char *standing_name(Standing standing);

/* Phrases. Each appends prose. */

/* As in "jordan-0 on A(1,1), n=1": all that tells the case from the others, and whether it is
 * unchecked. */
void survey_print_case(Text *text, const Survey *survey, slong index);
/* One choice of the case, with the values of the variables put in if its report is given. */
void print_choice(Text *text, const Case *chosen, Axis axis, const json_t *report);

/* A number, "∞" or "?". */
void entry_print_dimension(Text *text, const Entry *entry);
/* The first so many dimensions by degree, if the algebra is not known to be finite-dimensional. */
void entry_print_growth(Text *text, const Entry *entry, slong terms);
void entry_print_reason(Text *text, const Entry *entry);
/* One item of a report's `reductions`. */
void reduction_print(Text *text, const json_t *reduction);
