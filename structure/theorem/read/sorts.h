/* The sorts of a file's indices, found from how its lines use them. Indices that are compared, or
 * stand in the same place of a family, form one class. A class that meets an open variable has its
 * sort, and must do nothing but select generators and be compared. */
#pragma once

#include "gb/syntax/parser.h"
#include "structure/theorem/range.h"
#include "structure/theorem/types/alphabet.h"

typedef struct {
    slong parent;    /* in the union–find forest; the other fields count at a root */
    slong sort;      /* or NO_SORT */
    slong last_low;  /* the greatest constant that must be fixed, or 0 */
    slong last_free; /* relative to the size: the indices above it must be fixed. At most 0 */
    bool stretched;  /* some index in it is bounded only by the extremes of a family */
    char *misuse;    /* prose: a use that only an index with a constant range may have; or NULL */
    slong statement; /* of an index: the number of its line; otherwise 0 */
} IndexClass;

/* The classes of the places of one family start at `first`. */
typedef struct {
    char *key; /* the stem, #, and the marks */
    slong arity, first;
} FamilyPlaces;

/* Set the first two fields, and leave the rest zero. */
typedef struct {
    const OpenRange *range;
    const Box *box;
    IndexClass *classes;
    slong class_count, class_capacity;
    FamilyPlaces *families;
    slong family_count, family_capacity;
    slong statements;
    Text obstacle; /* prose: the first reason why the file is not local */
} IndexSorts;

void index_sorts_clear(IndexSorts *sorts);
/* Takes in one line. The clause may be NULL. With `weight` the body gives generators a weight. */
void index_sorts_add(IndexSorts *sorts, Parser *parser, const Node *body, const Node *clause,
                     bool weight);
/* Looks for a misuse in each class that has a sort. */
void index_sorts_finish(IndexSorts *sorts);
/* Sets the obstacle, unless there is one. */
void index_sorts_refuse(IndexSorts *sorts, Parser *parser, const Node *node, const char *cause);

/* The root of a class. */
IndexClass *index_class(const IndexSorts *sorts, slong number);
/* A new family gets classes of its own. */
FamilyPlaces index_sorts_family(IndexSorts *sorts, Slice stem, Slice marks, slong arity);
/* The open variables among the parser's bindings. */
BindingSet open_bindings(const IndexSorts *sorts, Parser *parser);
