/* Where a clause starts and ends, and its words. condition.c reads the comparisons in it. */
#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/grammar.h"

static const char *const OPENERS[] = {"for", "if", "where", "when", "whenever", "with", "forall"};
/* These add nothing. */
static const char *const FILLERS[] = {"all",  "each", "every", "any",      "and",      "such",
                                      "that", "are",  "is",    "pairwise", "mutually", "the"};
static const char *const PREDICATES[] = {"distinct", "different", "odd",
                                         "even",     "indices",   "subscripts"};
static const char *const OPERATORS[] = {"or", "in", "by", "mod", "modulo"};

static bool is_one_of(const Lexer *lexer, const char *const *words, slong count)
{
    for (slong i = 0; lexer->token.kind == TOKEN_NAMES && i < count; i++)
        if (lexer_is_word(lexer, words[i]))
            return true;
    return false;
}

static bool is_opener(const Lexer *lexer)
{
    return lexer->token.kind == TOKEN_FOR_ALL || is_one_of(lexer, OPENERS, COUNT_OF(OPENERS));
}

static bool is_filler(const Lexer *lexer)
{
    return is_opener(lexer) || is_one_of(lexer, FILLERS, COUNT_OF(FILLERS));
}

static bool is_predicate(const Lexer *lexer)
{
    return is_one_of(lexer, PREDICATES, COUNT_OF(PREDICATES));
}

static bool is_variable(Parser *parser, const Lexer *lexer)
{
    return names_find(&parser->variable_names, lexer_at(lexer),
                      lexer->token.end - lexer->token.start) >= 0;
}

bool at_connective(Parser *parser)
{
    const Lexer *lexer = &parser->lexer;
    if (!parser->in_index || !parser->comparing)
        return parser->in_index && lexer_is_word(lexer, "mod");
    const Lexer inside = lexer->token.kind == TOKEN_OPEN ? lexer_ahead(*lexer) : *lexer;
    return *lexer_at(lexer) == '<' || (lexer->token.kind == TOKEN_OPEN && lexer->token.gap) ||
           ((is_filler(&inside) || is_predicate(&inside) ||
             is_one_of(&inside, OPERATORS, COUNT_OF(OPERATORS))) &&
            !is_variable(parser, &inside));
}

/* Whether the run is more than a function, the e of 1e3, or variables that have values. */
static bool has_index(Parser *parser, const Lexer *lexer)
{
    const char *run = lexer_at(lexer);
    const size_t size = lexer->token.end - lexer->token.start;
    Names *names = &parser->variable_names;
    const slong binding = names_find(names, run, size);
    if (binding >= 0)
        return !(parser->bound & binding_bit(binding));
    return names_split(names) == 0 && stem_size(run) == size &&
           (run[size] != '(' || (size == 1 && *run != 'C')) &&
           !(to_lower(*run) == 'e' && lexer->token.gap == 0 && lexer->token.start > 0 &&
             is_digit(run[-1]));
}

/* A letter that is both a generator and an index of this statement is taken for the index, unless
 * the phrase could be a relation. */
