/* Functions: those of numbers, Kronecker's delta, sums and products over indices, and ad. */
#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/grammar.h"

/* A word calls its function only before one of the characters `before`, if there are any. */
static const struct {
    const char *word, *before;
    Function function;
} WORDS[] = {
    {"binomial", "(", FUNCTION_BINOMIAL}, {"binom", "(", FUNCTION_BINOMIAL},
    {"C", "(", FUNCTION_BINOMIAL},        {"factorial", "(", FUNCTION_FACTORIAL},
    {"min", "(", FUNCTION_MINIMUM},       {"max", "(", FUNCTION_MAXIMUM},
    {"abs", "(", FUNCTION_ABSOLUTE},      {"delta", "_(", FUNCTION_DELTA},
    {"δ", "_(", FUNCTION_DELTA},          {"sqrt", "", FUNCTION_ROOT},
    {"sum", "_( ", FUNCTION_SUM},         {"Σ", "_", FUNCTION_SUM},
    {"prod", "", FUNCTION_PRODUCT},       {"product", "", FUNCTION_PRODUCT},
    {"Π", "", FUNCTION_PRODUCT},          {"ad", "_(^ ", FUNCTION_AD},
    {"one", "(", FUNCTION_ONE},           {"Z", "(", FUNCTION_PRIMITIVE_ROOT},
    {"inf", "", FUNCTION_INFINITY},       {"infty", "", FUNCTION_INFINITY},
    {"infinity", "", FUNCTION_INFINITY},  {"infinite", "", FUNCTION_INFINITY},
    {"oo", "", FUNCTION_INFINITY},        {"zeta", "_(", FUNCTION_ROOT_OF_UNITY},
    {"ζ", "_(", FUNCTION_ROOT_OF_UNITY},
};

Function function_at(const Parser *parser, size_t *size)
{
    Lexer word = parser->lexer;
    const char *text = lexer_at(&word);
    *size = word.token.kind == TOKEN_NAMES ? stem_size(text) : word.token.end - word.token.start;
    if (word.token.kind != TOKEN_NAMES)
        return word.token.kind == TOKEN_COMMAND ? (Function)word.token.shape : FUNCTION_NONE;
    word.token.end = word.token.start + *size;
    for (slong i = 0; i < COUNT_OF(WORDS); i++)
        if (lexer_is_word(&word, WORDS[i].word) &&
            !(parser->dialect && WORDS[i].function == FUNCTION_ROOT_OF_UNITY) &&
            ((*size > 1 && WORDS[i].function != FUNCTION_AD) || *text == *WORDS[i].word) &&
            (!*WORDS[i].before || (text[*size] && strchr(WORDS[i].before, text[*size]))))
            return WORDS[i].function;
    return FUNCTION_NONE;
}

/* The entries of the brackets at the token, of which there must be so many. */
static Node *parse_arguments(Parser *parser, slong count)
{
    Lexer *lexer = &parser->lexer;
    if (lexer->token.kind != TOKEN_OPEN)
        lexer_expected(lexer, "the arguments in brackets");
    Node *brackets = parse_brackets(parser);
    if (node_count_children(brackets) != count)
        lexer_fail(lexer, brackets->start, "expected %s",
                   count == 1 ? "one argument" : "a comma and a second argument");
    return brackets->first;
}

/* δ_{i,j}, δ_{ij}, δ_i^j or δ(i, j). */
static Node *parse_delta(Parser *parser, size_t start)
{
    const bool split = juxtaposed_indices(parser) == 2;
    NodeList indices = parse_indices(parser, split ? 2 : 0);
    if (!indices.first->next && parser->lexer.token.kind == TOKEN_POWER) {
        const bool in_index = parser->in_index;
        lexer_next(&parser->lexer);
        parser->in_index = true;
        node_list_append(&indices, parse_exponent(parser), JOINT_COMMA);
        parser->in_index = in_index;
    }
    if (indices.first->next != indices.last)
        PARSER_FAIL(parser, start, "Kronecker's delta has two indices, as in delta_{i,j}");
    return call_node(parser, FUNCTION_DELTA, start, indices.first, indices.first->next);
}

/* The upper limit makes k = 1, or k >= 1, a range. */
static void add_upper_limit(Node *clause, Parser *parser, const Node *limit)
{
    Node *condition = clause->first;
    const bool starts =
        condition && condition->kind == NODE_CONDITION && condition->first->kind == NODE_VARIABLE;
    if (starts && condition->value == COMPARE_EQUAL && condition->first->next->kind != NODE_SET) {
        for (;
             condition && condition->kind == NODE_CONDITION && condition->value == COMPARE_EQUAL &&
             condition->first->next->start == clause->first->first->next->start;
             condition = condition->next) {
            Node *first = node_copy(&parser->pool, condition->first->next);
            Node *range =
                node_of(&parser->pool, NODE_RANGE, first, node_copy(&parser->pool, limit));
            condition->first->next = node_of(&parser->pool, NODE_SET, range, NULL);
        }
    } else if (starts && condition->value >= COMPARE_GREATER) {
        if (node_is_call(node_ungrouped(limit), FUNCTION_INFINITY))
            return;
        clause->first = condition_node(parser, COMPARE_AT_MOST, condition->first, limit);
        clause->first->next = condition;
    } else {
        PARSER_FAIL(parser, limit->start, "an upper limit needs a lower one, as in sum_{k=1}^{n}");
    }
}

