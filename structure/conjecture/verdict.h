/* What became of an expectation. */
#pragma once

#include "gb/base/prose.h"

/* Of several verdicts, the greatest is the verdict on all. */
typedef enum { VERDICT_NONE, VERDICT_HOLDS, VERDICT_UNDECIDED, VERDICT_FAILS } Verdict;

/* "holds", "undecided" or "fails"; NULL for none. */
static inline const char *verdict_name(Verdict verdict)
{
    static const char *const NAMES[] = {NULL, "holds", "undecided", "fails"};
    return NAMES[verdict];
}
