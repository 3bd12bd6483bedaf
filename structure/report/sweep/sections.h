/* The report on a sweep, and the sections that it is made of. Each appends its blocks. */
#pragma once

#include "structure/report/document/document.h"
#include "structure/sweep/survey.h"

/* A `page` is read from its top, and has a grid of tiles. */
void document_sweep(Document *document, const Survey *survey, bool page);

/* A row for each case. */
void document_case_table(Document *document, const Survey *survey);
/* A cell for each case, with its dimension. With `tiles` the cells are coloured and open. Without,
 * the grid is left out where it would be one line, or very wide. */
void document_grid(Document *document, const Survey *survey, bool tiles);
/* All that the survey holds on one case. */
void document_case(Document *document, const Survey *survey, slong index);
/* Formulas in the variables, if the sweep has any that vary. */
void document_formulas(Document *document, const Survey *survey);
/* The cases that a file did not hold, or held twice. */
void document_gaps(Document *document, const Survey *survey);

/* A word for the table, such as "holds". */
const char *standing_name(Standing standing);
