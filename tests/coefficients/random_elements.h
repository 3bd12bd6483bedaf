/* Fields by name, and seeded random elements of them. */
#pragma once

#include "tests/support/check.h"

#include "gb/base/random.h"
#include "gb/coefficients/extension.h"
#include "gb/input/read.h"

static inline Field field_named(const char *name)
{
    Field field;
    Error error;
    if (field_read(&field, name, (Place){0}, NO_VARIABLES, &error) != STATUS_OK)
        fail_msg("%s", error.message);
    return field;
}

/* A sum of so many small multiples of products of the root and the parameters. */
static inline void random_integral(fmpq_t sum, slong terms, const Field *field, Random *random)
{
    const slong count = field_parameter_count(field);
    const slong variables = count + (field_degree(field) > 1);
    fmpq_t term, factor;
    fmpq_init(term);
    fmpq_init(factor);
    fmpq_zero(sum);
    for (slong i = 0; i < terms; i++) {
        field_set_si(term, random_between(random, -3, 3), field);
        for (slong k = random_between(random, 0, 2); variables > 0 && k > 0; k--) {
            const slong variable = (slong)random_below(random, variables);
            if (variable < count)
                field_parameter(factor, field, variable);
            else
                field_root(factor, field);
            field_mul(term, term, factor, field);
        }
        field_add(sum, sum, term, field);
    }
    fmpq_clear(term);
    fmpq_clear(factor);
}

static inline void random_element(fmpq_t a, slong terms, const Field *field, Random *random)
{
    fmpq_t denominator;
    fmpq_init(denominator);
    random_integral(a, terms, field, random);
    random_integral(denominator, terms, field, random);
    if (!fmpq_is_zero(denominator))
        field_div(a, a, denominator, field);
    fmpq_clear(denominator);
}
