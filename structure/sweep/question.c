#include "structure/sweep/question.h"

#include <inttypes.h>
#include <string.h>

#include "gb/base/random.h"
#include "gb/syntax/decode.h"

const char *question_expect_key(ExpectKind kind)
{
    static const char *const KEYS[EXPECT_KINDS] = {"expect", "expect-dimension", "expect-series"};
    return KEYS[kind];
}

bool question_expects(const json_t *question)
{
    for (ExpectKind kind = 0; kind < EXPECT_KINDS; kind++)
        if (question_get(question, question_expect_key(kind)))
            return true;
    return false;
}

/* Does nothing after an error, or if there is no value. */
static void put(json_t *question, const char *key, const char *value, Error *error)
{
    if (!value || error->status != STATUS_OK)
        return;
    Text name = {0}, text = {0};
    text_printf(&name, "--%s", key);
    if (text_decode(&text, value, strlen(value), text_string(&name), error) == STATUS_OK)
        json_object_set_new(question, key, json_string(text_string(&text)));
    text_clear(&name);
    text_clear(&text);
}

static void put_number(json_t *question, const char *key, slong value, slong usual)
{
    if (value != usual)
        json_object_set_new(question, key, json_sprintf("%ld", value));
}

/* It tells apart files that differ by accident, and is no defence against forgery. */
static uint64_t checksum(const char *bytes, size_t length)
{
    uint64_t sum = length;
    for (size_t i = 0; i < length; i++)
        sum = mix_bits(sum + (unsigned char)bytes[i] + 1);
    return sum;
}

Status question_of_request(json_t **question, const Request *request, const char *ranges,
                           Error *error)
{
    json_t *object = *question = json_object();
    error->status = STATUS_OK;
    if (request->file_name) {
        put(object, "file", request->file_name, error);
        json_object_set_new(
            object, "checksum",
            json_sprintf("%016" PRIx64, checksum(request->file_bytes, request->file_length)));
    }
    put(object, "op", request->operation, error);
    put(object, "system", request->system, error);
    put(object, "field", request->field, error);
    put(object, "set", request->set, error);
    put(object, "for", ranges, error);
    for (ExpectKind kind = 0; kind < EXPECT_KINDS; kind++)
        put(object, question_expect_key(kind), request->expect[kind], error);
    put(object, "modulo-radical", request->modulo_radical ? "" : NULL, error);
    if (request->scalars != SCALARS_FIELD)
        put(object, "over", request->scalars == SCALARS_REAL ? "R" : "C", error);
    put(object, "probable", request->probable ? "" : NULL, error);
    put(object, "stop-after",
        request->until_reduced ? "reduce"
        : request->basis_only  ? "basis"
                               : NULL,
        error);
    put_number(object, "max-degree", request->max_degree, -1);
    put_number(object, "terms", request->terms, 0);
    put_number(object, "center", request->center, 0);
    put_number(object, "betti", request->betti, 0);
    put_number(object, "irreducibles", request->irreducibles, 0);
    put_number(object, "show", request->show, 0);

    Text reduce = {0};
    for (slong i = 0; i < request->reduce_count; i++)
        text_printf(&reduce, "%s%s", i > 0 ? "; " : "", request->reduce[i]);
    put(object, "reduce", request->reduce_count > 0 ? text_string(&reduce) : NULL, error);
    text_clear(&reduce);
    return error->status;
}

static bool equal_apart_from_spaces(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (*a != *b || *a == '\0')
            return *a == *b;
    }
}

Status question_check_within(const json_t *question, const json_t *other, Place place, Error *error)
{
    const char *key = NULL;
    const json_t *value = NULL;
    json_object_foreach((json_t *)question, key, value)
    {
        const char *ours = json_string_value(value), *theirs = question_get(other, key);
        if (strcmp(key, "file") == 0 || (ours && theirs && equal_apart_from_spaces(ours, theirs)))
            continue;
        const bool input = strcmp(key, "checksum") == 0;
        return error_at(error, place, "this file is from a different sweep: %s%s is not the same",
                        input ? "" : "--", input ? "the input file" : key);
    }
    return STATUS_OK;
}
