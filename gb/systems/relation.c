/* The relation of one tuple. The engine asks for millions, so terms are sorted by an integer key
 * on the stack before any is written. */
#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/systems/rules.h"

/* Keys ascend as words do: element e has key e, and word number w of the formula's degree d + w. */
typedef struct {
    slong key;
    const fmpq *coefficient;
    const Letter *order; /* of the arguments, or NULL for an element */
} Summand;

/* Each term of a formula gives a word, and at most two units of the product. */
enum { SUMMANDS_PER_TERM = 3, FEW_TERMS = 24 };

static int descending(const void *left, const void *right)
{
    const Summand *a = left;
    const Summand *b = right;
    return (a->key < b->key) - (a->key > b->key);
}

static void sort_summands(Summand *summands, slong count)
{
    if (count > FEW_TERMS) {
        qsort(summands, count, sizeof(Summand), descending);
        return;
    }
    for (slong i = 1; i < count; i++) {
        const Summand moved = summands[i];
        slong j = i;
        for (; j > 0 && summands[j - 1].key < moved.key; j--)
            summands[j] = summands[j - 1];
        summands[j] = moved;
    }
}

/* A basis matrix of a shape has at most one entry in a row, so a row of a product is found by a
 * walk. Returns the sign of its entry, which is 0 if it has none, and sets its column. */
static int walk(int32_t *column, int32_t row, const System *system, Word order, const Letter *tuple)
{
    int sign = 1;
    *column = row;
    for (slong i = 0; i < order.length; i++) {
        const Unit unit = system->units[tuple[order.letters[i]]];
        if (unit.row == *column) {
            *column = unit.column;
        } else if (system->mirror && unit.column == *column) {
            *column = unit.row;
            sign *= system->mirror;
        } else {
            return 0;
        }
    }
    return sign;
}

/* The product lies in the system, so its coordinates are its entries at the first units. */
static slong add_units(Summand *summands, const System *system, const Rule *rule, slong term,
                       const Letter *tuple)
{
    const Word order = {term_letters(&rule->formula, term), operation_arity(&rule->operation)};
    const Unit first = system->units[tuple[order.letters[0]]];
    const int starts = system->mirror && first.row != first.column ? 2 : 1;
    slong count = 0;
    for (int start = 0; start < starts; start++) {
        const int32_t row = start ? first.column : first.row;
        int32_t column;
        const int sign = walk(&column, row, system, order, tuple);
        const UnitRow *units = system->rows + row;
        if (sign && column >= units->first_column && column < units->end_column)
            summands[count++] =
                (Summand){units->first_element + column - units->first_column,
                          poly_coefficient(sign > 0 ? &rule->negated : &rule->formula, term), NULL};
    }
    return count;
}

static void push_summand(Poly *relation, Summand summand, const System *system, slong arity,
                         const Letter *tuple)
{
    Letter letters[MAX_ARITY];
    if (summand.order)
        for (slong i = 0; i < arity; i++)
            letters[i] = system->generators[tuple[summand.order[i]]];
    else
        letters[0] = system->generators[summand.key];
    poly_push(relation, summand.coefficient, (Word){letters, summand.order ? arity : 1});
}

static void push_stored_product(Poly *relation, const System *system, const Rule *rule,
                                const Letter *tuple)
{
    const StoredProduct *product = rule_find_product(rule, rule_tuple_number(system, rule, tuple));
    for (slong i = product ? product->start : 0; product && i < product->end; i++)
        poly_push(relation, poly_coefficient(&rule->values, i),
                  (Word){system->generators + term_letters(&rule->values, i)[0], 1});
}

/* Words of the formula's degree weigh the same, so weights only matter for the linear terms. */
static bool has_weighted_element(const Poly *relation, const FreeAlgebra *ring)
{
    for (slong i = poly_length(relation) - 1; i >= 0 && poly_word(relation, i).length == 1; i--)
        if (ring->weights[term_letters(relation, i)[0]] != 1)
            return true;
    return false;
}

void rule_relation(Poly *relation, const System *system, const Rule *rule, const Letter *tuple,
                   const FreeAlgebra *ring)
{
    const slong terms = poly_length(&rule->formula);
    const slong arity = operation_arity(&rule->operation);
    Summand few[SUMMANDS_PER_TERM * FEW_TERMS];
    Summand *summands = terms <= FEW_TERMS ? few : NEW_ARRAY(Summand, SUMMANDS_PER_TERM * terms);
    slong count = 0;
    for (slong term = 0; term < terms; term++) {
        const Letter *order = term_letters(&rule->formula, term);
        slong number = 0;
        for (slong i = 0; i < arity; i++)
            number = number * system->dimension + tuple[order[i]];
        const fmpq *coefficient = system->odd ? rule_signed_coefficient(system, rule, term, tuple)
                                              : poly_coefficient(&rule->formula, term);
        summands[count++] = (Summand){system->dimension + number, coefficient, order};
        if (system->units)
            count += add_units(summands + count, system, rule, term, tuple);
    }
    sort_summands(summands, count);
    poly_zero(relation);
    for (slong i = 0; i < count;) {
        push_summand(relation, summands[i], system, arity, tuple);
        fmpq *sum = relation->coefficients + poly_length(relation) - 1;
        while (++i < count && summands[i].key == summands[i - 1].key)
            field_add(sum, sum, summands[i].coefficient, &ring->field);
        relation->words.length -= fmpq_is_zero(sum);
    }
    if (summands != few)
        flint_free(summands);
    if (rule->products)
        push_stored_product(relation, system, rule, tuple);
    if (has_weighted_element(relation, ring))
        poly_normalise(relation, ring);
}
