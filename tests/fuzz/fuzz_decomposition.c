/* The first byte chooses the scalars, and the rest is a decomposition. Whatever is accepted must
 * print as a text that is accepted too. */
#include <stdlib.h>

#include "structure/conjecture/decomposition.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Appends the decomposition as it prints, if the text is one. */
static bool reprint(Text *printed, const Text *text, uint8_t choice)
{
    static const Variable SIZE = {"n", 3, 0, false};
    const Scalars scalars = (Scalars)(choice % 3);
    const ulong characteristic = choice % 2 && scalars != SCALARS_REAL ? 2 : 0;
    Budget budget = {.threads = 1, .deadline = seconds_now() + 1};
    Decomposition decomposition;
    Error error;
    if (decomposition_read(
            &decomposition, text_string(text), (Place){"--expect", 1, 1},
            &(Setting){.field = field_of_characteristic(characteristic), .scalars = scalars},
            (Variables){&SIZE, 1}, &budget, &error) != STATUS_OK)
        return false;
    decomposition_print(printed, &decomposition);
    decomposition_clear(&decomposition);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    Text typed = {0}, printed = {0}, again = {0};
    text_append_bytes(&typed, (const char *)data + 1, size - 1);
    if (reprint(&printed, &typed, data[0]) && !reprint(&again, &printed, data[0]))
        abort();
    text_clear(&typed);
    text_clear(&printed);
    text_clear(&again);
    return 0;
}
