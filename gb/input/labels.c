/* What stands around relations and is no part of them: labels, the assignments and constructors of
 * other systems, and the brackets of a list. */
#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/list.h"
#include "gb/input/numbering.h"

static const char *const TYPES[] = {"ideal", "poly", "list", "def"};
static const char *const CONSTRUCTORS[] = {"ideal", "twosidedideal", "ncideal", "quo", "twostd"};

/* Whether the token is a letter that starts no generator's name, then primes and digits, and then
 * "=". It is `numbered` if it must have a digit. */
static bool at_label(Parser *parser, bool numbered)
{
    const Token token = parser->lexer.token;
    const char *name = parser->lexer.text + token.start;
    const char *rest = parser->lexer.text + token.end;
    if (token.kind != TOKEN_NAMES || !strchr("=&\\:\n", rest[strspn(rest, " ")]))
        return false;
    Lexer ahead = parser->lexer;
    lexer_next(&ahead);
    names_find(&parser->names, name, token.end - token.start);
    const char *key = text_string(&parser->names.key);
    bool label = ahead.token.kind == TOKEN_EQUALS && is_letter(key[0]) &&
                 key[1 + strspn(key + 1, "0123456789'_")] == '\0' &&
                 (!numbered || strpbrk(key, "0123456789")) && names_split(&parser->names) == 0;
    for (slong i = 0; label && i < parser->ring.rank; i++)
        label = to_lower(parser->ring.names[i][0]) != to_lower(key[0]);
    return label;
}

bool at_relation_label(Parser *parser)
{
    return at_label(parser, true);
}

static bool is_one_of(const Lexer *lexer, const char *const *words, slong count)
{
    for (slong i = 0; i < count; i++)
        if (lexer_is_word(lexer, words[i]))
            return true;
    return false;
}

/* Whether the token is a name that the relations cannot have. */
static bool is_foreign(Parser *parser, const Lexer *lexer)
{
    const char *name = lexer_at(lexer);
    const size_t size = lexer->token.end - lexer->token.start;
    return lexer->token.kind == TOKEN_NAMES && names_find(&parser->names, name, size) < 0 &&
           names_split(&parser->names) == 0 && !run_has_generator(parser, lexer);
}

bool at_conjunction(Parser *parser)
{
    return lexer_is_word(&parser->lexer, "and") && is_foreign(parser, &parser->lexer);
}

typedef enum {
    ASSIGNS_NOTHING,
    ASSIGNS_PERHAPS, /* I =, which may also start an equation */
    ASSIGNS_VALUE,   /* f := or poly f = */
    ASSIGNS_ENTRY,   /* _[1] = */
    ASSIGNS_LIST     /* ideal I = or rels = */
} Assignment;

static Assignment skip_assignment(Lexer *lexer, Parser *parser)
{
    Lexer ahead = *lexer;
    const bool poly = lexer_is_word(lexer, "poly");
    const bool typed =
        is_one_of(lexer, TYPES, COUNT_OF(TYPES)) && lexer_ahead(ahead).token.kind == TOKEN_NAMES;
    if (typed)
        lexer_next(&ahead);
    const bool plural =
        letters_size(lexer_at(&ahead)) > 2 && strncmp(lexer_at(&ahead) + 1, "el", 2) == 0;
    if (!is_foreign(parser, &ahead) && ahead.token.kind != TOKEN_SUBSCRIPT &&
        !(typed &&
          (lexer_at(&ahead)[0] != to_lower(lexer_at(&ahead)[0]) || is_foreign(parser, lexer))))
        return ASSIGNS_NOTHING;
    lexer_next(&ahead);
    const bool entry = *lexer_at(&ahead) == '[' && lexer_skip_brackets(&ahead) == 0;
    const bool defines = ahead.token.shape == ':';
    if (!lexer_accept(&ahead, TOKEN_EQUALS))
        return ASSIGNS_NOTHING;
    *lexer = ahead;
    return entry                        ? ASSIGNS_ENTRY
           : (typed && !poly) || plural ? ASSIGNS_LIST
           : poly || defines            ? ASSIGNS_VALUE
                                        : ASSIGNS_PERHAPS;
}

