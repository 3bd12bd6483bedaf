/* In one degree, a free module has the basis g ⊗ w, for its generators g in turn and the normal
 * words w. It gets a new generator for each cycle below it that the earlier ones do not reach. */
#include "structure/infinite/betti/minimal.h"

#include "gb/base/memory.h"

typedef struct {
    slong degree;
    SparseVector *image; /* an element of the algebra for each generator of the module below */
    slong length;
} Generator;

typedef struct {
    Generator *items; /* ascending by degree */
    slong length, capacity;
} FreeModule;

typedef struct {
    SparseVector *items;
    slong length, capacity;
} Cycles;

typedef struct {
    Multiplier *multiplier;
    FreeModule *modules;
    WordNumbers words; /* ascending; those of degree d begin at starts[d] */
    slong *starts;
    int32_t *places; /* of each word among those of its degree */
    slong place_capacity;
    slong degree; /* at hand */
} MinimalResolution;

static slong words_for(const MinimalResolution *resolution, const Generator *generator)
{
    const slong *start = resolution->starts + resolution->degree - generator->degree;
    return start[1] - start[0];
}

static int32_t word_for(const MinimalResolution *resolution, const Generator *generator, slong k)
{
    return resolution->words.items[resolution->starts[resolution->degree - generator->degree] + k];
}

static void add_cycle(Cycles *cycles, SparseVector cycle)
{
    RESERVE(SparseVector, cycles->items, cycles->capacity, cycles->length + 1);
    cycles->items[cycles->length++] = cycle;
}

static void cycles_clear(Cycles *cycles)
{
    for (slong k = 0; k < cycles->length; k++)
        sparse_vector_clear(cycles->items + k);
    flint_free(cycles->items);
}

/* The coordinates of the image of generator ⊗ word. */
static SparseVector image_of(MinimalResolution *resolution, const FreeModule *below,
                             const Generator *generator, int32_t number, SparseSum *sum)
{
    Multiplier *multiplier = resolution->multiplier;
    WordList word = {0};
    word_list_push(&word, multiplier_word(multiplier, number));
    for (slong g = 0, offset = 0; g < generator->length; g++) {
        SparseVector part =
            multiplier_times_word(multiplier, generator->image + g, word_list_get(&word, 0));
        for (slong k = 0; k < part.length; k++)
            sparse_sum_addmul(sum, (int32_t)(offset + resolution->places[part.columns[k]]),
                              part.entries + k, &(fmpq){1, 1});
        sparse_vector_clear(&part);
        offset += words_for(resolution, below->items + g);
    }
    word_list_clear(&word);
    return sparse_sum_take(sum);
}

static void add_generator(MinimalResolution *resolution, FreeModule *module,
                          const FreeModule *below, const SparseVector *cycle)
{
    const Generator added = {resolution->degree, NEW_ARRAY(SparseVector, below->length),
                             below->length};
    for (slong g = 0, k = 0, offset = 0; g < below->length; g++) {
        const slong end = offset + words_for(resolution, below->items + g);
        for (; k < cycle->length && cycle->columns[k] < end; k++) {
            int32_t word = word_for(resolution, below->items + g, cycle->columns[k] - offset);
            sparse_vector_addmul(added.image + g, cycle->entries + k,
                                 &(SparseVector){&word, &(fmpq){1, 1}, 1},
                                 resolution->multiplier->field);
        }
        offset = end;
    }
    RESERVE(Generator, module->items, module->capacity, module->length + 1);
    module->items[module->length++] = added;
}

/* Whether its coordinates fit, of which it sets the number. */
static bool measure(slong *dimension, MinimalResolution *resolution, const FreeModule *module)
{
    *dimension = 0;
    for (slong g = 0; g < module->length; g++)
        *dimension += words_for(resolution, module->items + g);
    if (*dimension > INT32_MAX / 2)
        budget_stop(resolution->multiplier->budget, STOP_MEMORY);
    return budget_allows(resolution->multiplier->budget, 64.0 * (double)*dimension) &&
           !budget_exhausted(resolution->multiplier->budget);
}