/* Sets the upper limit, if there is one. */
static Node *parse_limits(Node **upper, Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    Node *clause = node_new(&parser->pool, NODE_CLAUSE, lexer->token.start, lexer->token.start);
    const bool in_index = parser->in_index;
    parser->in_index = true;
    if (lexer_accept(lexer, TOKEN_SUBSCRIPT)) {
        const Token open = lexer->token;
        parser->depth++;
        if (lexer_accept(lexer, TOKEN_OPEN)) {
            const Token inner = lexer->token; /* of \substack */
            const bool stacked = inner.shape == '{' && inner.gap && lexer_accept(lexer, TOKEN_OPEN);
            clause = parse_conditions(parser);
            if (stacked)
                lexer_close(lexer, inner);
            lexer_close(lexer, open);
        } else {
            clause->first = parse_atom(parser);
        }
        parser->depth--;
    }
    if (lexer_accept(lexer, TOKEN_POWER))
        *upper = parse_exponent(parser);
    parser->in_index = in_index;
    return clause;
}

/* The index of a sign that names none: the first of i, j, k, m and n that the term has. */
static Node *implied_index(Parser *parser, size_t at, const Node *term)
{
    const BindingSet unbound = node_variables(term) & ~parser->bound;
    if (!parser->dialect && (!unbound || (unbound & (unbound - 1))))
        PARSER_FAIL(parser, at, "say which index runs, as in sum_{k=1}^{n} or sum_k");
    Node *index = node_new(&parser->pool, NODE_VARIABLE, at, at);
    index->value = (int32_t)parser_binding(parser, (Slice){"k", 1}, true);
    for (slong i = parser->binding_count - 1; i >= parser->given_count; i--)
        if ((unbound & binding_bit(i)) &&
            (!parser->dialect || strstr("ijkmn", parser->bindings[i].name)))
            index->value = (int32_t)i;
    return index;
}

/* An index with no lower limit starts at 1, unless the generators are to say which values it has.
 */
static void complete_limits(Node *clause, Parser *parser, const Node *upper, const Node *term)
{
    if (!clause->first)
        clause->first = implied_index(parser, clause->start, term);
    if (clause->first->kind == NODE_VARIABLE && !clause->first->next && (upper || parser->dialect))
        clause->first = condition_node(parser, COMPARE_AT_LEAST, clause->first,
                                       literal_node(parser, clause->first->end, 1));
    if (upper)
        add_upper_limit(clause, parser, upper);
    else if (parser->dialect && !parser->dialect->algebras &&
             condition_subject(clause->first) >= 0 && clause->first->first->next->kind != NODE_SET)
        clause->first->value = COMPARE_AT_LEAST; /* prod_{k=1} */
}

/* Whether the brackets at the token are those of sum(x_k, k=1..n) or sum(x_k for k=1..n). */
static bool at_term_with_clause(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    const size_t start = ahead.token.start;
    return ahead.token.kind == TOKEN_OPEN && ahead.token.gap == 0 && !parser->dialect &&
           lexer_skip_brackets(&ahead) >= 0 &&
           strcspn(ahead.text + start, "=.<") < ahead.previous_end - start;
}

static Node *parse_iterated(Parser *parser, Function function, size_t start)
{
    Lexer *lexer = &parser->lexer;
    Node *clause = NULL, *term = NULL;
    if (at_term_with_clause(parser)) {
        const Token open = lexer->token;
        lexer_next(lexer);
        parser->depth++;
        term = parse_sum(parser);
        clause = parse_clause(parser);
        parser->depth--;
        lexer_close(lexer, open);
    } else {
        const BindingSet hiding = parser->hiding;
        bool negative = false;
        Node *upper = NULL;
        clause = parse_limits(&upper, parser);
        parser->hiding |= node_variables(clause);
        term = parse_product(parser, &negative, function == FUNCTION_PRODUCT);
        term = negative ? signed_node(parser, term->start, JOINT_MINUS, term) : term;
        parser->hiding = hiding;
        complete_limits(clause, parser, upper, term);
    }
    return call_node(parser, function, start, clause, term);
}

/* ad x, ad(x), ad_x or ad(x, y), with an exponent after "ad" or after its subscript. The children
 * are x, the exponent, and the operand once it is known. */
