#include "structure/theorem/region/modules.h"

#include "gb/base/memory.h"
#include "structure/theorem/region/simplicity.h"

static const char NOT_UNIFORM[] = "the representations are not made of finitely many types";

/* Returns false if a module of this type has the same anchor. */
static bool add_generator(Alphabet *alphabet, slong type, Support anchor, const FreeIndices *free)
{
    slong sorts[MAX_SYMBOL_INDICES], indices[MAX_SYMBOL_INDICES], arity = 0;
    for (slong s = 0; s < MAX_SORTS; s++)
        for (slong i = 0; i < free->count[s]; i++)
            if (anchor.bits[s] >> i & 1) {
                sorts[arity] = s;
                indices[arity++] = free->first[s] + i;
            }
    Text name = {0};
    text_printf(&name, "(%ld)", type); /* no letter has such a name */
    const bool added = alphabet_add(alphabet, text_string(&name), arity, sorts, indices);
    text_clear(&name);
    return added;
}

static bool is_uniform_alone(const SpunModule *module, const SpinSetting *setting)
{
    Alphabet alphabet;
    alphabet_init_copy(&alphabet, setting->alphabet);
    add_generator(&alphabet, 0, module->anchor, setting->free);
    PolyList vectors = {0}, table = {0};
    spun_module_write(&vectors, &table, module, (Letter)module->letters);
    const bool uniform = polys_are_uniform(&table, &alphabet, setting->free);
    poly_list_clear(&vectors);
    poly_list_clear(&table);
    alphabet_clear(&alphabet);
    return uniform;
}

static bool spin_component(SpunModule *module, const Component *component,
                           const SpinSetting *setting)
{
    if (spun_module_init(module, component, false, setting) && is_uniform_alone(module, setting))
        return true;
    spun_module_clear(module);
    return spun_module_init(module, component, true, setting);
}

/* The first letter from x on whose support is in the anchor, or the number of letters. */
static slong next_anchored_letter(const SpunModule *module, slong x, const SpinSetting *setting)
{
    while (x < module->letters &&
           !support_contains(module->anchor, word_support((Word){&(Letter){(Letter)x}, 1},
                                                          setting->alphabet, setting->free)))
        x++;
    return x;
}

/* This only proposes the names of the generators: the table is checked with them afterwards. */
static bool look_alike(const SpunModule *a, const SpunModule *b, const SpinSetting *setting)
{
    if (support_is_empty(a->anchor) || a->words.length != b->words.length ||
        !width_equal(support_width(a->anchor), support_width(b->anchor)))
        return false;
    slong x = next_anchored_letter(a, 0, setting), y = next_anchored_letter(b, 0, setting);
    while (x < a->letters && y < b->letters && matrix_equal(a->action[x], b->action[y])) {
        x = next_anchored_letter(a, x + 1, setting);
        y = next_anchored_letter(b, y + 1, setting);
    }
    return x == a->letters;
}

static bool add_module(UniformModules *modules, const SpunModule *spun, const SpinSetting *setting)
{
    const slong index = modules->length++;
    const SpunModule *source = spun + index;
    UniformModule *module = modules->items + index;
    *module = (UniformModule){.anchor = source->anchor,
                              .growing = module_is_growing(source),
                              .dimension = source->words.length};
    matrix_export(module->start, source->start);
    while (module->type < index && !look_alike(spun + module->type, source, setting))
        module->type++;
    for (slong b = 0; b < module->dimension; b++) {
        modules->vector_width =
            width_max(modules->vector_width, support_width(source->supports[b]));
        if (module->growing)
            census_add_instance(&module->vectors, source->supports[b]);
    }
    spun_module_write(&modules->vectors, &modules->table, source,
                      (Letter)(source->letters + index));
    return add_generator(&modules->alphabet, module->type, module->anchor, setting->free);
}

static const char *check_modules(UniformModules *modules, SpunModule *spun,
                                 const SpinSetting *setting)
{
    const Structure *structure = setting->structure;
    for (slong i = 0; i < structure->component_count; i++)
        if (!spin_component(spun + i, structure->components + i, setting) ||
            !add_module(modules, spun, setting))
            return NOT_UNIFORM;
    if (!polys_are_uniform(&modules->vectors, &modules->alphabet, setting->free) ||
        !polys_are_uniform(&modules->table, &modules->alphabet, setting->free))
        return NOT_UNIFORM;
    for (slong i = 0; i < modules->length; i++)
        if (!module_stays_simple(&modules->items[i].projection, spun, i, setting))
            return "the representations could not be shown to stay simple";
    return NULL;
}

/* The structure's basis is monic, with ascending leading words. */
static const char *check_radical(UniformModules *modules, const SpinSetting *setting)
{
    for (slong i = 0; i < setting->structure->radical_dimension; i++) {
        Poly *element = poly_list_append(&modules->radical);
        algebra_element_poly(element, setting->algebra,
                             fmpq_mat_entry(setting->structure->radical_basis, i, 0));
        census_add_instance(&modules->radical_types,
                            poly_support(element, setting->alphabet, setting->free));
    }
    return polys_are_uniform(&modules->radical, setting->alphabet, setting->free)
               ? NULL
               : "the basis of the radical is not made of finitely many types";
}

const char *uniform_modules_init(UniformModules *modules, const SpinSetting *setting)
{
    const slong count = setting->structure->component_count;
    *modules = (UniformModules){.items = NEW_ARRAY(UniformModule, count)};
    if (setting->alphabet->length + count > MAX_GENERATORS)
        return "there are too many components";
    alphabet_init_copy(&modules->alphabet, setting->alphabet);
    SpunModule *spun = NEW_ARRAY(SpunModule, count);
    const char *obstacle = check_radical(modules, setting);
    if (!obstacle)
        obstacle = check_modules(modules, spun, setting);
    for (slong i = 0; i < count; i++)
        spun_module_clear(spun + i);
    flint_free(spun);
    return obstacle;
}

void uniform_modules_clear(UniformModules *modules)
{
    for (slong i = 0; i < modules->length; i++) {
        fmpq_mat_clear(modules->items[i].start);
        census_clear(&modules->items[i].vectors);
        poly_clear(&modules->items[i].projection);
    }
    flint_free(modules->items);
    alphabet_clear(&modules->alphabet);
    poly_list_clear(&modules->vectors);
    poly_list_clear(&modules->table);
    poly_list_clear(&modules->radical);
    census_clear(&modules->radical_types);
    *modules = (UniformModules){0};
}
