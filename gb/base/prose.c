#include "gb/base/prose.h"

#include <string.h>

bool prose_next_span(ProseSpan *span, const char **cursor)
{
    static const char MARKS[] = {MARK_MATH, MARK_ALGEBRA, MARK_CODE, MARK_END, '\0'};
    const char *start = *cursor;
    while (*start == MARK_END)
        start++;
    if (*start == '\0')
        return false;
    span->mark = '\0';
    if (strchr(MARKS, *start))
        span->mark = *start++;
    span->bytes = start;
    span->length = strcspn(start, MARKS);
    *cursor = start + span->length;
    return true;
}

void prose_print(Text *text, const char *prose)
{
    for (ProseSpan span; prose_next_span(&span, &prose);)
        text_append_bytes(text, span.bytes, span.length);
}
