/* Series as people write them, in one of the variables x, t, z and q: rational functions such as
 * 1/((1-x)^4 (1-x^2)^4), and infinite products such as prod_{k>=1} 1/(1-x^k)^k. */
#pragma once

#include "gb/evaluation/number.h"
#include "structure/series/series.h"

/* How many terms of an infinite product are worked out. */
enum { PRODUCT_TERMS = 256 };

typedef struct {
    bool rational;
    Warnings warnings; /* about how it was read */
    Series series;     /* unless rational, it is right only in its first PRODUCT_TERMS terms */
} SeriesExpression;

/* The text starts at `place`, and may use a sweep's variables. What is no power series over the
 * integers is bad input. Clear the expression in every case. */
Status series_expression_read(SeriesExpression *expression, const char *text, Place place,
                              Variables variables, Error *error);
void series_expression_clear(SeriesExpression *expression);

/* The tree of a series, up to any "where". Each symbol but 0 is a name for its variable. */
const Node *parse_series(Parser *parser);
