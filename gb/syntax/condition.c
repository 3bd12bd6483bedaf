/* One chain of comparisons, such as 1 <= i, j <= n, k = 1, ..., n or distinct i, j, as conditions
 * that each compare two things. */
#include "gb/base/memory.h"
#include "gb/syntax/grammar.h"

Comparison comparison_at(const Lexer *lexer, size_t *size)
{
    const Token token = lexer->token;
    const char *text = lexer_at(lexer);
    *size = token.end - token.start;
    if (token.kind == TOKEN_COMPARISON)
        return (Comparison)token.shape;
    if (token.kind == TOKEN_EQUALS || (token.kind == TOKEN_NAMES && lexer_is_word(lexer, "in")))
        return COMPARE_EQUAL;
    if (token.kind == TOKEN_END || !strchr("<>!", *text))
        return COMPARE_NONE;
    const bool pair = text[1] == '=' || (*text == '<' && text[1] == '>');
    const char next = text[1 + strspn(text + 1, " ")];
    *size = 1 + pair;
    if (*text == '!' || (*text == '<' && text[1] == '>'))
        return pair ? COMPARE_UNEQUAL : COMPARE_NONE;
    if (*text == '<')
        return pair ? COMPARE_AT_MOST : COMPARE_LESS;
    return pair ? COMPARE_AT_LEAST : strchr(",;\n", next) ? COMPARE_NONE : COMPARE_GREATER;
}

Node *condition_node(Parser *parser, Comparison comparison, const Node *left, const Node *right)
{
    Node *condition = node_of(&parser->pool, NODE_CONDITION, node_copy(&parser->pool, left),
                              node_copy(&parser->pool, right));
    condition->value = comparison;
    condition->end = FLINT_MAX(condition->end, condition->start);
    return condition;
}

static Node *difference(Parser *parser, const Node *left, const Node *right)
{
    Node *subtrahend = node_copy(&parser->pool, right);
    subtrahend->joint = JOINT_MINUS;
    return node_of(&parser->pool, NODE_SUM, node_copy(&parser->pool, left), subtrahend);
}

/* What a, ..., z or a, b, ..., z stands for. More terms before the dots must be literal. */
static Node *fill_in(Parser *parser, const Node *first, const Node *dots)
{
    const Node *second = first->next;
    for (const Node *term = second; term != dots && term->next != dots; term = term->next)
        if (first->kind != NODE_NUMBER || term->kind != NODE_NUMBER ||
            term->next->kind != NODE_NUMBER ||
            term->next->value - term->value != second->value - first->value)
            PARSER_FAIL(parser, dots->start, "dots must stand for equal steps, as in 1, 3, ..., 9");
    Node *last = dots->next ? node_copy(&parser->pool, dots->next)
                            : call_node(parser, FUNCTION_INFINITY, dots->end, NULL, NULL);
    Node *range = node_of(&parser->pool, NODE_RANGE, node_copy(&parser->pool, first), last);
    last->next = second == dots ? NULL : difference(parser, second, first);
    range->shape = ',';
    return range;
}

static Node *set_of(Parser *parser, const Node *entries)
{
    NodeList values = {0};
    const Node *dots = entries;
    while (dots && dots->kind != NODE_DOTS)
        dots = dots->next;
    if (dots && dots != entries) {
        node_list_append(&values, fill_in(parser, entries, dots), JOINT_NONE);
        entries = dots->next ? dots->next->next : NULL;
    }
    for (; entries; entries = entries->next)
        node_list_append(&values, node_copy(&parser->pool, entries), JOINT_NONE);
    return node_of_list(&parser->pool, NODE_SET, values);
}

