/* A run of letters, digits and subscripts, such as 2qx_1x_{i+1}, as a product of names.
 *
 * A run that splits into declared names is those names, whatever else it looks like. Any other is
 * taken piece by piece: a function, a member of a family, a name with its exponent as Singular
 * prints it, or a letter that is a variable. */
#include <stdlib.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/syntax/grammar.h"

/* A run is scanned again for each piece. */
enum { LONGEST_PIECEWISE = 2000 };

static Node *variable_node(Parser *parser, size_t start, size_t end, slong binding)
{
    Node *node = node_new(&parser->pool, NODE_VARIABLE, start, end);
    node->value = (int32_t)binding;
    parser->mentioned |= binding_bit(binding);
    if (parser->watched & binding_bit(binding))
        parser->unobserved[start] = true;
    return node;
}

static Node *node_of_meaning(Parser *parser, size_t start, size_t end, slong meaning)
{
    if (meaning >= FIRST_VARIABLE)
        return variable_node(parser, start, end, meaning - FIRST_VARIABLE);
    if (meaning >= FIRST_ELEMENT) {
        Node *element = node_new(&parser->pool, NODE_ELEMENT, start, end);
        element->value = (int32_t)(meaning - FIRST_ELEMENT);
        return element;
    }
    const char *word = parser->dialect ? parser->dialect->words[meaning] : NULL;
    const slong index = word ? parser_binding(parser, (Slice){word, strlen(word)}, false) : -1;
    if (index >= 0 && (parser->hiding & binding_bit(index)))
        return variable_node(parser, start, end, index);
    Node *node = node_new(&parser->pool, NODE_SYMBOL, start, end);
    node->value = (int32_t)meaning;
    return node;
}

static Node *take_meaning(Parser *parser, size_t size, slong meaning)
{
    const size_t start = parser->lexer.token.start;
    lexer_next_after(&parser->lexer, size);
    return node_of_meaning(parser, start, start + size, meaning);
}

static Node *take_letter(Parser *parser)
{
    const char *text = lexer_at(&parser->lexer);
    const size_t size = letter_size(text) + strspn(text + letter_size(text), "'");
    return take_meaning(parser, size,
                        FIRST_VARIABLE + parser_binding(parser, (Slice){text, size}, true));
}

/* In how many ways these bytes are a product of names. See names_split. */
static int split(Parser *parser, const char *run, size_t size)
{
    const slong whole = names_find(&parser->names, run, size);
    if (whole < 0 || !(parser->explicit_product || size == 1))
        return names_split(&parser->names);
    names_keep_whole(&parser->names, whole);
    return 1;
}

/* Takes the first bytes of the token, if they split into names. */
static bool accept_names(NodeList *list, Parser *parser, size_t size)
{
    Lexer *lexer = &parser->lexer;
    Names *names = &parser->names;
    const char *run = lexer_at(lexer);
    const size_t start = lexer->token.start;
    const int ways = split(parser, run, size);
    if (ways > 1)
        lexer_fail(lexer, start, "'%.*s' is ambiguous: %s", quoted_size(run, size), run,
                   names_find(names, run, size) >= 0
                       ? "it is a name, and also a product of other names; rename it"
                       : "it splits into names in more than one way; put * between them");
    /* Each name is given the place of the whole, unless the key is spelled as the run is. */
    const bool exact = names->key.length == size;
    for (size_t i = 0; ways == 1 && i < names->key.length; i += names->pieces[i].size)
        node_list_append(list,
                         node_of_meaning(parser, exact ? start + i : start,
                                         start + (exact ? i + names->pieces[i].size : size),
                                         names->pieces[i].meaning),
                         JOINT_NONE);
    if (ways == 1)
        lexer_next_after(lexer, size);
    return ways > 0;
}

/* Whether indices start here: digits, a subscript, or as in x(1), x[1] and A.1. */
static bool starts_indices(const char *text)
{
    text += marks_size(text);
    return is_digit(*text) || (*text && strchr("_([", *text)) ||
           (*text == '.' && is_digit(text[1]));
}

/* Where among its first letters the run has the longest stem that ends with them; or `letters`. */
static size_t stem_start(Parser *parser, const char *run, size_t letters)
{
    size_t start = starts_indices(run + letters) && parser->ring.rank + parser->families->length > 0
                       ? 0
                       : letters;
    while (start < letters &&
           names_find(&parser_families(parser)->stems, run + start, letters - start) < 0)
        start += letter_size(run + start) + strspn(run + start + letter_size(run + start), "'");
    return start;
}

