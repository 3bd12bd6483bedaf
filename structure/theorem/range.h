/* Ranges with no end, such as p=1..,q=p.., and the boxes into which a proof cuts them. */
#pragma once

#include "structure/sweep/ranges.h"

/* No coefficient of a linear form is larger than MAX_LINEAR, and no value of a variable than
 * MAX_VALUE, so that the value of a form fits a word. */
enum { MAX_RANGE_VARIABLES = 8, MAX_LINEAR = 1000000, MAX_VALUE = 1000000000 };

/* A linear form in the variables, with a constant term. */
typedef struct {
    slong constant, coefficients[MAX_RANGE_VARIABLES];
} Linear;

/* Each variable runs from `first` in equal steps, to `last` if it has one. These are forms in the
 * variables before it, and `first` has no negative coefficient. */
typedef struct {
    slong count;
    char *names[MAX_RANGE_VARIABLES];
    Linear first[MAX_RANGE_VARIABLES], last[MAX_RANGE_VARIABLES];
    bool has_last[MAX_RANGE_VARIABLES];
    slong step[MAX_RANGE_VARIABLES];
    Ranges set; /* one point: the values of --set. It has the warnings about both texts */
} OpenRange;

/* The points at which each open variable is at least, and each other is exactly, the corner's. */
typedef struct {
    slong corner[MAX_RANGE_VARIABLES];
    bool open[MAX_RANGE_VARIABLES];
} Box;

/* The texts are those of --set, which may be NULL, and --for. The first function tells whether some
 * variable has no last value. After the second, clear the range in every case. */
bool range_is_open(const char *set, const char *text);
Status open_range_read(OpenRange *range, const char *set, const char *text, Error *error);
void open_range_clear(OpenRange *range);

slong linear_value(const Linear *form, const slong *point);
/* Whether some open variable has a positive coefficient. */
bool linear_grows(const Linear *form, const Box *box);
bool linear_is_monotone(const Linear *form);
/* As in "p + 1". */
void linear_print(Text *text, const Linear *form, const OpenRange *range);

/* A box that holds the range, with every variable open. */
Box range_hull(const OpenRange *range);
/* False only if the box has no point of the range. Exact for a single point. */
bool range_may_meet(const OpenRange *range, const Box *box);
/* Whether the range has a greatest value of this variable within the box, which is then set. */
bool range_bounds_variable(slong *last, const OpenRange *range, const Box *box, slong variable);
bool box_is_point(const Box *box);

/* Runs through the points of the range in a box, shell by shell: shell k has the points at which
 * some variable is k above the corner, and none is more. Start from `{.box = box}`. */
typedef struct {
    Box box, point;
    slong shell, steps;
    bool started;
} BoxWalk;

/* Moves to the next point. Returns false after `most_steps` points of the box have been tried. */
bool box_walk_next(BoxWalk *walk, const OpenRange *range, slong most_steps);

/* As formulas: "p ≥ 1, q ≥ p", and "p = 2, q ≥ 4". */
void range_print(Text *text, const OpenRange *range);
void box_print(Text *text, const OpenRange *range, const Box *box);
