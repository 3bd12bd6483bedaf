#include "gb/evaluation/instances.h"

#include <math.h>

#include "gb/base/memory.h"
#include "gb/evaluation/conditions.h"
#include "gb/evaluation/number.h"

static BindingSet variables_of(const Node *node)
{
    return node ? node_variables(node) : 0;
}

/* Where the variable first stands, or NULL. */
static const Node *find_variable(const Node *node, slong binding)
{
    if (!node || (node->kind == NODE_VARIABLE && node->value == binding))
        return node;
    const Node *found = NULL;
    for (const Node *child = node->first; child && !found; child = child->next)
        found = find_variable(child, binding);
    return found;
}

/* An index that ends with "mod n" wraps into the range that the family has. */
bool evaluate_member(Member *member, Parser *parser, const Node *node)
{
    const IndexedFamily *family = parser->families->items + node->value;
    fmpq_t value;
    fmpq_init(value);
    fmpz *index = fmpq_numref(value);
    bool small = true;
    *member = (Member){0};
    slong position = 0;
    FOR_CHILDREN (child, node) {
        evaluate_rational(value, parser, child, "an index");
        small = small && fmpz_is_one(fmpq_denref(value)) && fmpz_cmp_si(index, MAX_INDEX) <= 0 &&
                fmpz_cmp_si(index, -MAX_INDEX) >= 0;
        slong result = small ? fmpz_get_si(index) : 0;
        if (node_is_call(child, FUNCTION_REMAINDER)) {
            const slong modulus =
                evaluate_bounded(parser, child->first->next, "a modulus", 1, MAX_INDEX);
            const slong least = family->least[position];
            result = least + ((result - least) % modulus + modulus) % modulus;
        }
        member->indices[position++] = (int32_t)result;
    }
    fmpq_clear(value);
    return small && parser_ok(parser);
}

/* The first condition that gives the index its values, if they depend only on what is known. */
static const Node *definition_of(const Node *clause, slong binding, BindingSet known)
{
    for (const Node *condition = clause ? clause->first : NULL; condition;
         condition = condition->next)
        if (condition_subject(condition) == binding)
            return node_variables(condition->first->next) & ~known ? NULL : condition;
    return NULL;
}

/* Whether the values are ranges and constants, as opposed to j = i + 1. */
static bool is_range(const Node *values, BindingSet indices)
{
    if (values->kind != NODE_SET)
        return !(node_variables(values) & indices);
    FOR_CHILDREN (piece, values)
        if (piece->kind != NODE_RANGE && (node_variables(piece) & indices))
            return false;
    return true;
}

/* An index whose values are known comes first, then one that has none of its own. */
static slong next_index(const Node **definition, const Node *clause, BindingSet left,
                        BindingSet known)
{
    slong loose = -1, any = -1;
    for (slong binding = MAX_BINDINGS - 1; binding >= 0; binding--) {
        if (!(left & binding_bit(binding)))
            continue;
        const Node *found = definition_of(clause, binding, known);
        *definition = found ? found : *definition;
        loose = definition_of(clause, binding, ~(BindingSet)0) ? loose : binding;
        any = binding;
    }
    return *definition ? condition_subject(*definition) : loose >= 0 ? loose : any;
}

static void order_levels(Instances *instances, BindingSet indices)
{
    Parser *parser = instances->parser;
    BindingSet left = indices;
    while (left && instances->count < MAX_INDICES) {
        const Node *definition = NULL;
        const slong binding =
            next_index(&definition, instances->clause, left, parser->bound | (indices & ~left));
        IndexLevel *level = instances->levels + instances->count;
        *level =
            (IndexLevel){.binding = binding, .values = definition ? definition->first->next : NULL};
        fmpq_init(level->last);
        fmpq_init(level->step);
        fmpq_init(level->outer_value);
        fmpq_set(level->outer_value, parser->bindings[binding].value);
        if (!definition || !is_range(level->values, indices))
            parser->loose |= binding_bit(binding);
        instances->bounds.bindings[instances->count++] = binding;
        left &= ~binding_bit(binding);
    }
    instances->bounds.count = instances->count;
    if (left)
        PARSER_FAIL(parser, (instances->body ? instances->body : instances->clause)->start,
                    "more indices and unknown letters than the limit of %d", MAX_INDICES);
}

static void add_test(Instances *instances, const Node *node)
{
    const BindingSet variables = node_variables(node);
    slong level = instances->count - 1;
    while (level >= 0 && !(variables & binding_bit(instances->levels[level].binding)))
        level--;
    if (level >= 0 && node->kind == NODE_CONDITION &&
        instances->levels[level].values == node->first->next)
        return;
    RESERVE(IndexTest, instances->tests, instances->test_capacity, instances->test_count + 1);
    instances->tests[instances->test_count++] = (IndexTest){node, level};
}

typedef struct {
    BindingSet loose;   /* the indices for which members are sought */
    BindingSet bounded; /* those that a member bounds */
    BindingSet named;   /* those that any member has */
    bool firm_only;
} MemberSearch;

/* A member is firm if every instance names it: no sum may be empty around it, and no coefficient
 * such as a delta may vanish beside it. Only a firm one must exist. */
