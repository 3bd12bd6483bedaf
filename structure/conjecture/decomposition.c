#include "structure/conjecture/decomposition.h"

#include <string.h>

#include "gb/base/memory.h"
#include "structure/extension/places.h"

/* A larger finite field is named by a power. */
enum { MAX_WRITTEN_ORDER = 9999 };

void decomposition_init(Decomposition *decomposition, Field field, Scalars scalars)
{
    *decomposition = (Decomposition){.field = field, .scalars = scalars};
}

void decomposition_clear(Decomposition *decomposition)
{
    for (slong i = 0; decomposition_is_rational(decomposition) && i < decomposition->length; i++)
        division_algebra_clear(&decomposition->summands[i].division);
    flint_free(decomposition->summands);
}

static bool precedes(const Summand *a, const Summand *b)
{
    if (a->degree != b->degree)
        return a->degree < b->degree;
    if (a->center_degree != b->center_degree)
        return a->center_degree < b->center_degree;
    return a->index < b->index;
}

Answer summand_is_isomorphic(const Summand *a, const Summand *b, const Decomposition *decomposition,
                             Budget *budget)
{
    if (a->degree != b->degree || a->center_degree != b->center_degree ||
        (a->index != b->index && a->index > 0 && b->index > 0))
        return ANSWER_NO;
    if (!decomposition_is_rational(decomposition))
        return ANSWER_YES;
    return division_algebra_is_isomorphic(&a->division, &b->division, budget);
}

void decomposition_add(Decomposition *decomposition, const Summand *summand, Budget *budget)
{
    if (summand->count == 0 || summand->degree == 0)
        return;
    slong place = decomposition->length;
    while (place > 0 && precedes(summand, decomposition->summands + place - 1))
        place--;
    for (slong i = place - 1; i >= 0 && !precedes(decomposition->summands + i, summand); i--) {
        Summand *other = decomposition->summands + i;
        if (summand_is_isomorphic(other, summand, decomposition, budget) == ANSWER_YES) {
            other->count += summand->count;
            return;
        }
    }
    RESERVE(Summand, decomposition->summands, decomposition->capacity, decomposition->length + 1);
    Summand *added = decomposition->summands + place;
    memmove(added + 1, added, (size_t)(decomposition->length++ - place) * sizeof(Summand));
    *added = *summand;
    if (decomposition_is_rational(decomposition))
        division_algebra_init_copy(&added->division, &summand->division);
}

/* A view. */
static Summand summand_of_component(const Component *component)
{
    return (Summand){1, component->degree, component->center_degree, component->schur_index,
                     component->division};
}

static Summand summand_of_block(ExtendedBlock block, Scalars scalars)
{
    const slong index = block.type == TYPE_QUATERNIONIC ? 2 : 1;
    const bool quadratic = scalars == SCALARS_REAL && block.type == TYPE_COMPLEX;
    return (Summand){.count = block.count,
                     .degree = block.size * index,
                     .center_degree = quadratic ? 2 : 1,
                     .index = index};
}

static bool add_component(Decomposition *decomposition, const Component *component, Budget *budget)
{
    if (decomposition->scalars == SCALARS_FIELD) {
        const Summand summand = summand_of_component(component);
        decomposition_add(decomposition, &summand, budget);
        return true;
    }
    ExtendedBlock blocks[3] = {component_over_closure(component->degree, component->center_degree)};
    const slong count =
        decomposition->scalars == SCALARS_REAL
            ? component_over_real_place(blocks, component, &decomposition->field, budget)
            : 1;
    for (slong i = 0; i < count; i++) {
        const Summand summand = summand_of_block(blocks[i], decomposition->scalars);
        decomposition_add(decomposition, &summand, budget);
    }
    return count >= 0;
}

bool decomposition_init_structure(Decomposition *decomposition, const Structure *structure,
                                  Scalars scalars, Budget *budget)
{
    decomposition_init(decomposition, structure->field,
                       structure->over_closure ? SCALARS_CLOSURE : scalars);
    for (slong i = 0; i < structure->component_count; i++)
        if (!add_component(decomposition, structure->components + i, budget)) {
            decomposition_clear(decomposition);
            return false;
        }
    return true;
}