/* The right side of =, ∈ or ≠ as a set, or NULL if it is one value. */
static Node *as_set(Parser *parser, const Node *right, bool element)
{
    if (right->next || right->kind == NODE_RANGE)
        return set_of(parser, right);
    if (right->kind != NODE_BRACKETS)
        return NULL;
    const Node *entry = right->first;
    const slong count = node_count_children(right);
    if (element && right->shape == '[' && count == 1 && entry->kind != NODE_RANGE)
        return set_of(parser,
                      node_of(&parser->pool, NODE_RANGE, literal_node(parser, right->start, 1),
                              node_copy(&parser->pool, entry)));
    if (right->shape != '{' && count == 2 && element)
        PARSER_FAIL(parser, right->start,
                    "this may be an interval or two values: write a..b or {a, b}");
    return entry->kind == NODE_RANGE || (count > 1 && (element || right->shape != '('))
               ? set_of(parser, entry)
               : NULL;
}

static bool is_index(const Parser *parser, const Node *node)
{
    return node->kind == NODE_VARIABLE && !(parser->bound & binding_bit(node->value));
}

static slong binding_at(Parser *parser, const Lexer *lexer)
{
    return parser_binding(parser, (Slice){lexer_at(lexer), lexer->token.end - lexer->token.start},
                          false);
}

static bool is_among(slong binding, BindingSet set)
{
    return binding >= 0 && (set & binding_bit(binding));
}

static bool is_lone_index(Phrase phrase)
{
    return phrase.tokens == 1 && phrase.indices == 1;
}

/* Whether the letter at the token is the first of several, as in: j, k = 1..n. */
static bool starts_subjects(Parser *parser, Lexer lexer)
{
    Phrase phrase = phrase_at(parser, lexer);
    for (slong i = 0; i < MAX_BINDINGS && is_lone_index(phrase); i++) {
        if (!lexer_accept(&phrase.after, TOKEN_COMMA))
            return false;
        lexer = phrase.after;
        phrase = phrase_at(parser, lexer);
    }
    return !phrase.generators && phrase.compares && lexer.token.kind == TOKEN_NAMES;
}

/* A chain being read. */
typedef struct {
    Parser *parser;
    BindingSet seen, earlier; /* in it so far, and in the clause before it */
    Comparison comparison;    /* before the operands being read */
    bool from_constant;       /* its first operand has no index */
} Chain;

/* Whether the phrase is the j <= n of 1 <= i, j <= n. */
static bool closes_interval(const Chain *chain, Lexer next, Phrase phrase)
{
    lexer_next(&next);
    const Comparison comparison = comparison_at(&next, &(size_t){0});
    return chain->from_constant && phrase.indices == 1 && comparison > COMPARE_UNEQUAL &&
           (comparison <= COMPARE_AT_MOST) == (chain->comparison <= COMPARE_AT_MOST);
}

/* Whether the comma at the token leads to a further operand on the same side of a comparison. */
static bool operands_go_on(const Chain *chain, const Node *last)
{
    Parser *parser = chain->parser;
    const Lexer next = lexer_ahead(parser->lexer);
    if (parser->lexer.token.kind != TOKEN_COMMA ||
        (next.token.gap & (GAP_LINE | GAP_ROW) & parser->breaks))
        return false;
    const Phrase phrase = phrase_at(parser, next);
    const slong binding = binding_at(parser, &next);
    const bool seen = is_among(binding, chain->seen),
               mentioned = is_among(binding, parser->mentioned);
    const bool after_index = is_index(parser, last) && next.token.kind == TOKEN_NAMES && !seen;
    if (phrase.generators || phrase.tokens == 0)
        return false;
    if (chain->comparison == COMPARE_NONE)
        return after_index &&
               (mentioned || phrase.compares || parser->depth > 0 || starts_subjects(parser, next));
    if (chain->comparison > COMPARE_UNEQUAL && phrase.compares)
        return after_index && closes_interval(chain, next, phrase);
    if (chain->comparison > COMPARE_UNEQUAL)
        return after_index && is_lone_index(phrase) && (mentioned || starts_subjects(parser, next));
    if (phrase.compares || !is_lone_index(phrase) || last->kind == NODE_DOTS || seen ||
        (is_among(binding, chain->earlier) && last->kind != NODE_RANGE))
        return !phrase.compares;
    return mentioned && !starts_subjects(parser, next);
}

