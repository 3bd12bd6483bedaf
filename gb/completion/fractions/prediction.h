/* How many elements the next degree of a homogeneous completion can bring, proved from one image
 * modulo a prime. Once so many are found the other rows are zero, and need not be reduced.
 *
 * Let V be the generators and R the relations of A. In degree n > 0 the exact sequence
 * 0 → K → A ⊗ R → A ⊗ V → A → F gives dim A_n = dim (A ⊗ V)_n - dim (A ⊗ R)_n + dim K_n. Let B be A
 * at a point modulo a prime, with the same dimensions below n. Then those degrees of A are free
 * over the local ring of the point, so there every syzygy of B lifts to one of A. The lifts of
 * independent vectors are independent, so dim K_n is at least the dimension of V K in degree n for
 * B. That bounds dim A_n from below, and sharply unless Tor_3(B) has a part in degree n. */
#pragma once

#include "gb/completion/state.h"

/* As batch_echelon, for the sources of one degree. The relations must be homogeneous and all read,
 * and the lower degrees resolved. The results must be empty to begin with. */
bool batch_echelon_predicted(ElementList *results, State *state, const SourceList *sources,
                             slong degree);
