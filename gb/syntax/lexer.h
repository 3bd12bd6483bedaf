/* Tokens of mathematics as plain text, Unicode and LaTeX write it. What only lays out the page
 * is no token: it is recorded as the gap before the next one. */
#pragma once

#include "gb/base/error.h"
#include "gb/base/text.h"

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,      /* 12 or 0.25 */
    TOKEN_VULGAR,      /* ½ */
    TOKEN_SUPERSCRIPT, /* ¹² */
    TOKEN_NAMES,       /* a run of names */
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_FACTORIAL,
    TOKEN_CIRCLE,   /* ∘ */
    TOKEN_FRACTION, /* \frac */
    TOKEN_BINOMIAL, /* \binom */
    TOKEN_EQUALS,
    TOKEN_COMMA,
    TOKEN_SEMICOLON, /* also a full stop */
    TOKEN_DOTS,
    TOKEN_OPEN,
    TOKEN_CLOSE
} TokenKind;

enum {
    GAP_SPACE = 1,
    GAP_LINE = 2,    /* a line break, outside LaTeX's displays */
    GAP_WRAP = 4,    /* one inside, which LaTeX takes as a space */
    GAP_ROW = 8,     /* \\ */
    GAP_COLUMN = 16, /* & */
    GAP_QUAD = 32,
    GAP_DISPLAY = 64, /* the edge of a formula or a display */
    GAP_BREAK = GAP_LINE | GAP_ROW | GAP_COLUMN | GAP_QUAD | GAP_DISPLAY
};

typedef struct {
    TokenKind kind;
    char shape; /* of a bracket: ( [ { or <, also if it closes */
    unsigned gap;
    size_t start, end;
} Token;

/* A copy looks ahead. After the first error every token is the end, so that loops stop. */
typedef struct {
    const char *text; /* decoded */
    Place place;      /* where it starts */
    Token token;
    size_t previous_end;
    slong displays; /* how many LaTeX displays are open */
    Status status;
    Error *error;
} Lexer;

/* Reads the first token. */
void lexer_init(Lexer *lexer, const char *text, Place place, Error *error);
void lexer_next(Lexer *lexer);
/* Takes only `size` bytes of the token, as in \frac12, and reads on from there. */
void lexer_next_after(Lexer *lexer, size_t size);
/* Moves on if the token is of this kind. */
bool lexer_accept(Lexer *lexer, TokenKind kind);
/* Moves past the bracket that closes `open`, or fails. */
void lexer_close(Lexer *lexer, Token open);
/* Moves from an opening bracket past its partner. Returns the number of commas directly between
 * them, or -1 if it has no partner. */
slong lexer_skip_brackets(Lexer *lexer);
/* Moves past commas and semicolons, and returns whether there were any. */
bool lexer_skip_separators(Lexer *lexer);
/* The gaps that end an entry of the list of numbers from here on: any space, unless the list has
 * commas or columns between its entries. */
unsigned lexer_entry_breaks(Lexer lexer);
/* Whether the token is these bytes, in either case. */
bool lexer_is_word(const Lexer *lexer, const char *word);

Place lexer_place(const Lexer *lexer, size_t offset);
/* Bad input at this byte. Only the first failure counts. */
void lexer_fail(Lexer *lexer, size_t offset, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Fails with "expected WHAT", and what is there instead. */
void lexer_expected(Lexer *lexer, const char *what);
/* How many of these bytes a message should quote: at most 40, and whole characters. */
int quoted_size(const char *text, size_t size);

/* The value of a number, a vulgar fraction or a superscript. */
void lexer_value(fmpq_t value, const Lexer *lexer);
