/* A report as a list of blocks, built once and rendered as text, LaTeX or HTML. Every string in it
 * is prose. */
#pragma once

#include "gb/base/prose.h"

typedef struct Analysis Analysis;
typedef struct Figure Figure;
typedef struct Tile Tile;

typedef enum {
    BLOCK_TITLE,   /* text */
    BLOCK_HEADING, /* text */
    BLOCK_WARNING, /* text */
    BLOCK_THEOREM, /* text: the statement */
    BLOCK_PROOF,   /* starts a proof, which runs up to the next block of the next kind */
    BLOCK_QED,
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
    slong columns;  /* of a matrix or a table */
    bool undivided; /* the columns stay together, as the first does not tell the rows apart */
    Text *cells;
    slong cell_count, cell_capacity;
    FigureKind figure;
    const Analysis *analysis; /* what a figure is drawn from; borrowed */
    Figure *drawing;          /* or else the figure itself */
    Tile *tiles; /* NULL, or one for each cell of a table that a page shows as a grid */
} Block;

/* `Document document = {0}` is empty. */
typedef struct {
    Block *blocks;
    slong length, capacity;
} Document;

typedef enum {
    TONE_NONE,
    TONE_GREEN,
    TONE_RED,
    TONE_AMBER,
    TONE_BLUE,
    TONE_VIOLET,
    TONE_GREY
} Tone;

/* The colour of a cell, and what it opens to. A cell with no tone is an ordinary one. */
struct Tile {
    Tone tone;
    Document details;
};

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
/* The message is plain text, as in a list of Warnings. */
void document_warning(Document *document, const char *message);
Block *document_table(Document *document, slong columns);
void document_figure(Document *document, FigureKind figure, const Analysis *analysis);

/* Appends a cell and returns it. The pointer lasts until the next cell is appended. */
Text *block_cell(Block *block, const char *format, ...) __attribute__((format(printf, 2, 3)));
