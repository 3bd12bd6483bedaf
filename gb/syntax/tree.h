/* The syntax tree that relations, numbers, decompositions, series and ranges share. */
#pragma once

#include "gb/syntax/lexer.h"

/* After the colon: the children. */
typedef enum {
    NODE_NUMBER,   /* `value` is it, or -1 if only its text holds it */
    NODE_VARIABLE, /* `value` is its binding */
    NODE_SYMBOL,   /* `value` is a generator, or a word of the dialect such as M or x */
    NODE_ELEMENT,  /* of the field: parameter `value`, or after the last of those the root, and then
                      i */
    NODE_MEMBER,   /* of the indexed family `value`: its indices */
    NODE_CHOICE,   /* J_±: what stands for the upper sign, and for the lower */
    NODE_SUM,      /* : terms */
    NODE_PRODUCT,  /* : factors */
    NODE_POWER,    /* : base, exponent. Its shape is ( for a divided power */
    NODE_SUBSCRIPT, /* : base, subscript */
    NODE_SIGN,      /* a script that is only the + or - in `shape` */
    NODE_BRACKETS,  /* of this `shape`: entries */
    NODE_CALL, /* of the Function `value`: arguments. A sum or product has a clause and a term */
    NODE_DOTS, /* in a clause, words that are no condition */
    NODE_NEGATION,  /* : a clause that fails */
    NODE_EQUATION,  /* : one side, or several that are equal */
    NODE_CLAUSE,    /* : conditions that all hold, and variables that are merely named */
    NODE_EITHER,    /* : clauses of which one holds */
    NODE_CONDITION, /* the Comparison `value`: left, right, and perhaps a modulus */
    NODE_SET,       /* : numbers and ranges */
    NODE_RANGE      /* : first, last (FUNCTION_INFINITY if there is none), and perhaps a step */
} NodeKind;

/* What stands between a node and the sibling before it. */
typedef enum {
    JOINT_NONE,
    JOINT_SPACE,
    JOINT_WIDE_SPACE,
    JOINT_TIMES,
    JOINT_CROSS,
    JOINT_DIVIDE,
    JOINT_PLUS,
    JOINT_MINUS,
    JOINT_PLUS_MINUS,
    JOINT_MINUS_PLUS,
    JOINT_COMMA,
    JOINT_SEMICOLON,
    JOINT_COLON
} Joint;

/* A sum of one positive term, and a product of one factor, are that term or factor. */
typedef struct Node {
    struct Node *first, *next;
    uint32_t start, end; /* bytes of the respelled text */
    int32_t value;
    NodeKind kind : 8;
    Joint joint : 8;
    char shape;
    bool symbolic; /* it has a symbol or a member in it, and so is no plain number */
} Node;

#define FOR_CHILDREN(child, parent)                                                                \
    for (const Node *(child) = (parent)->first; (child); (child) = (child)->next)

/* Nodes are freed all at once. `NodePool pool = {0}` is empty. */
typedef struct {
    Node **blocks;
    slong block_count, capacity, used;
} NodePool;

Node *node_new(NodePool *pool, NodeKind kind, size_t start, size_t end);
/* It shares the children of the original, and has no siblings. */
Node *node_copy(NodePool *pool, const Node *node);
/* Forgets the nodes and keeps the storage. */
void node_pool_reset(NodePool *pool);
void node_pool_clear(NodePool *pool);

/* Siblings that have no parent yet. `NodeList list = {0}` is empty. */
typedef struct {
    Node *first, *last;
} NodeList;

void node_list_append(NodeList *list, Node *node, Joint joint);
/* It spans the children, of which there is at least one. */
Node *node_of_list(NodePool *pool, NodeKind kind, NodeList children);
/* The second child may be NULL. */
Node *node_of(NodePool *pool, NodeKind kind, Node *first, Node *second);

slong node_count_children(const Node *node);
/* Without the brackets that only group it. */
const Node *node_ungrouped(const Node *node);

static inline bool node_is_call(const Node *node, Function function)
{
    return node->kind == NODE_CALL && node->value == (int32_t)function;
}

/* A sum or a product over indices. */
static inline bool node_is_iterated(const Node *node)
{
    return node_is_call(node, FUNCTION_SUM) || node_is_call(node, FUNCTION_PRODUCT);
}

/* A set of bindings, with a bit for each. */
typedef uint64_t BindingSet;

enum {
    MAX_BINDINGS = 64,
    SIGN_BINDING = 0 /* ± stands for it, and it is 1 or -1 */
};

static inline BindingSet binding_bit(slong binding)
{
    return (BindingSet)1 << binding;
}

/* The variables that the value depends on: those that occur, unless a sum or product runs over
 * them. */
BindingSet node_variables(const Node *node);
/* All that occur, also those that a sum or product may run over. */
BindingSet node_mentions(const Node *node);
/* The variable that the condition gives its values, as in k = 1..n; or -1. */
slong condition_subject(const Node *condition);
/* Those that a sum or product runs over: the subjects of its conditions, and unless they are bound
 * the other variables that both its clause and its term have. */
BindingSet iterated_variables(const Node *iterated, BindingSet bound);
