/* What a user expects of an algebra, and the verdict on it. "Holds" and "fails" are proved. */
#pragma once

#include "structure/conjecture/decomposition.h"
#include "structure/conjecture/verdict.h"
#include "structure/hilbert/hilbert.h"

typedef enum { EXPECT_DECOMPOSITION, EXPECT_DIMENSION, EXPECT_SERIES, EXPECT_KINDS } ExpectKind;

typedef struct Expectations Expectations;

/* What is known of the algebra. Any of these may be NULL. */
typedef struct {
    const Hilbert *hilbert;
    const Structure *structure;
    const Decomposition *decomposition; /* of A/J, over the setting's scalars */
} Findings;

typedef struct {
    Verdict verdict;        /* none if this kind was not asked for */
    Text statement, reason; /* prose; the statement has the variables' values put in */
} Judgement;

/* Whether an expected dimension is written as infinity. */
bool dimension_is_infinite(const char *text);

/* There is one text for each kind, or NULL. Free the expectations in every case. */
Status expectations_new(Expectations **expectations, const char *const texts[EXPECT_KINDS],
                        const Setting *setting, Variables variables, Budget *budget, Error *error);
/* Allows NULL. */
void expectations_free(Expectations *expectations);

/* The judgements must be zeroed. */
void expectations_judge(Judgement judgements[EXPECT_KINDS], const Expectations *expectations,
                        const Findings *findings, Budget *budget);
void judgement_clear(Judgement *judgement);
