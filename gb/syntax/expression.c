/* The sums, products, factors and brackets of parser.h's grammar. */
#include <assert.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/grammar.h"

static bool of_algebras(const Parser *parser)
{
    return parser->dialect && parser->dialect->algebras && !parser->in_index;
}

/* Whether the e of 2e-3 may be a name. */
static bool starts_some_name(const Parser *parser, char initial)
{
    bool named = parser->dialect || (parser->in_index && !parser->comparing) ||
                 (parser->starts_item && parser->ring.rank == 0);
    for (slong i = 0; i < parser->ring.rank; i++)
        named |= *parser->ring.names[i] == initial;
    for (slong i = 0; i < parser->given_count; i++)
        named |= *parser->bindings[i].name == initial;
    return named || parser->field.extension;
}

static Node *parse_literal(Parser *parser, size_t size)
{
    const char *text = lexer_at(&parser->lexer);
    slong value = size <= 9 && digits_size(text) >= size ? 0 : -1;
    for (size_t i = 0; value >= 0 && i < size; i++)
        value = 10 * value + (text[i] - '0');
    return take_node(parser, NODE_NUMBER, size, value);
}

static Node *parse_number(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const Token token = lexer->token;
    const char *rest = lexer->text + token.end;
    Node *number = parse_literal(parser, token.end - token.start);
    if (token.kind != TOKEN_NUMBER || to_lower(*rest) != 'e')
        return number;
    const size_t prefix = 1 + (rest[1] == '-' || rest[1] == '+');
    if (!is_digit(rest[prefix]) || starts_some_name(parser, *rest))
        return number;
    lexer_next_after(lexer, prefix);
    Node *exponent = signed_node(parser, token.start, rest[1] == '-' ? JOINT_MINUS : JOINT_PLUS,
                                 parse_literal(parser, digits_size(rest + prefix)));
    return node_of(
        &parser->pool, NODE_PRODUCT, number,
        node_of(&parser->pool, NODE_POWER, literal_node(parser, token.start, 10), exponent));
}

Node *parse_entry(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    if (lexer->token.kind == TOKEN_DOTS && (parser->comparing || of_algebras(parser)))
        return take_token(parser, NODE_DOTS, 0);
    Node *first = parse_sum(parser);
    if (parser->in_index && (lexer_is_word(lexer, "mod") || lexer_is_word(lexer, "modulo"))) {
        lexer_next(lexer);
        return call_node(parser, FUNCTION_REMAINDER, first->start, first, parse_sum(parser));
    }
    if (!parser->comparing || !lexer_accept(lexer, TOKEN_DOTS))
        return first;
    const TokenKind kind = lexer->token.kind;
    const bool endless = kind == TOKEN_END || kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON ||
                         kind == TOKEN_CLOSE || (lexer->token.gap & GAP_LINE) ||
                         lexer_is_word(lexer, "by");
    Node *last = endless ? call_node(parser, FUNCTION_INFINITY, lexer->previous_end, NULL, NULL)
                         : parse_sum(parser);
    Node *range = node_of(&parser->pool, NODE_RANGE, first, last);
    if (lexer_is_word(lexer, "by")) {
        lexer_next(lexer);
        last->next = parse_sum(parser);
    }
    return range;
}

static Joint accept_separator(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    if (lexer_accept(lexer, TOKEN_COMMA))
        return JOINT_COMMA;
    if (of_algebras(parser) && lexer_accept(lexer, TOKEN_SEMICOLON))
        return JOINT_SEMICOLON;
    return of_algebras(parser) && lexer_accept(lexer, TOKEN_COLON) ? JOINT_COLON : JOINT_NONE;
}

