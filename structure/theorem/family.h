/* The algebras that a request describes over a range, and what makes them local. */
#pragma once

#include "gb/systems/construct.h"
#include "structure/analysis/analysis.h"
#include "structure/theorem/range.h"
#include "structure/theorem/region/rules.h"

/* An analysis, with the strings and values that its request borrows. */
typedef struct {
    Analysis *analysis;
    Variable *variables;
    Text system;
} SizedCase;

/* The request's own variables, and those of the range with their values at the corner. Release
 * the storage with flint_free. */
Variables point_variables(Variable **storage, const Request *request, const OpenRange *range,
                          const Box *point);
/* Reads the case at a point into a zeroed member, which is to be cleared in every case. */
Status sized_case_init(SizedCase *member, const Request *request, const OpenRange *range,
                       const Box *point, Budget *budget, Error *error);
void sized_case_clear(SizedCase *member);

/* Whether the field is Q or one GF(p). */
bool is_over_prime_field(const Analysis *analysis);

/* The members in a box. For a file, sort s is that of variable s. */
typedef struct {
    Request request;
    const OpenRange *range;
    Box box;
    slong sorts;
    Linear sizes[MAX_SORTS];
    bool grows[MAX_SORTS];
    slong least[MAX_SORTS]; /* the size, if it does not grow; otherwise none smaller can serve */
    Shape shape;            /* of a built-in system */
} LocalFamily;

/* Returns false, and appends the reason as prose, unless the members in the box are a local family.
 */
bool local_family_init(LocalFamily *family, Text *obstacle, const Request *request,
                       const OpenRange *range, const Box *box, Budget *budget);
/* As --system has it. */
void system_print_sized(Text *text, const LocalFamily *family, const slong *sizes);
/* Reads the member with these sizes, which need not be in the range. Clear the member and the
 * locality's alphabet in every case. */
Status local_family_member(SizedCase *member, Locality *locality, const LocalFamily *family,
                           const slong *sizes, Budget *budget, Error *error);