/* Replaces the cycles of module i - 1 by those of module i, and returns its new generators. */
static slong extend(MinimalResolution *resolution, slong i, Cycles *cycles)
{
    Multiplier *multiplier = resolution->multiplier;
    FreeModule *module = resolution->modules + i;
    const FreeModule *below = module - 1;
    const slong known = module->length;
    slong dimension = 0;
    if (!measure(&dimension, resolution, module) || !measure(&dimension, resolution, below))
        return 0;
    SparseEchelon image = {.field = multiplier->field, .budget = multiplier->budget};
    SparseSum sum;
    sparse_sum_init(&sum, dimension, multiplier->field);
    Cycles kernel = {0};
    for (slong g = 0, column = 0; g < known; g++) {
        const Generator *generator = module->items + g;
        for (slong k = 0; k < words_for(resolution, generator) && !budget_exhausted(image.budget);
             k++) {
            SparseVector record = sparse_vector_unit((int32_t)column++);
            const int32_t word = word_for(resolution, generator, k);
            if (!sparse_echelon_add(&image, image_of(resolution, below, generator, word, &sum),
                                    &record))
                add_cycle(&kernel, record);
        }
    }
    for (slong k = 0; k < cycles->length && image.rank < cycles->length; k++)
        if (sparse_echelon_add(&image, sparse_vector_copy(cycles->items + k, image.field), NULL) &&
            !budget_exhausted(image.budget))
            add_generator(resolution, module, below, cycles->items + k);
    sparse_sum_clear(&sum);
    sparse_echelon_clear(&image);
    cycles_clear(cycles);
    *cycles = kernel;
    return module->length - known;
}

static bool list_words(MinimalResolution *resolution)
{
    const slong first = resolution->words.length;
    const bool all =
        multiplier_list(&resolution->words, resolution->multiplier, resolution->degree, WORD_MAX);
    resolution->starts[resolution->degree + 1] = resolution->words.length;
    RESERVE(int32_t, resolution->places, resolution->place_capacity,
            resolution->multiplier->words.length);
    for (slong k = first; k < resolution->words.length; k++)
        resolution->places[resolution->words.items[k]] = (int32_t)(k - first);
    return all;
}

static void minimal_resolution_clear(MinimalResolution *resolution, slong count)
{
    for (FreeModule *module = resolution->modules; module < resolution->modules + count; module++) {
        for (slong g = 0; g < module->length; g++)
            cycles_clear(
                &(Cycles){.items = module->items[g].image, .length = module->items[g].length});
        flint_free(module->items);
    }
    flint_free(resolution->modules);
    flint_free(resolution->words.items);
    flint_free(resolution->starts);
    flint_free(resolution->places);
}

slong minimal_betti_numbers(slong *numbers, slong width, Multiplier *multiplier, slong last)
{
    MinimalResolution resolution = {.multiplier = multiplier,
                                    .modules = NEW_ARRAY(FreeModule, last + 1),
                                    .starts = NEW_ARRAY(slong, last + 2)};
    resolution.modules[0] = (FreeModule){NEW(Generator), 1, 1};
    slong finished = 0;
    for (; resolution.degree <= last && list_words(&resolution); resolution.degree++) {
        Cycles cycles = {0};
        for (int32_t k = 0;
             resolution.degree > 0 && k < words_for(&resolution, resolution.modules->items); k++)
            add_cycle(&cycles, sparse_vector_unit(k));
        for (slong i = 1; i <= resolution.degree; i++)
            numbers[i * width + resolution.degree] = extend(&resolution, i, &cycles);
        cycles_clear(&cycles);
        if (!budget_exhausted(multiplier->budget))
            finished = resolution.degree;
    }
    minimal_resolution_clear(&resolution, last + 1);
    return finished;
}