Node *parse_brackets(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    NodeList entries = {0};
    Joint joint = JOINT_NONE;
    lexer_next(lexer);
    parser->depth++;
    do
        node_list_append(&entries, parse_entry(parser), joint);
    while ((joint = accept_separator(parser)) != JOINT_NONE);
    parser->depth--;
    if (lexer->token.kind == TOKEN_MARK || lexer->token.kind == TOKEN_SUBSCRIPT ||
        lexer->token.kind == TOKEN_DOTS)
        lexer_expected(lexer, "an operator");
    lexer_close(lexer, open);
    Node *brackets = node_of_list(&parser->pool, NODE_BRACKETS, entries);
    brackets->shape = open.shape;
    brackets->start = (uint32_t)open.start;
    brackets->end = (uint32_t)FLINT_MAX(lexer->previous_end, open.start);
    brackets->symbolic |= of_algebras(parser) && entries.first->next; /* the quaternions (a, b) */
    if (open.shape == '[' && !entries.first->next && !entries.first->first && !brackets->symbolic &&
        !parser->in_index && !of_algebras(parser))
        parser_warn(parser, open.start,
                    "'%.*s' is read as a plain number; use round brackets for that, or write out a "
                    "q-number",
                    QUOTE(parser, brackets));
    return brackets;
}

static Node *parse_absolute_value(Parser *parser)
{
    const size_t start = parser->lexer.token.start;
    lexer_next(&parser->lexer);
    Node *inside = parse_sum(parser);
    if (!lexer_accept(&parser->lexer, TOKEN_BAR))
        PARSER_FAIL(parser, start, "this '|' is not closed");
    return call_node(parser, FUNCTION_ABSOLUTE, start, inside, NULL);
}

/* Appends an atom, or unless `single` several names of a run. */
static void parse_atoms(NodeList *atoms, Parser *parser, bool single)
{
    Lexer *lexer = &parser->lexer;
    const Token token = lexer->token;
    Node *atom = NULL;
    if (++parser->nesting > MAX_NESTING)
        lexer_fail(lexer, token.start, "brackets are nested deeper than the limit of %d",
                   MAX_NESTING);
    else if (token.kind == TOKEN_NAMES)
        parse_names(atoms, parser, single);
    else if (token.kind == TOKEN_NUMBER || token.kind == TOKEN_VULGAR)
        atom = parse_number(parser);
    else if (token.kind == TOKEN_OPEN)
        atom = parse_brackets(parser);
    else if (token.kind == TOKEN_COMMAND)
        atom = parse_call(parser, (Function)token.shape, token.end - token.start);
    else if (token.kind == TOKEN_BAR)
        atom = parse_absolute_value(parser);
    else
        lexer_expected(lexer, parser->in_index        ? "a number or an index"
                              : parser->dialect       ? parser->dialect->operand
                              : parser->ring.rank > 0 ? "a number or a generator"
                                                      : "a number");
    parser->nesting--;
    if (atom || !atoms->first)
        node_list_append(atoms, atom ? atom : literal_node(parser, token.start, 0), JOINT_NONE);
}

Node *parse_atom(Parser *parser)
{
    NodeList atom = {0};
    parse_atoms(&atom, parser, true);
    return atom.first;
}

Node *parse_argument(Parser *parser)
{
    return parser->lexer.token.kind == TOKEN_NUMBER ? parse_literal(parser, 1) : parse_atom(parser);
}

/* Among algebras, the x of 2x2 is a cross. */
static bool accept_letter_cross(Parser *parser, const Node *before)
{
    const char *text = lexer_at(&parser->lexer);
    const bool cross = of_algebras(parser) && !before->symbolic && *text == 'x' &&
                       is_digit(text[1 + (text[1] == ' ')]);
    if (cross)
        lexer_next_after(&parser->lexer, 1);
    return cross;
}

static Node *parse_script(Parser *parser)
{
    const Token *token = &parser->lexer.token;
    const bool run = of_algebras(parser) && token->kind != TOKEN_OPEN;
    NodeList factors = {0};
    node_list_append(&factors, parse_atom(parser), JOINT_NONE);
    while (run && token->gap == 0 && (token->kind == TOKEN_NAMES || token->kind == TOKEN_NUMBER) &&
           to_lower(*lexer_at(&parser->lexer)) == *lexer_at(&parser->lexer)) {
        const Joint joint = accept_letter_cross(parser, factors.last) ? JOINT_CROSS : JOINT_NONE;
        node_list_append(&factors, parse_atom(parser), joint);
    }
    return factors.first->next ? node_of_list(&parser->pool, NODE_PRODUCT, factors) : factors.first;
}

