#include "tools/verify/names.h"

#include "gb/base/memory.h"

enum { NOT_UTF8 = 0xFFFD };

typedef struct {
    int32_t first, last;
} CodeRange;

/* Unicode's controls, spaces, format characters and default ignorables, blank symbols, surrogates,
 * and the code points that have no agreed look. */
static const CodeRange INVISIBLE[] = {
    {0x80, 0xA0},       {0xAD, 0xAD},       {0x34F, 0x34F},     {0x600, 0x605},
    {0x61C, 0x61C},     {0x6DD, 0x6DD},     {0x70F, 0x70F},     {0x890, 0x891},
    {0x8E2, 0x8E2},     {0x115F, 0x1160},   {0x1680, 0x1680},   {0x17B4, 0x17B5},
    {0x180B, 0x180F},   {0x2000, 0x200F},   {0x2028, 0x202F},   {0x205F, 0x206F},
    {0x2800, 0x2800},   {0x3000, 0x3000},   {0x3164, 0x3164},   {0xD800, 0xF8FF},
    {0xFDD0, 0xFDEF},   {0xFE00, 0xFE0F},   {0xFEFF, 0xFEFF},   {0xFFA0, 0xFFA0},
    {0xFFF0, 0xFFFF},   {0x110BD, 0x110BD}, {0x110CD, 0x110CD}, {0x13430, 0x1343F},
    {0x1BCA0, 0x1BCA3}, {0x1D159, 0x1D159}, {0x1D173, 0x1D17A}, {0x40000, INT32_MAX}};

/* Accents, which at the start of a name would settle on the text before it. */
static const CodeRange COMBINING[] = {
    {0x300, 0x36F}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0x20D0, 0x20FF}, {0xFE20, 0xFE2F}};

static bool is_among(int32_t character, const CodeRange *ranges, slong count)
{
    for (slong i = 0; i < count; i++)
        if (character >= ranges[i].first && character <= ranges[i].last)
            return true;
    return false;
}

static int32_t take_character(const char **at)
{
    static const int32_t LEAST[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char first = (unsigned char)*(*at)++;
    if (first < 0x80)
        return first;
    const int more = (first >= 0xC0) + (first >= 0xE0) + (first >= 0xF0);
    int32_t character = first & (0x3F >> more);
    for (int i = 0; i < more; i++) {
        if ((**at & 0xC0) != 0x80)
            return NOT_UTF8;
        character = character << 6 | (*(*at)++ & 0x3F);
    }
    return more == 0 || first >= 0xF8 || character < LEAST[more] ? NOT_UTF8 : character;
}

int32_t name_find_invisible(const char *name)
{
    for (const char *at = name; *at;) {
        const bool first = at == name;
        const int32_t character = take_character(&at);
        if (is_among(character, INVISIBLE, COUNT_OF(INVISIBLE)) ||
            (first && is_among(character, COMBINING, COUNT_OF(COMBINING))))
            return character;
    }
    return -1;
}

bool name_is_ascii(const char *name)
{
    while (*name && !(*name & 0x80))
        name++;
    return *name == '\0';
}

void name_print_code_points(Text *text, const char *name)
{
    while (*name) {
        const int32_t character = take_character(&name);
        if (character >= 0x80)
            text_printf(text, " U+%04X", (unsigned)character);
    }
}
