#include "gb/systems/presentation.h"

#include "gb/systems/rules.h"

void presentation_init(Presentation *presentation, Field field)
{
    *presentation = (Presentation){0};
    free_algebra_init(&presentation->ring, field);
}

void presentation_clear(Presentation *presentation)
{
    free_algebra_clear(&presentation->ring);
    poly_list_clear(&presentation->relations);
    if (presentation->system)
        system_free(presentation->system);
    presentation->system = NULL;
}

slong presentation_relation_count(const Presentation *presentation)
{
    const System *system = presentation->system;
    slong count = presentation->relations.length;
    for (slong i = 0; system && i < system->rule_count; i++)
        count += system->rules[i].tuples;
    return count;
}

void presentation_relation(Poly *relation, const Presentation *presentation, slong index)
{
    if (index < presentation->relations.length) {
        poly_set(relation, presentation->relations.items + index);
        return;
    }
    const System *system = presentation->system;
    const Rule *rule = system->rules;
    for (index -= presentation->relations.length; index >= rule->tuples; rule++)
        index -= rule->tuples;
    Letter tuple[MAX_ARITY];
    rule_tuple(tuple, system, rule, index);
    if (rule_is_least(rule, tuple))
        rule_relation(relation, system, rule, tuple, &presentation->ring);
    else
        poly_zero(relation);
}

slong presentation_degree(const Presentation *presentation)
{
    const FreeAlgebra *ring = &presentation->ring;
    const System *system = presentation->system;
    slong degree = 0;
    for (slong i = 0; i < presentation->relations.length; i++)
        degree = FLINT_MAX(degree, poly_degree(presentation->relations.items + i, ring));
    for (slong i = 0; system && i < system->rule_count; i++)
        for (slong j = 0; j < system->dimension; j++)
            degree = FLINT_MAX(degree, operation_arity(&system->rules[i].operation) *
                                           ring->weights[system->generators[j]]);
    return degree;
}