Phrase phrase_at(Parser *parser, Lexer lexer)
{
    Phrase phrase = {0};
    bool homonym = false;
    for (slong depth = 0; lexer.token.kind != TOKEN_END && !phrase.generators; lexer_next(&lexer)) {
        const TokenKind kind = lexer.token.kind;
        const Comparison comparison = comparison_at(&lexer, &(size_t){0});
        const bool separates = kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON ||
                               kind == TOKEN_COLON || is_filler(&lexer) ||
                               lexer_is_word(&lexer, "or") ||
                               (phrase.tokens > 0 && (lexer.token.gap & GAP_BREAK));
        if ((depth == 0 && separates) || (depth += lexer_bracket_step(&lexer, false)) < 0)
            break;
        phrase.generators |= phrase.tokens++ == 0 && *lexer_at(&lexer) == '<';
        phrase.dots |= kind == TOKEN_DOTS;
        phrase.compares |= comparison != COMPARE_NONE || is_predicate(&lexer);
        phrase.orders |=
            is_predicate(&lexer) || (comparison != COMPARE_NONE && kind != TOKEN_EQUALS);
        if (phrase.orders && *lexer_at(&lexer) == 'Z')
            continue; /* of i ∈ Z_n */
        const bool generator = run_has_generator(parser, &lexer);
        const bool word = is_predicate(&lexer) || is_one_of(&lexer, OPERATORS, COUNT_OF(OPERATORS));
        if (kind != TOKEN_NAMES || (word && (!generator || (parser->mentioned & ~parser->bound))))
            continue;
        const Slice run = {lexer_at(&lexer), lexer.token.end - lexer.token.start};
        const slong binding = parser_binding(parser, run, false);
        const bool index = binding >= 0 && (parser->mentioned & binding_bit(binding));
        homonym |= generator && index;
        phrase.generators |= generator && !index;
        phrase.indices +=
            index ? !(parser->bound & binding_bit(binding)) : has_index(parser, &lexer);
    }
    phrase.generators |= homonym && !phrase.orders && !phrase.dots;
    phrase.after = lexer;
    return phrase;
}

/* Whether a condition starts here, perhaps after the first few of the letters that it is about. */
static bool at_condition(Parser *parser, Lexer lexer)
{
    for (slong letters = 0; letters < MAX_BINDINGS; letters++) {
        const Phrase phrase = phrase_at(parser, lexer);
        if (phrase.generators || phrase.compares || phrase.tokens != 1 || phrase.indices != 1)
            return !phrase.generators && phrase.compares && (phrase.orders || phrase.indices > 0);
        if (phrase.after.token.kind != TOKEN_COMMA &&
            (!is_filler(&phrase.after) || is_opener(&phrase.after)))
            return false;
        for (lexer = lexer_ahead(phrase.after); is_filler(&lexer);)
            lexer_next(&lexer);
    }
    return false;
}

/* A word such as "if" may be a product of generators, and then a condition must follow it. */
static bool at_opener(Parser *parser, Lexer lexer)
{
    if (!is_opener(&lexer) || is_variable(parser, &lexer))
        return false;
    if (!run_has_generator(parser, &lexer))
        return true;
    while (is_filler(&lexer))
        lexer_next(&lexer);
    return (parser->mentioned & ~parser->bound) && at_condition(parser, lexer);
}

static bool at_enclosed_clause(Parser *parser, Lexer lexer)
{
    const Lexer inside = lexer.token.kind == TOKEN_OPEN ? lexer_ahead(lexer) : lexer;
    return lexer.token.kind == TOKEN_OPEN && lexer.token.shape == '(' &&
           (at_opener(parser, inside) || at_condition(parser, inside));
}

bool at_clause(Parser *parser)
{
    Lexer lexer = parser->lexer;
    bool apart = lexer.token.gap & (GAP_BREAK | GAP_WIDE);
    if (lexer.token.kind == TOKEN_COMMA) {
        lexer_next(&lexer);
        apart = true;
    } else if (lexer.token.gap == 0 && lexer.token.kind != TOKEN_FOR_ALL) {
        return false;
    }
    if (at_enclosed_clause(parser, lexer) || at_opener(parser, lexer))
        return true;
    if (!at_condition(parser, lexer))
        return false;
    const Phrase phrase = phrase_at(parser, lexer);
    return apart || phrase.dots || (phrase.orders && lexer.token.kind == TOKEN_NUMBER);
}

static void skip_fillers(Lexer *lexer)
{
    while (is_filler(lexer))
        lexer_next(lexer);
}