static NodeList parse_operands(Chain *chain)
{
    NodeList operands = {0};
    do {
        Node *operand = parse_entry(chain->parser);
        node_list_append(&operands, operand, JOINT_NONE);
        chain->seen |= node_variables(operand);
    } while (operands_go_on(chain, operands.last) &&
             lexer_accept(&chain->parser->lexer, TOKEN_COMMA));
    return operands;
}

/* i = j mod n, or i ≡ j (mod n): the modulus, or NULL. */
static const Node *take_modulus(Parser *parser, NodeList *right)
{
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    if (open.kind == TOKEN_OPEN && lexer_is_word((Lexer[]){lexer_ahead(*lexer)}, "mod")) {
        lexer_next(lexer);
        lexer_next(lexer);
        const Node *modulus = parse_sum(parser);
        lexer_close(lexer, open);
        return modulus;
    }
    if (!node_is_call(right->last, FUNCTION_REMAINDER))
        return NULL;
    const Node *modulus = right->last->first->next;
    *right->last = *node_copy(&parser->pool, right->last->first);
    return modulus;
}

static void append_condition(NodeList *conditions, Parser *parser, Comparison comparison,
                             const Node *left, const Node *right, const Node *modulus)
{
    Node *condition = condition_node(parser, comparison, left, right);
    condition->first->next->next = modulus ? node_copy(&parser->pool, modulus) : NULL;
    node_list_append(conditions, condition, JOINT_NONE);
}

static void compare_all(NodeList *conditions, Parser *parser, Comparison comparison,
                        const Node *left, const Node *right, const Node *modulus)
{
    for (; left; left = left->next)
        for (const Node *other = right; other; other = other->next)
            append_condition(conditions, parser, comparison, left, other, modulus);
}

static void name_indices(NodeList *conditions, Parser *parser, const Node *indices)
{
    for (; indices; indices = indices->next) {
        if (indices->kind != NODE_VARIABLE)
            PARSER_FAIL(parser, indices->start,
                        "expected a range such as n=1..6, or a condition such as i < j");
        node_list_append(conditions, node_copy(&parser->pool, indices), JOINT_NONE);
    }
}

static void skip_words(Lexer *lexer, const char *words)
{
    for (size_t size; (size = lexer->token.end - lexer->token.start) > 1; lexer_next(lexer)) {
        char word[MAX_NAME_BYTES] = "";
        snprintf(word, sizeof word, " %.*s ", (int)FLINT_MIN(size, 20), lexer_at(lexer));
        if (!strstr(words, word))
            return;
    }
}

/* The word at the token, if it is "distinct" ('d'), "odd" ('o') or "even" ('e'); or 0. */
static char accept_predicate(Lexer *lexer)
{
    Lexer ahead = *lexer;
    skip_words(&ahead, " is are all pairwise mutually ");
    const char predicate = *lexer_at(&ahead);
    if (!lexer_is_word(&ahead, "distinct") && !lexer_is_word(&ahead, "different") &&
        !lexer_is_word(&ahead, "odd") && !lexer_is_word(&ahead, "even"))
        return 0;
    *lexer = lexer_ahead(ahead);
    return (char)(predicate | ' ');
}

static void apply_predicate(NodeList *conditions, Parser *parser, char predicate,
                            const Node *operands)
{
    const size_t at = operands->start;
    if (predicate != 'd')
        compare_all(conditions, parser, COMPARE_EQUAL, operands,
                    literal_node(parser, at, predicate == 'o'), literal_node(parser, at, 2));
    else if (!operands->next)
        PARSER_FAIL(parser, at, "'distinct' needs several indices, as in: for distinct i, j, k");
    for (; predicate == 'd' && operands->next; operands = operands->next)
        compare_all(conditions, parser, COMPARE_UNEQUAL, node_copy(&parser->pool, operands),
                    operands->next, NULL);
}