/* The sign that the token is, or JOINT_NONE. */
static Joint sign_at(const Parser *parser)
{
    const Token token = parser->lexer.token;
    if (token.kind == TOKEN_PLUS_MINUS)
        return token.shape == '+' ? JOINT_PLUS_MINUS : JOINT_MINUS_PLUS;
    if (token.kind == TOKEN_PLUS && (token.shape != 'o' || of_algebras(parser)))
        return JOINT_PLUS;
    return token.kind == TOKEN_MINUS ? JOINT_MINUS : JOINT_NONE;
}

Node *parse_exponent(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const size_t start = lexer->previous_end - 1;
    const Joint sign = sign_at(parser);
    if (sign != JOINT_NONE)
        lexer_next(lexer);
    if (lexer->token.gap & GAP_LINE)
        lexer_fail(lexer, start, "the exponent is missing");
    Node *exponent = parse_script(parser);
    return sign == JOINT_NONE ? exponent : signed_node(parser, start + 1, sign, exponent);
}

static Node *sign_node(Parser *parser, size_t at, char sign)
{
    Node *node = node_new(&parser->pool, NODE_SIGN, at, FLINT_MAX(parser->lexer.previous_end, at));
    node->shape = sign;
    return node;
}

/* The subscript of brackets may be a bare sign: [x, y]_+. */
static Node *parse_subscript(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    const Lexer inside = open.kind == TOKEN_OPEN ? lexer_ahead(*lexer) : *lexer;
    const TokenKind kind = inside.token.kind;
    const Token after = lexer_ahead(inside).token;
    if ((kind != TOKEN_PLUS && kind != TOKEN_MINUS && kind != TOKEN_PLUS_MINUS) ||
        (open.kind == TOKEN_OPEN && after.kind != TOKEN_CLOSE)) {
        Node *subscript = parse_script(parser);
        if (open.kind != TOKEN_OPEN)
            doubt_unbraced(parser, subscript);
        return subscript;
    }
    if (after.gap == 0 && (after.kind == TOKEN_NUMBER || after.kind == TOKEN_NAMES))
        lexer_fail(lexer, open.start, "this subscript is ambiguous: put it in braces");
    for (int i = open.kind == TOKEN_OPEN ? 3 : 1; i > 0; i--)
        lexer_next(lexer);
    const bool plus = kind == TOKEN_PLUS || inside.token.shape == '+';
    Node *sign = sign_node(parser, open.start, plus ? '+' : '-');
    return kind == TOKEN_PLUS_MINUS ? node_of(&parser->pool, NODE_CHOICE, sign,
                                              sign_node(parser, open.start, plus ? '-' : '+'))
                                    : sign;
}

/* In x**y the stars multiply, as in Mathematica, and in x**2 they raise, as in Python. */
static bool at_starred_product(Parser *parser)
{
    if (parser->lexer.token.kind != TOKEN_POWER || parser->lexer.token.shape != '*' ||
        parser->ring.rank == 0)
        return false;
    Lexer ahead = lexer_ahead(parser->lexer);
    for (slong depth = 0; ahead.token.kind != TOKEN_END; lexer_next(&ahead)) {
        if (run_has_generator(parser, &ahead))
            return true;
        if ((depth += lexer_bracket_step(&ahead, false)) <= 0)
            break;
    }
    return false;
}

static bool at_exponent(Parser *parser)
{
    return parser->lexer.token.kind == TOKEN_POWER && !at_starred_product(parser);
}

static Node *parse_power(Parser *parser, Node *base)
{
    Lexer *lexer = &parser->lexer;
    const bool caret = lexer->token.shape != '*';
    lexer_next(lexer);
    Node *exponent = parse_exponent(parser);
    if (at_exponent(parser) || (lexer->token.kind == TOKEN_FACTORIAL && !parser->comparing))
        lexer_fail(lexer, lexer->token.start, "this is ambiguous after an exponent: add brackets");
    Node *power = node_of(&parser->pool, NODE_POWER, base, exponent);
    const Node *inner = exponent->first;
    if (caret && exponent->kind == NODE_BRACKETS && exponent->shape == '{' &&
        inner->kind == NODE_BRACKETS && inner->shape == '(' && !inner->next)
        power->shape = '(';
    return power;
}

