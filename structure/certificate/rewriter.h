/* Reduction that records its steps, by a growing set of rules. */
#pragma once

#include "gb/base/budget.h"
#include "gb/completion/basis/trie.h"
#include "gb/free/term_heap.h"
#include "structure/certificate/proof.h"

/* A monic equation that is used to rewrite its leading word. */
typedef struct {
    slong equation;
    bool retired; /* the leading word of another rule is a proper factor of its own */
} Rule;

typedef struct {
    const FreeAlgebra *ring;
    Proof *proof;
    Rule *rules;
    slong rule_count, rule_capacity;
    Trie forwards, backwards; /* of the leading words; word i is that of rule i */
    slong unit;               /* the rule 1, which is in no trie and is the last; or NO_MATCH */

    /* The sum in hand, as steps and as terms. */
    Derivation steps;
    TermHeap terms;
    slong work; /* the number of terms ever made */
} Rewriter;

void rewriter_init(Rewriter *rewriter, Proof *proof, const FreeAlgebra *ring);
void rewriter_clear(Rewriter *rewriter);

static inline const Poly *rule_poly(const Rewriter *rewriter, slong rule)
{
    return &rewriter->proof->equations[rewriter->rules[rule].equation].poly;
}

/* For an equation whose leading word is irreducible. Returns the index of the rule. */
slong rewriter_add_rule(Rewriter *rewriter, slong equation);
/* A rule that is not retired and whose leading word is a factor of the word, from *start on; or
 * NO_MATCH. `start` may be NULL. */
slong rewriter_find(slong *start, const Rewriter *rewriter, Word word);

/* A sum starts empty, and takes steps, or minus a polynomial that is to be proved. */
void sum_begin(Rewriter *rewriter);
void sum_add_step(Rewriter *rewriter, slong scalar, Word left, slong equation, Word right);
void sum_subtract(Rewriter *rewriter, const Poly *poly);
/* Adds the steps that cancel every reducible term, sparing the greatest if asked to, and gives what
 * the sum then is. Returns false if the budget ran out. */
bool sum_reduce(Poly *rest, Rewriter *rewriter, bool spare_greatest, Budget *budget);
/* Makes the steps and their nonzero sum monic, and returns an equation that says so. */
slong sum_record(Rewriter *rewriter, Poly *sum);
