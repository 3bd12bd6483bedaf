/* The values that indices take together: those of a family of generators or relations, of a sum or
 * product, or of a sweep.
 *
 *     Instances instances;
 *     for (instances_init_family(&instances, parser, body, clause); instances_next(&instances);)
 *         evaluate the body, under the parser's bindings;
 *     instances_clear(&instances);
 *
 * An index with a range, as in i = 1..n, takes those values. Any other is loose: it takes the
 * integers for which the conditions hold and the members that the body names exist. */
#pragma once

#include "gb/evaluation/bounds.h"

enum {
    MAX_INSTANCES = 1000000,      /* of one family */
    EXPANSION_PER_INSTANCE = 512, /* bytes that each adds to what evaluating may write */
    MAX_INDEX_STEPS = 20000000    /* values that all the indices of one text may take in turn */
};

typedef struct {
    slong binding;
    const Node *values; /* or NULL, for the integers between its bounds */
    const Node *piece;  /* the next of the values */
    bool in_range;
    fmpq_t last, step, outer_value;
} IndexLevel;

/* A condition or a member, and the level after which it can be checked. */
typedef struct {
    const Node *node;
    slong level;
} IndexTest;

typedef struct {
    Parser *parser;
    const Node *body, *clause;
    IndexLevel levels[MAX_INDICES]; /* the outermost first */
    slong count, level;
    IndexTest *tests;
    slong test_count, test_capacity;
    Bounds bounds;
    BindingSet outer_bound, outer_loose;
    BindingSet wanted;   /* the indices of the body; with no body the caller sets it */
    slong endless_terms; /* the caller may set it: a range with no end then has so many values */
    bool endless;        /* there was one */
} Instances;

/* Over these indices. The body or the clause may be NULL. */
void instances_init(Instances *instances, Parser *parser, const Node *body, const Node *clause,
                    BindingSet indices);
/* Over the variables that have no value. */
void instances_init_family(Instances *instances, Parser *parser, const Node *body,
                           const Node *clause);
/* Over the indices of a sum or a product. */
void instances_init_iterated(Instances *instances, Parser *parser, const Node *iterated);
/* Binds the next values. Returns false after the last, and after a failure. */
bool instances_next(Instances *instances);
/* Gives the bindings their former values. */
void instances_clear(Instances *instances);

/* How many instances a family has. It fails if that is above MAX_INSTANCES. */
slong instances_count(Parser *parser, const Node *body, const Node *clause);

/* Sets the indices of a NODE_MEMBER. Returns false if they are no small integers. */
bool evaluate_member(Member *member, Parser *parser, const Node *node);
