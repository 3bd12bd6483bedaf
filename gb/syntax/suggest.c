#include "gb/syntax/suggest.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/flint.h"

enum { LONGEST = 64 };

/* The fewest insertions, deletions, replacements and swaps of neighbours, ignoring case. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int distance[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= a_length; i++)
        for (int j = 0; j <= b_length; j++) {
            int best = i + j;
            if (i > 0 && j > 0) {
                best = distance[i - 1][j - 1] + (to_lower(a[i - 1]) != to_lower(b[j - 1]));
                best = FLINT_MIN(best, 1 + FLINT_MIN(distance[i - 1][j], distance[i][j - 1]));
            }
            if (i > 1 && j > 1 && to_lower(a[i - 1]) == to_lower(b[j - 2]) &&
                to_lower(a[i - 2]) == to_lower(b[j - 1]))
                best = FLINT_MIN(best, distance[i - 2][j - 2] + 1);
            distance[i][j] = best;
        }
    return distance[a_length][b_length];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate)
{
    const int typed = (int)strnlen(suggestion->typed, LONGEST + 1);
    const int length = (int)strnlen(candidate, LONGEST + 1);
    if (typed > LONGEST || length > LONGEST)
        return;
    const int allowed = FLINT_MIN(FLINT_MAX(typed, length) / 3, 3);
    int distance = edit_distance(suggestion->typed, typed, candidate, length);
    const bool abbreviates = typed - (int)strspn(candidate, "-") >= 3 &&
                             strncmp(candidate, suggestion->typed, typed) == 0;
    if (abbreviates)
        distance = FLINT_MIN(distance, allowed);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

const char *suggestion_phrase(Suggestion *suggestion)
{
    if (!suggestion->best)
        return "";
    snprintf(suggestion->phrase, sizeof suggestion->phrase, "; did you mean '%s'?",
             suggestion->best);
    return suggestion->phrase;
}
