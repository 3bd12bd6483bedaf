/* The types of normal words of a uniform Gröbner basis, whatever their width. */
#pragma once

#include "gb/base/budget.h"
#include "structure/theorem/types/moves.h"

/* In a type, the free index number i of a sort is written FREE_INDEX + i. */
#define FREE_INDEX (WORD(1) << 40)

/* Only so many types are kept, to be shown. All are counted. */
enum { MAX_KEPT_TYPES = 2000 };

typedef struct {
    Symbol *symbols;
    slong length;
} WordType;

typedef struct {
    Census *by_degree; /* those degrees that were counted in full */
    slong degrees;
    bool all;       /* there is no normal word of a higher degree */
    WordType *kept; /* by ascending degree */
    slong kept_count;
} NormalTypes;

typedef struct {
    slong degrees;    /* the most that are counted */
    slong candidates; /* a degree that takes more trials than this is left out */
} TypeLimits;

/* The letters and the rules must be uniform. */
void normal_types_init(NormalTypes *types, const PolyList *rules, const FreeAlgebra *ring,
                       const Alphabet *alphabet, const FreeIndices *free, TypeLimits limits,
                       Budget *budget);
void normal_types_clear(NormalTypes *types);
/* Keeps at most so many degrees of a list that does not have them all. */
void normal_types_truncate(NormalTypes *types, slong degrees);
/* Of the degrees that were counted. */
slong normal_types_count(const NormalTypes *types);
Width normal_types_greatest_width(const NormalTypes *types);

/* The letter as it stands in a type. */
Symbol symbol_in_type(Letter letter, const Alphabet *alphabet, const FreeIndices *free);
