#include "gb/systems/operation.h"

#include <stdlib.h>
#include <string.h>

#include "gb/base/memory.h"
#include "gb/free/print.h"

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

void operation_clear(Operation *operation)
{
    flint_free(operation->name);
    free_algebra_clear(&operation->ring);
    poly_clear(&operation->formula);
    *operation = (Operation){0};
}

void print_multiplier(Text *text, const fmpq_t coefficient, bool first, const char *joint)
{
    const bool negative = fmpq_sgn(coefficient) < 0;
    text_append(text, first ? (negative ? "-" : "") : (negative ? " - " : " + "));
    if (fmpq_is_pm1(coefficient))
        return;
    fmpq_t magnitude;
    fmpq_init(magnitude);
    fmpq_abs(magnitude, coefficient);
    text_append_fmpq(text, magnitude);
    text_append(text, joint);
    fmpq_clear(magnitude);
}

void operation_print(Text *text, const Operation *operation)
{
    const Poly *formula = &operation->formula;
    for (slong i = poly_length(formula) - 1; i >= 0; i--) {
        const fmpq *coefficient = poly_coefficient(formula, i);
        print_multiplier(text, coefficient, i == poly_length(formula) - 1,
                         fmpz_is_one(fmpq_denref(coefficient)) ? "" : " ");
        word_print(text, poly_word(formula, i), &operation->ring, NOTATION_COMPACT);
    }
}

void operation_substitute(Poly *result, const Poly *formula, const Letter *arguments,
                          const FreeAlgebra *ring)
{
    poly_zero(result);
    for (slong term = 0; term < poly_length(formula); term++) {
        const Word order = poly_word(formula, term);
        Letter letters[MAX_ARITY];
        for (slong i = 0; i < order.length; i++)
            letters[i] = arguments[order.letters[i]];
        poly_push(result, poly_coefficient(formula, term), (Word){letters, order.length});
    }
    poly_normalise(result, ring);
}
