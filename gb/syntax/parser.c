/* The parser's names and bindings, and its messages. */
#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"
#include "gb/syntax/decode.h"
#include "gb/syntax/grammar.h"
#include "gb/syntax/suggest.h"

static slong add_binding(Parser *parser, Slice name)
{
    if (parser->binding_count == MAX_BINDINGS || name.size > MAX_NAME_BYTES) {
        PARSER_FAIL(parser, parser->lexer.token.start,
                    "past the limit of %d variables and indices, with names of %d bytes",
                    MAX_BINDINGS - 1, MAX_NAME_BYTES);
        return SIGN_BINDING;
    }
    Binding *binding = parser->bindings + parser->binding_count;
    memcpy(binding->name, name.bytes, name.size);
    binding->name[name.size] = '\0';
    fmpq_init(binding->value);
    return parser->binding_count++;
}

slong parser_binding(Parser *parser, Slice name, bool add)
{
    for (slong i = 0; i < parser->binding_count; i++)
        if (strncmp(parser->bindings[i].name, name.bytes, name.size) == 0 &&
            name.size <= MAX_NAME_BYTES && !parser->bindings[i].name[name.size])
            return i;
    return add ? add_binding(parser, name) : -1;
}

slong parser_declare(Parser *parser, Slice name)
{
    const slong binding = add_binding(parser, name);
    if (binding == SIGN_BINDING)
        return binding;
    Respelling plain;
    respelling_init(&plain, parser->bindings[binding].name, (Place){0});
    names_add(&parser->variable_names, plain.text, binding);
    if (names_add(&parser->names, plain.text, FIRST_VARIABLE + binding) < FIRST_VARIABLE)
        PARSER_FAIL(parser, parser->lexer.token.start,
                    "'%s' is both a generator and a variable of --set or --for", plain.typed);
    respelling_clear(&plain);
    return binding;
}

Variable binding_variable(Parser *parser, slong binding)
{
    const char *name = parser->bindings[binding].name;
    const fmpq *value = parser->bindings[binding].value;
    if (fmpq_height_bits(value) >= FLINT_BITS)
        PARSER_FAIL(parser, 0, "a value of %s is above the limit of 2^63 - 1", name);
    return (Variable){name, fmpz_get_si(fmpq_numref(value)),
                      fmpz_is_one(fmpq_denref(value)) ? 0 : fmpz_get_si(fmpq_denref(value)), false};
}

void parser_init(Parser *parser, const char *text, Place place, const FreeAlgebra *ring,
                 Variables variables, Error *error)
{
    *parser = (Parser){
        .families = &parser->own_families,
        .allowance = MAX_EXPANSION_BYTES + EXPANSION_PER_BYTE * (double)strlen(text),
    };
    respelling_init(&parser->respelling, text, place);
    lexer_init(&parser->lexer, &parser->respelling, error);
    if (ring)
        parser->ring = *ring;
    for (slong i = 0; i < parser->ring.rank; i++)
        names_add(&parser->names, parser->ring.names[i], i);
    add_binding(parser, (Slice){"±", strlen("±")});
    for (slong i = 0; i < variables.length; i++) {
        const char *name = variables.items[i].name;
        const slong binding = parser_declare(parser, (Slice){name, strlen(name)});
        variable_get(parser->bindings[binding].value, variables.items + i);
        parser->bound |= binding_bit(binding);
        parser->watched |= variables.items[i].watched ? binding_bit(binding) : 0;
    }
    if (parser->watched)
        parser->unobserved = NEW_ARRAY(char, strlen(parser->lexer.text) + 1);
    parser->given_count = parser->binding_count;
    for (slong i = 0; i < parser->ring.rank; i++)
        names_add_greek_alias(&parser->names, parser->ring.names[i], i);
    for (slong i = 1; i < parser->given_count; i++) {
        names_add_greek_alias(&parser->names, parser->bindings[i].name, FIRST_VARIABLE + i);
        names_add_greek_alias(&parser->variable_names, parser->bindings[i].name, i);
    }
    if (ring)
        parser_set_field(parser, &ring->field);
}

