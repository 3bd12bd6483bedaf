/* A list of relations while it is read. line_breaks.c says where each relation ends, labels.c what
 * stands around them, and equations.c what they mean. */
#pragma once

#include "gb/input/sections.h"

enum { MAX_RECENT = 16 };

/* How the list separates its relations where there is no doubt. */
typedef struct {
    bool known;
    unsigned bare_breaks;  /* the gaps that stand alone between two relations */
    bool punctuated;       /* it has a comma, a semicolon or a full stop */
    bool punctuated_lines; /* one of them ends a line, and more follows */
} Punctuation;

typedef struct {
    const Node *equation;
    slong first; /* of its relations */
} RecentFamily;

typedef struct {
    Parser parser; /* first, so that its hooks can find the list */
    Reading *reading;
    PolyList *relations;
    ListStyle style;
    Lexer beginning;
    Punctuation punctuation;
    slong count;                     /* of the statements so far */
    slong unlabelled;                /* how many of those had no label */
    Token label;                     /* the first that may be a definition, or no token */
    RecentFamily recent[MAX_RECENT]; /* the families just before, which had no clause */
    slong recent_count;
    bool has_zero;      /* a monoid has one */
    size_t bare_before; /* one more than the start of a bare term and comma just before; or 0 */
    /* Of the relation being read: */
    size_t start;
    size_t hanging_indent; /* of its last line that started with a sign and went on; or 0 */
} RelationList;

/* Fails if the budget has run out, and returns whether all is well. */
bool list_within_budget(RelationList *list);
/* Appends the relations of an equation or a family. The clause may be NULL. */
void add_statement(RelationList *list, const Node *equation, const Node *clause);
/* Before that, puts the recent families under the clause too, if it is meant for them. */
void share_clause(RelationList *list, const Node *equation, const Node *clause);

/* The parser's `continues`. */
bool relation_continues(Parser *parser);
/* Fails on a comma that may be a decimal one, and on lines that may start with bullets. */
void refuse_decimal_comma(RelationList *list);
void refuse_bullets(Lexer *lexer);

/* Whether the token starts a label such as "g_1 =". */
bool at_relation_label(Parser *parser);
/* Whether it is an "and" that is no product. */
bool at_conjunction(Parser *parser);
/* Moves past what names the next relation: "g_1 =", "poly f =", "_[1] =", "(ii)" or "R1:". */
void skip_labels(RelationList *list);

typedef struct {
    Token brackets[2]; /* the outer one first */
    slong count;
} Enclosure;

/* Moves past what opens a list in brackets, as in "G = {" or "I = ideal([", if that is at the
 * token. Bare brackets open a list only if they are `outermost` and hold all of it. */
Enclosure open_list(RelationList *list, bool outermost);
void close_list(RelationList *list, Enclosure enclosure);
