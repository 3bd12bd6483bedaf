/* The steps of decomposition_read, for a caller who walks the tree too. */
#pragma once

#include "structure/conjecture/read/factors.h"

/* It must not be moved or copied. */
typedef struct {
    Parser parser;
    Budget *budget;
    slong terms;
    char variable[2]; /* of the polynomials that name fields */
    const char *words[SYMBOL_COUNT];
    Dialect dialect;
} SumReader;

/* Returns the tree of the whole text. The warnings may be NULL. */
const Node *sum_reader_begin(SumReader *reader, const char *text, Place place, Variables variables,
                             Warnings *warnings, Budget *budget, Error *error);
/* Adds the value of a sum or of one term. */
void sum_reader_add(Decomposition *sum, SumReader *reader, const Node *node);
/* Clears the reader and returns its status. */
Status sum_reader_finish(SumReader *reader);
