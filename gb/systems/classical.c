/* The bases of the classical Lie algebras that are not spanned by matrix units. Each matrix has a
 * first entry 1 where the later ones have 0, so they are independent in every characteristic. */
#include "gb/base/memory.h"
#include "gb/systems/rules.h"

/* Appends E(first) + sign · E(second), or just E(first) if the sign is 0. */
static void add_matrix(Definitions *basis, Unit first, int sign, Unit second, const Field *field)
{
    RESERVE(Definition, basis->items, basis->capacity, basis->length + 1);
    Definition *matrix = basis->items + basis->length;
    *matrix = (Definition){.letters = {(Letter)basis->length}};
    basis->length++;
    const Letter positions[] = {(Letter)first.row, (Letter)first.column, (Letter)second.row,
                                (Letter)second.column};
    fmpq_t entry;
    fmpq_init(entry);
    field_set_si(entry, sign, field);
    poly_push(&matrix->value, &(fmpq){1, 1}, (Word){positions, 2});
    if (sign != 0)
        poly_push(&matrix->value, entry, (Word){positions + 2, 2});
    fmpq_clear(entry);
}

void traceless_basis(Definitions *basis, slong size, const Field *field)
{
    for (int32_t i = 0; i < size; i++)
        for (int32_t j = 0; j < size; j++)
            if (i != j || i + 1 < size)
                add_matrix(basis, (Unit){i, j}, -(i == j), (Unit){i + 1, i + 1}, field);
}

/* The block matrices [A B; C -Aᵀ] with B and C symmetric. */
void symplectic_basis(Definitions *basis, slong size, const Field *field)
{
    const int32_t half = (int32_t)size / 2;
    for (int32_t i = 0; i < half; i++) {
        for (int32_t j = 0; j < half; j++)
            add_matrix(basis, (Unit){i, j}, -1, (Unit){half + j, half + i}, field);
        for (int32_t j = i; j < half; j++)
            add_matrix(basis, (Unit){i, half + j}, i != j, (Unit){j, half + i}, field);
    }
    for (int32_t i = 0; i < half; i++)
        for (int32_t j = i; j < half; j++)
            add_matrix(basis, (Unit){half + i, j}, i != j, (Unit){half + j, i}, field);
}