static slong summand_dimension(const Summand *summand)
{
    return summand->degree * summand->degree * summand->center_degree;
}

void decomposition_dimension(fmpz_t dimension, const Decomposition *decomposition)
{
    fmpz_t count;
    fmpz_init(count);
    fmpz_zero(dimension);
    for (slong i = 0; i < decomposition->length; i++) {
        fmpz_set_si(count, decomposition->summands[i].count);
        fmpz_addmul_ui(dimension, count, summand_dimension(decomposition->summands + i));
    }
    fmpz_clear(count);
}

void scalars_print(Text *text, const Field *field, Scalars scalars)
{
    if (scalars == SCALARS_CLOSURE && field->characteristic && field_parameter_count(field) == 0) {
        text_printf(text, "GF(%lu)bar", field->characteristic);
    } else if (scalars == SCALARS_FIELD || field_parameter_count(field) > 0) {
        field_print(text, field);
        text_append(text, scalars == SCALARS_FIELD ? "" : "bar");
    } else {
        text_append(text, scalars == SCALARS_REAL ? "R" : "C");
    }
}

static void print_finite_field(Text *text, ulong characteristic, slong degree)
{
    ulong order = characteristic;
    for (slong i = 1; i < degree && order <= MAX_WRITTEN_ORDER; i++)
        order *= characteristic;
    if (order <= MAX_WRITTEN_ORDER)
        text_printf(text, "GF(%lu)", order);
    else
        text_printf(text, "GF(%lu^%ld)", characteristic, degree);
}

/* Whether the scalars are printed by a name that a decomposition can have. Otherwise they are a
 * field like any other. */
static bool has_readable_name(const Decomposition *decomposition)
{
    const Field *field = &decomposition->field;
    if (decomposition->scalars != SCALARS_FIELD || field_parameter_count(field) > 0)
        return true;
    Text name = {0};
    field_print(&name, field);
    const bool readable = !strpbrk(text_string(&name), "[,");
    text_clear(&name);
    return readable;
}

static void summand_print_center(Text *text, const Summand *summand,
                                 const Decomposition *decomposition)
{
    if (summand->center_degree == 1 && has_readable_name(decomposition))
        scalars_print(text, &decomposition->field, decomposition->scalars);
    else if (decomposition_is_rational(decomposition))
        number_field_print(text, &summand->division.center);
    else if (decomposition->scalars == SCALARS_REAL)
        text_append(text, "C");
    else
        print_finite_field(text, decomposition->field.characteristic,
                           summand->center_degree * field_degree(&decomposition->field));
}

void summand_print(Text *text, const Summand *summand, slong count,
                   const Decomposition *decomposition)
{
    const slong size = summand->index > 0 ? summand->degree / summand->index : summand->degree;
    if (count != 1)
        text_printf(text, "%ld*", count);
    if (size > 1)
        text_printf(text, "%s_%ld(", summand->index > 0 ? "M" : "CSA", size);
    if (summand->index <= 1)
        summand_print_center(text, summand, decomposition);
    else if (decomposition_is_rational(decomposition))
        division_algebra_print(text, &summand->division);
    else
        text_append(text, "H");
    if (size > 1)
        text_append(text, ")");
}

void component_print(Text *text, const Component *component, const Field *field)
{
    const Summand summand = summand_of_component(component);
    summand_print(text, &summand, 1, &(Decomposition){.field = *field});
}

void decomposition_print(Text *text, const Decomposition *decomposition)
{
    if (decomposition->length == 0)
        text_append(text, "0");
    for (slong i = 0; i < decomposition->length; i++) {
        text_append(text, i > 0 ? " + " : "");
        summand_print(text, decomposition->summands + i, decomposition->summands[i].count,
                      decomposition);
    }
}
