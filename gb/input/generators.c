/* The list of generators: names, x1, ..., x9, and families such as x_{ij} for 1 <= i < j <= n.
 *
 * A name with a letter for its subscript is just a name, unless the list has a clause or dots that
 * can give the letter a value. */
#include <assert.h>
#include <stdlib.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/doubts.h"

typedef enum { POWER_NONE, POWER_INVERSE, POWER_BOTH } InversePower; /* K, K^-1, K^±1 */

typedef struct {
    Text name;
    const Node *member; /* if the name has indices that are still to be evaluated */
    size_t start;
    InversePower power;
} Entry;

typedef struct {
    Entry *items;
    slong length, capacity;
} Entries;

typedef struct {
    Parser parser;
    Reading *reading;
    bool indexed;       /* it has a clause, or dots beside a subscript with a letter */
    Entries pending;    /* since the last clause */
    Entries named;      /* before those */
    BindingSet indices; /* of the clauses so far */
} GeneratorList;

static Entry *append(Entries *entries, Parser *parser, size_t start, InversePower power)
{
    if (entries->length >= MAX_GENERATORS)
        PARSER_FAIL(parser, start, "more generators than the limit of %d", MAX_GENERATORS);
    RESERVE(Entry, entries->items, entries->capacity, entries->length + 1);
    entries->items[entries->length] = (Entry){.start = start, .power = power};
    return entries->items + entries->length++;
}

static void truncate_entries(Entries *entries, slong length)
{
    while (entries->length > length)
        text_clear(&entries->items[--entries->length].name);
}

static void declare(FreeAlgebra *ring, Names *declared, Lexer *lexer, size_t at, const Text *name)
{
    if (name->length > MAX_NAME_BYTES)
        lexer_fail(lexer, at, "this name is longer than the limit of %d bytes", MAX_NAME_BYTES);
    else if (ring->rank == MAX_GENERATORS)
        lexer_fail(lexer, at, "more generators than the limit of %d", MAX_GENERATORS);
    else if (names_add(declared, name->bytes, ring->rank) < ring->rank)
        lexer_fail(lexer, at, "the generator %s is declared twice", name->bytes);
    else
        free_algebra_add_generator(ring, name->bytes, 1);
}

static bool take_name(Text *name, Lexer *lexer)
{
    const Token token = lexer->token;
    if (token.kind != TOKEN_NAMES) {
        lexer_expected(lexer, "the name of a generator, which starts with a letter");
        return false;
    }
    name_print(name, lexer->text + token.start, token.end - token.start);
    lexer_next(lexer);
    return true;
}

void declare_generator(FreeAlgebra *ring, Names *declared, Lexer *lexer)
{
    const size_t start = lexer->token.start;
    Text name = {0};
    if (take_name(&name, lexer))
        declare(ring, declared, lexer, start, &name);
    text_clear(&name);
}

bool has_letter_subscript(const Lexer *lexer)
{
    const char *text = lexer_at(lexer), *end = lexer->text + lexer->token.end;
    text += stem_size(text);
    text += marks_size(text);
    for (const char *c = text; lexer->token.kind == TOKEN_NAMES && *text == '_' && c < end; c++)
        if ((*c & 0xC0) != 0x80 && letter_size(c))
            return true;
    return false;
}

static bool is_indexed_list(Lexer lexer)
{
    for (bool dots = false, letters = false; lexer.token.kind != TOKEN_END; lexer_next(&lexer)) {
        const TokenKind kind = lexer.token.kind;
        if (kind == TOKEN_EQUALS || kind == TOKEN_COMPARISON || kind == TOKEN_NUMBER ||
            (kind == TOKEN_OPEN && lexer.token.shape == '[' && lexer.previous_end > 0) ||
            (letters && kind == TOKEN_DOTS) || (dots && has_letter_subscript(&lexer)))
            return true;
        dots = kind == TOKEN_DOTS || (dots && kind != TOKEN_NAMES);
        letters = kind == TOKEN_NAMES ? has_letter_subscript(&lexer) : letters;
    }
    return false;
}

