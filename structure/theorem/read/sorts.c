#include "structure/theorem/read/sorts.h"

#include "gb/base/memory.h"
#include "gb/base/prose.h"
#include "gb/evaluation/number.h"

/* A constant beyond this cannot be fixed: the base would be too large. */
enum { MAX_FIXED = 10000 };

/* Which of the indices beside a constant or a size c a comparison tells from c itself. */
typedef enum { TELLS_BELOW = 1, TELLS_ABOVE = 2, TELLS_BOTH = 3 } Telling;

typedef struct {
    IndexSorts *sorts;
    Parser *parser;
    BindingSet open, indices;
    BindingSet firm; /* the indices that have a range, or are in a member that every instance has */
    slong classes[MAX_BINDINGS]; /* of the indices */
    bool weight;
} Line;

void index_sorts_clear(IndexSorts *sorts)
{
    for (slong i = 0; i < sorts->class_count; i++)
        flint_free(sorts->classes[i].misuse);
    for (slong i = 0; i < sorts->family_count; i++)
        flint_free(sorts->families[i].key);
    flint_free(sorts->classes);
    flint_free(sorts->families);
    text_clear(&sorts->obstacle);
}

IndexClass *index_class(const IndexSorts *sorts, slong number)
{
    while (sorts->classes[number].parent != number)
        number = sorts->classes[number].parent;
    return sorts->classes + number;
}

static slong new_class(IndexSorts *sorts, slong statement)
{
    RESERVE(IndexClass, sorts->classes, sorts->class_capacity, sorts->class_count + 1);
    sorts->classes[sorts->class_count] =
        (IndexClass){.parent = sorts->class_count, .sort = NO_SORT, .statement = statement};
    return sorts->class_count++;
}

FamilyPlaces index_sorts_family(IndexSorts *sorts, Slice stem, Slice marks, slong arity)
{
    Text key = {0};
    text_printf(&key, "%.*s#%.*s", (int)stem.size, stem.bytes, (int)marks.size, marks.bytes);
    slong i = 0;
    while (i < sorts->family_count &&
           (sorts->families[i].arity != arity || strcmp(sorts->families[i].key, key.bytes) != 0))
        i++;
    if (i == sorts->family_count) {
        RESERVE(FamilyPlaces, sorts->families, sorts->family_capacity, i + 1);
        sorts->families[sorts->family_count++] =
            (FamilyPlaces){text_release(&key), arity, sorts->class_count};
        for (slong place = 0; place < arity; place++)
            new_class(sorts, 0);
    }
    text_clear(&key);
    return sorts->families[i];
}

static void describe(Text *text, Parser *parser, const Node *node, const char *cause)
{
    text_printf(text, CODE("%.*s") " on line %ld %s", QUOTE(parser, node),
                lexer_place(&parser->lexer, node->start).line, cause);
}

void index_sorts_refuse(IndexSorts *sorts, Parser *parser, const Node *node, const char *cause)
{
    if (sorts->obstacle.length == 0)
        describe(&sorts->obstacle, parser, node, cause);
}

static void mark_misuse(const Line *line, slong number, const Node *node, const char *cause)
{
    IndexClass *class = index_class(line->sorts, number);
    Text text = {0};
    if (class->misuse)
        return;
    describe(&text, line->parser, node, cause);
    class->misuse = text_release(&text);
}

/* The node is allowed only if it has no open variable, and its indices have constant ranges. */
static void misuse(const Line *line, const Node *node, BindingSet variables, const char *cause)
{
    if (variables & line->open)
        index_sorts_refuse(line->sorts, line->parser, node, cause);
    for (slong i = 0; i < MAX_BINDINGS; i++)
        if (variables & line->indices & binding_bit(i))
            mark_misuse(line, line->classes[i], node, cause);
}

static void set_sort(const Line *line, IndexClass *class, slong sort, const Node *node)
{
    if (sort != NO_SORT && class->sort != NO_SORT && sort != class->sort)
        index_sorts_refuse(line->sorts, line->parser, node,
                           "brings together indices that different sizes bound");
    class->sort = FLINT_MAX(class->sort, sort);
}

static void join(const Line *line, slong a, slong b, const Node *node)
{
    IndexClass *kept = index_class(line->sorts, a), *joined = index_class(line->sorts, b);
    if (kept == joined)
        return;
    IndexClass *const later = FLINT_MAX(kept, joined);
    kept = FLINT_MIN(kept, joined);
    later->parent = kept->parent;
    set_sort(line, kept, later->sort, node);
    kept->last_low = FLINT_MAX(kept->last_low, later->last_low);
    kept->last_free = FLINT_MIN(kept->last_free, later->last_free);
    if (!kept->misuse) {
        kept->misuse = later->misuse;
        later->misuse = NULL;
    }
    kept->stretched |= later->stretched;
}

