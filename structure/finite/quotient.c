#include "structure/finite/quotient.h"

#include "gb/base/memory.h"
#include "structure/finite/words.h"
#include "structure/linalg/solve.h"

#include <string.h>

/* Modulo the prime, unless that is NULL. There are no rows if it divides a denominator. */
static Matrix component_images(const Isotypic *component, const Algebra *algebra,
                               const slong *words, slong count, const GroundField *prime)
{
    const Module *module = &component->cyclic.module;
    if (!prime)
        return word_images(component->frame, module, algebra, words, count);
    Module reduced;
    Matrix images;
    const bool frame_reduces = matrix_reduce(&images, component->frame, prime);
    if (module_reduce(&reduced, module, prime) && frame_reduces)
        matrix_replace(&images, word_images(images, &reduced, algebra, words, count));
    else
        images.rows = 0;
    module_clear(&reduced);
    return images;
}

static Matrix images_of_words(const Quotient *quotient, const slong *words, slong count,
                              const GroundField *prime)
{
    const GroundField *scalars = prime ? prime : quotient->scalars;
    const slong width = quotient->offsets[quotient->components->count];
    Matrix images = matrix_zero(scalars, matrix_fits(scalars, count, width) ? count : 0, width);
    for (slong i = 0; i < quotient->components->count && images.rows > 0; i++) {
        Matrix part = component_images(quotient->components->items + i, quotient->algebra, words,
                                       count, prime);
        images.rows = part.rows;
        matrix_set_block(images, 0, quotient->offsets[i], part);
        matrix_clear(&part);
    }
    return images;
}

/* Words that are independent modulo a prime are independent. The short ones mostly suffice. */
static bool find_basis(Quotient *quotient, const GroundField *prime)
{
    const slong dimension = quotient->components->dimension, words = quotient->algebra->dimension;
    Echelon echelon = echelon_empty(prime ? prime : quotient->scalars,
                                    quotient->offsets[quotient->components->count]);
    slong *chosen = NEW_ARRAY(slong, words);
    for (slong done = 0; echelon.basis.rows < dimension && done < words;) {
        const slong count = FLINT_MIN(FLINT_MAX(3 * done, 2 * dimension), words);
        const slong rank = echelon.basis.rows;
        Matrix images = images_of_words(quotient, NULL, count, prime);
        const slong added =
            images.rows > 0
                ? echelon_extend(&echelon, matrix_rows(images, done, count - done), chosen)
                : 0;
        for (slong i = 0; i < added; i++)
            quotient->basis[rank + i] = done + chosen[i];
        matrix_clear(&images);
        done = count;
    }
    const bool found = echelon.basis.rows == dimension;
    memcpy(quotient->columns, echelon.pivots, echelon.basis.rows * sizeof(slong));
    flint_free(chosen);
    echelon_clear(&echelon);
    return found;
}

void quotient_init(Quotient *quotient, const IsotypicList *components, const Algebra *algebra,
                   const GroundField *scalars)
{
    const slong words = algebra->dimension;
    *quotient = (Quotient){.algebra = algebra,
                           .components = components,
                           .scalars = scalars,
                           .offsets = NEW_ARRAY(slong, components->count + 1),
                           .basis = NEW_ARRAY(slong, words),
                           .columns = NEW_ARRAY(slong, words),
                           .border = NEW_ARRAY(slong, words)};
    for (slong i = 0; i < components->count; i++)
        quotient->offsets[i + 1] = quotient->offsets[i] + isotypic_width(components->items + i);
    GroundField prime = ground_field_after(FIRST_MODULUS, scalars->budget);
    while (!find_basis(quotient, is_rational(scalars) ? &prime : NULL) && !stopped(scalars))
        prime = ground_field_after(prime.field.characteristic, scalars->budget);
    if (stopped(scalars))
        return;
    bool *in_basis = NEW_ARRAY(bool, words);
    for (slong i = 0; i < components->dimension; i++)
        in_basis[quotient->basis[i]] = true;
    for (slong word = 0; word < words; word++)
        if (word == 0 || in_basis[word] || in_basis[algebra->parent[word]])
            quotient->border[quotient->border_count++] = word;
    flint_free(in_basis);
}

void quotient_clear(Quotient *quotient)
{
    flint_free(quotient->offsets);
    flint_free(quotient->basis);
    flint_free(quotient->columns);
    flint_free(quotient->border);
    *quotient = (Quotient){0};
}

/* From coordinates on some words to coordinates on all. Takes over the matrix. */
static Matrix spread(Matrix coordinates, const slong *words, const Quotient *quotient)
{
    const slong dimension = quotient->algebra->dimension;
    const slong rows =
        matrix_fits(quotient->scalars, coordinates.rows, dimension) ? coordinates.rows : 0;
    const Matrix elements = matrix_zero(quotient->scalars, rows, dimension);
    fmpq_t entry;
    fmpq_init(entry);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < coordinates.columns; j++) {
            matrix_get(entry, coordinates, i, j);
            matrix_put(elements, i, words[j], entry);
        }
    fmpq_clear(entry);
    matrix_clear(&coordinates);
    return elements;
}

Matrix quotient_preimages(const Quotient *quotient, Matrix images)
{
    const slong dimension = quotient->components->dimension;
    Matrix basis = images_of_words(quotient, quotient->basis, dimension, NULL), coordinates = {0};
    if (basis.rows < dimension || !matrix_solve(&coordinates, basis, quotient->columns, images))
        coordinates.rows = 0;
    matrix_clear(&basis);
    return spread(coordinates, quotient->basis, quotient);
}

Matrix quotient_unit_preimages(const Quotient *quotient, bool whole)
{
    const IsotypicList *components = quotient->components;
    Matrix units =
        matrix_zero(quotient->scalars, components->count, quotient->offsets[components->count]);
    for (slong i = 0; i < components->count; i++) {
        const Isotypic *component = components->items + i;
        Matrix unit = whole ? matrix_copy(component->frame) : isotypic_matrix_unit(component, 0, 0);
        matrix_set_block(units, i, quotient->offsets[i],
                         matrix_reshaped(unit, 1, isotypic_width(component)));
        matrix_clear(&unit);
    }
    matrix_replace(&units, quotient_preimages(quotient, units));
    return units;
}

Matrix quotient_relations(const Quotient *quotient, slong count)
{
    Matrix images =
        images_of_words(quotient, quotient->border, FLINT_MIN(count, quotient->border_count), NULL);
    matrix_replace(&images, matrix_kernel(images));
    return spread(images, quotient->border, quotient);
}

Matrix quotient_kernel(const Quotient *quotient)
{
    Matrix images = images_of_words(quotient, NULL, quotient->algebra->dimension, NULL);
    matrix_replace(&images, matrix_kernel(images));
    return images;
}
