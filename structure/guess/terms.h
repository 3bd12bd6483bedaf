/* Reading a sequence of integers: a list as it is typed or pasted, or an OEIS b-file. */
#pragma once

#include "gb/base/error.h"
#include "structure/guess/guess.h"

enum { MAX_SEQUENCE_TERMS = 200000, MAX_SEQUENCE_BYTES = 64 << 20, MAX_OFFSET = 10000 };

/* `Terms terms = {0}` is empty. */
typedef struct {
    fmpz *values; /* as in a Sequence */
    slong first, length;
    /* The index of the first term in a b-file. It is `first` if it is from 0 to MAX_OFFSET, and
     * otherwise the terms are numbered anew from 0. */
    slong offset;
} Terms;

/* The bytes are in any encoding that text_decode knows. Clear the terms in every case. */
Status terms_read(Terms *terms, const Text *bytes, const char *name, Error *error);
void terms_clear(Terms *terms);
