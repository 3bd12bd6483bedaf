/* The tokens, polynomials and matrices of a certificate. After the first error nothing is accepted
 * and every value read is 0, so a caller need only look at `failed` when it is done. */
#pragma once

#include "tools/verify/claims.h"

typedef struct {
    const char *at, *end; /* *end is NUL */
    const char *line_start;
    Place place;
    bool failed;
    Error *error;
} Scanner;

void scanner_init(Scanner *scanner, const Text *text, const char *name, Error *error);
void scan_fail(Scanner *scanner, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The first moves on only if the word or sign is next. For the second it must be. */
bool scan_accept(Scanner *scanner, const char *token);
void scan_expect(Scanner *scanner, const char *token);
void scan_line_end(Scanner *scanner);

/* False, and no error, if no name is next. */
bool scan_name(Scanner *scanner, Text *name);
/* The index of the generator whose name is next. */
Letter scan_letter(Scanner *scanner, const FreeAlgebra *ring);
void scan_natural(Scanner *scanner, fmpz_t number);
slong scan_bounded(Scanner *scanner, slong low, slong high);

void scan_poly(Scanner *scanner, Poly *poly, const FreeAlgebra *ring);
void scan_derivation(Scanner *scanner, ClaimedEquation *equation, const FreeAlgebra *ring);
/* Integers "[c0, c1, …]" as c0 + c1 x + …. Returns the number of entries. */
slong scan_list(Scanner *scanner, fmpz_poly_t list);
/* "[[1, 0], [0, 1]]". Initialises the matrix. It has the given size, or any if that is 0. */
void scan_matrix(Scanner *scanner, fmpq_mat_t matrix, slong size, const Field *field);
