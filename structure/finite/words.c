#include "structure/finite/words.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/span.h"

static slong last_letter(const Algebra *algebra, slong word)
{
    return algebra->words.letters[algebra->words.ends[word] - 1];
}

/* Words with all their prefixes, ascending. */
typedef struct {
    slong count;
    slong *words;
    slong *position; /* of each of these words in the list */
} WordTree;

static WordTree word_tree(const Algebra *algebra, const slong *words, slong count)
{
    const slong end = words && count > 0 ? words[count - 1] + 1 : count;
    WordTree tree = {0, NEW_ARRAY(slong, end), NEW_ARRAY(slong, end)};
    for (slong i = 0; i < count; i++)
        tree.position[words ? words[i] : i] = 1;
    for (slong word = end - 1; word > 0; word--)
        tree.position[algebra->parent[word]] |= tree.position[word];
    for (slong word = 0; word < end; word++)
        if (tree.position[word]) {
            tree.position[word] = tree.count;
            tree.words[tree.count++] = word;
        }
    return tree;
}

static void word_tree_clear(WordTree *tree)
{
    flint_free(tree->words);
    flint_free(tree->position);
}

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

/* The words that occur in some element, ascending, to be released with flint_free. */
static slong *support(slong *count, Matrix elements)
{
    slong *words = NEW_ARRAY(slong, elements.columns);
    for (slong i = 0; i < elements.rows; i++)
        for (slong word = 0; word < elements.columns; word++)
            words[word] |= !matrix_is_zero_at(elements, i, word);
    *count = 0;
    for (slong word = 0; word < elements.columns; word++)
        if (words[word])
            words[(*count)++] = word;
    return words;
}

static void add_word_terms(Matrix sums, Matrix elements, slong word, Matrix image)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = 0; i < elements.rows; i++) {
        matrix_get(coefficient, elements, i, word);
        matrix_add_multiple(matrix_row(sums, i), coefficient, image);
    }
    fmpq_clear(coefficient);
}

/* Depth first through the tree. Its root is nobody's child or sibling, so 0 stands for none. */
static Matrix sum_over_tree(Matrix rows, const Module *module, const Algebra *algebra,
                            Matrix elements)
{
    const Matrix sums = matrix_zero(rows.scalars, elements.rows, rows.rows * rows.columns);
    slong count, *words = support(&count, elements);
    WordTree tree = word_tree(algebra, words, count);
    slong *child = NEW_ARRAY(slong, 3 * tree.count);
    slong *sibling = child + tree.count, *nodes = sibling + tree.count;
    Matrix *images = NEW_ARRAY(Matrix, tree.count);
    for (slong node = 1; node < tree.count; node++) {
        const slong parent = tree.position[algebra->parent[tree.words[node]]];
        sibling[node] = child[parent];
        child[parent] = node;
    }
    slong height = 0;
    if (tree.count > 0)
        images[height++] = matrix_copy(rows);
    while (height > 0) {
        Matrix image = images[--height];
        const slong node = nodes[height];
        if (!stopped(rows.scalars) && !matrix_is_zero(image)) {
            add_word_terms(sums, elements, tree.words[node], image);
            for (slong next = child[node]; next > 0; next = sibling[next]) {
                nodes[height] = next;
                images[height++] =
                    module_act(image, module, last_letter(algebra, tree.words[next]));
            }
        }
        matrix_clear(&image);
    }
    flint_free(images);
    flint_free(child);
    flint_free(words);
    word_tree_clear(&tree);
    return sums;
}

/* Without denominators the sums need no gcds. */
Matrix element_images(Matrix rows, const Module *module, const Algebra *algebra, Matrix elements)
{
    if (!is_rational(rows.scalars))
        return sum_over_tree(rows, module, algebra, elements);
    Matrix vectors = matrix_copy(rows), factors = matrix_copy(elements);
    fmpz_t first, second;
    fmpz_init(first);
    fmpz_init(second);
    matrix_clear_denominator(first, vectors);
    matrix_clear_denominator(second, factors);
    fmpz_mul(first, first, second);
    const Matrix sums = sum_over_tree(vectors, module, algebra, factors);
    matrix_divide(sums, first);
    fmpz_clear(second);
    fmpz_clear(first);
    matrix_clear(&factors);
    matrix_clear(&vectors);
    return sums;
}

Matrix word_matrix(const Module *module, const Algebra *algebra, slong word)
{
    const Word letters = word_list_get(&algebra->words, word);
    if (letters.length == 0)
        return matrix_identity(module_scalars(module), module->dimension);
    Matrix matrix = matrix_copy(module_matrix(module, letters.letters[0]));
    for (slong i = 1; i < letters.length; i++)
        matrix_replace(&matrix, module_act(matrix, module, letters.letters[i]));
    return matrix;
}

Matrix algebra_multiply(Matrix a, Matrix rows, const Module *regular, const Algebra *algebra)
{
    if (rows.rows <= 2)
        return element_images(a, regular, algebra, rows);
    slong count, *words = support(&count, rows);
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
    const Scalars *scalars = element.scalars;
    Matrix part = matrix_unit_vector(scalars, element.columns, 0);
    Krylov powers = krylov_start(part);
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
    matrix_replace(&part, krylov_evaluate(&powers, idempotent));
    fmpq_poly_clear(idempotent);
    fmpq_poly_clear(elsewhere);
    fmpq_poly_clear(at_one);
    krylov_clear(&powers);
    return part;
}

bool is_module_of_algebra(const Module *module, const Module *regular, const Algebra *algebra)
{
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
