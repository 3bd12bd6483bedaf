#include "structure/simple/matrix_algebra.h"

#include "structure/fields/lattice.h"
#include "structure/linalg/integers.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

enum { PLAIN_ATTEMPTS = 8, FIRST_SAMPLES = 6 };

Matrix matrix_algebra_left_multiplication(const MatrixAlgebra *algebra, Matrix x)
{
    return cyclic_map(&algebra->regular, &algebra->regular.module, x);
}

/* Row i is the matrix in the module of element i, with its rows one after another. */
static Matrix action_of(Matrix elements, const Cyclic *regular, const Module *module)
{
    const slong size = module->dimension;
    slong count = elements.columns;
    while (elements.rows == 1 && count > 1 && matrix_is_zero_at(elements, 0, count - 1))
        count--;
    Matrix words = matrix_zero(elements.scalars, count * size, size);
    for (slong i = 0; i < size; i++)
        matrix_put_one(words, i, i);
    for (slong i = 1; i < count; i++)
        matrix_add_product(matrix_rows(words, i * size, size),
                           matrix_rows(words, regular->parent[i] * size, size),
                           module_matrix(module, regular->letter[i]));
    Matrix action = matrix_block(elements, 0, 0, elements.rows, count);
    matrix_replace(&action, matrix_product(action, matrix_reshaped(words, count, size * size)));
    matrix_clear(&words);
    return action;
}

Matrix matrix_algebra_matrix(const MatrixAlgebra *algebra, Matrix x)
{
    const slong size = algebra->module.dimension;
    Matrix action = action_of(x, &algebra->regular, &algebra->module);
    matrix_replace(&action, matrix_copy(matrix_reshaped(action, size, size)));
    return action;
}

Matrix matrix_algebra_from_order(const MatrixAlgebra *algebra, const fmpz *coordinates)
{
    const Matrix x = matrix_zero(&algebra->rationals, 1, algebra->order.rank);
    order_to_first_basis(x.rationals, &algebra->order, coordinates);
    return x;
}

void matrix_algebra_to_order(fmpz_mat_t coordinates, fmpz_t multiple, const MatrixAlgebra *algebra,
                             Matrix rows)
{
    Matrix basis = matrix_import(rows.scalars, algebra->order.basis), solution = {0};
    if (!matrix_solve(&solution, basis, NULL, rows))
        matrix_replace(&solution, matrix_copy(rows)); /* stopped */
    matrix_export_integers(coordinates, multiple, solution);
    matrix_clear(&basis);
    matrix_clear(&solution);
}

static Module direct_power(const Module *module, slong copies)
{
    const slong size = module->dimension, total = copies * size;
    const Matrix action =
        matrix_zero(module_scalars(module), module->generator_count * total, total);
    for (slong x = 0; x < module->generator_count; x++)
        for (slong k = 0; k < copies; k++)
            matrix_set_block(action, x * total + k * size, k * size, module_matrix(module, x));
    return (Module){
        .dimension = total, .generator_count = module->generator_count, .action = action};
}

/* If multiplying the spun vector by each generator extends to an endomorphism, its annihilator is a
 * two-sided ideal, so it is 0 and the module is regular. Then `center` becomes a basis of the
 * centre. */
static bool is_regular(Matrix *center, const MatrixAlgebra *algebra)
{
    const Module *module = &algebra->regular.module;
    matrix_replace(center, matrix_identity(&algebra->rationals, module->dimension));
    bool regular = module->dimension > 0;
    for (slong x = 0; x < module->generator_count && regular; x++) {
        const Matrix right = module_matrix(module, x);
        Matrix left = matrix_algebra_left_multiplication(algebra, matrix_row(right, 0));
        regular = module_commutes_with(module, left);
        matrix_subtract(left, right);
        matrix_replace(&left, matrix_product(*center, left));
        matrix_replace(center, matrix_kernel_within(*center, left));
        matrix_clear(&left);
    }
    return regular && !stopped(&algebra->rationals);
}

/* Spins the first basis vector, and then random ones in ever more copies of the module. Returns the
 * module in which the regular one was found. */
static Module find_regular_module(MatrixAlgebra *algebra, Matrix *center, Random *random)
{
    for (slong attempt = 0;; attempt++) {
        Module power = direct_power(&algebra->module, 1 + attempt / 2);
        Matrix vector = attempt == 0
                            ? matrix_unit_vector(&algebra->rationals, power.dimension, 0)
                            : matrix_random(&algebra->rationals, 1, power.dimension, 1, random);
        algebra->regular = cyclic_spin(&power, vector);
        matrix_clear(&vector);
        if (is_regular(center, algebra) || stopped(&algebra->rationals))
            return power;
        cyclic_clear(&algebra->regular);
        module_clear(&power);
    }
}

/* A short basis of the integer vectors in the span of independent rows. */
static Matrix integer_points(Matrix rows)
{
    if (stopped(rows.scalars))
        return matrix_copy(rows);
    fmpz_mat_t integers;
    fmpz_t denominator;
    fmpz_init(denominator);
    matrix_export_integers(integers, denominator, rows);
    lattice_saturate(integers);
    lattice_shorten(integers, rows.scalars->budget);
    const Matrix points = matrix_import_integers(rows.scalars, integers);
    fmpz_mat_clear(integers);
    fmpz_clear(denominator);
    return points;
}

