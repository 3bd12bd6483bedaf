/* A report as a list of blocks, built once and rendered as text, LaTeX or HTML. */
#pragma once

#include "gb/base/text.h"

typedef struct Analysis Analysis;

/* Every string of a document is prose in UTF-8, in which these marks enclose spans that do not
 * nest. A renderer escapes what it meets inside and outside of spans, so users' names stay text. */
enum { MARK_MATH = '\x02', MARK_ALGEBRA = '\x03', MARK_CODE = '\x04', MARK_END = '\x05' };

/* A formula as one would type it: 3/2 a^2b - c, x1*x2^10, 1/((1-x)^4 (1-x^2)), e_{1,2}. */
#define MATH(string) "\x02" string "\x05"
/* A field or a decomposition as --expect reads it, where + is the direct sum:
 * GF(4), Q + 2*M_2(Q(sqrt(-3))) + H + (-1,3)_Q. */
#define ALGEBRA(string) "\x03" string "\x05"
/* An option, a command or a file's name. */
#define CODE(string) "\x04" string "\x05"

typedef enum {
    BLOCK_TITLE,     /* text */
    BLOCK_HEADING,   /* text */
    BLOCK_FACT,      /* label and text; facts that follow each other are aligned */
    BLOCK_PARAGRAPH, /* text */
    BLOCK_LIST,      /* cells, each on a line of its own */
    BLOCK_SERIES,    /* cells, run together with commas */
    BLOCK_MATRIX,    /* label = cells, by rows; matrices that follow each other may share a line */
    BLOCK_TABLE,     /* cells, by rows; the first row and the first column are the headings */
    BLOCK_FIGURE     /* a picture of what the blocks before it say; a renderer may leave it out */
} BlockKind;

typedef enum {
    FIGURE_WEDDERBURN, /* the components and the radical, to scale */
    FIGURE_QUIVER,
    FIGURE_DIMENSIONS /* with the series or the guess laid over them */
} FigureKind;

typedef struct {
    BlockKind kind;
    Text label, text;
    slong columns; /* of a matrix or a table */
    Text *cells;
    slong cell_count, cell_capacity;
    FigureKind figure;
    const Analysis *analysis; /* what a figure is drawn from; borrowed */
} Block;

/* `Document document = {0}` is empty. */
typedef struct {
    Block *blocks;
    slong length, capacity;
} Document;

void document_clear(Document *document);

/* These append a block and return it, or its text so that more can be appended. The pointer lasts
 * until the next block is appended. */
Block *document_add(Document *document, BlockKind kind);
Text *document_title(Document *document, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
Text *document_heading(Document *document, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
Text *document_paragraph(Document *document, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
Text *document_fact(Document *document, const char *label, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
Block *document_table(Document *document, slong columns);
void document_figure(Document *document, FigureKind figure, const Analysis *analysis);

/* Appends a cell and returns it. The pointer lasts until the next cell is appended. */
Text *block_cell(Block *block, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A stretch of prose (mark 0) or the inside of one span. */
typedef struct {
    char mark;
    const char *bytes;
    size_t length;
} Span;

/* Reads the span at *cursor and moves past it. Returns false at the end of the string. */
bool span_next(Span *span, const char **cursor);