static Node *parse_suffixes(Parser *parser, Node *factor)
{
    Lexer *lexer = &parser->lexer;
    const bool word = parser->dialect && factor->kind != NODE_NUMBER && !parser->in_index;
    if ((word && factor->kind == NODE_SYMBOL && lexer->token.kind == TOKEN_NUMBER &&
         lexer->token.gap == 0) ||
        ((word || factor->kind == NODE_BRACKETS) && !(lexer->token.gap & GAP_LINE) &&
         lexer_accept(lexer, TOKEN_SUBSCRIPT)))
        factor = node_of(&parser->pool, NODE_SUBSCRIPT, factor, parse_subscript(parser));
    if (of_algebras(parser) && strncmp(lexer_at(lexer), "⁺", strlen("⁺")) == 0) {
        const size_t at = lexer->token.start;
        lexer_next(lexer);
        factor = node_of(&parser->pool, NODE_POWER, factor, sign_node(parser, at, '+'));
    }
    if (lexer->token.kind == TOKEN_FACTORIAL && !(parser->comparing && lexer_at(lexer)[1] == '=')) {
        const size_t at = lexer->token.start;
        lexer_next(lexer);
        if (factor->symbolic || lexer->token.kind == TOKEN_FACTORIAL)
            lexer_fail(lexer, at, "a factorial needs a number before it");
        factor = call_node(parser, FUNCTION_FACTORIAL, factor->start, factor, NULL);
    }
    return at_exponent(parser) ? parse_power(parser, factor) : factor;
}

static void parse_factors(NodeList *factors, Parser *parser, Joint joint)
{
    NodeList atoms = {0};
    parse_atoms(&atoms, parser, false);
    if (joint == JOINT_DIVIDE && atoms.first->next)
        PARSER_FAIL(parser, atoms.first->start,
                    "this product is ambiguous here: put it in brackets");
    for (Node *atom = atoms.first, *next; atom; atom = next, joint = JOINT_NONE) {
        next = atom->next;
        atom->next = NULL;
        node_list_append(
            factors, next ? atom : parse_operand_of(parser, parse_suffixes(parser, atom)), joint);
    }
}

static bool at_break(const Parser *parser)
{
    return parser->depth == 0 && (parser->lexer.token.gap & parser->breaks);
}

/* Whether a factor follows with no sign before it. A number may not: a 2 is a² as a PDF has it,
 * and 1 000 or 2½ is no product. */
static bool at_juxtaposed_factor(Parser *parser, const Node *before)
{
    Lexer *lexer = &parser->lexer;
    const TokenKind kind = lexer->token.kind;
    const bool number = kind == TOKEN_NUMBER || kind == TOKEN_VULGAR;
    if ((!number && kind != TOKEN_NAMES && kind != TOKEN_OPEN && kind != TOKEN_COMMAND) ||
        at_break(parser) || at_connective(parser) ||
        (parser->starts_item && !parser->in_index && parser->starts_item(parser)))
        return false;
    if (number && !(of_algebras(parser) && before->kind == NODE_SYMBOL))
        lexer_fail(lexer, lexer->token.start,
                   "an operator is missing before this number: write * for a product, ^ for a "
                   "power, or a comma");
    else if (parser->breaks && parser->depth == 0 && (lexer->token.gap & GAP_WRAP))
        lexer_fail(lexer, lexer->token.start,
                   "LaTeX would multiply the line before by this one: put a comma, \\\\ or \\cdot "
                   "between them");
    return parser_ok(parser);
}

static bool at_direct_product(const Parser *parser, const Node *before)
{
    const Token token = parser->lexer.token;
    return of_algebras(parser) && before->symbolic && token.kind == TOKEN_TIMES &&
           token.shape == 'x';
}

static bool at_product_sign(Parser *parser)
{
    const Lexer here = parser->lexer;
    if (here.token.kind == TOKEN_TIMES || here.token.kind == TOKEN_DIVIDE)
        lexer_next(&parser->lexer);
    const bool found = function_at(parser, &(size_t){0}) == FUNCTION_PRODUCT;
    parser->lexer = here;
    return found;
}

/* As the E after 2* does in a list of matrices. */
static bool item_follows(Parser *parser)
{
    if (!parser->starts_item || parser->ring.rank > 0)
        return false;
    const Lexer here = parser->lexer;
    lexer_next(&parser->lexer);
    const bool found = parser->starts_item(parser);
    parser->lexer = here;
    return found;
}

