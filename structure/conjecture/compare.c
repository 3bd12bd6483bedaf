/* By Wedderburn's theorem the simple summands and their multiplicities are a complete invariant, so
 * isomorphic summands cancel and what is left decides. */
#include "structure/conjecture/compare.h"

#include "gb/base/memory.h"
#include "structure/extension/places.h"

/* One algebra, and how many copies of each of its summands have no partner yet. */
typedef struct {
    const Decomposition *algebra;
    slong *left;
} Side;

static Side side_of(const Decomposition *algebra)
{
    const Side side = {algebra, NEW_ARRAY(slong, algebra->length)};
    for (slong i = 0; i < algebra->length; i++)
        side.left[i] = algebra->summands[i].count;
    return side;
}

static bool side_is_used_up(Side side)
{
    for (slong i = 0; i < side.algebra->length; i++)
        if (side.left[i] > 0)
            return false;
    return true;
}

static bool fits_any_index(const Summand *found, const Summand *expected, Budget *budget)
{
    return expected->index == 0 && found->degree == expected->degree &&
           number_field_is_isomorphic(&found->division.center, &expected->division.center,
                                      budget) == ANSWER_YES;
}

static void cancel(Side found, Side expected, bool any_index, Budget *budget)
{
    for (slong i = 0; i < found.algebra->length; i++)
        for (slong j = 0; j < expected.algebra->length; j++) {
            const Summand *a = found.algebra->summands + i, *b = expected.algebra->summands + j;
            const slong common = FLINT_MIN(found.left[i], expected.left[j]);
            if (common > 0 &&
                (any_index ? fits_any_index(a, b, budget)
                           : summand_is_isomorphic(a, b, found.algebra, budget) == ANSWER_YES)) {
                found.left[i] -= common;
                expected.left[j] -= common;
            }
        }
}

/* Whether some summand has more copies left than the other side has possible partners. */
static bool lacks_partners(Side side, Side other, Budget *budget)
{
    for (slong i = 0; i < side.algebra->length; i++) {
        slong needed = side.left[i];
        for (slong j = 0; needed > 0 && j < other.algebra->length; j++)
            if (other.left[j] > 0 &&
                summand_is_isomorphic(side.algebra->summands + i, other.algebra->summands + j,
                                      side.algebra, budget) != ANSWER_NO)
                needed -= other.left[j];
        if (needed > 0)
            return true;
    }
    return false;
}

static void print_left(Text *text, const char *before, Side side, const char *after)
{
    text_printf(text, "%s%c", before, MARK_ALGEBRA);
    const char *separator = "";
    for (slong i = 0; i < side.algebra->length; i++)
        if (side.left[i] > 0) {
            text_append(text, separator);
            summand_print(text, side.algebra->summands + i, side.left[i], side.algebra);
            separator = " + ";
        }
    text_printf(text, "%c%s", MARK_END, after);
}

static void print_difference(Text *reason, Side found, Side expected)
{
    if (side_is_used_up(found)) {
        print_left(reason, "the summand ", expected, " is missing");
    } else if (side_is_used_up(expected)) {
        print_left(reason, "there is also the summand ", found, "");
    } else {
        print_left(reason, "it has ", found, " where ");
        print_left(reason, "", expected, " is expected");
    }
}

/* Returns whether they differ. */
static bool print_dimensions(Text *reason, const Decomposition *found,
                             const Decomposition *expected)
{
    fmpz_t a, b;
    fmpz_init(a);
    fmpz_init(b);
    decomposition_dimension(a, found);
    decomposition_dimension(b, expected);
    const bool differ = !fmpz_equal(a, b);
    if (differ) {
        text_append(reason, "the dimension is ");
        text_append_fmpz(reason, a);
        text_append(reason, ", not ");
        text_append_fmpz(reason, b);
        text_append(reason, ": ");
    }
    fmpz_clear(a);
    fmpz_clear(b);
    return differ;
}

Verdict decomposition_compare(Text *reason, const Decomposition *found,
                              const Decomposition *expected, Budget *budget)
{
    const Side have = side_of(found), want = side_of(expected);
    Verdict verdict = VERDICT_FAILS;
    cancel(have, want, false, budget);
    if (print_dimensions(reason, found, expected)) {
        print_difference(reason, have, want);
    } else if (lacks_partners(have, want, budget) || lacks_partners(want, have, budget)) {
        text_append(reason, "the dimensions agree, but ");
        print_difference(reason, have, want);
    } else {
        cancel(have, want, true, budget);
        verdict = side_is_used_up(have) ? VERDICT_HOLDS : VERDICT_UNDECIDED;
    }
    if (verdict == VERDICT_HOLDS) {
        text_append(reason, "the simple components are isomorphic, one for one");
    } else if (verdict == VERDICT_UNDECIDED) {
        print_left(reason, "it could not be decided within the limits whether ", have, " is ");
        print_left(reason, "", want, "");
    }
    flint_free(have.left);
    flint_free(want.left);
    return verdict;
}

static bool holds_over(const Structure *structure, const Decomposition *expected, Scalars scalars,
                       Budget *budget)
{
    Decomposition extended;
    if (!decomposition_init_structure(&extended, structure, scalars, budget))
        return false;
    bool holds = extended.length == expected->length;
    for (slong i = 0; holds && i < extended.length; i++) {
        const Summand *a = extended.summands + i, *b = expected->summands + i;
        holds = a->count == b->count && a->degree == b->degree &&
                a->center_degree * b->center_degree == 1 && a->index == 1 && b->index == 1;
    }
    decomposition_clear(&extended);
    return holds;
}

void suggest_extension(Text *reason, const Structure *structure, const Decomposition *expected,
                       Budget *budget)
{
    if (!holds_over(structure, expected, SCALARS_CLOSURE, budget))
        return;
    if (structure->field.characteristic || field_parameter_count(&structure->field) > 0)
        text_append(reason, "; it holds over the algebraic closure (" CODE("--over C") ")");
    else if (field_is_real(&structure->field) &&
             holds_over(structure, expected, SCALARS_REAL, budget))
        text_append(reason, "; it holds over " ALGEBRA("R") " (" CODE("--over R") ")");
    else
        text_append(reason, "; it holds over " ALGEBRA("C") " (" CODE("--over C") ")");
}
