/* Conditions 1 to 4 of docs/theorems.md: when the Gröbner basis at one size gives those of all
 * larger sizes. */
#pragma once

#include "gb/base/budget.h"
#include "structure/theorem/types/moves.h"

/* What makes a family local, at one size. */
typedef struct {
    Alphabet alphabet;
    slong sizes[MAX_SORTS];
    /* The indices that may be free: none in a sort that is not to grow. */
    FreeIndices candidates;
    Width relation_width; /* r */
    bool symmetric;
} Locality;

/* In each sort, the longest run of candidates in which moves keep the letters, their order and the
 * rules. */
FreeIndices find_free_indices(const Locality *locality, const PolyList *rules,
                              const FreeAlgebra *ring);

/* What conditions 1 to 4 ask of the number of free indices. */
typedef struct {
    Width letter, rule, overlap; /* the greatest widths */
    Width needed;
    slong types;
} RuleWidths;

/* The letters and rules must be closed under the moves of `free`. Returns false if a rule has a
 * free index outside its leading word, or the budget ran out. */
bool measure_rules(RuleWidths *widths, const Locality *locality, const PolyList *rules,
                   const FreeIndices *free, Budget *budget);
