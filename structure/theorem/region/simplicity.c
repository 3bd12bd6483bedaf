#include "structure/theorem/region/simplicity.h"

#include "gb/base/memory.h"
#include "structure/linalg/row_space.h"
#include "structure/linalg/solve.h"

bool module_is_growing(const SpunModule *module)
{
    for (slong b = 0; b < module->words.length; b++)
        if (!support_equal(module->supports[b], module->anchor))
            return true;
    return false;
}

static slong rank_of(Matrix matrix, const SpinSetting *setting)
{
    if (!setting->divisors)
        return matrix_rank(matrix);
    const GroundField *rationals = setting->field;
    fmpq minor = {1, 1};
    RowSpace space;
    row_space_init(&space, matrix.columns, PIVOT_FIRST, &rationals->field, rationals->budget);
    space.minor = &minor;
    for (slong i = 0; i < matrix.rows && !stopped(rationals); i++) {
        for (int32_t j = 0; j < matrix.columns; j++)
            sparse_sum_addmul(&space.sum, j, matrix.rationals + i * matrix.columns + j,
                              &(fmpq){1, 1});
        SparseVector row = sparse_sum_take(&space.sum);
        row_space_insert(&space, &row);
        sparse_vector_clear(&row);
    }
    const slong rank = space.rows.length;
    divisors_add_zeros(setting->divisors, &minor, &rationals->field);
    row_space_clear(&space);
    fmpq_clear(&minor);
    return rank;
}

static void normal_words_within(WordList *words, Support support, const SpinSetting *setting)
{
    for (slong i = 0; i < setting->algebra->dimension; i++) {
        const Word word = word_list_get(&setting->algebra->words, i);
        if (support_contains(support, word_support(word, setting->alphabet, setting->free)))
            word_list_push(words, word);
    }
}

/* Writes the matrix of word i into row i, from this column on. */
static void flatten_words(Matrix rows, slong column, const SpunModule *module,
                          const WordList *words)
{
    const slong size = module->words.length;
    Matrix identity = matrix_identity(rows.scalars, size);
    for (slong i = 0; i < words->length && !stopped(rows.scalars); i++) {
        Matrix image = spun_module_apply(module, identity, word_list_get(words, i));
        matrix_set_block(rows, i, column, matrix_reshaped(image, 1, size * size));
        matrix_clear(&image);
    }
    matrix_clear(&identity);
}

static bool anchor_spans_image(const SpunModule *module, const Component *component,
                               const SpinSetting *setting)
{
    WordList words = {0};
    normal_words_within(&words, module->anchor, setting);
    const slong entries = module->words.length * module->words.length;
    bool spans = words.length >= component_dimension(component) &&
                 matrix_fits(setting->field, words.length, entries);
    if (spans) {
        Matrix images = matrix_zero(setting->field, words.length, entries);
        flatten_words(images, 0, module, &words);
        spans = rank_of(images, setting) == component_dimension(component);
        matrix_clear(&images);
    }
    word_list_clear(&words);
    return spans;
}

static bool keeps_unnamed_indices(const SpunModule *module, const SpinSetting *setting)
{
    for (slong x = 0; x < module->letters; x++) {
        const Support named =
            word_support((Word){&(Letter){(Letter)x}, 1}, setting->alphabet, setting->free);
        for (slong b = 0; b < module->words.length; b++)
            for (slong image = 0; image < module->words.length; image++)
                if (!matrix_is_zero_at(module->action[x], b, image) &&
                    !support_contains(support_union(module->supports[image], named),
                                      module->supports[b]))
                    return false;
    }
    return true;
}

/* The last row of `rows` is the target. If it depends on the others, then the last vector of the
 * kernel ends in 1. */
