#include "structure/conjecture/read/field_name.h"

#include "gb/coefficients/extension.h"

/* The number of bytes at the start of the text that spell the name, or 0. */
static size_t spelling_size(const char *text, const char *name)
{
    size_t size = 0;
    for (; *name; name++) {
        while (size > 0 && text[size] == ' ')
            size++;
        if (*name != ' ' && text[size++] != *name)
            return 0;
    }
    return size;
}

void abbreviate_scalars(Text *result, const char *text, const Setting *setting)
{
    Text name = {0};
    if (field_parameter_count(&setting->field) > 0)
        scalars_print(&name, &setting->field, setting->scalars);
    while (*text) {
        const size_t size = spelling_size(text, text_string(&name));
        text_append_bytes(result, size > 0 ? "F" : text, 1);
        for (size_t i = 1; i < size; i++)
            if ((text[i] & 0xC0) != 0x80)
                text_append(result, " ");
        text += FLINT_MAX(size, 1);
    }
    text_clear(&name);
}