/* Whether the token starts a name whose indices are to be evaluated. */
static bool at_member(const GeneratorList *list)
{
    const Lexer *lexer = &list->parser.lexer;
    const char *rest = lexer->text + lexer->token.end;
    const bool bare = stem_size(lexer_at(lexer)) == lexer->token.end - lexer->token.start;
    return lexer->token.kind == TOKEN_NAMES &&
           ((list->indexed && has_letter_subscript(lexer)) || *rest == '_' ||
            (bare && (*rest == '(' || *rest == '[' || (*rest == '.' && is_digit(rest[1])))));
}

/* After a name: ^{-1} or ^{\pm 1}. */
static InversePower parse_power(Lexer *lexer)
{
    const size_t start = lexer->token.start;
    if (!lexer_accept(lexer, TOKEN_POWER))
        return POWER_NONE;
    const Token open = lexer->token;
    const bool braced = lexer_accept(lexer, TOKEN_OPEN),
               both = lexer_accept(lexer, TOKEN_PLUS_MINUS);
    if (!(both || lexer_accept(lexer, TOKEN_MINUS)) || !lexer_is_word(lexer, "1"))
        lexer_fail(lexer, start, "among the generators the only powers are x^{-1} and x^{\\pm 1}");
    lexer_next(lexer);
    if (braced)
        lexer_close(lexer, open);
    return both ? POWER_BOTH : POWER_INVERSE;
}

/* J_± or x^±, which are two names. */
static bool accept_signed_pair(GeneratorList *list)
{
    Lexer *lexer = &list->parser.lexer, ahead = lexer_ahead(*lexer);
    const bool lowered = ahead.token.kind == TOKEN_SUBSCRIPT;
    if (lexer->token.kind != TOKEN_NAMES || (!lowered && ahead.token.kind != TOKEN_POWER))
        return false;
    lexer_next(&ahead);
    const bool braced = lexer_accept(&ahead, TOKEN_OPEN);
    if (!lexer_accept(&ahead, TOKEN_PLUS_MINUS) ||
        (braced ? !lexer_accept(&ahead, TOKEN_CLOSE) : ahead.token.kind == TOKEN_NUMBER))
        return false;
    for (int i = 0; i < 2; i++) {
        Text *name = &append(&list->pending, &list->parser, lexer->token.start, POWER_NONE)->name;
        name_print(name, lexer_at(lexer), lexer->token.end - lexer->token.start);
        text_append(name, lowered ? (i ? "_{-}" : "_{+}") : (i ? "⁻" : "⁺"));
    }
    *lexer = ahead;
    return true;
}

static void parse_name(GeneratorList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    Entry *entry = append(&list->pending, parser, lexer->token.start, POWER_NONE);
    if (at_member(list)) {
        name_print(&entry->name, lexer_at(lexer), lexer->token.end - lexer->token.start);
        const Lexer before = *lexer;
        entry->member = parse_declared_member(parser);
        if (entry->member->end > before.token.end) {
            text_truncate(&entry->name, 0); /* it cannot be a name as it stands */
        } else if (entry->member->end < before.token.end && parser_ok(parser)) {
            entry->member = NULL; /* it is nothing else */
            *lexer = lexer_ahead(before);
        }
    } else {
        take_name(&entry->name, lexer);
    }
    entry->power = parse_power(lexer);
}

/* The conditions that bear on the indices, to which it adds the others that they have. */
static const Node *conditions_on(BindingSet *indices, Parser *parser, const Node *clause)
{
    NodeList conditions = {0};
    for (slong round = 0; clause && round < MAX_INDICES; round++)
        FOR_CHILDREN (condition, clause)
            *indices |= node_variables(condition) & *indices
                            ? node_variables(condition) & ~parser->bound
                            : 0;
    for (const Node *condition = clause ? clause->first : NULL; condition;
         condition = condition->next)
        if (!(node_variables(condition) & ~parser->bound & ~*indices))
            node_list_append(&conditions, node_copy(&parser->pool, condition), JOINT_NONE);
    *indices &= ~binding_bit(SIGN_BINDING);
    return conditions.first ? node_of_list(&parser->pool, NODE_CLAUSE, conditions) : NULL;
}

