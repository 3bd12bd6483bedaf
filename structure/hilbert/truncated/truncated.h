/* What hilbert_init does for a basis that is not complete. */
#pragma once

#include "structure/hilbert/hilbert.h"

/* The counts are set, and infinitely many words are normal. Finds the stable terms, a proof of
 * infinite dimension, the guesses, the families and a guessed series, as far as there are any. */
void hilbert_study_truncation(Hilbert *hilbert, const Groebner *basis,
                              const Presentation *presentation, Budget *budget);