/* J_± or x^±, where both names are generators. Returns NULL for anything else. */
static Node *accept_choice(Parser *parser, size_t letters)
{
    Lexer ahead = parser->lexer;
    const char *stem = lexer_at(&ahead);
    const bool lowered = stem[letters] == '_';
    if (!lowered && stem[letters] != '^')
        return NULL;
    lexer_next_after(&ahead, letters + 1);
    const bool braced = lexer_accept(&ahead, TOKEN_OPEN);
    const bool upper = ahead.token.shape == '+';
    if (!lexer_accept(&ahead, TOKEN_PLUS_MINUS) || (braced && !lexer_accept(&ahead, TOKEN_CLOSE)))
        return NULL;
    Node *signs[2];
    for (int i = 0; i < 2; i++) {
        const bool plus = upper == (i == 0);
        Text name = {0};
        text_printf(&name, "%.*s%s", (int)letters, stem,
                    lowered ? (plus ? "_+" : "_-") : (plus ? "⁺" : "⁻"));
        const slong meaning = names_find(&parser->names, name.bytes, name.length);
        text_clear(&name);
        if (meaning < 0)
            return NULL;
        signs[i] = node_of_meaning(parser, parser->lexer.token.start, ahead.previous_end, meaning);
    }
    parser->lexer = ahead;
    return node_of(&parser->pool, NODE_CHOICE, signs[0], signs[1]);
}

/* GAP and Magma call the k-th generator of A by the name A.k. */
static Node *accept_numbered(Parser *parser, size_t letters)
{
    const char *digits = lexer_at(&parser->lexer) + letters + 1;
    if (digits[-1] != '.' || !is_digit(*digits) || parser->ring.rank == 0)
        return NULL;
    const slong number = digits_size(digits) < 9 ? strtol(digits, NULL, 10) : 0;
    if (number < 1 || number > parser->ring.rank)
        PARSER_FAIL(parser, parser->lexer.token.start, "the generators are numbered from 1 to %ld",
                    parser->ring.rank);
    return take_meaning(parser, letters + 1 + digits_size(digits),
                        parser_ok(parser) ? number - 1 : 0);
}

/* The names in the first letters, and then the digits as the exponent of the last: x2y3. */
static bool accept_short_power(NodeList *list, Parser *parser, size_t letters)
{
    Lexer *lexer = &parser->lexer;
    const char *digits = lexer_at(lexer) + letters;
    if (parser->dialect || !is_digit(*digits) || *digits == '0' || digits_size(digits) > 9 ||
        (*digits == '1' && !is_digit(digits[1])) || !accept_names(list, parser, letters))
        return false;
    if (!parser_ok(parser))
        return true;
    if ((list->last->kind != NODE_SYMBOL && list->last->kind != NODE_ELEMENT) ||
        lexer->text[lexer->token.end] == '^')
        parser_fail_unknown(parser, list->last->start);
    Node *exponent = take_node(parser, NODE_NUMBER, digits_size(digits), strtol(digits, NULL, 10));
    *list->last =
        *node_of(&parser->pool, NODE_POWER, node_copy(&parser->pool, list->last), exponent);
    return true;
}

/* The letters, and the marks, digits and subscripts after them. */
static size_t segment_size(const char *run, size_t letters)
{
    size_t size = letters;
    for (size_t step = 1; step > 0; size += step)
        step = subscript_size(run + size) + mark_size(run + size) + digits_size(run + size);
    return size;
}

static bool at_identity(const Parser *parser)
{
    const Lexer *lexer = &parser->lexer;
    return (parser->group && (lexer_is_word(lexer, "e") && *lexer_at(lexer) == 'e')) ||
           (parser->ring.rank > 0 && lexer_is_word(lexer, "id"));
}

/* The longest name at the start of the first so many bytes, or else a letter. */
static Node *take_first_name(Parser *parser, size_t size)
{
    const char *run = lexer_at(&parser->lexer);
    const size_t start = parser->lexer.token.start;
    slong meaning = -1;
    const size_t known = names_find_prefix(&meaning, &parser->names, run, size);
    Node *name = known > 0 ? take_meaning(parser, known, meaning) : take_letter(parser);
    const char *rest = parser->lexer.text + name->end;
    if (!parser->dialect && (*rest == '_' || is_digit(*rest) || mark_size(rest)))
        parser_fail_unknown(parser, start);
    return name;
}