/* In ascending order of their indices, and each once. */
static void expand(GeneratorList *list, const Entry *entry, const Node *clause)
{
    Parser *parser = &list->parser;
    BindingSet indices = node_variables(entry->member) & ~parser->bound;
    clause = conditions_on(&indices, parser, clause);
    reading_observe(list->reading, STATEMENT_GENERATOR, parser, entry->member, clause);
    Member *members = NULL;
    slong count = 0, capacity = 0;
    Instances instances;
    instances_init(&instances, parser, NULL, clause, indices);
    instances.wanted = node_variables(entry->member);
    while (instances_next(&instances)) {
        RESERVE(Member, members, capacity, count + 1);
        if (!evaluate_member(members + count++, parser, entry->member))
            PARSER_FAIL(parser, entry->start, "an index must be an integer of at most 9 digits");
        if (count > MAX_GENERATORS)
            PARSER_FAIL(parser, entry->start, "more generators than the limit of %d",
                        MAX_GENERATORS);
    }
    instances_clear(&instances);
    if (count > 0)
        qsort(members, (size_t)count, sizeof(Member), member_compare);
    for (slong i = 0; i < count && parser_ok(parser); i++)
        if (i == 0 || member_compare(members + i - 1, members + i) != 0)
            indexed_print(&append(&list->named, parser, entry->start, entry->power)->name,
                          parser->families->items + entry->member->value, members + i);
    flint_free(members);
}

/* Names the pending entries, under the clause if there is one. With `strict`, none may have a
 * letter that gets no value. */
static void settle(GeneratorList *list, const Node *clause, bool strict)
{
    Parser *parser = &list->parser;
    const BindingSet given = (clause ? node_variables(clause) : 0) & ~parser->bound;
    list->indices |= given;
    for (slong i = 0; i < list->pending.length && parser_ok(parser); i++) {
        assert(list->pending.items);
        const Entry *entry = list->pending.items + i;
        const BindingSet letters =
            entry->member ? node_variables(entry->member) & ~parser->bound : 0;
        if (entry->member && !(letters & ~given))
            expand(list, entry, clause);
        else if (entry->member && (strict || (letters & list->indices) || entry->name.length == 0))
            PARSER_FAIL(
                parser, entry->start,
                "%s has no value in '%.*s': give it a range such as 'for %s=1..3' after the "
                "name, or a value with --set or --for",
                parser->bindings[__builtin_ctzll(letters & ~given)].name,
                QUOTE(parser, entry->member),
                parser->bindings[__builtin_ctzll(letters & ~given)].name);
        else
            text_append(&append(&list->named, parser, entry->start, entry->power)->name,
                        text_string(&entry->name));
    }
    truncate_entries(&list->pending, 0);
}

/* The number at the end of a name, before its marks; or false. */
static bool last_index(slong *index, Slice *prefix, const char **marks, const char *name)
{
    Member member;
    Slice stem, after;
    if (member_of_name(&member, &stem, &after, name) == 1 && member.indices[0] < 0) {
        *index = member.indices[0];
        *prefix = (Slice){name, stem.size + 1};
        *marks = after.bytes;
        return true;
    }
    size_t end = strlen(name);
    while (end > 0 && !is_digit(name[end - 1]))
        end--;
    *marks = name + end;
    for (*prefix = (Slice){name, end}; prefix->size > 0 && is_digit(name[prefix->size - 1]);)
        prefix->size--;
    const size_t digits = end - prefix->size;
    *index = digits > 0 && digits < 10 ? strtol(name + prefix->size, NULL, 10) : 0;
    return digits > 0 && digits < 10 && !(*marks)[marks_size(*marks)] &&
           (digits == 1 || name[prefix->size] != '0');
}

/* Whether the name differs from that of the entry at most in its last index, which it sets. */
static bool same_family(slong *index, const char *name, const Entry *entry)
{
    Slice a, b;
    const char *a_marks = "", *b_marks = "";
    if (!last_index(index, &a, &a_marks, name) ||
        !last_index(&(slong){0}, &b, &b_marks, entry->name.bytes))
        return false;
    a.size -= a.size > 1 && a.bytes[a.size - 1] == '_' && !is_digit(a.bytes[a.size - 2]);
    b.size -= b.size > 1 && b.bytes[b.size - 1] == '_' && !is_digit(b.bytes[b.size - 2]);
    return a.size == b.size && strncmp(a.bytes, b.bytes, a.size) == 0 &&
           strcmp(a_marks, b_marks) == 0;
}

