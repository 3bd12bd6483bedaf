/* The verifier of certificates. It searches for nothing. Of the library it uses little but gb/base
 * and gb/free: numbers, words and polynomials. docs/certificates.md has the format and the proofs.
 */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/error.h"
#include "gb/base/text.h"

enum { MAX_CERTIFICATE_BYTES = 1 << 30 };

/* These are the exit codes of envelope-verify. A certificate past a limit counts as unreadable. */
typedef enum { CERTIFICATE_VALID, CERTIFICATE_FALSE, CERTIFICATE_UNREADABLE } Validity;

/* For a valid certificate, appends what was confirmed and what is not covered. Otherwise the error
 * has the place and the cause. `name` is for messages. */
Validity verify_certificate(Text *report, const Text *certificate, const char *name, Budget *budget,
                            Error *error);
