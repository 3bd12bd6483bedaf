/* Deciding the claim on one piece. */
#pragma once

#include "structure/theorem/theorem.h"

Piece *piece_new(const Theorem *theorem, const Box *box);
void piece_free(Piece *piece);

/* Computes the one case of a point. */
Status piece_decide_point(Piece *piece, const Theorem *theorem, const Request *request,
                          Budget *budget, Error *error);
/* Compares the claim with the formulas of the region, if there is one. Unless that proves it, looks
 * for a counterexample. */
Status piece_decide_box(Piece *piece, const Theorem *theorem, Budget *budget, Error *error);

/* A part of the budget: this share of the time that is left, or with no deadline so many seconds.
 */
void budget_init_share(Budget *part, Budget *whole, double share, double seconds);
