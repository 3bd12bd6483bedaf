#include "gb/syntax/decode.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"

enum { INVALID = 0xFFFD };

/* How a file stores its characters. Units of one byte are UTF-8, unless `legacy` is set. */
typedef struct {
    int unit;
    bool big_endian, legacy;
} Encoding;

uint32_t utf8_character(const char *text, int *size)
{
    const unsigned char *bytes = (const unsigned char *)text;
    *size = 1 + (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = *size == 1 ? bytes[0] : bytes[0] & (0x7FU >> *size);
    for (int i = 1; i < *size; i++)
        character = character << 6 | (bytes[i] & 0x3FU);
    return character;
}

void utf8_append(Text *text, uint32_t character)
{
    const int size = 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char bytes[4];
    for (int i = size - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(size == 1 ? character : (0xF00U >> size) | character);
    text_append_bytes(text, bytes, size);
}

Place place_within(Place start, const char *text, size_t offset)
{
    Place place = {start.file, FLINT_MAX(start.line, 1), FLINT_MAX(start.column, 1)};
    for (size_t i = 0; i < offset; i++) {
        if (text[i] == '\n')
            place = (Place){place.file, place.line + 1, 1};
        else if ((text[i] & 0xC0) != 0x80)
            place.column++;
    }
    return place;
}

/* The length of the well-formed UTF-8 sequence at the start, or 0. */
static int sequence_size(const unsigned char *bytes, size_t count)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80)
        return 1;
    int size = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4 || (size_t)size > count)
        return 0;
    for (int i = 1; i < size; i++)
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
    const uint32_t character = utf8_character((const char *)bytes, &size);
    return character >= least[size] && character <= 0x10FFFF && character >> 11 != 0x1B ? size : 0;
}

static bool is_legacy(const unsigned char *bytes, size_t count)
{
    slong balance = 0;
    for (size_t i = 0; i < count;) {
        const int size = sequence_size(bytes + i, count - i);
        balance += (size == 0) - (size > 1);
        i += FLINT_MAX(size, 1);
    }
    return balance > 0;
}

/* Without a mark, wide units show in the zero bytes that ASCII characters leave. */
static Encoding detect(const unsigned char *bytes, size_t count)
{
    if (count >= 4 && bytes[2] == 0 && bytes[3] == 0 && (bytes[0] || bytes[1]) && count % 4 == 0)
        return (Encoding){4, false, false};
    if (count >= 4 && bytes[0] == 0 && bytes[1] == 0 && count % 4 == 0)
        return (Encoding){4, true, false};
    if (count >= 2 && bytes[0] + bytes[1] == 0xFF + 0xFE)
        return (Encoding){2, bytes[0] == 0xFE, false};
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < count; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (count % 2 == 0 && FLINT_MAX(zeros[0], zeros[1]) > count / 5)
        return (Encoding){2, zeros[0] > zeros[1], false};
    return (Encoding){1, false, is_legacy(bytes, count)};
}

