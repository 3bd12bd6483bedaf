#include "structure/report/document/document.h"

#include "gb/base/memory.h"
#include "structure/report/document/figure.h"

void document_clear(Document *document)
{
    for (slong i = 0; i < document->length; i++) {
        Block *block = document->blocks + i;
        text_clear(&block->label);
        text_clear(&block->text);
        for (slong j = 0; j < block->cell_count; j++)
            text_clear(block->cells + j);
        for (slong j = 0; block->tiles && j < block->cell_count; j++)
            document_clear(&block->tiles[j].details);
        flint_free(block->cells);
        flint_free(block->tiles);
        figure_free(block->drawing);
    }
    flint_free(document->blocks);
    *document = (Document){0};
}

Block *document_add(Document *document, BlockKind kind)
{
    RESERVE(Block, document->blocks, document->capacity, document->length + 1);
    Block *block = document->blocks + document->length++;
    *block = (Block){.kind = kind};
    return block;
}

/* The body of a variadic function that formats its last arguments into `target` and returns it. */
#define RETURN_FORMATTED(target)                                                                   \
    Text *formatted = (target);                                                                    \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    text_vprintf(formatted, format, arguments);                                                    \
    va_end(arguments);                                                                             \
    return formatted

Text *document_title(Document *document, const char *format, ...)
{
    RETURN_FORMATTED(&document_add(document, BLOCK_TITLE)->text);
}

Text *document_heading(Document *document, const char *format, ...)
{
    RETURN_FORMATTED(&document_add(document, BLOCK_HEADING)->text);
}

Text *document_paragraph(Document *document, const char *format, ...)
{
    RETURN_FORMATTED(&document_add(document, BLOCK_PARAGRAPH)->text);
}

Text *document_fact(Document *document, const char *label, const char *format, ...)
{
    Block *block = document_add(document, BLOCK_FACT);
    text_append(&block->label, label);
    RETURN_FORMATTED(&block->text);
}

void document_warning(Document *document, const char *message)
{
    prose_print(&document_add(document, BLOCK_WARNING)->text, message);
}

Block *document_table(Document *document, slong columns)
{
    Block *block = document_add(document, BLOCK_TABLE);
    block->columns = columns;
    return block;
}

void document_figure(Document *document, FigureKind figure, const Analysis *analysis)
{
    Block *block = document_add(document, BLOCK_FIGURE);
    block->figure = figure;
    block->analysis = analysis;
}

Text *block_cell(Block *block, const char *format, ...)
{
    RESERVE(Text, block->cells, block->cell_capacity, block->cell_count + 1);
    block->cells[block->cell_count] = (Text){0};
    RETURN_FORMATTED(block->cells + block->cell_count++);
}
