#include "gb/syntax/tree.h"

#include "gb/base/memory.h"

enum { BLOCK_NODES = 64 };

Node *node_new(NodePool *pool, NodeKind kind, size_t start, size_t end)
{
    if (pool->used == pool->block_count * BLOCK_NODES) {
        RESERVE(Node *, pool->blocks, pool->capacity, pool->block_count + 1);
        pool->blocks[pool->block_count++] = NEW_UNSET_ARRAY(Node, BLOCK_NODES);
    }
    Node *node = pool->blocks[pool->used / BLOCK_NODES] + pool->used % BLOCK_NODES;
    pool->used++;
    *node = (Node){.start = (uint32_t)start,
                   .end = (uint32_t)end,
                   .kind = kind,
                   .symbolic = kind == NODE_SYMBOL || kind == NODE_MEMBER};
    return node;
}

Node *node_copy(NodePool *pool, const Node *node)
{
    Node *copy = node_new(pool, node->kind, node->start, node->end);
    *copy = *node;
    copy->next = NULL;
    copy->joint = JOINT_NONE;
    return copy;
}

void node_pool_reset(NodePool *pool)
{
    pool->used = 0;
}

void node_pool_clear(NodePool *pool)
{
    for (slong i = 0; i < pool->block_count; i++)
        flint_free(pool->blocks[i]);
    flint_free((void *)pool->blocks);
}

void node_list_append(NodeList *list, Node *node, Joint joint)
{
    node->joint = joint;
    *(list->last ? &list->last->next : &list->first) = node;
    list->last = node;
}

Node *node_of_list(NodePool *pool, NodeKind kind, NodeList children)
{
    Node *node = node_new(pool, kind, children.first->start, children.last->end);
    node->first = children.first;
    FOR_CHILDREN (child, node)
        node->symbolic |= child->symbolic;
    return node;
}

Node *node_of(NodePool *pool, NodeKind kind, Node *first, Node *second)
{
    first->next = second;
    return node_of_list(pool, kind, (NodeList){first, second ? second : first});
}

slong node_count_children(const Node *node)
{
    slong count = 0;
    FOR_CHILDREN (child, node)
        count++;
    return count;
}

const Node *node_ungrouped(const Node *node)
{
    while (node->kind == NODE_BRACKETS && !node->first->next)
        node = node->first;
    return node;
}

slong condition_subject(const Node *condition)
{
    if (condition->kind != NODE_CONDITION || condition->value != COMPARE_EQUAL)
        return -1;
    const Node *left = condition->first, *right = left->next;
    return left->kind == NODE_VARIABLE && !right->next &&
                   !(node_variables(right) & binding_bit(left->value))
               ? left->value
               : -1;
}

static BindingSet runs_over(const Node *clause, BindingSet in_term)
{
    BindingSet subjects = 0, in_limits = 0, in_conditions = 0;
    FOR_CHILDREN (condition, clause) {
        const slong subject = condition_subject(condition);
        subjects |= subject >= 0 ? binding_bit(subject) : 0;
        if (condition->kind == NODE_CONDITION && condition->first->kind == NODE_VARIABLE &&
            condition->value >= COMPARE_GREATER && condition->first->next->kind == NODE_NUMBER)
            subjects |= binding_bit(condition->first->value);
        *(subject >= 0 ? &in_limits : &in_conditions) |= node_variables(condition);
    }
    return (subjects | (in_conditions & in_term & ~in_limits)) & ~binding_bit(SIGN_BINDING);
}

BindingSet iterated_variables(const Node *iterated, BindingSet bound)
{
    return runs_over(iterated->first, node_variables(iterated->first->next) & ~bound);
}

BindingSet node_variables(const Node *node)
{
    if (node->kind == NODE_VARIABLE)
        return binding_bit(node->value);
    if (node_is_iterated(node)) {
        const BindingSet in_term = node_variables(node->first->next);
        return (node_variables(node->first) | in_term) & ~runs_over(node->first, in_term);
    }
    BindingSet set = node->kind == NODE_CHOICE ? binding_bit(SIGN_BINDING) : 0;
    FOR_CHILDREN (child, node) {
        const bool two_signs = child->joint == JOINT_PLUS_MINUS || child->joint == JOINT_MINUS_PLUS;
        set |= node_variables(child) | (two_signs ? binding_bit(SIGN_BINDING) : 0);
    }
    return set;
}

BindingSet node_mentions(const Node *node)
{
    BindingSet set = node->kind == NODE_VARIABLE ? binding_bit(node->value) : 0;
    FOR_CHILDREN (child, node)
        set |= node_mentions(child);
    return set;
}
