/* A search for degree falls (consequences of lower degree than their derivation), ahead of the
 * overlaps' turn.
 *
 * The top parts of an envelope's relations only permute letters, so all overlaps on one multiset of
 * letters form a small closed system. It can only give something of lower degree if it involves a
 * relation with a lower term, and those are few. The search solves just these systems and keeps
 * just what falls in degree, which retires most relations before their overlaps are ever listed. It
 * only adds elements of the ideal, so the result does not depend on it. */
#pragma once

#include "gb/completion/state.h"

/* Looks at overlaps of this degree, if the basis is large. Returns whether anything was added. */
bool add_falls_among_overlaps(State *state, slong degree);
