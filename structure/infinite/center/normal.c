/* The z of one degree with zx = λ xz are the eigenvectors of a pencil R - λL of rectangular
 * matrices. They lie in the largest subspace W with WR ⊂ WL (the limit of Wong's sequence). There
 * R = TL, and if x is no zero divisor every λ is an eigenvalue of T. */
#include "structure/infinite/center/normal.h"

#include "gb/base/memory.h"
#include "structure/infinite/center/center.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"

typedef struct {
    Multiplier *multiplier;
    GroundField scalars;
    PolyList *normal;    /* the new elements that are not central */
    PolyList generators; /* those and the central ones */
    PolyList products;   /* a basis of what they generate */
    SparseEchelon span;  /* of that */
    WordNumbers words;   /* of the degree at hand */
} NormalSearch;

bool is_normal_on_side(Multiplier *multiplier, const SparseVector *element, ModuleSide side)
{
    SparseEchelon span = {.field = multiplier->field, .budget = multiplier->budget};
    sparse_echelon_add(&span, sparse_vector_copy(element, multiplier->field), NULL);
    bool normal = true;
    for (int testing = 0; testing < 2; testing++)
        for (slong x = 0; x < multiplier->ring->rank && normal; x++) {
            const SparseVector product =
                testing == (side == SIDE_RIGHT)
                    ? multiplier_times_letter(multiplier, element, (Letter)x)
                    : multiplier_letter_times(multiplier, (Letter)x, element);
            normal = !sparse_echelon_add(&span, product, NULL) || !testing;
        }
    sparse_echelon_clear(&span);
    return normal && !budget_exhausted(multiplier->budget);
}

bool is_normal_element(Multiplier *multiplier, const SparseVector *element)
{
    return is_normal_on_side(multiplier, element, SIDE_RIGHT) &&
           is_normal_on_side(multiplier, element, SIDE_LEFT);
}

/* Takes over the element, and returns whether it was new. */
static bool add_product(NormalSearch *search, SparseVector element)
{
    Poly poly = {0};
    multiplier_poly(&poly, search->multiplier, &element);
    const bool new = sparse_echelon_add(&search->span, element, NULL) && !stopped(&search->scalars);
    if (new)
        poly_swap(poly_list_append(&search->products), &poly);
    poly_clear(&poly);
    return new;
}

/* Takes over the normal element. */
static void offer(NormalSearch *search, SparseVector element)
{
    SparseVector commutators = multiplier_commutators(search->multiplier, &element);
    if (add_product(search, element)) {
        Poly *found = search->products.items + search->products.length - 1;
        poly_make_monic(found, search->multiplier->ring);
        poly_set(poly_list_append(&search->generators), found);
        if (commutators.length > 0)
            poly_set(poly_list_append(search->normal), found);
    }
    sparse_vector_clear(&commutators);
}

static SparseVector element_of_row(const NormalSearch *search, Matrix rows, slong row)
{
    SparseVector element = {0};
    fmpq_t entry;
    fmpq_init(entry);
    for (slong j = 0; j < rows.columns; j++) {
        matrix_get(entry, rows, row, j);
        if (!fmpq_is_zero(entry))
            sparse_vector_addmul(&element, entry,
                                 &(SparseVector){search->words.items + j, &(fmpq){1, 1}, 1},
                                 &search->scalars.field);
    }
    fmpq_clear(entry);
    return element;
}

/* The zx for the rows z, and below them the xz, on the words that occur. */
static Matrix pencil_of(NormalSearch *search, Matrix space, Letter x)
{
    Multiplier *multiplier = search->multiplier;
    SparseVector *images = NEW_ARRAY(SparseVector, 2 * space.rows);
    for (slong i = 0; i < space.rows; i++) {
        SparseVector element = element_of_row(search, space, i);
        images[i] = multiplier_times_letter(multiplier, &element, x);
        images[space.rows + i] = multiplier_letter_times(multiplier, x, &element);
        sparse_vector_clear(&element);
    }
    slong *place = NEW_ARRAY(slong, multiplier->words.length), columns = 1;
    for (slong i = 0; i < 2 * space.rows; i++)
        for (slong k = 0; k < images[i].length; k++)
            if (place[images[i].columns[k]] == 0)
                place[images[i].columns[k]] = columns++;
    const Matrix pencil = matrix_zero(&search->scalars, 2 * space.rows, columns);
    for (slong i = 0; i < 2 * space.rows; i++) {
        for (slong k = 0; k < images[i].length; k++)
            matrix_put(pencil, i, place[images[i].columns[k]], images[i].entries + k);
        sparse_vector_clear(images + i);
    }
    flint_free(place);
    flint_free(images);
    return pencil;
}

/* Shrinks the space to W, and returns its pencil. */
static Matrix shrink(NormalSearch *search, Matrix *space, Letter x)
{
    for (;;) {
        Matrix pencil = pencil_of(search, *space, x);
        const slong size = space->rows;
        Echelon left = matrix_echelon(matrix_rows(pencil, size, size));
        Matrix rest = matrix_copy(matrix_rows(pencil, 0, size));
        echelon_reduce(rest, &left);
        const bool stable = matrix_is_zero(rest) || stopped(&search->scalars);
        if (!stable)
            matrix_replace(space, matrix_kernel_within(*space, rest));
        matrix_clear(&rest);
        echelon_clear(&left);
        if (stable || space->rows == 0)
            return pencil;
        matrix_clear(&pencil);
    }
}

