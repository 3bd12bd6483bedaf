#include "structure/series/read/product_signs.h"

#include "gb/base/ascii.h"
#include "gb/base/memory.h"

#include <string.h>

/* Moves past the first of the spellings, which are separated by bars, that the text has after any
 * spaces. */
static bool skip(const char **text, const char *spellings)
{
    const char *start = *text + strspn(*text, " ");
    for (size_t size; *spellings; spellings += size + (spellings[size] == '|')) {
        size = strcspn(spellings, "|");
        if (strncmp(start, spellings, size) == 0) {
            *text = start + size;
            return true;
        }
    }
    return false;
}

static const char INFINITE[] = "\\infty|infinity|infty|inf|oo|∞";

/* _k, _{k>=1}, _{k>0}, _{k=1} or _{k=1..oo} */
static bool read_lower_limit(ProductSign *sign, const char **text)
{
    enum { MAX_DIGITS = 4 };
    const bool braces = skip(text, "{|(");
    *text += strspn(*text, " ");
    if (!is_letter(**text))
        return false;
    sign->index = *(*text)++;
    if (!braces || skip(text, "}|)"))
        return true;
    const bool inclusive = skip(text, ">=|=|≥|⩾|\\geqslant|\\geq|\\ge");
    if (!inclusive && !skip(text, ">"))
        return false;
    *text += strspn(*text, " ");
    slong digits = 0;
    for (sign->from = 0; is_digit(**text) && digits < MAX_DIGITS; digits++)
        sign->from = 10 * sign->from + (*(*text)++ - '0');
    sign->from += !inclusive;
    return digits > 0 && (!skip(text, "..") || skip(text, INFINITE)) && skip(text, "}|)");
}

/* The size of the limits that follow a sign, or -1 if they cannot be read. */
static slong limits_size(ProductSign *sign, const char *start)
{
    const char *text = start;
    *sign = (ProductSign){.from = 1};
    skip(&text, "\\limits");
    if (skip(&text, "_") && !read_lower_limit(sign, &text))
        return -1;
    const char *upper = text;
    if (skip(&upper, "^")) {
        const bool braces = skip(&upper, "{|(");
        sign->finite = !skip(&upper, INFINITE) || (braces && !skip(&upper, "}|)"));
        text = sign->finite ? text : upper;
    }
    return text - start;
}

static size_t product_size(ProductSign *sign, const char *start)
{
    const char *text = start;
    if (*text == ' ' || !skip(&text, "\\prod|product|Product|prod|Prod|∏|Π"))
        return 0;
    const slong limits = limits_size(sign, text);
    return limits < 0 ? 0 : (size_t)(text - start + limits);
}

static size_t where_size(const char *start)
{
    const char *text = start;
    ProductSign sign;
    if (*text == ' ' || !skip(&text, "where") || !skip(&text, "\\sum|sum|∑"))
        return 0;
    const slong limits = limits_size(&sign, text);
    text += FLINT_MAX(limits, 0);
    const bool read = limits >= 0 && skip(&text, "e_k") && skip(&text, "x^k") && skip(&text, "=");
    return read ? (size_t)(text - start) : 0;
}

static void append_mark(Text *text, const char *mark, const char *original, size_t size)
{
    text_append(text, mark);
    for (size_t i = 1; i < size; i++)
        if ((original[i] & 0xC0) != 0x80)
            text_append(text, " ");
}

void product_signs_read(ProductSigns *signs, const char *text)
{
    for (size_t size; *text; text += size) {
        ProductSign sign;
        if ((size = product_size(&sign, text))) {
            sign.offset = signs->text.length;
            RESERVE(ProductSign, signs->items, signs->capacity, signs->length + 1);
            signs->items[signs->length++] = sign;
            append_mark(&signs->text, "!", text, size);
        } else if (signs->exponents == 0 && (size = where_size(text))) {
            append_mark(&signs->text, ";", text, size);
            signs->exponents = signs->text.length;
        } else {
            size = 1;
            text_append_bytes(&signs->text, text, size);
        }
    }
}

void product_signs_clear(ProductSigns *signs)
{
    text_clear(&signs->text);
    flint_free(signs->items);
}

const ProductSign *product_sign_at(const ProductSigns *signs, size_t offset)
{
    for (slong i = 0; i < signs->length; i++)
        if (signs->items[i].offset == offset)
            return signs->items + i;
    return NULL;
}