static Node *parse_ad(Parser *parser, size_t start)
{
    Lexer *lexer = &parser->lexer;
    Node *exponent = lexer_accept(lexer, TOKEN_POWER) ? parse_exponent(parser) : NULL;
    const bool lowered = lexer_accept(lexer, TOKEN_SUBSCRIPT);
    Node *element = parse_atom(parser), *operand = NULL;
    if (element->kind == NODE_BRACKETS && element->shape == '(' &&
        node_count_children(element) == 2) {
        operand = element->first->next;
        element = element->first;
    } else if (!lowered && element->kind != NODE_BRACKETS && lexer->token.kind == TOKEN_POWER) {
        lexer_fail(lexer, lexer->token.start,
                   "this exponent is ambiguous: write (ad x)^2 or ad(x^2)");
    }
    Node *ad = call_node(parser, FUNCTION_AD, start, element,
                         exponent ? exponent : literal_node(parser, start, 1));
    element->next->next = operand;
    ad->symbolic = true;
    return ad;
}

Node *parse_operand_of(Parser *parser, Node *factor)
{
    Node *ad = factor->kind == NODE_POWER ? factor->first : factor;
    while (ad->kind == NODE_BRACKETS && !ad->first->next)
        ad = ad->first;
    Lexer *lexer = &parser->lexer;
    if (!node_is_call(ad, FUNCTION_AD) || ad->first->next->next || lexer->token.kind == TOKEN_CLOSE)
        return factor;
    Node *exponent = ad->first->next;
    if (factor->kind == NODE_POWER)
        exponent = ad->first->next =
            node_of(&parser->pool, NODE_PRODUCT, exponent, factor->first->next);
    Node *operand = parse_atom(parser);
    const bool bare = operand->kind != NODE_BRACKETS;
    const Node *inner = node_ungrouped(operand);
    if (node_is_call(inner, FUNCTION_AD) && lexer_accept(lexer, TOKEN_POWER))
        operand = node_of(&parser->pool, NODE_POWER, operand, parse_exponent(parser));
    else if (lexer->token.kind == TOKEN_POWER ||
             (bare && !node_is_call(inner, FUNCTION_AD) && run_has_generator(parser, lexer) &&
              !(lexer->token.gap & GAP_BREAK)))
        lexer_fail(lexer, operand->start,
                   "put what ad is applied to in brackets, as in (ad x)(yz)");
    if (++parser->nesting > MAX_NESTING)
        lexer_fail(lexer, operand->start, "ad is nested deeper than the limit of %d", MAX_NESTING);
    exponent->next = parser_ok(parser) ? parse_operand_of(parser, operand) : operand;
    parser->nesting--;
    ad->next = NULL;
    ad->end = exponent->next->end;
    return ad;
}

static Node *parse_root(Parser *parser, size_t start)
{
    Lexer *lexer = &parser->lexer;
    if (lexer->token.kind == TOKEN_OPEN && lexer->token.shape == '[')
        lexer_expected(lexer, "a square root (write any other as Q[x]/(x^n - d))");
    return call_node(parser, FUNCTION_ROOT, start, parse_exponent(parser), NULL);
}

static Node *parse_root_of_unity(Parser *parser, size_t start)
{
    const bool in_index = parser->in_index;
    parser->in_index = true;
    lexer_accept(&parser->lexer, TOKEN_SUBSCRIPT);
    Node *order = parse_atom(parser);
    parser->in_index = in_index;
    return call_node(parser, FUNCTION_ROOT_OF_UNITY, start, order, NULL);
}

Node *parse_call(Parser *parser, Function function, size_t size)
{
    Lexer *lexer = &parser->lexer;
    const size_t start = lexer->token.start;
    const bool command = lexer->token.kind == TOKEN_COMMAND;
    lexer_next_after(lexer, size);
    Node *first = NULL;
    switch (function) {
    case FUNCTION_SUM:
    case FUNCTION_PRODUCT:
        return parse_iterated(parser, function, start);
    case FUNCTION_DELTA:
        return parse_delta(parser, start);
    case FUNCTION_AD:
        return parse_ad(parser, start);
    case FUNCTION_ROOT:
        return parse_root(parser, start);
    case FUNCTION_ROOT_OF_UNITY:
        return parse_root_of_unity(parser, start);
    case FUNCTION_INFINITY:
        return call_node(parser, function, start, NULL, NULL);
    case FUNCTION_ONE:
        lexer_skip_brackets(lexer);
        return literal_node(parser, start, 1);
    case FUNCTION_FRACTION:
    case FUNCTION_BINOMIAL:
        if (!command)
            break;
        first = parse_argument(parser);
        return call_node(parser, function, start, first, parse_argument(parser));
    default:
        break;
    }
    const bool two = function == FUNCTION_BINOMIAL || function == FUNCTION_MINIMUM ||
                     function == FUNCTION_MAXIMUM;
    first = parse_arguments(parser, two ? 2 : 1);
    return call_node(parser, function, start, first, first->next);
}