static uint32_t windows_1252(unsigned char byte)
{
    static const uint16_t high[32] = {
        0x20AC, INVALID, 0x201A,  0x0192, 0x201E,  0x2026,  0x2020, 0x2021,  0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152,  INVALID, 0x017D, INVALID, INVALID, 0x2018, 0x2019,  0x201C, 0x201D, 0x2022,
        0x2013, 0x2014,  0x02DC,  0x2122, 0x0161,  0x203A,  0x0153, INVALID, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? high[byte - 0x80] : byte;
}

static uint32_t wide_unit(const unsigned char *bytes, Encoding encoding)
{
    uint32_t unit = 0;
    for (int i = 0; i < encoding.unit; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    return unit;
}

static uint32_t next_character(const unsigned char *bytes, size_t count, Encoding encoding,
                               int *size)
{
    *size = encoding.unit;
    if (encoding.unit == 1)
        return encoding.legacy || sequence_size(bytes, count) == 0
                   ? windows_1252(bytes[0])
                   : utf8_character((const char *)bytes, size);
    if (count < (size_t)encoding.unit)
        return INVALID;
    const uint32_t unit = wide_unit(bytes, encoding);
    if (encoding.unit == 2 && unit >> 10 == 0x36 && count >= 4 &&
        wide_unit(bytes + 2, encoding) >> 10 == 0x37) {
        *size = 4;
        return 0x10000 + ((unit & 0x3FF) << 10 | (wide_unit(bytes + 2, encoding) & 0x3FF));
    }
    return unit > 0x10FFFF || unit >> 11 == 0x1B ? INVALID : unit;
}

/* Characters from `first` to `last` that are another way to print `plain`. */
static const struct {
    uint32_t first, last;
    const char *plain;
} LOOKALIKES[] = {
    {'\t', '\t', " "},      {'\v', '\r', "\n"},     {0x1A, 0x1A, ""},      {0x85, 0x85, "\n"},
    {0xA0, 0xA0, " "},      {0xAD, 0xAD, ""},       {0xB5, 0xB5, "μ"},     {0x2C6, 0x2C6, "^"},
    {0x3D1, 0x3D1, "θ"},    {0x3D5, 0x3D5, "φ"},    {0x3F1, 0x3F1, "ρ"},   {0x3F5, 0x3F5, "ε"},
    {0x2000, 0x200A, " "},  {0x200B, 0x200F, ""},   {0x2010, 0x2015, "-"}, {0x2018, 0x2019, "'"},
    {0x201C, 0x201D, "\""}, {0x2028, 0x2029, "\n"}, {0x202A, 0x202E, ""},  {0x202F, 0x202F, " "},
    {0x2032, 0x2032, "'"},  {0x2044, 0x2044, "/"},  {0x205F, 0x205F, " "}, {0x2060, 0x2069, ""},
    {0x210E, 0x210E, "h"},  {0x2126, 0x2126, "Ω"},  {0x2206, 0x2206, "Δ"}, {0x2212, 0x2212, "-"},
    {0x2215, 0x2215, "/"},  {0x2217, 0x2217, "*"},  {0x3000, 0x3000, " "}, {0xFB00, 0xFB00, "ff"},
    {0xFB01, 0xFB01, "fi"}, {0xFB02, 0xFB02, "fl"}, {0xFEFF, 0xFEFF, ""},
};

/* Alphabets that repeat another from `plain` on: full-width ASCII and the mathematical italics. */
static const struct {
    uint32_t first, last, plain;
} ALPHABETS[] = {
    {0xFF01, 0xFF5E, '!'},     {0x1D434, 0x1D44D, 'A'},   {0x1D44E, 0x1D467, 'a'},
    {0x1D6E2, 0x1D6FA, 0x391}, {0x1D6FC, 0x1D714, 0x3B1},
};

/* Returns false for a control character, which no text has. */
static bool append_plain(Text *text, uint32_t character)
{
    for (slong i = 0; i < COUNT_OF(LOOKALIKES); i++)
        if (character >= LOOKALIKES[i].first && character <= LOOKALIKES[i].last) {
            text_append(text, LOOKALIKES[i].plain);
            return true;
        }
    for (slong i = 0; i < COUNT_OF(ALPHABETS); i++)
        if (character >= ALPHABETS[i].first && character <= ALPHABETS[i].last)
            character += ALPHABETS[i].plain - ALPHABETS[i].first;
    if (character != '\n' && (character < ' ' || (character >= 0x7F && character < 0xA0)))
        return false;
    utf8_append(text, character);
    return true;
}

static size_t plain_prefix(const unsigned char *bytes, size_t count)
{
    size_t length = 0;
    while (length < count &&
           ((bytes[length] >= ' ' && bytes[length] < 0x7F) || bytes[length] == '\n'))
        length++;
    return length;
}

static bool ends_operand(const Text *text)
{
    const char last = text->length > 0 ? text->bytes[text->length - 1] : ' ';
    return is_letter(last) || is_digit(last) || (last & 0x80) || strchr(")]}", last);
}

static Status decode(Text *text, const char *bytes, size_t count, bool tabs, const char *name,
                     Error *error)
{
    const unsigned char *data = (const unsigned char *)bytes;
    const size_t start = text->length;
    const bool ascii = plain_prefix(data, count) == count;
    const Encoding encoding = ascii ? (Encoding){1, false, false} : detect(data, count);
    size_t i = count >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    text_append(text, "");
    for (bool after_return = false; i < count;) {
        const size_t plain =
            encoding.unit > 1 || after_return ? 0 : plain_prefix(data + i, count - i);
        if (plain > 0) {
            text_append_bytes(text, bytes + i, plain);
            i += plain;
            continue;
        }
        int size;
        const uint32_t character = next_character(data + i, count - i, encoding, &size);
        int next_size;
        const uint32_t next =
            character == '\t' && i + size < count
                ? next_character(data + i + size, count - i - size, encoding, &next_size)
                : ' ';
        if (tabs && next > ' ' && !(next < 0x80 && strchr(":=", (char)next)) &&
            ends_operand(text)) {
            text_append(text, "\t");
        } else if (!(after_return && character == '\n') && !append_plain(text, character)) {
            const Place place =
                place_within((Place){name, 1, 1}, text->bytes + start, text->length - start);
            text_truncate(text, start);
            return error_at(error, place, "this is not text: it has the control character 0x%02X",
                            (unsigned)character);
        }
        after_return = character == '\r';
        i += size;
    }
    return STATUS_OK;
}

Status text_decode(Text *text, const char *bytes, size_t count, const char *name, Error *error)
{
    return decode(text, bytes, count, false, name, error);
}

Status text_decode_with_tabs(Text *text, const char *bytes, size_t count, const char *name,
                             Error *error)
{
    return decode(text, bytes, count, true, name, error);
}
