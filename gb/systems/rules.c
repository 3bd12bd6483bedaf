/* An operation over the field, its symmetries, and its tuples. */
#include "gb/systems/rules.h"

#include <stdlib.h>

#include "gb/base/memory.h"

/* The term that renaming the arguments by the permutation takes this term to, or -1. */
static slong image_of_term(const Rule *rule, const Letter *permutation, slong term)
{
    const Word word = poly_word(&rule->formula, term);
    Letter image[MAX_ARITY];
    for (slong i = 0; i < word.length; i++)
        image[i] = permutation[word.letters[i]];
    return poly_find_word(&rule->formula, (Word){image, word.length}, &rule->operation.ring);
}

/* The one permutation that takes term 0 to this term. */
static void permutation_to_term(Letter *permutation, const Poly *formula, slong term)
{
    const Word first = poly_word(formula, 0);
    for (slong i = 0; i < first.length; i++)
        permutation[first.letters[i]] = term_letters(formula, term)[i];
}

static bool is_symmetry(const Rule *rule, const Letter *permutation, const Field *field)
{
    const fmpq *coefficients = rule->formula.coefficients;
    const slong first_image = image_of_term(rule, permutation, 0);
    fmpq_t left, right;
    fmpq_init(left);
    fmpq_init(right);
    bool scales = true;
    for (slong term = 1; scales && term < poly_length(&rule->formula); term++) {
        const slong image = image_of_term(rule, permutation, term);
        if ((scales = image >= 0)) {
            field_mul(left, coefficients + term, coefficients + first_image, field);
            field_mul(right, coefficients, coefficients + image, field);
            scales = fmpq_equal(left, right);
        }
    }
    fmpq_clear(left);
    fmpq_clear(right);
    return scales;
}

/* A symmetry is determined by the term that it takes term 0 to. Each new one at least doubles the
 * orbit of term 0, so few need the full test. Symmetries only save work, so the search may give up
 * after many candidates have failed. */
static void find_symmetries(Rule *rule, const Field *field)
{
    enum { MAX_FAILURES = 200 };
    const slong terms = poly_length(&rule->formula);
    const slong arity = operation_arity(&rule->operation);
    slong *orbit = NEW_ARRAY(slong, terms);
    bool *reached = NEW_ARRAY(bool, terms);
    WordList found = {0};
    Letter permutation[MAX_ARITY] = {0};
    slong size = 1;
    reached[0] = true;
    for (slong term = 1, failures = 0; term < terms && failures < MAX_FAILURES; term++) {
        permutation_to_term(permutation, &rule->formula, term);
        if (reached[term])
            continue;
        if (!is_symmetry(rule, permutation, field)) {
            failures++;
            continue;
        }
        word_list_push(&found, (Word){permutation, arity});
        for (slong i = 0; i < size; i++)
            for (slong j = 0; j < found.length; j++) {
                const slong image = image_of_term(rule, word_list_get(&found, j).letters, orbit[i]);
                if (!reached[image])
                    reached[orbit[size++] = image] = true;
            }
    }
    for (slong i = 1; i < size; i++) {
        permutation_to_term(permutation, &rule->formula, orbit[i]);
        word_list_push(&rule->symmetries, (Word){permutation, arity});
    }
    word_list_clear(&found);
    flint_free(orbit);
    flint_free(reached);
}

Status system_add_operation(Presentation *presentation, const Operation *operation, Place place,
                            Error *error)
{
    System *system = presentation->system;
    const Field *field = &presentation->ring.field;
    if (system->rule_count == MAX_OPERATIONS)
        return error_at(error, place, "more operations than the limit of %d", MAX_OPERATIONS);
    Rule *rule = system->rules + system->rule_count++;
    operation_init_copy(&rule->operation, operation);
    poly_set(&rule->formula, &operation->formula);
    for (slong i = 0; i < poly_length(&rule->formula); i++)
        if (!field_from_rational(rule->formula.coefficients + i,
                                 poly_coefficient(&operation->formula, i), field))
            return error_at(error, place,
                            "the operation has a denominator that is divisible by %lu, so it has "
                            "no meaning over GF(%lu)",
                            field->characteristic, field->characteristic);
    poly_normalise(&rule->formula, &operation->ring);
    poly_set(&rule->negated, &rule->formula);
    for (slong i = 0; i < poly_length(&rule->formula); i++)
        field_neg(rule->negated.coefficients + i, rule->negated.coefficients + i, field);
    find_symmetries(rule, field);
    return STATUS_OK;
}

void rule_tuple(Letter *tuple, const System *system, const Rule *rule, slong number)
{
    const uint32_t base = (uint32_t)system->dimension;
    uint32_t rest = (uint32_t)number;
    for (slong i = operation_arity(&rule->operation) - 1; i > 0; i--, rest /= base)
        tuple[i] = (Letter)(rest % base);
    tuple[0] = (Letter)rest;
}

slong rule_tuple_number(const System *system, const Rule *rule, const Letter *tuple)
{
    slong number = 0;
    for (slong i = 0; i < operation_arity(&rule->operation); i++)
        number = number * system->dimension + tuple[i];
    return number;
}

bool rule_is_least(const Rule *rule, const Letter *tuple)
{
    for (slong j = 0; j < rule->symmetries.length; j++) {
        const Word symmetry = word_list_get(&rule->symmetries, j);
        slong i = 0;
        while (i < symmetry.length && tuple[symmetry.letters[i]] == tuple[i])
            i++;
        if (i < symmetry.length && tuple[symmetry.letters[i]] < tuple[i])
            return false;
    }
    return true;
}

void rule_store_product(System *system, Rule *rule, const Letter *tuple, const Poly *product)
{
    if (poly_is_zero(product))
        return;
    const slong start = poly_length(&rule->values);
    for (slong i = 0; i < poly_length(product); i++) {
        poly_push(&rule->values, poly_coefficient(product, i), poly_word(product, i));
        fmpq *value = rule->values.coefficients + start + i;
        field_neg(value, value, &system->indices.field);
    }
    RESERVE(StoredProduct, rule->products, rule->product_capacity, rule->product_count + 1);
    rule->products[rule->product_count++] =
        (StoredProduct){rule_tuple_number(system, rule, tuple), start, poly_length(&rule->values)};
}

static int by_tuple(const void *left, const void *right)
{
    const StoredProduct *a = left;
    const StoredProduct *b = right;
    return (a->tuple > b->tuple) - (a->tuple < b->tuple);
}

void rule_sort_products(Rule *rule)
{
    if (rule->products)
        qsort(rule->products, rule->product_count, sizeof(StoredProduct), by_tuple);
}

const StoredProduct *rule_find_product(const Rule *rule, slong number)
{
    const StoredProduct key = {.tuple = number};
    return rule->products ? bsearch(&key, rule->products, rule->product_count, sizeof key, by_tuple)
                          : NULL;
}