static void add_members(Instances *instances, MemberSearch *search, const Node *node, bool firm)
{
    firm = firm && !node_is_iterated(node);
    for (const Node *factor = node->first; node->kind == NODE_PRODUCT && factor;
         factor = factor->next)
        firm = firm && (factor->symbolic || !(node_variables(factor) & ~instances->parser->bound));
    if (node->kind != NODE_MEMBER) {
        FOR_CHILDREN (child, node)
            if (child->symbolic)
                add_members(instances, search, child, firm);
        return;
    }
    search->named |= node_variables(node);
    if (firm != search->firm_only || !(node_variables(node) & search->loose))
        return;
    if (firm)
        add_test(instances, node);
    const IndexedFamily *family = instances->parser->families->items + node->value;
    slong position = 0;
    FOR_CHILDREN (index, node) {
        if ((node_variables(index) & search->loose) &&
            bounds_add_interval(&instances->bounds, index,
                                family->length ? family->least[position] : 1,
                                family->length ? family->greatest[position] : 0))
            search->bounded |= node_variables(index);
        position++;
    }
}

void instances_init(Instances *instances, Parser *parser, const Node *body, const Node *clause,
                    BindingSet indices)
{
    *instances = (Instances){.parser = parser,
                             .body = body,
                             .clause = clause,
                             .level = -1,
                             .bounds = {.parser = parser},
                             .outer_bound = parser->bound,
                             .outer_loose = parser->loose};
    instances->wanted = variables_of(body);
    parser->bound &= ~indices;
    parser->loose &= ~indices;
    order_levels(instances, indices);
    for (const Node *part = clause ? clause->first : NULL; part && parser_ok(parser);
         part = part->next) {
        add_test(instances, part);
        bounds_add_condition(&instances->bounds, part);
    }
    MemberSearch search = {.loose = indices & parser->loose, .firm_only = true};
    for (int pass = 0; body && pass < 2 && parser_ok(parser); pass++) {
        add_members(instances, &search, body, true);
        search = (MemberSearch){.loose = search.loose & ~search.bounded, .named = search.named};
    }
    const BindingSet known = search.named | variables_of(clause) | binding_bit(SIGN_BINDING);
    for (slong i = parser->given_count; body && i < parser->binding_count; i++)
        if (indices & ~known & binding_bit(i))
            parser_fail_unknown(parser, find_variable(body, i)->start);
    parser->bound |= indices;
}

/* An index that only its own conditions have is a slip: z = 0 after a comma is no clause. */
static void check_indices_are_used(Parser *parser, const Node *body, const Node *clause)
{
    BindingSet used = parser->bound | binding_bit(SIGN_BINDING);
    for (slong i = parser->given_count; i < parser->binding_count; i++)
        used |= find_variable(body, i) ? binding_bit(i) : 0;
    for (slong round = 0; round < MAX_INDICES; round++)
        FOR_CHILDREN (condition, clause)
            used |=
                node_variables(condition) & used & ~parser->bound ? node_variables(condition) : 0;
    FOR_CHILDREN (condition, clause) {
        const BindingSet unused = node_variables(condition) & ~used;
        const Node *index = unused ? find_variable(condition, __builtin_ctzll(unused)) : NULL;
        if (index && (condition_subject(condition) < 0 ? node_variables(body) & ~parser->bound
                                                       : condition->first->next->kind == NODE_SET))
            PARSER_FAIL(parser, index->start,
                        "%.*s has no value, and is no index here: a condition belongs to the one "
                        "relation before it, and a size gets its value from --set or --for",
                        QUOTE(parser, index));
        else if (index)
            parser_fail_unknown(parser, index->start);
    }
}

void instances_init_family(Instances *instances, Parser *parser, const Node *body,
                           const Node *clause)
{
    if (clause)
        check_indices_are_used(parser, body, clause);
    const BindingSet indices =
        node_variables(body) | (variables_of(clause) & ~binding_bit(SIGN_BINDING));
    instances_init(instances, parser, body, clause, indices & ~parser->bound);
}

/* sum_{i<j} runs over both, but sum_{j>i} and sum_{j≠i} may be meant for each i. */
void instances_init_iterated(Instances *instances, Parser *parser, const Node *iterated)
{
    const Node *clause = iterated->first, *only = clause->first->next ? NULL : clause->first;
    const BindingSet indices = iterated_variables(iterated, parser->bound);
    if (only && only->kind == NODE_CONDITION && (indices & (indices - 1))) {
        const char *left = parser->lexer.text + only->first->start;
        const char *right = parser->lexer.text + only->first->next->start;
        if ((only->value != COMPARE_LESS && only->value != COMPARE_AT_MOST) || *left > *right)
            PARSER_FAIL(parser, only->start,
                        "this may run over one index or both: for one, name the other in a clause "
                        "such as 'for all i'; for both, write {i, j: %.*s}",
                        QUOTE(parser, only));
    }
    instances_init(instances, parser, clause->next, clause, indices);
}