/* Whether the node is a small integer, which is then set. */
static bool is_small_constant(slong *value, const Line *line, const Node *node)
{
    if (node->symbolic || node->kind == NODE_RANGE || node->kind == NODE_SET ||
        node_is_call(node, FUNCTION_INFINITY) ||
        ((node_variables(node) | node_mentions(node)) & (line->open | ~line->parser->bound)))
        return false;
    fmpq_t number;
    fmpq_init(number);
    evaluate_rational(number, line->parser, node, "this");
    const bool small = fmpz_is_one(fmpq_denref(number)) &&
                       fmpz_cmp_si(fmpq_numref(number), MAX_FIXED) <= 0 &&
                       fmpz_cmp_si(fmpq_numref(number), -MAX_FIXED) >= 0;
    *value = small ? fmpz_get_si(fmpq_numref(number)) : 0;
    fmpq_clear(number);
    return small;
}

/* The binding, if the node is one variable plus a constant, which is then set; otherwise -1. */
static slong shifted_variable(slong *shift, const Line *line, const Node *node)
{
    *shift = 0;
    node = node_ungrouped(node);
    if (node->kind == NODE_VARIABLE)
        return node->value;
    slong binding = -1;
    for (const Node *term = node->kind == NODE_SUM ? node->first : NULL; term; term = term->next) {
        slong value = 0;
        if (term->joint <= JOINT_MINUS && is_small_constant(&value, line, term))
            *shift += term->joint == JOINT_MINUS ? -value : value;
        else if (binding < 0 && term->kind == NODE_VARIABLE && term->joint <= JOINT_PLUS)
            binding = term->value;
        else
            return -1;
    }
    return binding;
}

static slong sort_of_binding(const Line *line, slong binding)
{
    slong sort = 0;
    while (strcmp(line->sorts->range->names[sort], line->parser->bindings[binding].name) != 0)
        sort++;
    return sort;
}

/* Puts what the node stands for into the class. As j ≥ i + 1 is j > i, an index may be shifted by 1
 * towards the side that is not told from it. */
static void add_term(const Line *line, slong number, const Node *node, Telling telling)
{
    IndexClass *class = index_class(line->sorts, number);
    const slong below = (telling & TELLS_BELOW) && !(telling & TELLS_ABOVE);
    node = node_ungrouped(node);
    slong value = 0;
    if (is_small_constant(&value, line, node)) {
        class->last_low = FLINT_MAX(class->last_low, value - below);
        return;
    }
    const slong binding = shifted_variable(&value, line, node);
    const slong allowed = telling == TELLS_BOTH ? 0 : below ? 1 : -1;
    if (binding >= 0 && (line->open & binding_bit(binding))) {
        set_sort(line, class, sort_of_binding(line, binding), node);
        class->last_free = FLINT_MIN(class->last_free, value - (telling & TELLS_BELOW));
    } else if (binding >= 0 && (line->indices & binding_bit(binding)) &&
               (value == 0 || value == allowed)) {
        join(line, number, line->classes[binding], node);
    } else if (node_is_call(node, FUNCTION_MINIMUM) || node_is_call(node, FUNCTION_MAXIMUM)) {
        FOR_CHILDREN (argument, node)
            add_term(line, number, argument, TELLS_BOTH);
    } else {
        const char *cause = "computes with an index or a size, and does not just compare them";
        misuse(line, node, node_mentions(node), cause);
        mark_misuse(line, number, node, cause);
    }
}

static bool is_plain(const Line *line, const Node *node)
{
    slong shift = 0;
    const slong binding = shifted_variable(&shift, line, node);
    return binding >= 0 && (line->indices & binding_bit(binding)) && shift == 0;
}

/* Only against a plain index does a bound tell less than both sides. */
static void compare(const Line *line, const Node *left, const Node *right, Comparison comparison)
{
    if (left->kind == NODE_BRACKETS && right->kind == NODE_BRACKETS && left->first->next &&
        node_count_children(left) == node_count_children(right)) {
        for (left = left->first, right = right->first; left; left = left->next, right = right->next)
            compare(line, left, right, COMPARE_EQUAL);
        return;
    }
    const bool above = comparison == COMPARE_AT_MOST || comparison == COMPARE_GREATER;
    const bool order = comparison > COMPARE_UNEQUAL;
    const slong number = new_class(line->sorts, 0);
    add_term(line, number, left,
             order && is_plain(line, right) ? (above ? TELLS_BELOW : TELLS_ABOVE) : TELLS_BOTH);
    add_term(line, number, right,
             order && is_plain(line, left) ? (above ? TELLS_ABOVE : TELLS_BELOW) : TELLS_BOTH);
}

static void compare_with_set(const Line *line, const Node *left, const Node *set)
{
    FOR_CHILDREN (piece, set) {
        if (piece->kind != NODE_RANGE) {
            compare(line, left, piece, COMPARE_EQUAL);
            continue;
        }
        const Node *last = piece->first->next;
        slong step = 1;
        if (last->next && !(is_small_constant(&step, line, last->next) && step == 1))
            misuse(line, piece, node_mentions(left) | node_mentions(piece), "goes in steps");
        compare(line, left, piece->first, COMPARE_AT_LEAST);
        if (!node_is_call(node_ungrouped(last), FUNCTION_INFINITY))
            compare(line, left, last, COMPARE_AT_MOST);
    }
}