static bool combine_words(Poly *sum, Matrix rows, const WordList *words, const FreeAlgebra *ring)
{
    Matrix kernel = matrix_kernel(rows);
    const bool found = kernel.rows > 0 && !stopped(rows.scalars) &&
                       !matrix_is_zero_at(kernel, kernel.rows - 1, words->length);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = 0; found && i < words->length; i++) {
        matrix_get(coefficient, kernel, kernel.rows - 1, i);
        field_neg(coefficient, coefficient, &ring->field);
        poly_push(sum, coefficient, word_list_get(words, i));
    }
    poly_normalise(sum, ring);
    fmpq_clear(coefficient);
    matrix_clear(&kernel);
    return found;
}

static bool find_projection(Poly *projection, const SpunModule *modules, slong index,
                            const SpinSetting *setting)
{
    WordList words = {0};
    normal_words_within(&words, (Support){0}, setting);
    slong entries = 0;
    for (slong i = 0; i < setting->structure->component_count; i++)
        entries += modules[i].words.length * modules[i].words.length;
    bool found = matrix_fits(setting->field, words.length + 1, entries);
    Matrix rows = matrix_zero(setting->field, found ? words.length + 1 : 0, entries);
    for (slong i = 0, column = 0; found && i < setting->structure->component_count; i++) {
        const slong size = modules[i].words.length;
        flatten_words(rows, column, modules + i, &words);
        for (slong b = 0; i == index && b < size; b++)
            if (support_is_empty(modules[i].supports[b]))
                matrix_put_one(rows, words.length, column + b * size + b);
        column += size * size;
    }
    found = found && combine_words(projection, rows, &words, setting->algebra->ring);
    matrix_clear(&rows);
    word_list_clear(&words);
    return found;
}

/* Sets the numbers of the basis vectors with this support, and returns how many they are. */
static slong vectors_with_support(slong *numbers, const SpunModule *module, Support support)
{
    slong count = 0;
    for (slong b = 0; b < module->words.length; b++)
        if (support_equal(module->supports[b], support))
            numbers[count++] = b;
    return count;
}

static bool returns_to_core(const SpunModule *module, Support support, const SpinSetting *setting)
{
    const slong size = module->words.length;
    slong *part = NEW_ARRAY(slong, size), *core = NEW_ARRAY(slong, size);
    const slong count = vectors_with_support(part, module, support);
    const slong core_size = vectors_with_support(core, module, (Support){0});
    WordList words = {0};
    normal_words_within(&words, support, setting);
    Matrix vectors = matrix_zero(setting->field, count, size);
    for (slong i = 0; i < count; i++)
        matrix_put_one(vectors, i, part[i]);
    Matrix images = matrix_zero(setting->field, count, words.length * core_size);
    for (slong i = 0; i < words.length && !stopped(setting->field); i++) {
        Matrix image = spun_module_apply(module, vectors, word_list_get(&words, i));
        matrix_replace(&image, matrix_select_columns(image, core, core_size));
        matrix_set_block(images, 0, i * core_size, image);
        matrix_clear(&image);
    }
    const bool injective = rank_of(images, setting) == count;
    matrix_clear(&images);
    matrix_clear(&vectors);
    word_list_clear(&words);
    flint_free(part);
    flint_free(core);
    return injective;
}

/* The table is uniform, so one support of each width is enough. */
static bool all_return_to_core(const SpunModule *module, const SpinSetting *setting)
{
    for (slong b = 0; b < module->words.length; b++) {
        slong first = 0;
        while (!support_equal(module->supports[first], module->supports[b]))
            first++;
        if (first == b && support_is_least(module->supports[b]) &&
            !returns_to_core(module, module->supports[b], setting))
            return false;
    }
    return true;
}

bool module_stays_simple(Poly *projection, const SpunModule *modules, slong index,
                         const SpinSetting *setting)
{
    const SpunModule *module = modules + index;
    const bool met =
        module_is_growing(module)
            ? support_is_empty(module->anchor) && keeps_unnamed_indices(module, setting) &&
                  all_return_to_core(module, setting) &&
                  find_projection(projection, modules, index, setting)
            : anchor_spans_image(module, setting->structure->components + index, setting);
    return met && !stopped(setting->field);
}
