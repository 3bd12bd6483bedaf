#include "structure/sweep/ranges.h"

#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/evaluation/instances.h"

/* Each name before an = is a variable, however long. */
static void declare_variables(Parser *parser)
{
    for (Lexer lexer = parser->lexer; lexer.token.kind != TOKEN_END && parser_ok(parser);
         lexer_next(&lexer)) {
        const Slice name = {lexer_at(&lexer), lexer.token.end - lexer.token.start};
        if (lexer.token.kind != TOKEN_NAMES || lexer_ahead(lexer).token.kind != TOKEN_EQUALS)
            continue;
        if (names_find(&parser->variable_names, name.bytes, name.size) >= 0)
            PARSER_FAIL(parser, lexer.token.start, "%.*s already has a range or a value",
                        quoted_size(name.bytes, name.size), name.bytes);
        parser_declare(parser, name);
    }
}

/* q=2-5 */
static void doubt_dash(Parser *parser, const Node *value)
{
    const Node *second = value->kind == NODE_SUM ? value->first->next : NULL;
    if (second && !second->next && second->joint == JOINT_MINUS && !node_variables(value->first) &&
        !value->first->first && !second->first)
        parser_warn(parser, value->start,
                    "'%.*s' is read as a difference; put it in brackets for that, or write "
                    "%.*s..%.*s for a range",
                    QUOTE(parser, value), (int)(value->first->end - value->start),
                    parser->lexer.text + value->start, QUOTE(parser, second));
}

const Node *parse_ranges(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    const char *const EXPECTED = "expected a range such as n=1..6";
    declare_variables(parser);
    lexer_skip_separators(lexer);
    if (lexer->token.kind == TOKEN_END)
        lexer_fail(lexer, 0, "%s", EXPECTED);
    parser->depth++; /* all of the text is the clause */
    const Node *clause = parse_clause(parser);
    parser->depth--;
    lexer_skip_separators(lexer);
    parser_expect_end(parser);
    FOR_CHILDREN (condition, clause) {
        if (condition->kind != NODE_CONDITION && condition->kind != NODE_EITHER)
            lexer_fail(lexer, condition->start, "%s", EXPECTED);
        const Node *values = condition_subject(condition) >= 0 ? condition->first->next : NULL;
        for (const Node *value = values && values->kind == NODE_SET ? values->first : values; value;
             value = value->next)
            doubt_dash(parser, value);
    }
    return clause;
}

static void add_point(Ranges *ranges, Parser *parser)
{
    const slong width = ranges->names.length;
    if (ranges->point_count == MAX_CASES)
        PARSER_FAIL(parser, 0, "a sweep has at most %d cases", MAX_CASES);
    RESERVE(Variable, ranges->points, ranges->capacity, (ranges->point_count + 1) * width + 1);
    Variable *point = ranges->points + ranges->point_count++ * width;
    for (slong i = 0; i < width; i++) {
        point[i] = binding_variable(parser, i + 1);
        point[i].name = ranges->names.items[i].text;
    }
}

/* For qsort. */
static int compare_points(const void *left, const void *right)
{
    const Variables *a = left, *b = right;
    fmpq_t x, y;
    fmpq_init(x);
    fmpq_init(y);
    int order = 0;
    for (slong i = 0; i < a->length && order == 0; i++) {
        variable_get(x, a->items + i);
        variable_get(y, b->items + i);
        order = fmpq_cmp(x, y);
    }
    fmpq_clear(x);
    fmpq_clear(y);
    return order;
}

static void sort_points(Ranges *ranges)
{
    const slong width = ranges->names.length, count = ranges->point_count;
    Variables *views = NEW_ARRAY(Variables, count);
    for (slong i = 0; i < count; i++)
        views[i] = ranges_point(ranges, i);
    qsort(views, (size_t)count, sizeof(Variables), compare_points);
    Variable *points = NEW_ARRAY(Variable, count * width);
    ranges->point_count = 0;
    for (slong i = 0; i < count; i++)
        if (i == 0 || compare_points(views + i - 1, views + i) != 0)
            memcpy(points + ranges->point_count++ * width, views[i].items,
                   (size_t)width * sizeof(Variable));
    flint_free(ranges->points);
    flint_free(views);
    ranges->points = points;
    ranges->capacity = count * width;
}

/* The variables that are given come first in each point. */
static Status read_points(Ranges *ranges, const char *text, const char *option, Variables given,
                          Error *error)
{
    Parser parser;
    parser_init_typed(&parser, text ? text : "", (Place){option, 1, 1}, NULL, given, error);
    parser.warnings = &ranges->warnings;
    const Node *clause = text ? parse_ranges(&parser) : NULL;
    for (slong i = 1; i < parser.binding_count; i++)
        item_list_add(&ranges->names, parser.bindings[i].name, 0, strlen(parser.bindings[i].name));
    if (ranges->names.length > MAX_VARIABLES)
        PARSER_FAIL(&parser, 0, "there are at most %d variables", MAX_VARIABLES);
    Instances instances;
    instances_init(&instances, &parser, NULL, clause,
                   (clause ? node_variables(clause) : 0) & ~parser.bound &
                       ~binding_bit(SIGN_BINDING));
    for (const Node *condition = clause ? clause->first : NULL; condition;
         condition = condition->next)
        instances.wanted |= condition->first ? node_variables(condition->first) : 0;
    while (instances_next(&instances))
        add_point(ranges, &parser);
    instances_clear(&instances);
    if (parser.steps > MAX_INDEX_STEPS) /* inner ranges may be empty */
        error_at(error, (Place){option, 1, 1}, "a sweep has at most %d cases", MAX_CASES);
    if (ranges->point_count == 0)
        PARSER_FAIL(&parser, 0, "there are no cases: a range a..b needs a <= b");
    if (parser_ok(&parser))
        sort_points(ranges);
    return parser_finish(&parser);
}

Status ranges_read(Ranges *ranges, const char *set, const char *text, Error *error)
{
    Ranges fixed = {0};
    *ranges = (Ranges){0};
    Status status = read_points(&fixed, set, "--set", NO_VARIABLES, error);
    if (status == STATUS_OK && fixed.point_count > 1)
        status = error_at(error, (Place){"--set", 1, 1},
                          "this gives each name one value, as in n=5,q=1/2; use --for for several");
    warnings_extend(&ranges->warnings, &fixed.warnings);
    if (status == STATUS_OK)
        status = read_points(ranges, text, "--for", ranges_point(&fixed, 0), error);
    ranges_clear(&fixed);
    return status;
}

void ranges_clear(Ranges *ranges)
{
    warnings_clear(&ranges->warnings);
    item_list_clear(&ranges->names);
    flint_free(ranges->points);
    *ranges = (Ranges){0};
}

bool ranges_vary(const Ranges *ranges, slong variable)
{
    for (slong i = 1; i < ranges->point_count; i++)
        if (compare_points(&(Variables){ranges_point(ranges, i).items + variable, 1},
                           &(Variables){ranges->points + variable, 1}) != 0)
            return true;
    return false;
}

bool ranges_vary_in_integers(const Ranges *ranges)
{
    for (slong variable = 0; variable < ranges->names.length; variable++)
        for (slong i = 0; i < ranges->point_count; i++)
            if (ranges_point(ranges, i).items[variable].divisor) {
                if (ranges_vary(ranges, variable))
                    return false;
                break;
            }
    return true;
}
