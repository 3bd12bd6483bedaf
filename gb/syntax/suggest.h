/* "Did you mean": the known name nearest to a misspelt one.
 *
 *     Suggestion suggestion = {.typed = word};
 *     for (each known name) suggestion_consider(&suggestion, name);
 *     error_at(error, place, "unknown key '%s'%s", word, suggestion_phrase(&suggestion));
 */
#pragma once

typedef struct {
    const char *typed;
    const char *best; /* the first of the nearest candidates, or NULL while none is near */
    int distance;
    char phrase[128];
} Suggestion;

/* The candidate must outlive the suggestion. */
void suggestion_consider(Suggestion *suggestion, const char *candidate);
/* "; did you mean 'NAME'?", or "". */
const char *suggestion_phrase(Suggestion *suggestion);
