/* Reads any bytes as the value of --expect-series, and as the terms given to envelope-guess. */
#include "structure/guess/terms.h"
#include "structure/series/read/expression.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void guess_and_print(const Terms *terms)
{
    Budget budget;
    budget_init(&budget);
    GuessList guesses = {0};
    Text text = {0};
    guess_sequence(&guesses, (Sequence){terms->values, terms->first, terms->length}, &budget);
    for (slong i = 0; i < guesses.length; i++)
        guess_print(&text, guesses.items + i, "a");
    text_clear(&text);
    guess_list_clear(&guesses);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text bytes = {0};
    Error error;
    text_append_bytes(&bytes, (const char *)data, size);

    const Variable n = {"n", 3, 0, false};
    SeriesExpression expression;
    series_expression_read(&expression, text_string(&bytes), (Place){"fuzz", 1, 1},
                           (Variables){&n, 1}, &error);
    series_expression_clear(&expression);

    Terms terms = {0};
    if (terms_read(&terms, &bytes, "fuzz", &error) == STATUS_OK)
        guess_and_print(&terms);
    terms_clear(&terms);
    text_clear(&bytes);
    return 0;
}