/* The elements that keep the spun vector, and some random vectors of the lattice, integral. */
static Matrix stabiliser(const Cyclic *regular, const Module *module, Matrix lattice, slong samples,
                         Random *random)
{
    const slong size = module->dimension;
    Matrix images = matrix_zero(lattice.scalars, lattice.rows, (samples + 1) * size), basis = {0};
    matrix_set_block(images, 0, 0, regular->basis);
    for (slong k = 1; k <= samples; k++) {
        Matrix sample = matrix_random(lattice.scalars, 1, lattice.rows, 1, random);
        matrix_replace(&sample, matrix_product(sample, lattice));
        matrix_replace(&sample, cyclic_map(regular, module, sample));
        matrix_set_block(images, 0, k * size, sample);
        matrix_clear(&sample);
    }
    matrix_replace(&images, integer_points(images));
    matrix_replace(&images, matrix_block(images, 0, 0, images.rows, size));
    matrix_solve(&basis, regular->basis, NULL, images);
    matrix_clear(&images);
    return basis;
}

/* Fills in the order with this basis, which spans a lattice with 1 in it. False if that is no ring.
 */
static bool set_order(Order *order, const Cyclic *regular, Matrix basis)
{
    const slong rank = order->rank;
    Module rebased = {0};
    Matrix first = matrix_unit_vector(basis.scalars, rank, 0), one = {0}, right = {0};
    bool closed =
        module_rebase(&rebased, &regular->module, basis) && matrix_solve(&one, basis, NULL, first);
    if (closed)
        right = action_of(basis, regular, &rebased);
    for (slong k = 0; k < rank * rank * rank && closed; k++) {
        const slong j = k / (rank * rank), i = k / rank % rank;
        closed = fmpz_is_one(fmpq_denref(right.rationals + k));
        fmpz_set(fmpz_mat_entry(order->table, i, j * rank + k % rank),
                 fmpq_numref(right.rationals + k));
    }
    for (slong i = 0; i < rank && closed; i++) {
        fmpz_set(order->one + i, fmpq_numref(one.rationals + i));
        for (slong j = 0; j < rank; j++)
            matrix_get(fmpq_mat_entry(order->basis, i, j), basis, i, j);
    }
    module_clear(&rebased);
    matrix_clear(&first);
    matrix_clear(&one);
    matrix_clear(&right);
    return closed;
}

/* The elements that preserve the integer vectors of the regular submodule form an order. It has
 * fewer needless primes in its discriminant than one made from the words. */
static void find_order(MatrixAlgebra *algebra, const Module *module, Random *random)
{
    Matrix lattice = integer_points(algebra->regular.basis);
    bool found = false;
    for (slong samples = FIRST_SAMPLES; !found && !stopped(&algebra->rationals); samples *= 2) {
        Matrix basis = stabiliser(&algebra->regular, module, lattice, samples, random);
        found =
            !stopped(&algebra->rationals) && set_order(&algebra->order, &algebra->regular, basis);
        matrix_clear(&basis);
    }
    matrix_clear(&lattice);
}

/* Replaces the basis of the centre by a short one of its part in the order. */
static void shorten_center(Matrix *center, const MatrixAlgebra *algebra)
{
    Matrix basis = matrix_import(center->scalars, algebra->order.basis), coordinates = {0};
    if (matrix_solve(&coordinates, basis, NULL, *center)) {
        matrix_replace(&coordinates, integer_points(coordinates));
        matrix_replace(center, matrix_product(coordinates, basis));
    }
    matrix_clear(&basis);
    matrix_clear(&coordinates);
}

/* Tries the first vectors of the basis, and then random sums. */
static void find_central_generator(MatrixAlgebra *algebra, Matrix center, Random *random)
{
    Matrix first = matrix_unit_vector(center.scalars, center.columns, 0);
    for (slong attempt = 0;
         fmpz_poly_degree(algebra->polynomial) < center.rows && !stopped(center.scalars);
         attempt++) {
        Matrix work =
            attempt < PLAIN_ATTEMPTS
                ? matrix_unit_vector(center.scalars, center.rows, attempt % center.rows)
                : matrix_random(center.scalars, 1, center.rows, attempt / PLAIN_ATTEMPTS, random);
        matrix_replace(&algebra->central, matrix_product(work, center));
        matrix_replace(&work, matrix_algebra_left_multiplication(algebra, algebra->central));
        Krylov powers = krylov_of_matrix(first, work);
        fmpq_poly_get_numerator(algebra->polynomial, powers.minimal);
        krylov_clear(&powers);
        matrix_clear(&work);
    }
    matrix_clear(&first);
}

bool matrix_algebra_init(MatrixAlgebra *algebra, const fmpq_mat_struct *generators, slong count,
                         slong size, Budget *budget)
{
    *algebra = (MatrixAlgebra){.rationals = {field_of_characteristic(0), budget}, .degree = 1};
    fmpz_poly_init(algebra->polynomial);
    algebra->module =
        (Module){.dimension = size, .action = matrix_zero(&algebra->rationals, 0, size)};
    for (slong x = 0; x < count; x++) {
        Matrix generator = matrix_import(&algebra->rationals, &generators[x]);
        module_add_generator(&algebra->module, generator);
        matrix_clear(&generator);
    }
    Random random = {0};
    Matrix center = {0};
    Module module = find_regular_module(algebra, &center, &random);
    if (!budget_exhausted(budget) && center.rows < center.columns &&
        order_fits(center.columns, budget)) {
        algebra->degree = (slong)n_sqrt(center.columns / center.rows);
        order_init(&algebra->order, center.columns, algebra->degree);
        find_order(algebra, &module, &random);
        shorten_center(&center, algebra);
    }
    if (!budget_exhausted(budget))
        find_central_generator(algebra, center, &random);
    module_clear(&module);
    matrix_clear(&center);
    return !budget_exhausted(budget);
}

void matrix_algebra_clear(MatrixAlgebra *algebra)
{
    if (algebra->degree > 1)
        order_clear(&algebra->order);
    module_clear(&algebra->module);
    cyclic_clear(&algebra->regular);
    matrix_clear(&algebra->central);
    fmpz_poly_clear(algebra->polynomial);
}
