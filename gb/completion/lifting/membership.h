/* That a Gröbner basis G lies in the ideal I, proved modulo one prime p.
 *
 * Let I lie in the ideal J of G. If every leading word of G is a multiple of one in I, then I = J.
 * So it is enough to show that I has elements with certain leading words, and their coefficients,
 * which may be enormous, are never needed.
 *
 * The run starts from the exact elements. Each row in it stands for an element of I with no p in
 * its denominators: it has that element's residues, and an entry for every word that could occur in
 * it, also where the residue is 0. Multiplying by words and subtracting multiples of monic rows
 * keeps this true. If a row's first residue is not 0, its word is the leading word of the element,
 * and the row is made monic. Otherwise the row is doubtful, and waits until some pivot removes its
 * first entry. A first word that is normal for G is removed at once, as nothing in J begins with
 * it.
 *
 * It is also enough that the leading words so found leave finitely many normal words. The algebra
 * is then finitely generated over the integers localised at p, so by Nakayama's lemma its dimension
 * over Q is at most that modulo p, which is the dimension for G.
 *
 * This succeeds where degrees fall because the rows outnumber the words that they reach, which is
 * how dense polynomials collapse. It fails while they fall by identities among the coefficients. */
#pragma once

#include "gb/completion/lifting/side_run.h"

/* `side` keeps supports. `containing` is the complete basis G, and has the leading words that a
 * completion modulo the side run's prime ended with. Gives up when the cost is over the limit. */
bool prove_membership(SideRun *side, State *containing, double cost_limit);
