#include "structure/report/render/excerpt.h"

static Excerpt whole_of(const Block *block)
{
    const slong columns = FLINT_MAX(block->columns, 1);
    return (Excerpt){block->cell_count / columns, columns};
}

Excerpt excerpt_of(const Block *block, Excerpt most)
{
    const Excerpt whole = whole_of(block);
    return (Excerpt){FLINT_MIN(whole.rows, most.rows), FLINT_MIN(whole.columns, most.columns)};
}

bool excerpt_note(Text *note, const Block *block, Excerpt shown)
{
    const Excerpt whole = whole_of(block);
    const slong headings = block->kind == BLOCK_TABLE;
    const bool rows_cut = shown.rows < whole.rows, columns_cut = shown.columns < whole.columns;
    if (!rows_cut && !columns_cut)
        return false;
    text_append(note, "Cut short: these are the first ");
    if (rows_cut)
        text_printf(note, "%ld of %ld %s%s", shown.rows - headings, whole.rows - headings,
                    block->columns > 0 ? "rows" : "entries", columns_cut ? " and " : "");
    if (columns_cut)
        text_printf(note, "%ld of %ld columns", shown.columns - headings, whole.columns - headings);
    text_append(note, ". The text report has them all.");
    return true;
}