/* The last two named entries stand before and after dots. If the last is a size such as x_n, the
 * family may be short, or empty. */
static void fill_in(GeneratorList *list, size_t at, bool sized)
{
    Entries *named = &list->named;
    Parser *parser = &list->parser;
    Entry end = named->items[--named->length];
    slong first = 0, last = 0, before = 0;
    Slice prefix;
    const char *marks = "";
    const bool valid = named->length > 0 && last_index(&last, &prefix, &marks, end.name.bytes) &&
                       same_family(&first, named->items[named->length - 1].name.bytes, &end);
    const bool strides = valid && named->length > 1 &&
                         same_family(&before, named->items[named->length - 2].name.bytes, &end) &&
                         before != first - 1;
    if (!valid || strides || (last <= first && !sized) ||
        end.power != named->items[named->length - 1].power)
        PARSER_FAIL(parser, at,
                    "dots must stand for consecutive names, as in x1, ..., x9 or x_1, ..., x_n");
    while (parser_ok(parser) && named->length > 0 &&
           same_family(&before, named->items[named->length - 1].name.bytes, &end) && before > last)
        truncate_entries(named, named->length - 1);
    for (slong i = first + 1; i <= last && parser_ok(parser); i++)
        text_printf(&append(named, parser, at, end.power)->name,
                    i < 0 ? "%.*s{%ld}%s" : "%.*s%ld%s", (int)prefix.size, prefix.bytes, i, marks);
    text_clear(&end.name);
}

/* Shows the observer an end of some dots that is not written as a member. */
static void observe_end(GeneratorList *list, Slice stem, Node *index)
{
    Parser *parser = &list->parser;
    Node *member = node_of(&parser->pool, NODE_MEMBER, index, NULL);
    member->value = (int32_t)indexed_family(parser->families, stem, (Slice){"", 0}, 1, true);
    reading_observe(list->reading, STATEMENT_GENERATOR, parser, member, NULL);
}

/* In x1, ..., xn the last name is x and the value of n. */
static bool evaluate_suffix(Entry *entry, GeneratorList *list)
{
    Parser *parser = &list->parser;
    for (size_t size = 1; !entry->member && size < entry->name.length; size++) {
        const slong binding = parser_binding(
            parser, (Slice){entry->name.bytes + size, entry->name.length - size}, false);
        if (binding > 0 && binding < parser->given_count) {
            Node *index =
                node_new(&parser->pool, NODE_VARIABLE, entry->start, parser->lexer.previous_end);
            index->value = (int32_t)binding;
            text_truncate(&entry->name, size);
            const Slice stem = {entry->name.bytes, stem_size(entry->name.bytes)};
            if (stem.size + (stem.bytes[stem.size] == '_') == size)
                observe_end(list, stem, index);
            else /* in x1n the digits of n are only a part of the index */
                reading_observe(list->reading, STATEMENT_GENERATOR, parser, index, NULL);
            text_append_fmpq(&entry->name, parser->bindings[binding].value);
            return true;
        }
    }
    return entry->member && node_variables(entry->member);
}

static void parse_dots(GeneratorList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    const size_t at = lexer->token.start;
    const Entry *start =
        list->pending.length > 0 ? list->pending.items + list->pending.length - 1 : NULL;
    const bool sized_start = start && start->member && node_variables(start->member);
    settle(list, NULL, sized_start);
    lexer_next(lexer);
    if (*lexer_at(lexer) == '<')
        lexer_next(lexer);
    lexer_skip_separators(lexer);
    parse_name(list);
    if (!parser_ok(parser))
        return;
    const bool sized = evaluate_suffix(list->pending.items, list);
    settle(list, NULL, true);
    if (parser_ok(parser))
        fill_in(list, at, sized);
}

