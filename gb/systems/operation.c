#include "gb/systems/operation.h"

#include <stdlib.h>
#include <string.h>

#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"
#include "gb/free/print.h"
#include "gb/free/rearrange.h"

const NamedOperation NAMED_OPERATIONS[] = {
#include "operations.inc"
    {NULL, NULL}};

void operation_init(Operation *operation, slong arity)
{
    *operation = (Operation){0};
    free_algebra_init(&operation->ring, field_of_characteristic(0));
    free_algebra_add_standard_generators(&operation->ring, arity);
}

void operation_init_copy(Operation *operation, const Operation *source)
{
    operation_init(operation, operation_arity(source));
    operation->ring.field = field_copy(&source->ring.field);
    operation->name = copy_string(source->name);
    poly_set(&operation->formula, &source->formula);
}

/* The table has the plainest of formulas: words, with signs and integers before them. */
void operation_init_named(Operation *operation, const NamedOperation *row)
{
    const char *letters = "abcdefghijklmnopqrstuvwxyz";
    const slong arity = (slong)strspn(strpbrk(row->formula, letters), letters);
    operation_init(operation, arity);
    operation->name = copy_string(row->name);
    for (const char *term = row->formula; *term; term = strpbrk(term, letters) + arity) {
        const slong magnitude = FLINT_MAX(labs(strtol(term, NULL, 10)), 1);
        Letter word[MAX_ARITY];
        for (slong i = 0; i < arity; i++)
            word[i] = (Letter)(strpbrk(term, letters)[i] - 'a');
        poly_push(&operation->formula, &(fmpq){*term == '-' ? -magnitude : magnitude, 1},
                  (Word){word, arity});
    }
    poly_normalise(&operation->formula, &operation->ring);
}

const char *const SUM_NAMES[] = {"alternating", "symmetric", "cyclic"};

static slong sign_of(Word order)
{
    slong sign = 1;
    for (slong i = 0; i < order.length; i++)
        for (slong j = 0; j < i; j++)
            sign = order.letters[j] > order.letters[i] ? -sign : sign;
    return sign;
}

Status operation_init_sum(Operation *operation, PermutationSum sum, slong arity, Place place,
                          Error *error)
{
    const int most = sum == SUM_CYCLIC ? MAX_ARITY : MAX_SUM_ARITY;
    if (arity < 2)
        return error_at(error, place, "an operation has at least 2 arguments");
    if (arity > most)
        return error_at(error, place, "%s(n) has the limit of %d arguments%s", SUM_NAMES[sum], most,
                        sum == SUM_CYCLIC ? "" : " for a sum of n! terms");
    operation_init(operation, arity);
    Text name = {0};
    text_printf(&name, "%s(%ld)", SUM_NAMES[sum], arity);
    operation->name = text_release(&name);
    Letter letters[2 * MAX_ARITY] = {0};
    for (slong i = 0; i < 2 * arity; i++)
        letters[i] = (Letter)(i % arity);
    Word order = {letters, arity};
    do
        poly_push(&operation->formula, &(fmpq){sum == SUM_ALTERNATING ? sign_of(order) : 1, 1},
                  order);
    while (sum == SUM_CYCLIC ? ++order.letters < letters + arity
                             : next_rearrangement(letters, arity));
    poly_normalise(&operation->formula, &operation->ring);
    return STATUS_OK;
}

void operation_clear(Operation *operation)
{
    flint_free(operation->name);
    free_algebra_clear(&operation->ring);
    poly_clear(&operation->formula);
    *operation = (Operation){0};
}

void print_multiplier(Text *text, const fmpq_t coefficient, bool first, const char *joint,
                      const Field *field)
{
    Text magnitude = {0};
    const bool negative = field_print_magnitude(&magnitude, coefficient, field);
    text_append(text, first ? (negative ? "-" : "") : (negative ? " - " : " + "));
    if (strcmp(magnitude.bytes, "1") != 0)
        text_printf(text, "%s%s", magnitude.bytes, joint);
    text_clear(&magnitude);
}

void operation_print(Text *text, const Operation *operation)
{
    const Poly *formula = &operation->formula;
    for (slong i = poly_length(formula) - 1; i >= 0; i--) {
        const fmpq *coefficient = poly_coefficient(formula, i);
        print_multiplier(text, coefficient, i == poly_length(formula) - 1,
                         fmpz_is_one(fmpq_denref(coefficient)) ? "" : " ", &operation->ring.field);
        word_print(text, poly_word(formula, i), &operation->ring, NOTATION_COMPACT);
    }
}