/* Appends the next names of a run that does not split as a whole, or returns the one that is next.
 */
static Node *parse_piece(NodeList *list, Parser *parser, bool single)
{
    const char *run = lexer_at(&parser->lexer);
    const size_t letters = stem_size(run), segment = segment_size(run, letters);
    const size_t stem = stem_start(parser, run, letters);
    if (run[segment] != '_' && (!single || names_find(&parser->names, run, segment) >= 0) &&
        accept_names(list, parser, segment))
        return NULL;
    size_t size;
    const Function function = function_at(parser, &size);
    Node *node = accept_choice(parser, letters);
    if (node)
        return node;
    if (stem == 0)
        return parse_member(parser, letters, false);
    if (function != FUNCTION_NONE)
        return parse_call(parser, function, size);
    if (parser->group && lexer_is_word(&parser->lexer, "Comm") && run[letters] == '(') {
        lexer_next(&parser->lexer);
        return parse_brackets(parser);
    }
    if (at_identity(parser))
        return take_token(parser, NODE_NUMBER, 1);
    if (!single && (stem < letters ? accept_names(list, parser, stem)
                                   : accept_short_power(list, parser, letters)))
        return NULL;
    node = accept_numbered(parser, letters);
    return node ? node : take_first_name(parser, stem < letters ? stem : segment);
}

static Node *parse_index_name(Parser *parser)
{
    const Lexer *lexer = &parser->lexer;
    const char *run = lexer_at(lexer);
    size_t size;
    slong binding = -1;
    const Function function = function_at(parser, &size);
    const size_t known = names_find_prefix(&binding, &parser->variable_names, run,
                                           lexer->token.end - lexer->token.start);
    if (function != FUNCTION_NONE && known < size)
        return parse_call(parser, function, size);
    if (known == 0 && parser->comparing && letters_size(run) > 2)
        PARSER_FAIL(parser, lexer->token.start,
                    "unknown variable '%.*s'; a condition is written as in i < j, |i-j| > 1, "
                    "i = 1..n, i odd, or distinct i, j",
                    quoted_size(run, letters_size(run)), run);
    return known > 0 ? take_meaning(parser, known, FIRST_VARIABLE + binding) : take_letter(parser);
}

void parse_names(NodeList *list, Parser *parser, bool single)
{
    Lexer *lexer = &parser->lexer;
    const char *run = lexer_at(lexer);
    const size_t size = lexer->token.end - lexer->token.start;
    size_t prefix = 0;
    slong binding = -1;
    Node *node = NULL;
    if (parser->in_index)
        node = parse_index_name(parser);
    else if (parser->dialect && function_at(parser, &prefix) == FUNCTION_BINOMIAL)
        node = parse_call(parser, FUNCTION_BINOMIAL, prefix);
    else if (single && (prefix = names_find_prefix(&binding, &parser->variable_names, run, size)) &&
             run[prefix] != '_' && function_at(parser, &(size_t){0}) == FUNCTION_NONE)
        node = take_meaning(parser, prefix, FIRST_VARIABLE + binding);
    else if (size > MAX_WORD_LENGTH * MAX_NAME_BYTES)
        lexer_fail(lexer, lexer->token.start,
                   "the degree is above the limit: a word has at most %d letters", MAX_WORD_LENGTH);
    else if (!single && run[size] != '_' && accept_names(list, parser, size))
        return;
    else if (size > LONGEST_PIECEWISE)
        parser_fail_unknown(parser, lexer->token.start);
    else
        node = parse_piece(list, parser, single);
    if (node)
        node_list_append(list, node, JOINT_NONE);
}

bool run_has_generator(Parser *parser, const Lexer *lexer)
{
    const char *run = lexer_at(lexer);
    const size_t size = lexer->token.end - lexer->token.start;
    if (lexer->token.kind != TOKEN_NAMES || names_find(&parser->variable_names, run, size) >= 0)
        return false;
    const size_t letters = stem_size(run);
    if (memchr(run, '_', size) || run[size] == '_' || stem_start(parser, run, letters) < letters)
        return true;
    const Names *names = &parser->names;
    if (parser->dialect || (split(parser, run, size) == 0 && split(parser, run, letters) == 0))
        return run[size] == '.' && is_digit(run[size + 1]);
    for (size_t i = 0; i < names->key.length; i += names->pieces[i].size)
        if (names->pieces[i].meaning < FIRST_ELEMENT)
            return true;
    return false;
}