void parser_set_field(Parser *parser, const Field *field)
{
    parser->field = *field;
    parser->ring.field = field_lift(field);
    const slong count = field_parameter_count(field);
    for (slong i = 0; i < count + (field_degree(field) > 1); i++) {
        const char *name = i < count ? field_parameter_name(field, i) : field_root_name(field);
        if (name_run_size(name) == strlen(name)) {
            names_add(&parser->names, name, FIRST_ELEMENT + i);
            names_add_greek_alias(&parser->names, name, FIRST_ELEMENT + i);
        }
    }
    if (field_root_order(field) % 4 == 0)
        names_add(&parser->names, "i", FIRST_ELEMENT + count + 1);
}

void parser_init_typed(Parser *parser, const char *text, Place place, const FreeAlgebra *ring,
                       Variables variables, Error *error)
{
    Text decoded = {0};
    const Status status = text_decode(&decoded, text, strlen(text), place.file, error);
    parser_init(parser, text_string(&decoded), place, status == STATUS_OK ? ring : NULL,
                status == STATUS_OK ? variables : NO_VARIABLES, error);
    parser->decoded = decoded;
    if (status != STATUS_OK)
        parser->lexer.status = status;
}

void parser_set_dialect(Parser *parser, const Dialect *dialect)
{
    parser->dialect = dialect;
    parser->explicit_product = true;
    for (slong i = 0; i < dialect->word_count; i++) {
        names_add(&parser->names, dialect->words[i], i);
        names_add_greek_alias(&parser->names, dialect->words[i], i);
    }
}

IndexedFamilies *parser_families(Parser *parser)
{
    if (!parser->gathered)
        indexed_gather(parser->families, &parser->ring);
    parser->gathered = true;
    return parser->families;
}

static void drop_bindings(Parser *parser, slong kept)
{
    while (parser->binding_count > kept)
        fmpq_clear(parser->bindings[--parser->binding_count].value);
}

void parser_forget(Parser *parser)
{
    node_pool_reset(&parser->pool);
    drop_bindings(parser, parser->given_count);
    parser->mentioned = 0;
}

void parser_expect_end(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    if (lexer->token.kind == TOKEN_CLOSE)
        lexer_fail(lexer, lexer->token.start, "this bracket closes nothing");
    else if (lexer->token.kind != TOKEN_END)
        lexer_expected(lexer, "an operator or the end");
}

void parser_note_observed(Parser *parser, const Node *node)
{
    if (!node || !parser->unobserved)
        return;
    if (node->kind == NODE_VARIABLE)
        parser->unobserved[node->start] = false;
    FOR_CHILDREN (child, node)
        parser_note_observed(parser, child);
}

Status parser_finish(Parser *parser)
{
    parser_expect_end(parser);
    for (size_t i = 0; parser->unobserved && parser->lexer.text[i]; i++)
        if (parser->unobserved[i])
            PARSER_FAIL(parser, i, "a size is used here as a number");
    flint_free(parser->unobserved);
    drop_bindings(parser, 0);
    node_pool_clear(&parser->pool);
    indexed_clear(&parser->own_families);
    names_clear(&parser->names);
    names_clear(&parser->variable_names);
    respelling_clear(&parser->respelling);
    text_clear(&parser->decoded);
    flint_free(parser->letters);
    return parser->lexer.status;
}

bool always_continues(Parser *parser)
{
    (void)parser;
    return true;
}

void parser_warn(Parser *parser, size_t offset, const char *format, ...)
{
    if (!parser->warnings || parser->warnings->length > MAX_WARNINGS || !parser_ok(parser))
        return;
    Text doubt = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&doubt, format, arguments);
    va_end(arguments);
    warn_at(parser->warnings, lexer_place(&parser->lexer, offset), "%s", text_string(&doubt));
    text_clear(&doubt);
}

