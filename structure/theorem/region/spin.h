/* A cyclic module on the basis of its least words. That basis does not depend on the coordinates
 * in which the module was found, so it can be uniform. */
#pragma once

#include "structure/finite/structure.h"
#include "structure/linalg/matrix.h"
#include "structure/theorem/types/moves.h"

/* The algebra at the size that was computed. */
typedef struct {
    const Algebra *algebra;
    const Structure *structure;
    const Alphabet *alphabet;
    const FreeIndices *free;
    const GroundField *field;
    Divisors *divisors; /* NULL, or over Q a list that gets a minor for each rank that is taken */
} SpinSetting;

typedef struct {
    Matrix start; /* v: some rows of the component's module, taken together as one vector */
    Support anchor;
    WordList words;    /* basis vector i is v · (word i) */
    Support *supports; /* of the basis vectors */
    Matrix *action;    /* of each letter on that basis */
    slong letters;
} SpunModule;

/* With no anchor, v is a row of a letter with fixed indices, one of least rank. With an anchor it
 * is the identity matrix, and the anchor is the support of all the words and of a letter that does
 * not act as 0. Returns false if that is too wide, or no basis was found. Clear it in every case.
 */
bool spun_module_init(SpunModule *module, const Component *component, bool anchored,
                      const SpinSetting *setting);
void spun_module_clear(SpunModule *module);

/* The rows times the word. */
Matrix spun_module_apply(const SpunModule *module, Matrix rows, Word word);
/* Appends the basis vectors, and the equations b·x − Σ c b′ with b·x as their first term. The
 * letter `generator` stands for v. */
void spun_module_write(PolyList *vectors, PolyList *table, const SpunModule *module,
                       Letter generator);