/* A polynomial with the eigenvalues of T among its roots, where xz = 0 is factored out. */
static void eigenvalue_polynomial(fmpq_poly_t polynomial, Matrix right, Matrix left)
{
    Matrix transposed = matrix_transpose(left), map = {0};
    Echelon independent = matrix_echelon(transposed);
    Matrix basis = matrix_select_rows(left, independent.pivots, independent.basis.rows);
    Matrix images = matrix_select_rows(right, independent.pivots, independent.basis.rows);
    fmpq_poly_one(polynomial);
    if (basis.rows > 0 && matrix_solve(&map, basis, NULL, images) && !stopped(left.scalars)) {
        fmpq_mat_t exported;
        matrix_export(exported, map);
        if (is_rational(left.scalars))
            fmpq_mat_minpoly(polynomial, exported);
        else
            matrix_characteristic_polynomial(polynomial, map);
        fmpq_mat_clear(exported);
    }
    matrix_clear(&map);
    matrix_clear(&images);
    matrix_clear(&basis);
    echelon_clear(&independent);
    matrix_clear(&transposed);
}

static void split(NormalSearch *search, Matrix space, slong x);

/* Goes on in the kernel of R + shift · L. */
static void split_eigenspace(NormalSearch *search, Matrix space, Matrix pencil, const fmpq_t shift,
                             slong x)
{
    Matrix images = matrix_copy(matrix_rows(pencil, 0, space.rows));
    matrix_add_multiple(images, shift, matrix_rows(pencil, space.rows, space.rows));
    const Matrix eigenspace = matrix_kernel_within(space, images);
    matrix_clear(&images);
    split(search, eigenspace, x + 1);
}

/* Takes over a space that commutes up to scalars with the generators before x. */
static void split(NormalSearch *search, Matrix space, slong x)
{
    if (x == search->multiplier->ring->rank || space.rows == 0 || stopped(&search->scalars)) {
        for (slong i = 0; i < space.rows && !stopped(&search->scalars); i++)
            offer(search, element_of_row(search, space, i));
        matrix_clear(&space);
        return;
    }
    Matrix pencil = shrink(search, &space, (Letter)x);
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    fmpq_t shift, minus_one;
    fmpq_init(shift);
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, &search->scalars.field);
    if (space.rows > 0 && !stopped(&search->scalars)) {
        split_eigenspace(search, space, pencil, minus_one, x);
        eigenvalue_polynomial(polynomial, matrix_rows(pencil, 0, space.rows),
                              matrix_rows(pencil, space.rows, space.rows));
        Factors factors = polynomial_factors(polynomial, &search->scalars);
        for (slong i = 0; i < factors.count && fmpq_poly_degree(factors.items + i) == 1; i++) {
            fmpq_poly_get_coeff_fmpq(shift, factors.items + i, 0);
            if (!fmpq_is_zero(shift) && !fmpq_equal(shift, minus_one))
                split_eigenspace(search, space, pencil, shift, x);
        }
        factors_clear(&factors);
    }
    fmpq_clear(minus_one);
    fmpq_clear(shift);
    fmpq_poly_clear(polynomial);
    matrix_clear(&pencil);
    matrix_clear(&space);
}

static void add_products(NormalSearch *search, slong degree)
{
    Multiplier *multiplier = search->multiplier;
    const slong known = search->products.length;
    for (slong g = 0; g < search->generators.length; g++) {
        const Poly *generator = search->generators.items + g;
        SparseVector right = multiplier_of_poly(multiplier, generator);
        const slong rest = degree - poly_degree(generator, multiplier->ring);
        for (slong i = 0; i < known && !stopped(&search->scalars); i++)
            if (poly_degree(search->products.items + i, multiplier->ring) == rest) {
                SparseVector left = multiplier_of_poly(multiplier, search->products.items + i);
                add_product(search, multiplier_product(multiplier, &left, &right));
                sparse_vector_clear(&left);
            }
        sparse_vector_clear(&right);
    }
}

static void search_degree(NormalSearch *search, slong degree)
{
    add_products(search, degree);
    split(search, matrix_identity(&search->scalars, search->words.length), 0);
    for (slong i = 0; i < search->words.length; i++) {
        SparseVector word = sparse_vector_unit(search->words.items[i]);
        if (multiplier_word(search->multiplier, search->words.items[i]).length == 1 &&
            is_normal_element(search->multiplier, &word))
            offer(search, word);
        else
            sparse_vector_clear(&word);
    }
}

slong find_normal_elements(PolyList *normal, Multiplier *multiplier, slong last)
{
    NormalSearch search = {.multiplier = multiplier,
                           .scalars = {*multiplier->field, multiplier->budget},
                           .normal = normal,
                           .span = {.field = multiplier->field, .budget = multiplier->budget}};
    slong degree = 1;
    for (; degree <= last; degree++) {
        search.words.length = 0;
        if (multiplier_list(&search.words, multiplier, degree, MAX_NORMAL_SEARCH_WORDS + 1))
            search_degree(&search, degree);
        if (search.words.length > MAX_NORMAL_SEARCH_WORDS || stopped(&search.scalars))
            break;
    }
    flint_free(search.words.items);
    sparse_echelon_clear(&search.span);
    poly_list_clear(&search.products);
    poly_list_clear(&search.generators);
    return FLINT_MIN(degree - 1, last);
}
