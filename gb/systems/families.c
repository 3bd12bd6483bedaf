#include "gb/systems/families.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpq_vec.h>

#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"

const char *const FAMILY_NAMES[] = {"lie", "jordan", "anti-jordan", "fourth"};

/* The irreducible representations of S_3 in the basis that the table's rows fix. */
static const struct {
    Letter word[3];
    int sign, matrix[2][2];
} PERMUTATIONS[] = {
    {{0, 1, 2}, 1, {{1, 0}, {0, 1}}},    {{0, 2, 1}, -1, {{0, 1}, {1, 0}}},
    {{1, 0, 2}, -1, {{1, 0}, {-1, -1}}}, {{1, 2, 0}, 1, {{0, 1}, {-1, -1}}},
    {{2, 0, 1}, 1, {{-1, -1}, {1, 0}}},  {{2, 1, 0}, -1, {{-1, -1}, {0, 1}}},
};

static void add_multiple(fmpq_t sum, const fmpq_t value, int multiplier)
{
    fmpq_addmul(sum, value, &(fmpq){multiplier, 1});
}

void trilinear_triple(fmpq *triple, const Operation *operation)
{
    fmpq_mat_t middle;
    fmpq_mat_init(middle, 2, 2);
    fmpq_zero(triple);
    fmpq_zero(triple + 5);
    for (slong term = 0; term < poly_length(&operation->formula); term++) {
        const fmpq *coefficient = poly_coefficient(&operation->formula, term);
        const Letter *word = term_letters(&operation->formula, term);
        const int index = 2 * word[0] + (word[1] > word[2]);
        add_multiple(triple, coefficient, 1);
        add_multiple(triple + 5, coefficient, PERMUTATIONS[index].sign);
        for (int i = 0; i < 4; i++)
            add_multiple(fmpq_mat_entry(middle, i / 2, i % 2), coefficient,
                         PERMUTATIONS[index].matrix[i / 2][i % 2]);
    }
    fmpq_mat_rref(middle, middle);
    for (int i = 0; i < 4; i++)
        fmpq_set(triple + 1 + i, fmpq_mat_entry(middle, i / 2, i % 2));
    fmpq_set_si(triple, !fmpq_is_zero(triple), 1);
    fmpq_set_si(triple + 5, !fmpq_is_zero(triple + 5), 1);
    fmpq_mat_clear(middle);
}

void family_print_member(Text *text, TrilinearFamily family, const fmpq *q)
{
    text_printf(text, "%s(q=", FAMILY_NAMES[family]);
    if (q)
        text_append_fmpq(text, q);
    text_append(text, q ? ")" : "inf)");
}

/* x + z sgn σ */
static int constant_part(TrilinearFamily family, int sign)
{
    return ((family & 1) ? 1 : 0) + ((family & 2) ? sign : 0);
}

/* Fourier inversion: σ has the coefficient x + z sgn σ + tr(Y σ⁻¹), up to a scalar in each
 * component. The row of Y is coprime integers, so the class is also the right one modulo any prime
 * above 3. */
static void invert_triple(Poly *formula, TrilinearFamily family, const fmpz_t first,
                          const fmpz_t second)
{
    fmpq_t coefficient, content;
    fmpq_init(coefficient);
    fmpq_init(content);
    for (slong i = COUNT_OF(PERMUTATIONS) - 1; i >= 0; i--) {
        const int sign = PERMUTATIONS[i].sign; /* also the determinant */
        fmpz *value = fmpq_numref(coefficient);
        fmpz_set_si(value, constant_part(family, sign));
        fmpz_addmul_si(value, first, sign * PERMUTATIONS[i].matrix[1][1]);
        fmpz_addmul_si(value, second, -sign * PERMUTATIONS[i].matrix[1][0]);
        fmpq_gcd(content, content, coefficient);
        if (!fmpz_is_zero(value))
            poly_push(formula, coefficient, (Word){PERMUTATIONS[i].word, 3});
    }
    if (fmpq_sgn(poly_coefficient(formula, poly_length(formula) - 1)) < 0)
        fmpq_neg(content, content);
    for (slong i = 0; i < poly_length(formula); i++)
        fmpq_div(formula->coefficients + i, formula->coefficients + i, content);
    fmpq_clear(coefficient);
    fmpq_clear(content);
}

/* As in invert_triple, with the denominator and numerator of q as the row of Y. */
void family_member_over(Operation *operation, TrilinearFamily family, const fmpq_t q,
                        const Field *field)
{
    operation_init(operation, 3);
    operation->ring.field = field_copy(field);
    fmpq *row = _fmpq_vec_init(3), *value = row + 2;
    field_get_fraction(row + 1, row, q, field);
    for (slong i = COUNT_OF(PERMUTATIONS) - 1; i >= 0; i--) {
        const int sign = PERMUTATIONS[i].sign;
        fmpq_set_si(value, constant_part(family, sign), 1);
        field_addmul(value, row, &(fmpq){sign * PERMUTATIONS[i].matrix[1][1], 1}, field);
        field_addmul(value, row + 1, &(fmpq){-sign * PERMUTATIONS[i].matrix[1][0], 1}, field);
        if (!fmpq_is_zero(value))
            poly_push(&operation->formula, value, (Word){PERMUTATIONS[i].word, 3});
    }
    _fmpq_vec_clear(row, 3);
    Text name = {0};
    text_printf(&name, "%s(q=", FAMILY_NAMES[family]);
    field_print_element(&name, q, field);
    text_append(&name, ")");
    operation->name = text_release(&name);
}

/* The row of the table that is in the class of this trilinear operation, or NULL. */
static const NamedOperation *trilinear_table_row(const Operation *operation)
{
    fmpq *triples = _fmpq_vec_init(2 * TRIPLE_LENGTH);
    trilinear_triple(triples, operation);
    const NamedOperation *found = NULL;
    for (slong row = 0; row < TRILINEAR_OPERATIONS && !found; row++) {
        Operation named;
        operation_init_named(&named, NAMED_OPERATIONS + row);
        trilinear_triple(triples + TRIPLE_LENGTH, &named);
        operation_clear(&named);
        found = NAMED_OPERATIONS + row;
        for (slong i = 0; i < TRIPLE_LENGTH; i++)
            if (!fmpq_equal(triples + i, triples + TRIPLE_LENGTH + i))
                found = NULL;
    }
    _fmpq_vec_clear(triples, 2 * TRIPLE_LENGTH);
    return found;
}

void family_member(Operation *operation, TrilinearFamily family, const fmpq *q)
{
    const fmpq infinity = {1, 0};
    const fmpq *ratio = q ? q : &infinity;
    operation_init(operation, 3);
    invert_triple(&operation->formula, family, fmpq_denref(ratio), fmpq_numref(ratio));
    const NamedOperation *row = trilinear_table_row(operation);
    if (row) {
        operation_clear(operation);
        operation_init_named(operation, row);
        return;
    }
    Text name = {0};
    family_print_member(&name, family, q);
    operation->name = text_release(&name);
}