void skip_labels(RelationList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    if (run_has_generator(parser, lexer) && !is_one_of(lexer, TYPES, COUNT_OF(TYPES)) &&
        !at_relation_label(parser) && !strchr(":)", lexer->text[lexer->token.end])) {
        list->unlabelled++;
        return;
    }
    if (at_conjunction(parser))
        lexer_next(lexer);
    skip_item_number(parser);
    const Token name = lexer->token;
    Lexer ahead = *lexer;
    Assignment assignment = skip_assignment(&ahead, parser);
    if (at_relation_label(parser)) {
        ahead = lexer_ahead(lexer_ahead(*lexer));
        assignment = ASSIGNS_VALUE;
    }
    if (assignment >= ASSIGNS_VALUE)
        *lexer = ahead;
    if (assignment == ASSIGNS_VALUE && list->label.kind == TOKEN_END)
        list->label = name;
    list->unlabelled += assignment != ASSIGNS_VALUE;
}

/* Whether an = stands directly between the brackets at the token. */
static bool holds_equation(Lexer lexer)
{
    const bool angles = *lexer_at(&lexer) == '<';
    for (slong depth = 0;
         (depth += lexer_bracket_step(&lexer, angles)) > 0 && lexer.token.kind != TOKEN_END;
         lexer_next(&lexer))
        if (depth == 1 && (lexer.token.kind == TOKEN_EQUALS || lexer.token.kind == TOKEN_ARROW))
            return true;
    return false;
}

/* Whether one pair of brackets holds the whole list. With two entries, [u, v] is a commutator. */
static bool is_bracketed_list(Lexer *lexer, bool labelled)
{
    const Token open = lexer->token;
    if (open.kind != TOKEN_OPEN)
        return false;
    Lexer ahead = *lexer;
    const slong commas = lexer_skip_brackets(&ahead);
    lexer_skip_separators(&ahead);
    if (commas < 0 || ahead.token.kind != TOKEN_END || ahead.status != STATUS_OK)
        return false;
    const size_t size = ahead.previous_end - open.start;
    if (holds_equation(*lexer) || (labelled && open.shape != '['))
        return true;
    const bool multiline = memchr(lexer->text + open.start, '\n', size);
    if (commas == 1 && (open.shape == '{' || (open.shape == '[' && multiline)))
        lexer_fail(lexer, open.start,
                   "these brackets may hold two relations or be one product: leave them out, or "
                   "add = 0");
    if (commas > 1 && open.shape == '[' && !multiline) {
        /* [a, b, c] is more likely a product of three generators than a list of them. */
        Lexer entry = *lexer;
        lexer_next(&entry);
        lexer_next(&entry);
        return entry.token.kind != TOKEN_COMMA;
    }
    return commas != 1 || open.shape != '[';
}

/* Whether the brackets at the token end a statement, or an argument. */
static bool brackets_are_last(Lexer lexer)
{
    if (lexer.token.kind != TOKEN_OPEN || lexer_skip_brackets(&lexer) < 0)
        return false;
    const TokenKind kind = lexer.token.kind;
    return kind == TOKEN_END || kind == TOKEN_SEMICOLON || kind == TOKEN_CLOSE ||
           ((lexer.token.gap & GAP_BREAK) && kind == TOKEN_NAMES);
}

