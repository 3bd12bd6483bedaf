#include "structure/theorem/region/spin.h"

#include "gb/base/memory.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

static Support letter_support(slong letter, const SpinSetting *setting)
{
    return word_support((Word){&(Letter){(Letter)letter}, 1}, setting->alphabet, setting->free);
}

static Matrix first_nonzero_row(Matrix matrix)
{
    slong row = 0;
    while (matrix_is_zero(matrix_row(matrix, row)))
        row++;
    return matrix_copy(matrix_row(matrix, row));
}

static Matrix fixed_vector(const Matrix *letters, slong size, const SpinSetting *setting)
{
    Matrix vector = matrix_unit_vector(setting->field, size, 0);
    for (slong x = 0, least = size; x < setting->alphabet->length; x++) {
        if (!support_is_empty(letter_support(x, setting)) || matrix_is_zero(letters[x]))
            continue;
        const slong rank = matrix_rank(letters[x]);
        if (rank < least) {
            least = rank;
            matrix_replace(&vector, first_nonzero_row(letters[x]));
        }
    }
    return vector;
}

static Support first_acting_support(const Matrix *letters, const SpinSetting *setting)
{
    for (slong x = 0; x < setting->alphabet->length; x++)
        if (!support_is_empty(letter_support(x, setting)) && !matrix_is_zero(letters[x]))
            return letter_support(x, setting);
    return (Support){0};
}

/* Two anchors must fit in a window, and one in a symbol. */
static bool anchor_fits(Support anchor, const FreeIndices *free)
{
    const Width width = support_width(anchor);
    slong total = 0;
    for (slong s = 0; s < MAX_SORTS; total += width.of[s++])
        if (2 * width.of[s] > free->count[s])
            return false;
    return total <= MAX_SYMBOL_INDICES;
}

/* Row x is the vector times letter x. */
static Matrix images_of(Matrix vector, const Matrix *letters, slong count, slong rows)
{
    Matrix images = matrix_zero(vector.scalars, count, vector.columns);
    const slong columns = vector.columns / rows;
    for (slong x = 0; x < count; x++)
        matrix_add_product(matrix_reshaped(matrix_row(images, x), rows, columns),
                           matrix_reshaped(vector, rows, columns), letters[x]);
    return images;
}

static void push_product(WordList *words, slong parent, Letter letter)
{
    WordList copy = {0};
    word_list_push(&copy, word_list_get(words, parent));
    word_list_push(words, word_list_get(&copy, 0));
    word_list_extend(words, (Word){&letter, 1});
    word_list_clear(&copy);
}

/* Row b · letters + x of `products` is (basis vector b) · x. */
static bool solve_action(SpunModule *module, Matrix basis, Matrix products)
{
    Matrix coordinates = {0};
    const bool closed = matrix_solve(&coordinates, basis, NULL, products);
    slong *rows = NEW_ARRAY(slong, basis.rows);
    for (slong x = 0; closed && x < module->letters; x++) {
        for (slong b = 0; b < basis.rows; b++)
            rows[b] = b * module->letters + x;
        module->action[x] = matrix_select_rows(coordinates, rows, basis.rows);
    }
    flint_free(rows);
    matrix_clear(&coordinates);
    return closed;
}

static bool spin(SpunModule *module, const Matrix *letters, bool anchored,
                 const SpinSetting *setting)
{
    const slong length = module->start.rows * module->start.columns;
    RowSpan span = row_span_empty(setting->field, length);
    Matrix products = matrix_zero(setting->field, 0, length);
    slong *chosen = NEW_ARRAY(slong, module->letters + 1);
    bool good = row_span_extend(&span, matrix_reshaped(module->start, 1, length), chosen) == 1;
    word_list_push(&module->words, EMPTY_WORD);
    for (slong b = 0; good && b < module->words.length; b++) {
        Matrix images =
            images_of(matrix_row(span.vectors, b), letters, module->letters, module->start.rows);
        const slong added = row_span_extend(&span, images, chosen);
        for (slong i = 0; i < added; i++) {
            push_product(&module->words, b, (Letter)chosen[i]);
            if (anchored)
                module->anchor = support_union(module->anchor, letter_support(chosen[i], setting));
        }
        matrix_append(&products, images);
        matrix_clear(&images);
        good = anchor_fits(module->anchor, setting->free) && !stopped(setting->field);
    }
    good = good && solve_action(module, span.vectors, products) && !stopped(setting->field);
    flint_free(chosen);
    matrix_clear(&products);
    row_span_clear(&span);
    return good;
}

bool spun_module_init(SpunModule *module, const Component *component, bool anchored,
                      const SpinSetting *setting)
{
    const slong count = setting->alphabet->length, size = component->module_dimension;
    *module = (SpunModule){.action = NEW_ARRAY(Matrix, count), .letters = count};
    Matrix *letters = NEW_ARRAY(Matrix, count);
    for (slong x = 0; x < count; x++)
        letters[x] = matrix_import(setting->field, component->action + x);
    module->start =
        anchored ? matrix_identity(setting->field, size) : fixed_vector(letters, size, setting);
    if (anchored)
        module->anchor = first_acting_support(letters, setting);
    const bool good = spin(module, letters, anchored, setting);
    module->supports = NEW_ARRAY(Support, module->words.length);
    for (slong b = 0; b < module->words.length; b++)
        module->supports[b] =
            support_union(module->anchor, word_support(word_list_get(&module->words, b),
                                                       setting->alphabet, setting->free));
    for (slong x = 0; x < count; x++)
        matrix_clear(letters + x);
    flint_free(letters);
    return good;
}

void spun_module_clear(SpunModule *module)
{
    for (slong x = 0; x < module->letters; x++)
        matrix_clear(module->action + x);
    flint_free(module->action);
    flint_free(module->supports);
    word_list_clear(&module->words);
    matrix_clear(&module->start);
    *module = (SpunModule){0};
}

Matrix spun_module_apply(const SpunModule *module, Matrix rows, Word word)
{
    Matrix image = matrix_copy(rows);
    for (slong i = 0; i < word.length; i++)
        matrix_replace(&image, matrix_product(image, module->action[word.letters[i]]));
    return image;
}

static void push_vector(Poly *poly, const fmpq_t coefficient, Letter generator, Word word)
{
    poly_push(poly, coefficient, (Word){&generator, 1});
    word_list_extend(&poly->words, word);
}

void spun_module_write(PolyList *vectors, PolyList *table, const SpunModule *module,
                       Letter generator)
{
    fmpq_t one, entry;
    fmpq_init(one);
    fmpq_init(entry);
    fmpq_one(one);
    for (slong b = 0; b < module->words.length; b++) {
        const Word word = word_list_get(&module->words, b);
        push_vector(poly_list_append(vectors), one, generator, word);
        for (slong x = 0; x < module->letters; x++) {
            Poly *equation = poly_list_append(table);
            push_vector(equation, one, generator, word);
            word_list_extend(&equation->words, (Word){&(Letter){(Letter)x}, 1});
            for (slong image = 0; image < module->words.length; image++) {
                if (matrix_is_zero_at(module->action[x], b, image))
                    continue;
                matrix_get(entry, module->action[x], b, image);
                field_neg(entry, entry, &module->start.scalars->field);
                push_vector(equation, entry, generator, word_list_get(&module->words, image));
            }
        }
    }
    fmpq_clear(one);
    fmpq_clear(entry);
}