/* x(1..3), as Singular has it. */
static bool accept_bracketed_range(GeneratorList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    const Token name = lexer->token;
    const char *open = lexer->text + name.end;
    if (name.kind != TOKEN_NAMES || (*open != '(' && *open != '[') ||
        strncmp(open + strcspn(open, ".)],"), "..", 2) != 0)
        return false;
    settle(list, NULL, false);
    lexer_next(lexer);
    const Token bracket = lexer->token;
    const Slice stem = {lexer->text + name.start, name.end - name.start};
    for (int i = 0; i < 2; i++) {
        lexer_next(lexer);
        Node *end = parse_sum(parser);
        observe_end(list, stem, end);
        const slong index = evaluate_bounded(parser, end, "an index", 0, MAX_INDEX);
        text_printf(&append(&list->named, parser, name.start, POWER_NONE)->name, "%.*s_%ld",
                    (int)stem.size, stem.bytes, index);
    }
    lexer_close(lexer, bracket);
    if (parser_ok(parser))
        fill_in(list, name.start, true);
    return true;
}

static bool awaits_clause(const GeneratorList *list)
{
    for (slong i = 0; list->indexed && i < list->pending.length; i++) {
        const Node *member = list->pending.items[i].member;
        if (member && (node_variables(member) & ~list->parser.bound))
            return true;
    }
    return false;
}

/* The "and" of "x, y and z". */
static bool at_last_name(const GeneratorList *list)
{
    const Lexer *lexer = &list->parser.lexer;
    return list->named.length + list->pending.length > 0 && lexer_is_word(lexer, "and") &&
           *lexer_at(lexer) == 'a' && lexer_ahead(*lexer).token.kind == TOKEN_NAMES;
}

static void parse_entries(GeneratorList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    const bool bracketed = lexer_accept(lexer, TOKEN_OPEN);
    NameSeparators separators = {0};
    while (lexer->token.kind != TOKEN_END && !(bracketed && lexer->token.kind == TOKEN_CLOSE)) {
        const bool conjunction = at_last_name(list);
        if (conjunction)
            lexer_next(lexer);
        doubt_generator(&separators, parser, conjunction);
        if (lexer->token.kind == TOKEN_DOTS)
            parse_dots(list);
        else if (!accept_signed_pair(list) && !accept_bracketed_range(list))
            parse_name(list);
        if (awaits_clause(list) && at_clause(parser))
            settle(list, parse_clause(parser), false);
        /* a < b < c states the order that the list has anyway. */
        if (*lexer_at(lexer) == '<')
            lexer_next(lexer);
        separators.after_comma = lexer_skip_separators(lexer);
    }
    settle(list, NULL, false);
    if (bracketed)
        lexer_close(lexer, open);
    lexer_skip_separators(lexer);
    if (lexer->token.kind != TOKEN_END)
        lexer_expected(lexer, "the end of the generators");
}

static void declare_entries(GeneratorList *list)
{
    FreeAlgebra *ring = &list->reading->presentation->ring;
    Lexer *lexer = &list->parser.lexer;
    const Entry *end = list->named.items + list->named.length;
    Names declared = {0};
    for (const Entry *entry = list->named.items; entry < end && lexer->status == STATUS_OK;
         entry++) {
        Text inverse = {0};
        print_inverse_name(&inverse, entry->name.bytes);
        if (entry->power != POWER_INVERSE)
            declare(ring, &declared, lexer, entry->start, &entry->name);
        if (entry->power != POWER_NONE)
            declare(ring, &declared, lexer, entry->start, &inverse);
        text_clear(&inverse);
    }
    for (const Entry *entry = list->named.items; entry < end && lexer->status == STATUS_OK; entry++)
        if (names_find(&declared, entry->name.bytes, entry->name.length) < 0)
            lexer_fail(lexer, entry->start, "%s is not among the generators, so it has no inverse",
                       entry->name.bytes);
    names_clear(&declared);
}

Status read_generators(Reading *reading, Section section)
{
    GeneratorList list = {.reading = reading};
    reading_parser(&list.parser, reading, section, false);
    list.parser.breaks = GAP_BREAK;
    list.indexed = is_indexed_list(list.parser.lexer);
    reading_observe(reading, STATEMENT_GENERATOR_LIST, &list.parser, NULL, NULL);
    parse_entries(&list);
    if (list.named.length > 0)
        declare_entries(&list);
    truncate_entries(&list.pending, 0);
    truncate_entries(&list.named, 0);
    flint_free(list.pending.items);
    flint_free(list.named.items);
    return parser_finish(&list.parser);
}
