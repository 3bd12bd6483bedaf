#include "structure/finite/words.h"

#include "gb/base/memory.h"
#include "structure/finite/word_tree.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/span.h"

/* Fills in the rows from `start` to `end` whose words end in the letter, by one product. */
static void extend_by_letter(Matrix images, const WordTree *tree, slong start, slong end,
                             slong letter, const Module *module, const Algebra *algebra)
{
    slong *parents = NEW_ARRAY(slong, 2 * (end - start)), *targets = parents + (end - start);
    slong count = 0;
    for (slong i = start; i < end; i++)
        if (last_letter(algebra, tree->words[i]) == letter) {
            parents[count] = tree->position[algebra->parent[tree->words[i]]];
            targets[count++] = i;
        }
    Matrix block = matrix_select_rows(images, parents, count);
    const slong rows = count * images.columns / module->dimension;
    matrix_replace(&block,
                   module_act(matrix_reshaped(block, rows, module->dimension), module, letter));
    for (slong i = 0; i < count; i++)
        matrix_set_block(images, targets[i], 0,
                         matrix_row(matrix_reshaped(block, count, images.columns), i));
    matrix_clear(&block);
    flint_free(parents);
}

Matrix word_images(Matrix rows, const Module *module, const Algebra *algebra, const slong *words,
                   slong count)
{
    const slong width = rows.rows * rows.columns;
    WordTree tree = word_tree(algebra, words, count);
    const bool fits = matrix_fits(rows.scalars, tree.count, width);
    Matrix images = matrix_zero(rows.scalars, fits ? tree.count : 0, width);
    if (images.rows > 0)
        matrix_set_block(images, 0, 0, matrix_reshaped(rows, 1, width));
    for (slong start = 1, end = 1; start < images.rows && !stopped(rows.scalars); start = end) {
        while (end < tree.count && tree.position[algebra->parent[tree.words[end]]] < start)
            end++;
        for (slong letter = 0; width > 0 && letter < module->generator_count; letter++)
            extend_by_letter(images, &tree, start, end, letter, module, algebra);
    }
    if (stopped(rows.scalars)) {
        images.rows = 0;
    } else if (words && count < tree.count) {
        for (slong i = 0; i < count; i++)
            tree.words[i] = tree.position[words[i]];
        matrix_replace(&images, matrix_select_rows(images, tree.words, count));
    }
    word_tree_clear(&tree);
    return images;
}

static Matrix product_of_letters(const Module *module, Word word)
{
    if (word.length == 0)
        return matrix_identity(module_scalars(module), module->dimension);
    Matrix matrix = matrix_copy(module_matrix(module, word.letters[0]));
    for (slong i = 1; i < word.length && !stopped(matrix.scalars); i++)
        matrix_replace(&matrix, module_act(matrix, module, word.letters[i]));
    return matrix;
}

Matrix word_matrix(const Module *module, const Algebra *algebra, slong word)
{
    return product_of_letters(module, word_list_get(&algebra->words, word));
}

Matrix algebra_multiply(Matrix a, Matrix rows, const Module *regular, const Algebra *algebra)
{
    if (rows.rows <= 2)
        return element_images(a, regular, algebra, rows);
    slong count, *words = words_in_support(&count, rows);
    Matrix multiples = matrix_copy(a);
    fmpz_t denominator;
    fmpz_init(denominator);
    matrix_clear_denominator(denominator, multiples);
    matrix_replace(&multiples, word_images(multiples, regular, algebra, words, count));
    Matrix factors = matrix_select_columns(rows, words, multiples.rows);
    const Matrix products = matrix_product(factors, multiples);
    matrix_divide(products, denominator);
    fmpz_clear(denominator);
    matrix_clear(&factors);
    matrix_clear(&multiples);
    flint_free(words);
    return products;
}

Matrix algebra_idempotent_part(Matrix element, const Module *regular, const Algebra *algebra)
{
    Matrix part = matrix_unit_vector(element.scalars, element.columns, 0);
    matrix_replace(&part, algebra_times_idempotent_part(part, element, regular, algebra));
    return part;
}

