/* The text of a decomposition, with its Unicode and LaTeX spellings brought to one form. */
#pragma once

#include "structure/conjecture/decomposition.h"

/* What × becomes: a product after a multiplicity, and a direct sum after an algebra. */
enum { TIMES = '\x01' };

/* Every number in a decomposition is within these, so that dimensions fit a word. */
enum { MAX_SUMMAND_DEGREE = 10000000, MAX_CENTER_DEGREE = 10000, MAX_MULTIPLICITY = 1000000000 };

typedef struct {
    Text typed, text; /* as decoded, and in the one form */
    size_t *origins;  /* the offset in `typed` of each byte of `text`, and of its end */
    size_t capacity;
    size_t at; /* the position in `text` */
    Place start;
    Variables variables;
    Budget *budget;
    Error *error;
} Cursor;

/* Also checks that the brackets match and are not nested too deeply. Clear it in every case. */
Status cursor_init(Cursor *cursor, const char *text, Place start, Variables variables,
                   Budget *budget, Error *error);
void cursor_clear(Cursor *cursor);

Place cursor_place(const Cursor *cursor, size_t offset);
/* These first move the cursor past spaces. */
char cursor_peek(Cursor *cursor);
bool cursor_accept(Cursor *cursor, const char *token);
Status cursor_expect(Cursor *cursor, const char *token);
/* Bad input at the cursor: "expected WHAT, not ...". */
Status cursor_unexpected(Cursor *cursor, const char *what);

/* The offset after the bracket that matches the one at `offset`; offset + 1 if there is none. */
size_t cursor_skip(const Cursor *cursor, size_t offset);
/* The offset of the next of these characters outside of brackets, or else of the bracket that
 * closes around the cursor, or of the end. */
size_t cursor_find(const Cursor *cursor, const char *characters);

/* The end of what a subscript or an exponent takes: a bracket, or a run of letters and digits. */
size_t cursor_operand_end(Cursor *cursor);
/* These read up to `end` and leave the cursor there. */
Status cursor_rational(fmpq_t value, Cursor *cursor, size_t end);
Status cursor_bounded(slong *value, Cursor *cursor, size_t end, const char *what, slong low,
                      slong high);
/* A polynomial in x. */
Status cursor_polynomial(fmpq_poly_t polynomial, Cursor *cursor, size_t end, slong max_degree);
/* An operand, after an underscore if there is one. */
Status cursor_subscript(slong *value, Cursor *cursor, const char *what, slong low, slong high);
