/* Tokens of mathematics as plain text, Unicode and LaTeX write it. What only lays out the page
 * is no token: it is recorded as the gap before the next one. */
#pragma once

#include "gb/syntax/respelling.h"

/* After the colon: what the token's shape tells apart. */
typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,  /* 12 or 0.25 */
    TOKEN_VULGAR,  /* ½ */
    TOKEN_NAMES,   /* a run of names */
    TOKEN_MARK,    /* ' † ⁺, apart from a name */
    TOKEN_COMMAND, /* \frac, ∑, √: a Function */
    TOKEN_PLUS,    /* : o for ⊕ */
    TOKEN_MINUS,
    TOKEN_PLUS_MINUS, /* : + for ±, - for ∓ */
    TOKEN_TIMES,      /* : x for × */
    TOKEN_DIVIDE,
    TOKEN_POWER, /* : * for ** */
    TOKEN_SUBSCRIPT,
    TOKEN_FACTORIAL,
    TOKEN_CIRCLE,     /* ∘ */
    TOKEN_EQUALS,     /* : the first character of := */
    TOKEN_COMPARISON, /* ≤ ≥ ≠ ∈: a Comparison. Those made of < > ! = are read in a clause */
    TOKEN_FOR_ALL,
    TOKEN_INTERSECTION,
    TOKEN_EMPTY_SET,
    TOKEN_ARROW,
    TOKEN_BAR,
    TOKEN_COLON,
    TOKEN_COMMA,
    TOKEN_SEMICOLON, /* also a full stop */
    TOKEN_DOTS,
    TOKEN_OPEN, /* : ( [ { or < */
    TOKEN_CLOSE /* the same */
} TokenKind;

typedef enum {
    FUNCTION_NONE,
    FUNCTION_FRACTION,
    FUNCTION_BINOMIAL,
    FUNCTION_FACTORIAL,
    FUNCTION_MINIMUM,
    FUNCTION_MAXIMUM,
    FUNCTION_ABSOLUTE,
    FUNCTION_REMAINDER,
    FUNCTION_DELTA, /* Kronecker's */
    FUNCTION_ROOT,
    FUNCTION_ROOT_OF_UNITY,
    FUNCTION_INFINITY,
    FUNCTION_SUM,
    FUNCTION_PRODUCT,
    FUNCTION_AD,
    FUNCTION_ONE,           /* One(A), as GAP has it */
    FUNCTION_PRIMITIVE_ROOT /* Z(p), likewise */
} Function;

typedef enum {
    COMPARE_NONE,
    COMPARE_EQUAL, /* or, with a set on the right, an element of it */
    COMPARE_UNEQUAL,
    COMPARE_LESS,
    COMPARE_AT_MOST,
    COMPARE_GREATER,
    COMPARE_AT_LEAST
} Comparison;

enum {
    GAP_SPACE = 1,
    GAP_LINE = 2,    /* a line break, outside LaTeX's displays */
    GAP_WRAP = 4,    /* one inside, which LaTeX takes as a space */
    GAP_ROW = 8,     /* \\ */
    GAP_COLUMN = 16, /* & */
    GAP_QUAD = 32,
    GAP_DISPLAY = 64, /* the edge of a formula or a display */
    GAP_WIDE = 128,   /* two spaces, or a tab */
    GAP_BREAK = GAP_LINE | GAP_ROW | GAP_COLUMN | GAP_QUAD | GAP_DISPLAY
};

typedef struct {
    TokenKind kind;
    char shape;
    unsigned gap;
    size_t start, end;
} Token;

/* A copy looks ahead. After the first error every token is the end, so that loops stop. */
typedef struct {
    Respelling *respelling;
    const char *text; /* respelled */
    Token token;
    size_t previous_end;
    slong displays; /* how many LaTeX displays are open */
    Status status;
    Error *error;
} Lexer;

/* Reads the first token. */
void lexer_init(Lexer *lexer, Respelling *respelling, Error *error);
void lexer_next(Lexer *lexer);
/* Takes only `size` bytes of the token, as in \frac12, and reads on from there. */
void lexer_next_after(Lexer *lexer, size_t size);
/* Moves on if the token is of this kind. */
bool lexer_accept(Lexer *lexer, TokenKind kind);
/* Moves past the bracket that closes `open`, or fails. */
void lexer_close(Lexer *lexer, Token open);
/* +1 for an opening bracket, -1 for a closing one. A < or > counts only if `angles` is set, as it
 * may compare two indices. */
int lexer_bracket_step(const Lexer *lexer, bool angles);
/* Moves from an opening bracket past its partner. Returns the number of commas directly between
 * them, or -1 if it has no partner. */
slong lexer_skip_brackets(Lexer *lexer);
/* Moves past commas and semicolons, and returns whether there were any. */
bool lexer_skip_separators(Lexer *lexer);
/* The gaps that end an entry of the list of numbers from here on: any space, unless the list has
 * commas or columns between its entries. */
unsigned lexer_entry_breaks(Lexer lexer);
/* The byte at which the token starts, and a lexer that is one token further. */
static inline const char *lexer_at(const Lexer *lexer)
{
    return lexer->text + lexer->token.start;
}
Lexer lexer_ahead(Lexer lexer);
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

/* The value of the number or vulgar fraction that these bytes are. */
void literal_value(fmpq_t value, const char *text, size_t size);
