#include "gb/systems/specialise.h"

#include "gb/base/memory.h"
#include "gb/systems/poly_span.h"
#include "gb/systems/rules.h"

/* Appends the images of the terms from `start` up to `end`, unless they are zero. */
static bool push_images(Poly *image, const Poly *poly, slong start, slong end,
                        const Specialisation *map)
{
    fmpq_t value;
    fmpq_init(value);
    bool defined = true;
    for (slong i = start; defined && i < end; i++) {
        defined = specialise(value, poly_coefficient(poly, i), map);
        if (defined && !fmpq_is_zero(value))
            poly_push(image, value, poly_word(poly, i));
    }
    fmpq_clear(value);
    return defined;
}

bool poly_specialise(Poly *image, const Poly *poly, const Specialisation *map)
{
    poly_zero(image);
    return push_images(image, poly, 0, poly_length(poly), map);
}

static bool list_specialise(PolyList *images, const PolyList *list, const Specialisation *map)
{
    bool defined = true;
    for (slong i = 0; defined && i < list->length; i++)
        defined = poly_specialise(poly_list_append(images), list->items + i, map);
    return defined;
}

/* Whether the system's matrices are linearly independent. Their pivots are added to the divisors,
 * unless those are NULL. */
static bool matrices_are_independent(Divisors *divisors, const System *system)
{
    PolySpan span = {0};
    Poly row = {0};
    bool independent = true;
    for (slong i = 0; independent && !system->units && i < system->matrices.length; i++) {
        poly_set(&row, system->matrices.items + i);
        poly_span_reduce(&row, &span, &system->indices);
        independent = !poly_is_zero(&row);
        if (independent && divisors)
            divisors_add_zeros(divisors, poly_coefficient(&row, 0), &system->indices.field);
        if (independent)
            poly_span_add(&span, &row, &system->indices);
    }
    poly_clear(&row);
    poly_span_clear(&span);
    return independent;
}

/* A symmetry scales the formula by a root of unity, and so remains one. */
static bool rule_specialise(Rule *image, const Rule *rule, const Specialisation *map)
{
    operation_init_copy(&image->operation, &rule->operation);
    for (slong i = 0; i < rule->symmetries.length; i++)
        word_list_push(&image->symmetries, word_list_get(&rule->symmetries, i));
    image->tuples = rule->tuples;
    bool defined = poly_specialise(&image->formula, &rule->formula, map) &&
                   poly_specialise(&image->negated, &rule->negated, map);
    RESERVE(StoredProduct, image->products, image->product_capacity, rule->product_count);
    for (slong i = 0; defined && i < rule->product_count; i++) {
        const StoredProduct product = rule->products[i];
        const slong start = poly_length(&image->values);
        defined = push_images(&image->values, &rule->values, product.start, product.end, map);
        if (poly_length(&image->values) > start)
            image->products[image->product_count++] =
                (StoredProduct){product.tuple, start, poly_length(&image->values)};
    }
    return defined;
}

#define COPY_OF(type, array, count)                                                                \
    ((array) ? (type *)memcpy(NEW_UNSET_ARRAY(type, count), array, (count) * sizeof(type)) : NULL)

static bool system_specialise(Presentation *presentation, const System *system,
                              const Specialisation *map)
{
    system_begin(presentation);
    System *image = presentation->system;
    free_algebra_add_standard_generators(&image->indices, system->indices.rank);
    image->dimension = system->dimension;
    image->matrix_size = system->matrix_size;
    image->mirror = system->mirror;
    image->name = system->name ? copy_string(system->name) : NULL;
    image->generators = COPY_OF(Letter, system->generators, system->dimension);
    image->odd = COPY_OF(bool, system->odd, presentation->ring.rank);
    image->units = COPY_OF(Unit, system->units, system->dimension);
    image->rows = COPY_OF(UnitRow, system->rows, system->matrix_size);
    bool defined = list_specialise(&image->matrices, &system->matrices, map) &&
                   matrices_are_independent(NULL, image);
    for (slong i = 0; defined && i < system->rule_count; i++)
        defined = rule_specialise(image->rules + image->rule_count++, system->rules + i, map);
    return defined;
}

bool presentation_specialise(Presentation *image, const Presentation *presentation,
                             const Specialisation *map)
{
    *image = (Presentation){.side = presentation->side};
    free_algebra_init_copy(&image->ring, &presentation->ring);
    field_clear(&image->ring.field);
    image->ring.field = field_copy(&map->target);
    for (slong i = 0; i < presentation->variables.length; i++)
        variable_list_append(&image->variables, presentation->variables.items[i]);
    const bool defined =
        list_specialise(&image->relations, &presentation->relations, map) &&
        list_specialise(&image->ideal, &presentation->ideal, map) &&
        (!presentation->system || system_specialise(image, presentation->system, map));
    if (!defined)
        presentation_clear(image);
    return defined;
}

static void add_poles(Divisors *divisors, const Poly *polys, slong count, const Field *field)
{
    for (slong i = 0; i < count; i++)
        for (slong t = 0; t < poly_length(polys + i); t++)
            divisors_add_poles(divisors, poly_coefficient(polys + i, t), field);
}

void presentation_add_poles(Divisors *divisors, const Presentation *presentation)
{
    const Field *field = &presentation->ring.field;
    const System *system = presentation->system;
    add_poles(divisors, presentation->relations.items, presentation->relations.length, field);
    add_poles(divisors, presentation->ideal.items, presentation->ideal.length, field);
    if (!system)
        return;
    add_poles(divisors, system->matrices.items, system->matrices.length, field);
    matrices_are_independent(divisors, system);
    for (slong i = 0; i < system->rule_count; i++) {
        add_poles(divisors, &system->rules[i].formula, 1, field);
        add_poles(divisors, &system->rules[i].values, 1, field);
    }
}
