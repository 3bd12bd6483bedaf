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
    variable_list_clear(&presentation->variables);
    poly_list_clear(&presentation->ideal);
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

/* Also makes the index that of a tuple of the rule. */
static const Rule *rule_of(slong *index, const Presentation *presentation)
{
    const Rule *rule = presentation->system->rules;
    for (*index -= presentation->relations.length; *index >= rule->tuples; rule++)
        *index -= rule->tuples;
    return rule;
}

static void relation_if_least(Poly *relation, const Presentation *presentation, const Rule *rule,
                              const Letter *tuple)
{
    if (rule_is_least(rule, tuple))
        rule_relation(relation, presentation->system, rule, tuple, &presentation->ring);
    else
        poly_zero(relation);
}

void presentation_relation(Poly *relation, const Presentation *presentation, slong index)
{
    if (index < presentation->relations.length) {
        poly_set(relation, presentation->relations.items + index);
        return;
    }
    const Rule *rule = rule_of(&index, presentation);
    Letter tuple[MAX_ARITY];
    rule_tuple(tuple, presentation->system, rule, index);
    relation_if_least(relation, presentation, rule, tuple);
}

/* -1 if the generator stands for none. Mostly the basis comes first among the generators. */
static slong element_of(const System *system, Letter generator)
{
    slong element = FLINT_MIN((slong)generator, system->dimension - 1);
    while (element >= 0 && system->generators[element] > generator)
        element--;
    return element >= 0 && system->generators[element] == generator ? element : -1;
}

void presentation_relation_on(Poly *relation, const Presentation *presentation, slong like,
                              Word generators)
{
    const Rule *rule = rule_of(&like, presentation);
    poly_zero(relation);
    if (generators.length != operation_arity(&rule->operation))
        return;
    Letter tuple[MAX_ARITY];
    for (slong i = 0; i < generators.length; i++) {
        const slong element = element_of(presentation->system, generators.letters[i]);
        if (element < 0)
            return;
        tuple[i] = (Letter)element;
    }
    relation_if_least(relation, presentation, rule, tuple);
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
