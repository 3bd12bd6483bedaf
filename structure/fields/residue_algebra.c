#include "structure/fields/residue_algebra.h"

#include "gb/base/random.h"
#include "structure/fields/maximal_order.h"

bool residue_multiply(fmpz *product, const ResidueAlgebra *residue, const Order *order,
                      const fmpz *x, const fmpz *y)
{
    order_multiply(product, order, x, y, residue->radical.modulus);
    return submodule_reduce(product, &residue->radical);
}

static void find_center(ResidueAlgebra *residue, const Order *order, Budget *budget)
{
    Submodule basis;
    fmpz_mat_t left, right;
    submodule_init_copy(&basis, &residue->center);
    fmpz_mat_init(left, order->rank, order->rank);
    fmpz_mat_init(right, order->rank, order->rank);
    for (slong i = 0; i < basis.rank && order->degree > 1 && !budget_exhausted(budget); i++) {
        order_multiplication(left, order, integer_row(basis.rows, i), ON_THE_LEFT);
        order_multiplication(right, order, integer_row(basis.rows, i), ON_THE_RIGHT);
        fmpz_mat_sub(left, left, right);
        submodule_keep_preimage(&residue->center, left, &residue->radical);
    }
    fmpz_mat_clear(left);
    fmpz_mat_clear(right);
    submodule_clear(&basis);
}

/* The central x with x^p = x: the span of the block idempotents (Berlekamp). */
static void init_fixed_algebra(Submodule *fixed, const ResidueAlgebra *residue, const Order *order,
                               Budget *budget)
{
    submodule_init_copy(fixed, &residue->center);
    fmpz_mat_t images;
    fmpz_mat_init(images, fixed->rank, order->rank);
    for (slong i = 0; i < fixed->rank && !budget_exhausted(budget); i++) {
        fmpz *image = integer_row(images, i);
        order_power(image, order, integer_row(fixed->rows, i), fixed->modulus, fixed->modulus);
        _fmpz_vec_sub(image, image, integer_row(fixed->rows, i), order->rank);
        submodule_reduce(image, &residue->radical);
    }
    submodule_keep_kernel(fixed, images);
    fmpz_mat_clear(images);
}

/* A random x of the fixed algebra if p = 2; otherwise (y^2 + y)/2, where y = x^((p-1)/2) is 1, 0
 * or -1 in each block. */
static void random_idempotent(fmpz *idempotent, const Submodule *fixed, const Order *order,
                              Random *random)
{
    const fmpz *p = fixed->modulus;
    const slong rank = order->rank;
    fmpz *x = _fmpz_vec_init(rank);
    fmpz_t half;
    fmpz_init(half);
    for (slong i = 0; i < fixed->rank; i++)
        _fmpz_vec_scalar_addmul_si(x, integer_row(fixed->rows, i), rank,
                                   random_between(random, 0, INT32_MAX));
    _fmpz_vec_scalar_mod_fmpz(idempotent, x, rank, p);
    if (fmpz_is_odd(p)) {
        fmpz_fdiv_q_2exp(half, p, 1);
        order_power(x, order, idempotent, half, p);
        order_multiply(idempotent, order, x, x, p);
        _fmpz_vec_add(idempotent, idempotent, x, rank);
        fmpz_add_ui(half, half, 1);
        _fmpz_vec_scalar_mul_fmpz(idempotent, idempotent, rank, half);
    }
    fmpz_clear(half);
    _fmpz_vec_clear(x, rank);
}

/* Replaces each idempotent e by ef and e - ef, where neither is 0. */
static void split_blocks(ResidueAlgebra *residue, const Order *order, const fmpz *f)
{
    const slong rank = order->rank, count = residue->block_count;
    fmpz *part = _fmpz_vec_init(rank);
    for (slong i = 0; i < count; i++) {
        fmpz *e = integer_row(residue->idempotents, i);
        if (residue_multiply(part, residue, order, e, f) || _fmpz_vec_equal(part, e, rank))
            continue;
        _fmpz_vec_set(integer_row(residue->idempotents, residue->block_count++), part, rank);
        _fmpz_vec_sub(e, e, part, rank);
        submodule_reduce(e, &residue->radical);
    }
    _fmpz_vec_clear(part, rank);
}

bool residue_algebra_init(ResidueAlgebra *residue, const Order *order, const fmpz_t p,
                          Budget *budget)
{
    order_radical(&residue->radical, order, p, budget);
    submodule_init_complement(&residue->center, &residue->radical);
    find_center(residue, order, budget);
    Submodule fixed;
    init_fixed_algebra(&fixed, residue, order, budget);

    fmpz_mat_init(residue->idempotents, order->rank, order->rank);
    residue->block_count = 1;
    _fmpz_vec_set(integer_row(residue->idempotents, 0), order->one, order->rank);
    submodule_reduce(integer_row(residue->idempotents, 0), &residue->radical);
    fmpz *f = _fmpz_vec_init(order->rank);
    Random random = {0};
    while (residue->block_count < fixed.rank && !budget_exhausted(budget)) {
        random_idempotent(f, &fixed, order, &random);
        split_blocks(residue, order, f);
    }
    _fmpz_vec_clear(f, order->rank);
    submodule_clear(&fixed);
    return !budget_exhausted(budget);
}

void residue_algebra_clear(ResidueAlgebra *residue)
{
    submodule_clear(&residue->radical);
    submodule_clear(&residue->center);
    fmpz_mat_clear(residue->idempotents);
}

void residue_keep_block_kernel(Submodule *module, const ResidueAlgebra *residue, const Order *order,
                               slong block)
{
    fmpz_mat_t times;
    fmpz_mat_init(times, order->rank, order->rank);
    order_multiplication(times, order, integer_row(residue->idempotents, block), ON_THE_LEFT);
    submodule_keep_preimage(module, times, &residue->radical);
    fmpz_mat_clear(times);
}

slong residue_block_degree(const ResidueAlgebra *residue, const Order *order, slong block)
{
    Submodule others;
    submodule_init_copy(&others, &residue->center);
    residue_keep_block_kernel(&others, residue, order, block);
    const slong degree = residue->center.rank - others.rank;
    submodule_clear(&others);
    return degree;
}
