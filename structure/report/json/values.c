#include "structure/report/json/values.h"

#include "gb/base/prose.h"
#include "gb/free/print.h"

json_t *json_take_text(Text *text)
{
    Text plain = {0};
    prose_print(&plain, text_string(text));
    json_t *string = json_string(text_string(&plain));
    text_clear(&plain);
    text_clear(text);
    return string ? string : json_null();
}

json_t *json_decimal(const fmpz_t number)
{
    Text text = {0};
    text_append_fmpz(&text, number);
    return json_take_text(&text);
}

json_t *json_fraction(const fmpq_t number)
{
    Text text = {0};
    text_append_fmpq(&text, number);
    return json_take_text(&text);
}

json_t *json_poly(const Poly *poly, const FreeAlgebra *ring)
{
    Text text = {0};
    poly_print(&text, poly, ring, NOTATION_PLAIN);
    /* It has no marks, and the readers have checked the encoding of the names. */
    json_t *string = json_stringn_nocheck(text.bytes, text.length);
    text_clear(&text);
    return string;
}

json_t *json_polys(const Poly *polys, slong count, const FreeAlgebra *ring)
{
    json_t *array = json_array();
    for (slong i = 0; i < count; i++)
        json_array_append_new(array, json_poly(polys + i, ring));
    return array;
}

json_t *json_numbers(const slong *numbers, slong count)
{
    json_t *array = json_array();
    for (slong i = 0; i < count; i++)
        json_array_append_new(array, json_integer(numbers[i]));
    return array;
}

json_t *json_rows(json_t *entries, slong columns)
{
    json_t *rows = json_array();
    for (size_t i = 0; i < json_array_size(entries); i++) {
        if (i % (size_t)columns == 0)
            json_array_append_new(rows, json_array());
        json_array_append(json_array_get(rows, i / (size_t)columns), json_array_get(entries, i));
    }
    json_decref(entries);
    return rows;
}

static int append_chunk(const char *bytes, size_t count, void *text)
{
    text_append_bytes(text, bytes, count);
    return 0;
}

static bool is_plain_ascii(const char *bytes, size_t count)
{
    unsigned char special = 0;
    for (size_t i = 0; i < count; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        special |= (byte < ' ') | (byte > '~') | (byte == '"') | (byte == '\\');
    }
    return !special;
}

/* What Jansson writes. That decodes each character of a string, which is slow for a large basis. */
static void append_value(Text *text, json_t *value)
{
    if (json_is_array(value)) {
        text_append(text, "[");
        for (size_t i = 0; i < json_array_size(value); i++) {
            text_append(text, i > 0 ? ", " : "");
            append_value(text, json_array_get(value, i));
        }
        text_append(text, "]");
    } else if (json_is_object(value)) {
        text_append(text, "{");
        const char *separator = "";
        const char *key = NULL;
        json_t *member = NULL;
        json_object_foreach(value, key, member)
        {
            json_t *name = json_string_nocheck(key);
            text_append(text, separator);
            append_value(text, name);
            text_append(text, ": ");
            append_value(text, member);
            json_decref(name);
            separator = ", ";
        }
        text_append(text, "}");
    } else if (json_is_string(value) &&
               is_plain_ascii(json_string_value(value), json_string_length(value))) {
        text_append(text, "\"");
        text_append_bytes(text, json_string_value(value), json_string_length(value));
        text_append(text, "\"");
    } else {
        json_dump_callback(value, append_chunk, text, JSON_ENCODE_ANY);
    }
}

void json_append(Text *text, json_t *report)
{
    append_value(text, report);
    text_append(text, "\n");
    json_decref(report);
}

json_t *json_words(const WordList *words, const FreeAlgebra *ring)
{
    json_t *array = json_array();
    for (slong i = 0; i < words->length; i++) {
        Text word = {0};
        word_print(&word, word_list_get(words, i), ring, NOTATION_PLAIN);
        json_array_append_new(array, json_take_text(&word));
    }
    return array;
}

json_t *json_warnings(const Warnings *warnings)
{
    json_t *array = json_array();
    for (slong i = 0; i < warnings->length; i++) {
        Text message = {0};
        text_append(&message, warnings->items[i]);
        json_array_append_new(array, json_take_text(&message));
    }
    return array;
}

json_t *json_variables(Variables variables)
{
    json_t *object = json_object();
    for (slong i = 0; i < variables.length; i++) {
        const Variable *variable = variables.items + i;
        json_object_set_new(object, variable->name,
                            variable->divisor
                                ? json_sprintf("%ld/%ld", variable->value, variable->divisor)
                                : json_integer(variable->value));
    }
    return object;
}
