#include "structure/theorem/claim.h"

#include "structure/series/read/expression.h"
#include "structure/theorem/read/read.h"

#include <flint/fmpz_vec.h>

bool request_has_claim(const Request *request)
{
    for (int kind = 0; kind < EXPECT_KINDS; kind++)
        if (request->expect[kind])
            return true;
    return false;
}

/* Returns false if the claims contradict each other in this. */
static bool claim_finiteness(Formulas *claim, Answer finite)
{
    const bool consistent = claim->finite == ANSWER_UNDECIDED || claim->finite == finite;
    claim->finite = finite;
    return consistent;
}

/* Unless it is about A/J, a decomposition says that the radical is 0. */
static void begin_decomposition(Formulas *claim, const Request *request, Field field)
{
    formulas_begin_summands(claim, field, request->scalars);
    claim->has_radical = !request->modulo_radical;
    if (claim->has_radical)
        claim->finite = ANSWER_YES;
}

static bool not_polynomial(Text *obstacle, const char *what)
{
    text_printf(obstacle, "%s, and only such a claim can be compared with the proved formulas",
                what);
    return false;
}

bool claim_on_box(Formulas *claim, Text *obstacle, const Request *request, Field field,
                  const Box *box, Budget *budget)
{
    const char *const *expect = request->expect;
    if (expect[EXPECT_DECOMPOSITION]) {
        begin_decomposition(claim, request, field);
        if (!summands_read(claim, expect[EXPECT_DECOMPOSITION], request, box, budget))
            return not_polynomial(obstacle,
                                  "the expected decomposition is not a fixed sum whose sizes and "
                                  "multiplicities are polynomials, and plainly natural numbers");
    }
    if (expect[EXPECT_SERIES]) {
        claim->all_degrees = true;
        if (!degrees_read(claim, expect[EXPECT_SERIES], request, box))
            return not_polynomial(obstacle, "the expected series is not written as a polynomial");
    }
    if (!expect[EXPECT_DIMENSION])
        return true;
    claim->has_dimension = !dimension_is_infinite(expect[EXPECT_DIMENSION]);
    if (claim->has_dimension &&
        !polynomial_read(claim->dimension, expect[EXPECT_DIMENSION], request, claim->ring, box))
        return not_polynomial(obstacle, "the expected dimension is not written as a polynomial");
    if (claim_finiteness(claim, claim->has_dimension ? ANSWER_YES : ANSWER_NO))
        return true;
    text_append(obstacle, "the expectations contradict each other");
    return false;
}

static bool decomposition_at(Formulas *claim, const Request *request, Field field,
                             Variables variables, Budget *budget)
{
    Decomposition decomposition;
    Error error;
    if (decomposition_read(&decomposition, request->expect[EXPECT_DECOMPOSITION], (Place){0},
                           &(Setting){.field = field, .scalars = request->scalars}, variables,
                           budget, &error) != STATUS_OK)
        return false;
    begin_decomposition(claim, request, field);
    formulas_add_summands(claim, &decomposition, NULL, NULL, budget);
    decomposition_clear(&decomposition);
    return true;
}

static bool dimension_at(Formulas *claim, const char *text, Variables variables)
{
    if (dimension_is_infinite(text))
        return claim_finiteness(claim, ANSWER_NO);
    fmpz_t dimension;
    fmpz_init(dimension);
    Error error;
    claim->has_dimension =
        integer_read(dimension, text, (Place){0}, variables, &error) == STATUS_OK;
    claim->finite = ANSWER_YES;
    fmpq_mpoly_set_fmpz(claim->dimension, dimension, claim->ring->context);
    fmpz_clear(dimension);
    return claim->has_dimension;
}

static bool series_at(Formulas *claim, const char *text, Variables variables, slong degrees)
{
    SeriesExpression expression;
    Error error;
    const bool read =
        series_expression_read(&expression, text, (Place){0}, variables, &error) == STATUS_OK;
    if (read) {
        degrees = FLINT_MIN(degrees, PRODUCT_TERMS);
        fmpz *terms = _fmpz_vec_init(degrees);
        series_expand(terms, degrees, &expression.series, NULL);
        for (slong i = 0; i < degrees; i++)
            fmpq_mpoly_set_fmpz(formulas_add_degree(claim), terms + i, claim->ring->context);
        _fmpz_vec_clear(terms, degrees);
    }
    series_expression_clear(&expression);
    return read;
}

bool claim_at_point(Formulas *claim, bool *whole, const Request *request, Field field,
                    const Box *point, slong degrees, Budget *budget)
{
    const char *const *expect = request->expect;
    Variable *storage;
    const Variables variables = point_variables(&storage, request, claim->ring->range, point);
    const bool read =
        (!expect[EXPECT_DECOMPOSITION] ||
         decomposition_at(claim, request, field, variables, budget)) &&
        (!expect[EXPECT_DIMENSION] || dimension_at(claim, expect[EXPECT_DIMENSION], variables)) &&
        (!expect[EXPECT_SERIES] || series_at(claim, expect[EXPECT_SERIES], variables, degrees));
    *whole = !expect[EXPECT_SERIES];
    flint_free(storage);
    return read;
}