static void add_conditions(const Line *line, const Node *node)
{
    if (node->kind == NODE_CLAUSE || node->kind == NODE_EITHER || node->kind == NODE_NEGATION) {
        FOR_CHILDREN (part, node)
            add_conditions(line, part);
    } else if (node->kind != NODE_CONDITION || node->first->next->next) {
        if (node->kind != NODE_VARIABLE)
            misuse(line, node, node_mentions(node), "takes a remainder");
    } else if (node->first->next->kind == NODE_SET) {
        compare_with_set(line, node->first, node->first->next);
    } else {
        compare(line, node->first, node->first->next, (Comparison)node->value);
    }
}

static void add_member(Line *line, const Node *member, bool firm)
{
    const IndexedFamily *family = line->parser->families->items + member->value;
    const FamilyPlaces places =
        index_sorts_family(line->sorts, (Slice){family->stem, strlen(family->stem)},
                           (Slice){family->marks, strlen(family->marks)}, family->arity);
    slong number = places.first;
    FOR_CHILDREN (index, member) {
        if (node_is_call(index, FUNCTION_REMAINDER))
            mark_misuse(line, number, index, "wraps around the range of its family");
        add_term(line, number++, index, TELLS_BOTH);
        if (firm && is_plain(line, index))
            line->firm |= node_variables(index);
    }
}

/* A generator that is named as it stands has constant indices. */
static void add_symbol(const Line *line, const Node *symbol)
{
    const FreeAlgebra *ring = &line->parser->ring;
    Member member;
    Slice stem, marks;
    const slong arity = symbol->value < ring->rank
                            ? member_of_name(&member, &stem, &marks, ring->names[symbol->value])
                            : 0;
    for (slong place = 0; place < arity; place++) {
        const slong first = index_sorts_family(line->sorts, stem, marks, arity).first;
        IndexClass *class = index_class(line->sorts, first + place);
        class->last_low = FLINT_MAX(class->last_low, member.indices[place]);
    }
}

/* Whether a member is firm is as in gb/evaluation/instances.c. */
static void add_body(Line *line, const Node *node, const Node *around, bool firm)
{
    if (node_is_iterated(node)) {
        const BindingSet indices = iterated_variables(node, line->parser->bound);
        if (indices & line->parser->bound)
            index_sorts_refuse(line->sorts, line->parser, node, "hides a variable by its index");
        misuse(line, node, node_mentions(node->first), "runs over a growing number of indices");
        add_conditions(line, node->first);
        add_body(line, node->first->next, node, false);
    } else if (node->kind == NODE_MEMBER) {
        add_member(line, node, firm);
    } else if (node->kind == NODE_SYMBOL) {
        add_symbol(line, node);
    } else if (node->kind == NODE_VARIABLE) {
        misuse(line, around, binding_bit(node->value), "uses an index or a size as a number");
    } else if (node_is_call(node, FUNCTION_DELTA) && !line->weight) {
        compare(line, node->first, node->first->next, COMPARE_EQUAL);
    } else {
        for (const Node *factor = node->first; node->kind == NODE_PRODUCT && factor;
             factor = factor->next)
            firm = firm && (factor->symbolic || !(node_variables(factor) & ~line->parser->bound));
        FOR_CHILDREN (child, node)
            add_body(line, child, node, firm);
    }
}

BindingSet open_bindings(const IndexSorts *sorts, Parser *parser)
{
    BindingSet open = 0;
    for (slong i = 0; i < sorts->range->count; i++) {
        const char *name = sorts->range->names[i];
        if (sorts->box->open[i])
            open |= binding_bit(parser_binding(parser, (Slice){name, strlen(name)}, false));
    }
    return open;
}

void index_sorts_add(IndexSorts *sorts, Parser *parser, const Node *body, const Node *clause,
                     bool weight)
{
    Line line = {sorts, parser, open_bindings(sorts, parser), .weight = weight};
    line.indices = (node_mentions(body) | (clause ? node_mentions(clause) : 0)) & ~parser->bound;
    sorts->statements++;
    for (slong i = 0; i < MAX_BINDINGS; i++)
        if (line.indices & binding_bit(i))
            line.classes[i] = new_class(sorts, sorts->statements);
    add_body(&line, body, body, true);
    for (const Node *part = clause ? clause->first : NULL; part; part = part->next) {
        add_conditions(&line, part);
        if (condition_subject(part) >= 0 && !(node_mentions(part->first->next) & line.indices))
            line.firm |= binding_bit(condition_subject(part));
    }
    for (slong i = 0; i < MAX_BINDINGS; i++)
        if (line.indices & ~line.firm & node_mentions(body) & binding_bit(i))
            index_class(sorts, line.classes[i])->stretched = true;
}

void index_sorts_finish(IndexSorts *sorts)
{
    for (slong i = 0; i < sorts->class_count && sorts->obstacle.length == 0; i++) {
        const IndexClass *class = index_class(sorts, i);
        if (class->sort != NO_SORT && class->misuse)
            text_append(&sorts->obstacle, class->misuse);
    }
}
