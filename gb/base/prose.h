/* Prose: sentences in UTF-8 whose mathematics is marked, so that each format can typeset it. */
#pragma once

#include "gb/base/text.h"

/* These marks enclose spans, which do not nest. A renderer escapes what it meets inside and outside
 * of spans, so users' names stay text. */
enum { MARK_MATH = '\x02', MARK_ALGEBRA = '\x03', MARK_CODE = '\x04', MARK_END = '\x05' };

/* A formula as one would type it: 3/2 a^2b - c, x1*x2^10, 1/((1-x)^4 (1-x^2)), e_{1,2}. */
#define MATH(string) "\x02" string "\x05"
/* A field or a decomposition as --expect reads it, where + is the direct sum:
 * GF(4), Q + 2*M_2(Q(sqrt(-3))) + H + (-1,3)_Q. */
#define ALGEBRA(string) "\x03" string "\x05"
/* An option, a command or a file's name. */
#define CODE(string) "\x04" string "\x05"

/* A stretch of prose (mark 0) or the inside of one span. */
typedef struct {
    char mark;
    const char *bytes;
    size_t length;
} ProseSpan;

/* Reads the span at *cursor and moves past it. Returns false at the end of the string. */
bool prose_next_span(ProseSpan *span, const char **cursor);

/* Appends the prose without its marks. */
void prose_print(Text *text, const char *prose);
/* The ending of an English plural. */
static inline const char *plural(slong count)
{
    return count == 1 ? "" : "s";
}
