/* The verifier of certificates for all sizes. docs/theorems.md has the format and the argument. */
#pragma once

#include "tools/verify/verify.h"

bool is_theorem_certificate(const Text *certificate);
/* As verify_certificate. */
Validity verify_theorems(Text *report, const Text *certificate, const char *name, Budget *budget,
                         Error *error);
