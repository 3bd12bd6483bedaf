/* Q[S_n] is the sum of the matrix algebras of its irreducible modules, and a left ideal is a row
 * space in each. The matrices are those of Young's seminormal form, in which a transposition of
 * neighbours has at most two entries in a row. */
#include "gb/systems/operation_class.h"

#include <string.h>

#include <flint/fmpq_mat.h>

#include "gb/base/memory.h"
#include "gb/systems/families.h"

/* A standard tableau: the row of each entry, and its column less its row. */
typedef struct {
    int8_t rows[MAX_CLASSIFIED_ARITY], contents[MAX_CLASSIFIED_ARITY];
    slong swapped[MAX_CLASSIFIED_ARITY]; /* with entries i and i + 1 exchanged, or -1 */
} Tableau;

typedef struct {
    Tableau *tableaux;
    slong dimension, capacity;
} Module;

static void list_tableaux(Module *module, const Constituent *shape, Tableau *tableau, slong *filled,
                          slong entry, slong arity)
{
    if (entry == arity) {
        RESERVE(Tableau, module->tableaux, module->capacity, module->dimension + 1);
        module->tableaux[module->dimension++] = *tableau;
        return;
    }
    for (slong row = 0; row < shape->length; row++)
        if (filled[row] < shape->parts[row] && (row == 0 || filled[row] < filled[row - 1])) {
            tableau->rows[entry] = (int8_t)row;
            tableau->contents[entry] = (int8_t)(filled[row]++ - row);
            list_tableaux(module, shape, tableau, filled, entry + 1, arity);
            filled[row]--;
        }
}

static Module module_of(const Constituent *shape, slong arity)
{
    Module module = {0};
    slong filled[MAX_CLASSIFIED_ARITY] = {0};
    list_tableaux(&module, shape, &(Tableau){0}, filled, 0, arity);
    for (Tableau *t = module.tableaux; t < module.tableaux + module.dimension; t++)
        for (slong i = 0; i + 1 < arity; i++) {
            Tableau image = *t;
            image.rows[i] = t->rows[i + 1];
            image.rows[i + 1] = t->rows[i];
            t->swapped[i] = -1;
            for (slong j = 0; j < module.dimension && t->rows[i] != t->rows[i + 1]; j++)
                if (memcmp(module.tableaux[j].rows, image.rows, sizeof image.rows) == 0)
                    t->swapped[i] = j;
        }
    return module;
}

/* Multiplies from the left by the transposition of i and i + 1. With r the reciprocal of the
 * distance between their contents, it acts as r, or on a pair of tableaux as [r 1+r; 1-r -r]. */
static void transpose_neighbours(fmpq_mat_t matrix, const Module *module, slong i)
{
    fmpq_t r, step;
    fmpq_init(r);
    fmpq_init(step);
    for (slong t = 0; t < module->dimension; t++) {
        const Tableau *tableau = module->tableaux + t;
        const slong other = tableau->swapped[i];
        fmpq_set_si(r, tableau->contents[i + 1] - tableau->contents[i], 1);
        fmpq_inv(r, r);
        for (slong j = 0; j < module->dimension && other < t; j++) {
            fmpq *u = fmpq_mat_entry(matrix, t, j);
            fmpq *v = other < 0 ? NULL : fmpq_mat_entry(matrix, other, j);
            if (!v) {
                fmpq_mul(u, u, r);
            } else if (!fmpq_is_zero(u) || !fmpq_is_zero(v)) {
                fmpq_add(step, u, v);
                fmpq_mul(step, step, r);
                fmpq_swap(u, v);
                fmpq_add(u, u, step);
                fmpq_sub(v, v, step);
            }
        }
    }
    fmpq_clear(r);
    fmpq_clear(step);
}

/* Adds the matrix of the terms from `start` to `end`, whose words agree before `position` and are
 * read from there on. A permutation is a cycle that brings its first letter to the front, times a
 * permutation of the rest, so terms with a common prefix share those multiplications. */
