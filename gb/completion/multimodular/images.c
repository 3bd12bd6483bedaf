#include "gb/completion/multimodular/images.h"

#include <math.h>

#include "gb/base/memory.h"
#include "gb/completion/symbolic/sort.h"

/* The table of the remainder theorem grows with the square of this. */
enum { MOST_MODULI = 200 };
/* A double holds this, and also the nearest multiple of a prime. */
static const double LARGEST_SUM = 0x1.fp52;

static void add_run(ModularMatrix *images, const Row *row)
{
    const slong bits = coefficient_bits(row->coefficients, row->length);
    RESERVE(Coefficients, images->runs, images->run_capacity, images->run_count + 1);
    images->runs[images->run_count++] =
        (Coefficients){row->coefficients, (uint32_t)images->table_length, row->length, bits};
    images->table_length += row->length + 1;
    images->limbs = FLINT_MAX(images->limbs, bits / FLINT_BITS + 1);
}

/* Rows are numbered after the pivots. */
static void use_last_run(ModularMatrix *images, slong index, const Row *row)
{
    const Coefficients *run = images->runs + images->run_count - 1;
    images->pivots[index] = (RowSlice){row->columns, run->start, row->length};
    images->pivot_bits[index] = run->bits;
    images->leads[index] = row->coefficients;
}

void images_init(ModularMatrix *images, const Row *rows, slong count, Pivots pivots)
{
    const slong width = pivots.width;
    *images = (ModularMatrix){.width = width,
                              .row_count = count,
                              .pivots = NEW_ARRAY(RowSlice, width + count),
                              .pivot_bits = NEW_ARRAY(slong, width + count),
                              .leads = NEW_ARRAY(const fmpz *, width + count)};
    images->rows = images->pivots + width;
    images->row_bits = images->pivot_bits + width;
    Tagged *order = NEW_ARRAY(Tagged, 2 * (width + count));
    slong *terms = NEW_ARRAY(slong, width);
    slong used = 0;
    slong longest = 0;
    for (slong i = 0; i < width + count; i++) {
        const Row *row = i < width ? pivots.rows + i : rows + i - width;
        if (row->length > 0)
            order[used++] = (Tagged){(uintptr_t)row->coefficients, (uint32_t)i};
        for (uint32_t t = i < width; t < row->length; t++)
            if (++terms[row->columns[t]] > longest)
                longest = terms[row->columns[t]];
    }
    sort_tagged(order, order + used, used);
    for (slong k = 0; k < used; k++) {
        const slong i = order[k].item;
        const Row *row = i < width ? pivots.rows + i : rows + i - width;
        if (k == 0 || order[k].tag != order[k - 1].tag)
            add_run(images, row);
        use_last_run(images, i, row);
    }
    flint_free(order);
    flint_free(terms);
    /* A product of residues is at most (p/2 + 1)^2, and this many of them must be exact. */
    images->most_terms = longest + count + 1;
    images->prime_bound =
        (ulong)fmin(2 * sqrt(LARGEST_SUM / (double)images->most_terms) - 2, LARGEST_LANE_PRIME);
}

static void image_clear(ModularImage *image)
{
    modulus_clear(&image->modulus);
    flint_free(image->table);
}

void images_clear(ModularMatrix *images)
{
    for (slong k = 0; k < images->count; k++)
        image_clear(images->images + k);
    flint_free(images->images);
    flint_free(images->pivots);
    flint_free(images->pivot_bits);
    flint_free(images->runs);
    flint_free(images->leads);
}

void images_add_pivot(ModularMatrix *images, const Row *pivot)
{
    add_run(images, pivot);
    use_last_run(images, pivot->columns[0], pivot);
}

static void fill_table(ModularImage *image, const ModularMatrix *images, const Team *team)
{
    RESERVE(ResidueVector, image->table, image->capacity, images->table_length);
    modulus_prepare(&image->modulus, images->limbs);
    for (; image->filled < images->run_count && !team_halted(team); image->filled++) {
        const Coefficients *run = images->runs + image->filled;
        ResidueVector *inverse = image->table + run->start;
        residue_vectors_of(inverse + 1, run->coefficients, run->length, &image->modulus);
        image->unlucky |= !residue_vector_invert(inverse, inverse + 1, &image->modulus);
    }
}

bool images_extend(ModularMatrix *images, slong count, const Team *team)
{
    const double more = (double)(count - images->count) * (double)images->table_length;
    if (count > MOST_MODULI || images->table_length > INT32_MAX ||
        !budget_allows(team->budget, more * sizeof(ResidueVector)))
        return false;
    RESERVE(ModularImage, images->images, images->capacity, count);
    for (; images->count < count; images->count++) {
        ModularImage *image = images->images + images->count;
        *image = (ModularImage){0};
        if (!modulus_init(&image->modulus, &images->prime_bound, team->portable))
            return false;
    }
    PARALLEL_FOR(k, images->count,
                 team_threads_for(team, 4.0 * (double)images->table_length * (double)images->limbs),
                 fill_table(images->images + k, images, team));
    slong kept = 0;
    for (slong k = 0; k < images->count; k++) {
        if (images->images[k].unlucky)
            image_clear(images->images + k);
        else
            images->images[kept++] = images->images[k];
    }
    images->count = kept;
    return !team_halted(team);
}
