/* Generators as the members of indexed families: x_1_2 is the member (1, 2) of x, and a_3† the
 * member 3 of a†. It is their names alone that make them so. */
#pragma once

#include "gb/free/free_algebra.h"
#include "gb/syntax/names.h"

enum { MAX_INDEX_COUNT = 6, MAX_INDEX = 999999999 };

/* Unused indices are 0. */
typedef struct {
    int32_t indices[MAX_INDEX_COUNT];
    int32_t letter;
} Member;

typedef struct {
    char *stem, *marks; /* what stands before the indices, and after them */
    slong arity;
    Member *members; /* ascending */
    slong length, capacity;
    int32_t least[MAX_INDEX_COUNT], greatest[MAX_INDEX_COUNT];
} IndexedFamily;

/* `IndexedFamilies families = {0}` is empty. */
typedef struct {
    IndexedFamily *items;
    slong length, capacity;
    Names keys;
    Names stems; /* each means 0 */
} IndexedFamilies;

/* Some bytes of a text. */
typedef struct {
    const char *bytes;
    size_t size;
} Slice;

void indexed_clear(IndexedFamilies *families);
/* The family's number, or -1. With `add`, one that is not there is added with no members. */
slong indexed_family(IndexedFamilies *families, Slice stem, Slice marks, slong arity, bool add);
/* Makes the members those of the ring. Where all members of a family have k digits, as x12, x13 and
 * x23 have, they are also a family with k indices. */
void indexed_gather(IndexedFamilies *families, const FreeAlgebra *ring);

/* Splits a name as reports print it, and returns the number of indices: 0 if it is no member. */
slong member_of_name(Member *member, Slice *stem, Slice *marks, const char *name);
/* The generator with the member's indices, or -1. */
slong indexed_find(const IndexedFamily *family, const Member *member);
void indexed_print(Text *text, const IndexedFamily *family, const Member *member);
/* For qsort. */
int member_compare(const void *left, const void *right);