/* Moves past what leads to the next factor. Returns false if there is none. */
static bool accept_joint(Joint *joint, Parser *parser, const Node *before)
{
    const Token token = parser->lexer.token;
    if (at_direct_product(parser, before) || (token.kind == TOKEN_TIMES && item_follows(parser)))
        return false;
    if (token.kind == TOKEN_TIMES || token.kind == TOKEN_DIVIDE || at_starred_product(parser)) {
        *joint = token.kind == TOKEN_DIVIDE ? JOINT_DIVIDE
                 : token.shape == 'x'       ? JOINT_CROSS
                                            : JOINT_TIMES;
        lexer_next(&parser->lexer);
        return true;
    }
    *joint = JOINT_CROSS;
    if (accept_letter_cross(parser, before))
        return true;
    *joint = token.gap & GAP_WIDE ? JOINT_WIDE_SPACE : token.gap ? JOINT_SPACE : JOINT_NONE;
    return at_juxtaposed_factor(parser, before);
}

/* In x/2q the q may belong to the divisor. In 1/2x and 1/2(n+1) nobody means that. */
static void doubt_divisor(Parser *parser, const Node *divisor)
{
    const Node *next = divisor->next;
    if (!next->symbolic && (divisor->kind != NODE_NUMBER || next->kind != NODE_BRACKETS))
        parser_warn(parser, next->start,
                    "'%.*s' is read as a factor, and not as part of the divisor; write * before it "
                    "for that, or put the whole divisor in brackets",
                    QUOTE(parser, next));
}

Node *parse_product(Parser *parser, bool *negative, bool in_product)
{
    NodeList factors = {0};
    Joint joint = JOINT_NONE;
    do {
        for (Joint sign; (sign = sign_at(parser)) == JOINT_PLUS || sign == JOINT_MINUS;) {
            *negative ^= sign == JOINT_MINUS;
            lexer_next(&parser->lexer);
        }
        const Node *before = factors.last;
        parse_factors(&factors, parser, joint);
        assert(factors.first && factors.last); /* also after an error */
        if (before && before->joint == JOINT_DIVIDE && joint == JOINT_NONE)
            doubt_divisor(parser, before);
    } while (!(in_product && at_product_sign(parser)) &&
             accept_joint(&joint, parser, factors.last));
    return factors.first->next ? node_of_list(&parser->pool, NODE_PRODUCT, factors) : factors.first;
}

static Joint opposite(Joint sign)
{
    return sign == JOINT_PLUS_MINUS   ? JOINT_MINUS_PLUS
           : sign == JOINT_MINUS_PLUS ? JOINT_PLUS_MINUS
           : sign == JOINT_MINUS      ? JOINT_PLUS
                                      : JOINT_MINUS;
}

Node *parse_sum(Parser *parser)
{
    const size_t start = parser->lexer.token.start;
    NodeList terms = {0};
    Joint sign = sign_at(parser);
    do {
        bool negative = false;
        if (sign != JOINT_NONE)
            lexer_next(&parser->lexer);
        Node *term = parse_product(parser, &negative, false);
        node_list_append(&terms, term, negative ? opposite(sign) : sign);
        sign = at_direct_product(parser, term) ? JOINT_CROSS : sign_at(parser);
    } while (sign != JOINT_NONE && (!at_break(parser) || (parser->continues && !parser->comparing &&
                                                          parser->continues(parser))));
    if (!terms.first->next &&
        (terms.first->joint == JOINT_NONE || terms.first->joint == JOINT_PLUS)) {
        terms.first->joint = JOINT_NONE;
        return terms.first;
    }
    Node *sum = node_of_list(&parser->pool, NODE_SUM, terms);
    sum->start = (uint32_t)start;
    return sum;
}

/* A rule ab -> ba is an equation too. */
Node *parse_equation(Parser *parser)
{
    NodeList sides = {0};
    do
        node_list_append(&sides, parse_sum(parser), JOINT_NONE);
    while (lexer_accept(&parser->lexer, TOKEN_EQUALS) || lexer_accept(&parser->lexer, TOKEN_ARROW));
    return node_of_list(&parser->pool, NODE_EQUATION, sides);
}