/* After the first set of {i, j} ∩ {k, l} = ∅. */
static void parse_disjoint(NodeList *conditions, Parser *parser, const Node *left)
{
    Lexer *lexer = &parser->lexer;
    const Node *right = parse_atom(parser);
    if (left->kind == NODE_BRACKETS && right->kind == NODE_BRACKETS &&
        lexer_accept(lexer, TOKEN_EQUALS) && lexer_accept(lexer, TOKEN_EMPTY_SET))
        compare_all(conditions, parser, COMPARE_UNEQUAL, left->first, right->first, NULL);
    else
        lexer_fail(lexer, left->start, "sets are compared only as in {i, j} ∩ {k, l} = ∅");
}

static void parse_comparisons(NodeList *conditions, Chain *chain, NodeList left)
{
    Parser *parser = chain->parser;
    Lexer *lexer = &parser->lexer;
    const Node *start = left.first;
    const Node *bound = NULL; /* the 1 of 1 <= i ≠ j <= n, which bounds both, as the n does */
    Comparison order = COMPARE_NONE;
    slong unequal = 0;
    for (size_t size; (chain->comparison = comparison_at(lexer, &size)) != COMPARE_NONE;) {
        const bool element = strncmp(lexer_at(lexer) + size - 2, "in", 2) == 0 ||
                             strncmp(lexer_at(lexer), "∈", size) == 0 ||
                             strncmp(lexer_at(lexer), "∉", size) == 0;
        lexer_next_after(lexer, size);
        NodeList right = parse_operands(chain);
        const bool equality = chain->comparison <= COMPARE_UNEQUAL;
        const Node *modulus = equality ? take_modulus(parser, &right) : NULL;
        const Node *set = equality ? as_set(parser, right.first, element) : NULL;
        compare_all(conditions, parser, chain->comparison, left.first, set ? set : right.first,
                    modulus);
        unequal += chain->comparison == COMPARE_UNEQUAL;
        if (bound && chain->comparison == COMPARE_UNEQUAL &&
            !(node_variables(bound) & ~parser->bound)) {
            compare_all(conditions, parser, order, bound, right.first, NULL);
            left.last->next = right.first;
            right.first = left.first;
        }
        bound = equality ? NULL : left.first;
        order = chain->comparison;
        left = right;
    }
    if (unequal > 1 && !(unequal == 3 && left.first->kind == NODE_VARIABLE &&
                         start->kind == NODE_VARIABLE && left.first->value == start->value))
        PARSER_FAIL(parser, start->start,
                    "this chain may or may not compare its ends: write 'distinct i, j, k', or "
                    "'i != j, j != k'");
}

void parse_chain(NodeList *conditions, Parser *parser, BindingSet *earlier)
{
    Lexer *lexer = &parser->lexer;
    const size_t start = lexer->token.start;
    Chain chain = {.parser = parser, .earlier = *earlier};
    char predicate = accept_predicate(lexer);
    if (!predicate && parse_modulus(parser)) {
        node_list_append(conditions, node_new(&parser->pool, NODE_DOTS, start, start), JOINT_NONE);
        return;
    }
    const NodeList left = parse_operands(&chain);
    chain.from_constant = !(chain.seen & ~parser->bound);
    predicate = (char)(predicate ? predicate : accept_predicate(lexer));
    if (predicate)
        apply_predicate(conditions, parser, predicate, left.first);
    const bool cyclic = !predicate && parse_modulus(parser);
    if (!cyclic && lexer_accept(lexer, TOKEN_INTERSECTION))
        parse_disjoint(conditions, parser, left.first);
    else if (!cyclic && comparison_at(lexer, &(size_t){0}) != COMPARE_NONE)
        parse_comparisons(conditions, &chain, left);
    else if (!predicate)
        name_indices(conditions, parser, left.first);
    *earlier |= chain.seen;
    if (!conditions->first)
        node_list_append(conditions, literal_node(parser, start, 0), JOINT_NONE);
}