/* Moves to the bracket of ideal(, A.ideal( or Sage's A*[. */
static bool skip_constructor(Lexer *lexer, Parser *parser)
{
    Lexer ahead = *lexer;
    const bool owned = is_foreign(parser, &ahead) && lexer_ahead(ahead).token.kind == TOKEN_TIMES;
    if (owned)
        ahead = lexer_ahead(lexer_ahead(ahead));
    const bool named = is_one_of(&ahead, CONSTRUCTORS, COUNT_OF(CONSTRUCTORS)) &&
                       (is_foreign(parser, &ahead) || lexer_ahead(ahead).token.gap == 0);
    if (named)
        lexer_next(&ahead);
    if (!(named ? brackets_are_last(ahead) : owned && *lexer_at(&ahead) == '['))
        return false;
    *lexer = ahead;
    return true;
}

/* After an assignment, [f, g] is a list unless that may define a commutator, as H = [E, F] does. */
static bool is_assigned_list(Lexer lexer, Assignment assignment, const char *name)
{
    if (assignment == ASSIGNS_NOTHING || assignment == ASSIGNS_ENTRY || !brackets_are_last(lexer))
        return false;
    const char shape = lexer.token.shape;
    const slong commas = lexer_skip_brackets(&lexer);
    const bool lettered = name_run_size(name) == letters_size(name);
    if (assignment == ASSIGNS_LIST)
        return shape != '[' || commas != 1 || strncmp(name, "ideal ", 6) != 0;
    return commas > 1 || (commas == 1 && lettered &&
                          (shape == '(' || letters_size(name) > 1 || strchr("IJLR", *name)));
}

Enclosure open_list(RelationList *list, bool outermost)
{
    Parser *parser = &list->parser;
    Lexer lexer = parser->lexer;
    const char *name = lexer_at(&lexer);
    const bool labelled = *name != to_lower(*name) && at_label(parser, false);
    Lexer bracket = labelled ? lexer_ahead(lexer_ahead(lexer)) : lexer;
    if (outermost && list->style != LIST_IN_BRACKETS &&
        (labelled || !parser->group || *name != '(') &&
        !(labelled && *lexer_at(&bracket) == '[' && !at_relation_label(parser)) &&
        (is_bracketed_list(&bracket, labelled) || bracket.status != STATUS_OK)) {
        parser->lexer = lexer_ahead(bracket);
        return (Enclosure){{bracket.token}, 1};
    }
    if (lexer.token.kind != TOKEN_NAMES ||
        (!is_foreign(parser, &lexer) && name_run_size(name) != strlen("ideal")))
        return (Enclosure){0};
    const Assignment assignment = skip_assignment(&lexer, parser);
    const bool constructed = skip_constructor(&lexer, parser);
    if (!constructed && !is_assigned_list(lexer, assignment, name) &&
        !(labelled && outermost && is_bracketed_list(&lexer, true)))
        return (Enclosure){0};
    Enclosure enclosure = {{lexer.token}, 1};
    lexer_next(&lexer);
    const TokenKind second = lexer_ahead(lexer).token.kind;
    if (constructed && lexer.token.kind == TOKEN_NAMES &&
        (second == TOKEN_BAR || (second == TOKEN_COMMA && is_foreign(parser, &lexer) &&
                                 *lexer_at(&lexer) != to_lower(*lexer_at(&lexer)))))
        lexer =
            lexer_ahead(lexer_ahead(lexer)); /* the algebra, in ideal<A | …> and Ideal(A, […]) */
    if (constructed && enclosure.brackets[0].shape != '[' && lexer.token.shape != '(' &&
        brackets_are_last(lexer)) {
        enclosure.brackets[enclosure.count++] = lexer.token;
        lexer_next(&lexer);
    }
    parser->lexer = lexer;
    return enclosure;
}

void close_list(RelationList *list, Enclosure enclosure)
{
    Lexer *lexer = &list->parser.lexer;
    while (enclosure.count > 0)
        lexer_close(lexer, enclosure.brackets[--enclosure.count]);
    const Lexer owner = lexer_ahead(*lexer);
    if (lexer->token.kind == TOKEN_TIMES && is_foreign(&list->parser, &owner))
        *lexer = lexer_ahead(owner);
    finish_item(lexer);
}