static void add_terms(fmpq_mat_t sum, const Module *module, const Poly *formula, slong start,
                      slong end, slong position, Budget *budget)
{
    const slong arity = poly_word(formula, start).length;
    if (position == arity - 1) {
        for (slong i = 0; i < module->dimension; i++)
            fmpq_set(fmpq_mat_entry(sum, i, i), poly_coefficient(formula, start));
        return;
    }
    fmpq_mat_t part;
    fmpq_mat_init(part, module->dimension, module->dimension);
    for (slong next = start; start < end && !budget_exhausted(budget); start = next) {
        const Letter *word = term_letters(formula, start);
        while (next < end && term_letters(formula, next)[position] == word[position])
            next++;
        fmpq_mat_zero(part);
        add_terms(part, module, formula, start, next, position + 1, budget);
        for (slong i = position + 1, smaller = 0; i < arity; i++)
            if (word[i] < word[position])
                transpose_neighbours(part, module, position + smaller++);
        fmpq_mat_add(sum, sum, part);
    }
    fmpq_mat_clear(part);
}

/* The row space of the operation's matrix, in row canonical form. Returns its dimension. */
static slong row_space(fmpq_mat_t rows, const Module *module, const Poly *formula, Budget *budget)
{
    fmpq_mat_init(rows, module->dimension, module->dimension);
    add_terms(rows, module, formula, 0, poly_length(formula), 0, budget);
    return fmpq_mat_rref(rows, rows);
}

static void list_partitions(OperationClass *result, Constituent partition, slong rest)
{
    if (rest == 0)
        result->constituents[result->partition_count++] = partition;
    const slong length = partition.length++;
    for (slong part = length ? FLINT_MIN(rest, partition.parts[length - 1]) : rest; part > 0;
         part--) {
        partition.parts[length] = part;
        list_partitions(result, partition, rest - part);
    }
}

static bool same_class(const OperationClass *class, const Operation *a, const Operation *b,
                       Budget *budget)
{
    bool same = operation_arity(a) == operation_arity(b);
    for (slong i = 0; same && i < class->partition_count; i++) {
        const Module module = module_of(class->constituents + i, class->arity);
        fmpq_mat_t left, right;
        row_space(left, &module, &a->formula, budget);
        row_space(right, &module, &b->formula, budget);
        same = fmpq_mat_equal(left, right);
        fmpq_mat_clear(left);
        fmpq_mat_clear(right);
        flint_free(module.tableaux);
    }
    return same;
}

static char *class_name(const OperationClass *class, const Operation *operation, Budget *budget)
{
    for (const NamedOperation *row = NAMED_OPERATIONS; row->name; row++) {
        Operation named;
        operation_init_named(&named, row);
        const bool same = same_class(class, operation, &named, budget);
        operation_clear(&named);
        if (same)
            return copy_string(row->name);
    }
    if (class->arity != 3 || class->constituents[1].multiplicity != 1)
        return NULL;
    Text name = {0};
    family_print_member(&name, fmpq_is_one(class->triple) + 2 * fmpq_is_one(class->triple + 5),
                        fmpq_is_zero(class->triple + 1) ? NULL : class->triple + 2);
    return text_release(&name);
}

bool operation_class_init(OperationClass *result, const Operation *operation, Budget *budget)
{
    for (slong i = 0; i < poly_length(&operation->formula); i++)
        if (!in_prime_field(poly_coefficient(&operation->formula, i)))
            return false;
    *result = (OperationClass){.arity = operation_arity(operation)};
    if (result->arity > MAX_CLASSIFIED_ARITY)
        return false;
    list_partitions(result, (Constituent){0}, result->arity);
    for (slong i = 0; i < result->partition_count; i++) {
        Constituent *constituent = result->constituents + i;
        const Module module = module_of(constituent, result->arity);
        fmpq_mat_t rows;
        constituent->dimension = module.dimension;
        constituent->multiplicity = row_space(rows, &module, &operation->formula, budget);
        result->dimension += module.dimension * constituent->multiplicity;
        result->group_order += module.dimension * module.dimension;
        fmpq_mat_clear(rows);
        flint_free(module.tableaux);
    }
    for (slong i = 0; i < TRIPLE_LENGTH; i++)
        fmpq_init(result->triple + i);
    if (result->arity == 3)
        trilinear_triple(result->triple, operation);
    result->name = class_name(result, operation, budget);
    if (!budget_exhausted(budget))
        return true;
    operation_class_clear(result);
    return false;
}

void operation_class_clear(OperationClass *result)
{
    for (slong i = 0; i < TRIPLE_LENGTH; i++)
        fmpq_clear(result->triple + i);
    flint_free(result->name);
    *result = (OperationClass){0};
}
