/* The head of a theorem: its range, and what it says there. */
#pragma once

#include "tools/verify/scanner.h"

#include <flint/fmpq_mpoly.h>

enum { MOST_VARIABLES = 8, MOST_SORTS = 8, GREATEST_VALUE = 1000000000 };

/* terms[0] + terms[1] · (variable 0) + … */
typedef struct {
    slong terms[MOST_VARIABLES + 1];
} Form;

/* Each variable has its value, or if it is open any value from there on. */
typedef struct {
    slong values[MOST_VARIABLES];
    bool open[MOST_VARIABLES];
} Cell;

typedef struct {
    FreeAlgebra variables; /* over Q, for reading polynomials in them */
    fmpq_mpoly_ctx_t context;
    Form from[MOST_VARIABLES], to[MOST_VARIABLES];
    bool ends[MOST_VARIABLES];
    slong step[MOST_VARIABLES];
    Text system; /* its name without the sizes; empty for a presentation */
    Form sizes[MOST_SORTS];
    slong sorts;
    bool closure; /* the components are over the algebraic closure */
} Domain;

/* Both initialise their result, also if the scanner fails. */
void domain_scan(Domain *domain, Scanner *scanner);
void cell_scan(Cell *cell, Scanner *scanner, const Domain *domain);
void domain_clear(Domain *domain);
void domain_print(Text *text, const Domain *domain);
void cell_print(Text *text, const Cell *cell, const Domain *domain);

slong form_value(const Form *form, const Cell *cell);
/* Whether an open variable occurs with a coefficient of this sign. */
bool form_moves(const Form *form, const Cell *cell, slong sign);
void form_polynomial(fmpq_mpoly_t polynomial, const Form *form, const Domain *domain);

/* Whether every point of the range is in one of the cells. If not, `gap` is a cell that may hold
 * such a point. The answer is also false after `*steps` steps, which are counted down. */
bool cells_cover(Cell *gap, slong *steps, const Cell *cells, slong count, const Domain *domain);

/* `count` simple algebras of this degree, each over a centre of this degree. */
typedef struct {
    fmpq_mpoly_t count, degree;
    slong center;
    bool split; /* they are shown to be matrix algebras over their centres */
} Simples;

/* What is stated, or has been confirmed, of the algebras in a cell. */
typedef struct {
    const Domain *domain;
    bool infinite, has_dimension, has_radical, has_simples;
    fmpq_mpoly_t dimension, radical;
    fmpq_mpoly_struct *degrees;
    slong degree_count;
    bool no_more_degrees;
    Simples *simples;
    slong simple_count;
} Facts;

void facts_init(Facts *facts, const Domain *domain);
void facts_clear(Facts *facts);
void facts_scan(Facts *facts, Scanner *scanner);
/* These append an entry whose polynomials are 0. */
fmpq_mpoly_struct *facts_add_degree(Facts *facts);
Simples *facts_add_simples(Facts *facts, slong center, bool split);

/* NULL if the confirmed facts imply the stated ones on the cell, or else the part that they do not.
 */
const char *facts_difference(const Facts *stated, const Facts *confirmed, const Cell *cell);
/* On a cell, or with NULL as they stand. */
void facts_print(Text *text, const Facts *facts, const Cell *cell, const Field *field);

/* Reads a polynomial in the variables. */
void polynomial_scan(fmpq_mpoly_struct *polynomial, Scanner *scanner, const Domain *domain);
void polynomial_write(Text *text, const fmpq_mpoly_t polynomial, const Domain *domain);