static void parse_alternatives(NodeList *conditions, Parser *parser, BindingSet *earlier)
{
    Lexer *lexer = &parser->lexer;
    NodeList chain = {0}, alternatives = {0};
    for (parse_chain(&chain, parser, earlier); lexer_is_word(lexer, "or");
         parse_chain(&chain, parser, earlier)) {
        node_list_append(&alternatives, node_of_list(&parser->pool, NODE_CLAUSE, chain),
                         JOINT_NONE);
        chain = (NodeList){0};
        lexer_next(lexer);
    }
    if (alternatives.first) {
        node_list_append(&alternatives, node_of_list(&parser->pool, NODE_CLAUSE, chain),
                         JOINT_NONE);
        chain.first = chain.last = node_of_list(&parser->pool, NODE_EITHER, alternatives);
    }
    node_list_append(conditions, chain.first, JOINT_NONE);
    conditions->last = chain.last;
}

/* Moves to the next condition, if one follows. */
static bool accept_further_condition(Parser *parser, bool *conjoined)
{
    Lexer ahead = parser->lexer;
    const bool enclosed = parser->depth > 0;
    const bool comma =
        lexer_accept(&ahead, TOKEN_COMMA) || lexer_accept(&ahead, TOKEN_SEMICOLON) ||
        (enclosed && (lexer_accept(&ahead, TOKEN_COLON) || lexer_accept(&ahead, TOKEN_BAR)));
    const bool and =
        lexer_is_word(&ahead, "and") || strncmp(lexer_at(&parser->lexer), "\\and", 4) == 0;
    const bool worded =
        is_filler(&ahead) && !lexer_is_word(&ahead, "and") && !(ahead.token.gap & GAP_LINE);
    if (is_opener(&ahead) && !worded)
        return false;
    skip_fillers(&ahead);
    if (ahead.token.kind == TOKEN_END || at_enclosed_clause(parser, ahead) ||
        ahead.token.kind == TOKEN_CLOSE || !(comma || ahead.token.gap) ||
        !(worded || enclosed || at_condition(parser, ahead)))
        return false;
    *conjoined |= and;
    parser->lexer = ahead;
    return true;
}

Node *parse_conditions(Parser *parser)
{
    const bool in_index = parser->in_index, comparing = parser->comparing;
    parser->in_index = parser->comparing = true;
    NodeList conditions = {0};
    bool conjoined = false;
    BindingSet earlier = 0;
    skip_fillers(&parser->lexer);
    do
        parse_alternatives(&conditions, parser, &earlier);
    while (accept_further_condition(parser, &conjoined));
    parser->in_index = in_index;
    parser->comparing = comparing;
    Node *clause = node_of_list(&parser->pool, NODE_CLAUSE, conditions);
    FOR_CHILDREN (condition, clause)
        if (conjoined && condition->kind == NODE_EITHER)
            PARSER_FAIL(parser, condition->start,
                        "'and' beside 'or' is ambiguous: write a comma for 'and', and then 'or' "
                        "binds more tightly");
    return clause;
}

Node *parse_clause(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    lexer_accept(lexer, TOKEN_COMMA);
    skip_fillers(lexer);
    const Token open = lexer->token;
    if (!at_enclosed_clause(parser, *lexer))
        return parse_conditions(parser);
    lexer_next(lexer);
    parser->depth++;
    Node *clause = parse_conditions(parser);
    parser->depth--;
    lexer_close(lexer, open);
    return clause;
}

Node *parse_clause_of(Parser *parser, Node *body)
{
    NodeList conditions = {0};
    const Token first = parser->lexer.token;
    const bool apart =
        !is_opener(&parser->lexer) && (first.kind == TOKEN_COMMA || (first.gap & GAP_BREAK));
    for (bool any = false; at_clause(parser) && !(any && (parser->lexer.token.gap & GAP_LINE) &&
                                                  is_opener(&parser->lexer));
         any = true) {
        for (Node *condition = parse_clause(parser)->first, *next; condition; condition = next) {
            next = condition->next;
            condition->next = NULL;
            if (condition->kind != NODE_DOTS)
                node_list_append(&conditions, condition, JOINT_NONE);
        }
    }
    Node *clause = conditions.first ? node_of_list(&parser->pool, NODE_CLAUSE, conditions) : NULL;
    if (clause && apart)
        clause->shape = ',';
    wrap_indices(parser, body, clause);
    return clause;
}