static void refuse_endless(const Instances *instances, slong binding)
{
    Parser *parser = instances->parser;
    const Node *index = find_variable(instances->clause, binding);
    for (const IndexLevel *level = instances->levels; level < instances->levels + instances->count;
         level++) {
        const Node *size = find_variable(instances->clause, level->binding);
        if (size && !level->values && !(instances->wanted & binding_bit(level->binding)))
            parser_fail_unknown(parser, size->start);
    }
    index = index ? index : find_variable(instances->body, binding);
    PARSER_FAIL(parser, index->start,
                "%.*s takes values without end, and only a finite family can be read: bound it, as "
                "in %.*s = 1..10",
                QUOTE(parser, index), QUOTE(parser, index));
}

/* Gives a range with no end its last value. */
static void cut_endless(Instances *instances, IndexLevel *level, const fmpq_t first)
{
    if (instances->endless_terms == 0)
        refuse_endless(instances, level->binding);
    instances->endless = true;
    fmpq_mul_si(level->last, level->step, instances->endless_terms - 1);
    fmpq_add(level->last, level->last, first);
}

/* The value is left one step before the first. */
static void enter_level(Instances *instances, IndexLevel *level)
{
    fmpq *value = instances->parser->bindings[level->binding].value;
    level->in_range = !level->values;
    level->piece =
        level->values && level->values->kind == NODE_SET ? level->values->first : level->values;
    if (level->values)
        return;
    const bool sign = level->binding == SIGN_BINDING;
    double interval[2] = {1, -1};
    if (!sign)
        bounds_find(interval, &instances->bounds, level - instances->levels);
    fmpq_set_si(level->step, sign ? -2 : 1, 1);
    fmpq_set_si(value, (slong)fmax(fmin(interval[0], 0x1p53), -0x1p53), 1);
    fmpq_set_si(level->last, (slong)fmax(fmin(interval[1], 0x1p53), -0x1p53), 1);
    if (isinf(interval[0]))
        refuse_endless(instances, level->binding);
    else if (isinf(interval[1]))
        cut_endless(instances, level, value);
    fmpq_sub(value, value, level->step);
}

static bool advance_level(Instances *instances, IndexLevel *level)
{
    Parser *parser = instances->parser;
    fmpq *value = parser->bindings[level->binding].value;
    if (level->in_range)
        fmpq_add(value, value, level->step);
    while (!level->in_range || fmpq_cmp(value, level->last) * fmpq_sgn(level->step) > 0) {
        const Node *piece = level->piece;
        if (!piece || !parser_ok(parser))
            return false;
        level->piece = level->values->kind == NODE_SET ? piece->next : NULL;
        level->in_range = piece->kind == NODE_RANGE;
        if (!level->in_range) {
            evaluate_rational(value, parser, piece, "a value");
            break;
        }
        if (!evaluate_range(value, level->last, level->step, parser, piece))
            cut_endless(instances, level, value);
    }
    return true;
}

static bool passes_tests(const Instances *instances, slong level)
{
    Parser *parser = instances->parser;
    for (const IndexTest *test = instances->tests;
         test && test < instances->tests + instances->test_count; test++) {
        Member member;
        if (test->level == level &&
            !(test->node->kind == NODE_MEMBER
                  ? evaluate_member(&member, parser, test->node) &&
                        indexed_find(parser->families->items + test->node->value, &member) >= 0
                  : condition_holds(parser, test->node)))
            return false;
    }
    return true;
}

bool instances_next(Instances *instances)
{
    Parser *parser = instances->parser;
    bool descend = instances->level == -1 && parser_ok(parser) && passes_tests(instances, -1);
    while (parser_ok(parser) && (descend || instances->level >= 0)) {
        if (descend && instances->level == instances->count - 1) {
            instances->level -= instances->count == 0;
            return true;
        }
        if (descend)
            enter_level(instances, instances->levels + ++instances->level);
        if (++parser->steps > MAX_INDEX_STEPS)
            PARSER_FAIL(parser, (instances->body ? instances->body : instances->clause)->start,
                        "the indices take more values than the limit of %d", MAX_INDEX_STEPS);
        const bool advanced = advance_level(instances, instances->levels + instances->level);
        descend = advanced && passes_tests(instances, instances->level);
        instances->level -= !advanced;
    }
    instances->level = -2;
    return false;
}

void instances_clear(Instances *instances)
{
    Parser *parser = instances->parser;
    for (IndexLevel *level = instances->levels; level < instances->levels + instances->count;
         level++) {
        fmpq_swap(parser->bindings[level->binding].value, level->outer_value);
        fmpq_clear(level->last);
        fmpq_clear(level->step);
        fmpq_clear(level->outer_value);
    }
    parser->bound = instances->outer_bound;
    parser->loose = instances->outer_loose;
    bounds_clear(&instances->bounds);
    flint_free(instances->tests);
}

slong instances_count(Parser *parser, const Node *body, const Node *clause)
{
    Instances instances;
    slong count = 0;
    for (instances_init_family(&instances, parser, body, clause); instances_next(&instances);)
        if (++count > MAX_INSTANCES)
            PARSER_FAIL(parser, body->start, "this family has more members than the limit of %d",
                        MAX_INSTANCES);
    instances_clear(&instances);
    return count;
}
