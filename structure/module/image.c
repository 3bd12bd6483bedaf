#include "structure/module/image.h"

#include "gb/base/memory.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

/* A word's row has its matrices on all the modules, side by side. */
typedef struct {
    const Module *modules;
    slong count;
    const FreeAlgebra *ring;
    RowSpan span;
    WordList independent, dependent; /* ascending; the first are the span's rows */
    Matrix dependent_rows;
} Search;

/* Multiplies by the generator, or sets the identity for -1. */
static void advance_row(Matrix row, slong generator, const Search *search)
{
    for (slong i = 0, column = 0; i < search->count; i++) {
        const Module *module = search->modules + i;
        const slong size = module->dimension;
        Matrix block = matrix_block(row, 0, column, 1, size * size);
        matrix_replace(&block, generator < 0 ? matrix_identity(row.scalars, size)
                                             : module_act(matrix_reshaped(block, size, size),
                                                          module, generator));
        matrix_set_block(row, 0, column, matrix_reshaped(block, 1, size * size));
        matrix_clear(&block);
        column += size * size;
    }
}

static void file_word(Search *search, Word word, Matrix row)
{
    const bool independent = row_span_extend(&search->span, row, NULL) > 0;
    word_list_push(independent ? &search->independent : &search->dependent, word);
    if (!independent)
        matrix_append(&search->dependent_rows, row);
}

/* A word is tried only if it is independent without its first letter, and without its last. */
static void list_words(Search *search)
{
    const GroundField *scalars = module_scalars(search->modules);
    const slong width = search->dependent_rows.columns;
    Matrix row = matrix_zero(scalars, 1, width);
    advance_row(row, -1, search);
    file_word(search, EMPTY_WORD, row);
    WordList scratch = {0};
    for (slong i = 0; i < search->independent.length && matrix_fits(scalars, 4 * i, width); i++)
        for (Letter x = 0; x < search->ring->rank && !stopped(scalars); x++) {
            scratch.length = 0;
            word_list_push(&scratch, word_list_get(&search->independent, i));
            word_list_extend(&scratch, (Word){&x, 1});
            const Word word = word_list_get(&scratch, 0);
            if (word_list_find(&search->independent, word_slice(word, 1, word.length),
                               search->ring) < 0)
                continue;
            matrix_set_block(row, 0, 0, matrix_row(search->span.vectors, i));
            advance_row(row, x, search);
            file_word(search, word, row);
        }
    word_list_clear(&scratch);
    matrix_clear(&row);
}

static bool find_relations(PolyList *relations, const Search *search)
{
    Matrix solution = {0};
    const bool solved = !stopped(search->dependent_rows.scalars) &&
                        matrix_solve(&solution, search->span.vectors, search->span.pivots,
                                     search->dependent_rows) &&
                        !stopped(search->dependent_rows.scalars);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = 0; solved && i < search->dependent.length; i++) {
        Poly *relation = poly_list_append(relations);
        poly_push(relation, &(fmpq){1, 1}, word_list_get(&search->dependent, i));
        for (slong j = search->independent.length - 1; j >= 0; j--) {
            matrix_get(coefficient, solution, i, j);
            field_neg(coefficient, coefficient, &search->ring->field);
            poly_push(relation, coefficient, word_list_get(&search->independent, j));
        }
        poly_normalise(relation, search->ring);
    }
    fmpq_clear(coefficient);
    matrix_clear(&solution);
    return solved;
}

bool image_presentation_init(Presentation *image, const Module *modules, slong count)
{
    const GroundField *scalars = module_scalars(modules);
    presentation_init(image, scalars->field);
    free_algebra_add_standard_generators(&image->ring, modules->generator_count);
    slong width = 0;
    for (slong i = 0; i < count; i++)
        width += modules[i].dimension * modules[i].dimension;
    bool found = false;
    for (slong unlucky = 0; !found && !stopped(scalars); unlucky++) {
        Search search = {modules, count, &image->ring, row_span_empty(scalars, width),
                         .dependent_rows = matrix_zero(scalars, 0, width)};
        for (slong i = 0; i < unlucky; i++)
            row_span_change_test(&search.span);
        list_words(&search);
        found = find_relations(&image->relations, &search);
        row_span_clear(&search.span);
        word_list_clear(&search.independent);
        word_list_clear(&search.dependent);
        matrix_clear(&search.dependent_rows);
    }
    return found;
}