Matrix algebra_times_idempotent_part(Matrix left, Matrix element, const Module *regular,
                                     const Algebra *algebra)
{
    const GroundField *scalars = element.scalars;
    Krylov powers = krylov_start(left);
    while (krylov_continues(&powers))
        krylov_push(&powers, algebra_multiply(krylov_last(&powers), element, regular, algebra));
    fmpq_poly_t at_one, elsewhere, idempotent;
    fmpq_poly_init(at_one);
    fmpq_poly_init(elsewhere);
    fmpq_poly_init(idempotent);
    fmpq_poly_set_coeff_si(at_one, 1, 1);
    fmpq_poly_set_coeff_si(at_one, 0, -1);
    polynomial_coprime_part(elsewhere, powers.minimal, at_one, scalars);
    polynomial_quotient(at_one, powers.minimal, elsewhere, scalars);
    if (fmpq_poly_degree(at_one) > 0)
        polynomial_idempotent(idempotent, elsewhere, at_one, scalars);
    const Matrix part = krylov_evaluate(&powers, idempotent);
    fmpq_poly_clear(idempotent);
    fmpq_poly_clear(elsewhere);
    fmpq_poly_clear(at_one);
    krylov_clear(&powers);
    return part;
}

/* The module may be modulo a prime where the relation is over Q. */
static bool satisfies(const Module *module, const Poly *relation)
{
    const GroundField *scalars = module_scalars(module);
    Matrix value = matrix_zero(scalars, module->dimension, module->dimension);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    bool defined = true;
    for (slong t = 0; defined && t < poly_length(relation); t++) {
        defined = field_from_rational(coefficient, poly_coefficient(relation, t), &scalars->field);
        Matrix term = product_of_letters(module, poly_word(relation, t));
        matrix_add_multiple(value, coefficient, term);
        matrix_clear(&term);
    }
    const bool vanishes = defined && matrix_is_zero(value);
    fmpq_clear(coefficient);
    matrix_clear(&value);
    return vanishes && !stopped(scalars);
}

/* Both counts are in products of a vector and a matrix of the module. */
static bool relations_are_cheaper(const Module *module, const Algebra *algebra)
{
    slong letters = 0, products = 0;
    for (slong i = 0; i < algebra->relations->length; i++)
        for (slong t = 0; t < poly_length(algebra->relations->items + i); t++)
            letters += FLINT_MAX(poly_word(algebra->relations->items + i, t).length - 1, 0);
    for (slong x = 0; x < module->generator_count; x++)
        products +=
            algebra->dimension + algebra->right[x].starts[algebra->dimension] / module->dimension;
    return letters * module->dimension < products;
}

bool is_module_of_algebra(const Module *module, const Module *regular, const Algebra *algebra)
{
    if (algebra->relations && relations_are_cheaper(module, algebra)) {
        for (slong i = 0; i < algebra->relations->length; i++)
            if (!satisfies(module, algebra->relations->items + i))
                return false;
        return true;
    }
    Matrix map = matrix_unit_vector(module_scalars(module), module->dimension, 0);
    matrix_replace(&map, word_images(map, module, algebra, NULL, algebra->dimension));
    bool commutes = true;
    for (slong x = 0; commutes && x < module->generator_count && !stopped(map.scalars); x++) {
        Matrix before = module_matrix_times(regular, x, map), after = module_act(map, module, x);
        commutes = matrix_equal(before, after);
        matrix_clear(&after);
        matrix_clear(&before);
    }
    matrix_clear(&map);
    return commutes && !stopped(module_scalars(module));
}

bool algebra_are_central(Matrix elements, const Module *regular, const Algebra *algebra)
{
    Module left;
    module_regular(&left, algebra, algebra->left, elements.scalars);
    Matrix before = module_act_all(elements, &left), after = module_act_all(elements, regular);
    const bool central = matrix_equal(before, after);
    matrix_clear(&after);
    matrix_clear(&before);
    module_clear(&left);
    return central;
}
