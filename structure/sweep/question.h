/* What a sweep asks: every option that can change an answer, as a JSON object of strings keyed by
 * the options' names. Limits, threads, the shard and the format are not part of it. */
#pragma once

#include <jansson.h>

#include "structure/analysis/analysis.h"

/* The request has lists where a case has one choice, and `ranges` is the text of --for, or NULL.
 * The caller releases *question, also after an error. */
Status question_of_request(json_t **question, const Request *request, const char *ranges,
                           Error *error);

/* NULL if the option was not given. */
static inline const char *question_get(const json_t *question, const char *key)
{
    return json_string_value(json_object_get(question, key));
}

/* Refuses the sweep file at `place` unless `other` has each option of `question`, with that value
 * apart from spaces. The name of the input file does not count. */
Status question_check_within(const json_t *question, const json_t *other, Place place,
                             Error *error);

/* The key of an expectation. */
const char *question_expect_key(ExpectKind kind);
bool question_expects(const json_t *question);
