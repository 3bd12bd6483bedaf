/* What the functions of envelope.h share. */
#pragma once

#include "structure/envelope.h"
#include "structure/sweep/run/run.h"
#include "structure/theorem/theorem_list.h"

/* Each function that returns a string has its own storage for it. */
typedef enum {
    SLOT_MESSAGE,
    SLOT_FIELD,
    SLOT_ELEMENT,
    SLOT_REMAINDER,
    SLOT_NORMAL_FORM,
    SLOT_TERMS,
    SLOT_WORD,
    SLOT_DIMENSION,
    SLOT_TERM,
    SLOT_SERIES,
    SLOT_DECOMPOSITION,
    SLOT_REPORT,
    SLOT_EXPORT,
    SLOT_CERTIFICATE,
    SLOT_COUNT
} Slot;

struct envelope_algebra {
    Options options;
    Error refusal; /* of the first option that was refused, if its status is not STATUS_OK */
    Budget budget; /* of the call that is computing */
    envelope_status status; /* of the last one */
    bool computed;

    /* One of these three, once it is computed without an error. */
    Analysis *analysis;
    Sweep *sweep;
    TheoremList *theorems;

    Warnings warnings; /* of a family */
    WordList words;    /* the first normal words, as far as they have been asked for */
    Text slots[SLOT_COUNT];
};

static inline Text *emptied(Text *text)
{
    text_clear(text);
    return text;
}

/* Starts a call that computes, and its time. */
Budget *call_begin(envelope_algebra *algebra);
/* Ends such a call. A limit that it reached does not affect the next. */
envelope_status call_end(envelope_algebra *algebra, Status status, const Error *error);
/* Frees the analysis, the sweep or the theorems. */
void drop_results(envelope_algebra *algebra);

/* Checks the options together, and gives the request. It is not yet read. */
Status request_of_options(Request *request, const envelope_algebra *algebra, Error *error);
/* The same for one algebra, which is no family. */
Status request_of_one(Request *request, const envelope_algebra *algebra, Error *error);
Status refuse_uncomputed(Error *error);
