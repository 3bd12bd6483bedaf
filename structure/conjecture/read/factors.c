#include "structure/conjecture/read/factors.h"

AlgebraSymbol symbol_of(const Node *node)
{
    if (node->kind != NODE_SYMBOL)
        return SYMBOL_COUNT;
    return (AlgebraSymbol)(node->value >= SYMBOL_MAT ? node->value - SYMBOL_MAT + SYMBOL_M
                                                     : node->value);
}

void refuse_node(Parser *parser, const Node *node, const char *what)
{
    while (node->first && node->first->start == node->start)
        node = node->first;
    PARSER_FAIL(parser, node->start, "expected %s, not '%.*s'", what, QUOTE(parser, node));
}

Factors factors_of(Parser *parser, Budget *budget, const Node *term)
{
    const bool product = term->kind == NODE_PRODUCT;
    return (Factors){.parser = parser,
                     .budget = budget,
                     .next = product ? term->first : term,
                     .alone = !product,
                     .end = term->start};
}

static void refuse_scripts(const Factors *factors)
{
    const Node *script = factors->subscript ? factors->subscript
                         : factors->plus    ? factors->plus
                                            : factors->exponent;
    if (script)
        PARSER_FAIL(factors->parser, script->start, "'%.*s' has no meaning as a script here",
                    QUOTE(factors->parser, script));
}

static const Node *without_scripts(const Node *factor, Factors *scripts)
{
    for (; factor->kind == NODE_POWER || factor->kind == NODE_SUBSCRIPT; factor = factor->first) {
        const Node *script = factor->first->next;
        *(factor->kind == NODE_SUBSCRIPT ? &scripts->subscript
          : script->kind == NODE_SIGN    ? &scripts->plus
                                         : &scripts->exponent) = script;
    }
    return factor;
}

const Node *factors_take(Factors *factors, const char *what)
{
    static const Node NOTHING = {.kind = NODE_NUMBER};
    const Node *factor = factors->next;
    refuse_scripts(factors);
    if (!factor) {
        PARSER_FAIL(factors->parser, factors->end, "expected %s, but nothing follows", what);
        return &NOTHING;
    }
    factors->next = factors->alone ? NULL : factor->next;
    factors->end = factor->end;
    return without_scripts(factor, factors);
}

const Node *factors_accept_brackets(Factors *factors, char shape)
{
    const Node *next = factors->next;
    const Node *base =
        next && next->joint < JOINT_TIMES ? without_scripts(next, &(Factors){0}) : NULL;
    return base && base->kind == NODE_BRACKETS && base->shape == shape ? factors_take(factors, "")
                                                                       : NULL;
}

const Node *factors_take_operand(Factors *factors, const char *what)
{
    const Node *subscript = factors->subscript;
    factors->subscript = NULL;
    if (!subscript && factors->next && factors->next->joint >= JOINT_TIMES)
        refuse_node(factors->parser, factors->next, what);
    return subscript ? subscript : factors_take(factors, what);
}

void factors_finish(const Factors *factors, const char *what)
{
    refuse_scripts(factors);
    if (factors->next)
        refuse_node(factors->parser, factors->next, what);
}