/* What the user may have meant by the unknown bytes. */
static void print_hint(Text *hint, const Parser *parser, const char *name, size_t size)
{
    const FreeAlgebra *ring = &parser->ring;
    for (slong i = 0; i < FLINT_MIN(ring->rank, 9); i++)
        text_printf(hint, "%s%s", i ? ", " : "; the generators are ",
                    i < 8 ? ring->names[i] : "...");
    if (parser->dialect)
        text_append(hint, parser->dialect->hint);
    else if (ring->rank > 0 && size == 1 && strchr("IE", *name))
        text_append(hint, "; the identity is written 1");
    else if (ring->rank > 0 && letters_size(name) == size && size > 1)
        text_append(hint, "; words are not read, so write a formula, or # before a comment");
    else if (ring->rank == 0 || size == letter_size(name))
        text_append(hint, "; a variable gets its value from --set or --for, and a parameter is "
                          "named in the field, as in Q(q)");
}

void parser_fail_unknown(Parser *parser, size_t offset)
{
    static const char *const FUNCTIONS[] = {"binomial", "factorial", "min", "max", "delta", "sum"};
    const char *text = parser->lexer.text;
    size_t start = offset;
    while (start > 0 && is_letter(text[start - 1]) && offset - start < MAX_NAME_BYTES)
        start--;
    size_t end = offset + FLINT_MAX(name_run_size(text + offset), 1);
    /* A letter before a name is no slip in that name, and a long word is prose. */
    const bool factor = start == offset && stem_size(text + offset) > letter_size(text + offset) &&
                        names_find(&parser->names, text + offset + letter_size(text + offset),
                                   end - offset - letter_size(text + offset)) >= 0;
    end = factor ? offset + letter_size(text + offset) : end;
    offset = end - start > 4 && letters_size(text + start) == end - start ? start : offset;
    Text run = {0}, hint = {0};
    text_append_bytes(&run, text + start, end - start);
    Suggestion suggestion = {.typed = run.bytes};
    for (slong i = 0; i < parser->ring.rank; i++)
        suggestion_consider(&suggestion, parser->ring.names[i]);
    for (slong i = 1; i < parser->given_count; i++)
        suggestion_consider(&suggestion, parser->bindings[i].name);
    for (slong i = 0; i < COUNT_OF(FUNCTIONS) && strchr("(_", text[end]) && text[end]; i++)
        suggestion_consider(&suggestion, FUNCTIONS[i]);
    text_append(&hint, suggestion_phrase(&suggestion));
    if (!suggestion.best)
        print_hint(&hint, parser, text + offset, end - offset);
    start = suggestion.best ? start : offset;
    PARSER_FAIL(parser, start, "unknown %s '%.*s'%s",
                parser->dialect         ? "name"
                : parser->ring.rank > 0 ? "generator"
                                        : "variable",
                quoted_size(text + start, end - start), text + start, text_string(&hint));
    text_clear(&run);
    text_clear(&hint);
}

Node *take_node(Parser *parser, NodeKind kind, size_t size, slong value)
{
    const size_t start = parser->lexer.token.start;
    Node *node = node_new(&parser->pool, kind, start, start + size);
    node->value = (int32_t)value;
    lexer_next_after(&parser->lexer, size);
    return node;
}

Node *take_token(Parser *parser, NodeKind kind, slong value)
{
    return take_node(parser, kind, parser->lexer.token.end - parser->lexer.token.start, value);
}

Node *literal_node(Parser *parser, size_t at, slong value)
{
    Node *node = node_new(&parser->pool, NODE_NUMBER, at, at);
    node->value = (int32_t)value;
    return node;
}

Node *call_node(Parser *parser, Function function, size_t start, Node *first, Node *second)
{
    Node *call = first ? node_of(&parser->pool, NODE_CALL, first, second)
                       : node_new(&parser->pool, NODE_CALL, start, start);
    call->value = function;
    call->start = (uint32_t)start;
    call->end = (uint32_t)FLINT_MAX(parser->lexer.previous_end, start);
    return call;
}

Node *signed_node(Parser *parser, size_t start, Joint sign, Node *term)
{
    term->joint = sign;
    Node *sum = node_of(&parser->pool, NODE_SUM, term, NULL);
    sum->start = (uint32_t)start;
    return sum;
}
