/* Types with symbolic indices. Each is printed as its least instance, in a ring whose letters are
 * named after their indices. */
#include "structure/report/theorem/parts.h"

#include "gb/base/memory.h"
#include "gb/free/print.h"
#include "structure/report/sections/sections.h"

typedef struct {
    const Region *region;
    char letters[32]; /* for the free indices, in ascending order */
    const char *generator;
    FreeAlgebra ring;
} Naming;

static bool is_taken(const char *name, const Region *region)
{
    const Alphabet *alphabet = &region->base->locality.alphabet;
    bool taken = false;
    for (slong i = 0; i < alphabet->stem_count; i++)
        taken |= strcspn(alphabet->stems[i].name, "#") == strlen(name) &&
                 strncmp(alphabet->stems[i].name, name, strlen(name)) == 0;
    for (slong i = 0; i < region->family.range->count; i++)
        taken |= strcmp(region->family.range->names[i], name) == 0;
    return taken;
}

/* The indices of the second sort that grows have a prime, and so on. */
static void print_free_index(Text *text, slong position, slong sort, const Naming *names)
{
    if (position < (slong)strlen(names->letters))
        text_printf(text, "%c", names->letters[position]);
    else
        text_printf(text, "ι%ld", position + 1);
    for (slong s = 0; s < sort; s++)
        text_append(text, names->region->family.grows[s] ? "'" : "");
}

/* A fixed index above the free ones is counted from the size. */
static void print_index(Text *text, slong index, slong sort, const Naming *names)
{
    const Region *region = names->region;
    if (index >= FREE_INDEX) {
        print_free_index(text, index - FREE_INDEX, sort, names);
    } else if (sort != NO_SORT && region->family.grows[sort] && index >= region->free.first[sort]) {
        Linear form = region->family.sizes[sort];
        form.constant += index - region->base->locality.sizes[sort];
        linear_print(text, &form, region->family.range);
    } else {
        text_printf(text, "%ld", index);
    }
}

static void print_symbol(Text *text, const char *name, const Symbol *symbol, const Stem *stem,
                         const Naming *names)
{
    Text indices = {0};
    for (slong i = 0; i < stem->arity; i++) {
        text_append(&indices, i > 0 ? "," : "");
        print_index(&indices, symbol->indices[i], stem->sorts[i], names);
    }
    const size_t size = strcspn(name, "#");
    text_append_bytes(text, name, size);
    if (indices.length > 0)
        text_printf(text, indices.length > 1 ? "_{%s}" : "_%s", indices.bytes);
    text_append(text, name + size + (name[size] != '\0'));
    text_clear(&indices);
}

static void names_init(Naming *names, const Region *region)
{
    const FreeAlgebra *ring = &region->base->member.analysis->presentation->ring;
    *names = (Naming){region, .generator = is_taken("v", region) ? "ξ" : "v"};
    for (const char *letter = "ijklmabcdefgh"; *letter; letter++)
        if (!is_taken((char[]){*letter, '\0'}, region))
            names->letters[strlen(names->letters)] = *letter;
    const Alphabet *alphabet =
        region->has_modules ? &region->modules.alphabet : &region->base->locality.alphabet;
    free_algebra_init(&names->ring, ring->field);
    for (slong x = 0; x < alphabet->length; x++) {
        const Symbol symbol = symbol_in_type((Letter)x, alphabet, &region->free);
        const Stem *stem = symbol_stem(&symbol, alphabet);
        Text name = {0};
        print_symbol(&name, x < ring->rank ? stem->name : names->generator, &symbol, stem, names);
        free_algebra_add_generator(&names->ring, text_string(&name), 1);
        text_clear(&name);
    }
}

/* Factors are set apart by spaces. */
static void add_formula(ItemList *list, Text *formula)
{
    for (size_t i = 0; i < formula->length; i++)
        if (formula->bytes[i] == '*')
            formula->bytes[i] = ' ';
    item_list_add(list, text_string(formula), 0, formula->length);
    text_clear(formula);
}

/* The first term is monic. It is set against the rest, unless there is no sign. */
static void add_type(ItemList *list, const Poly *poly, const char *sign, const Naming *names)
{
    const Region *region = names->region;
    const Alphabet *alphabet =
        region->has_modules ? &region->modules.alphabet : &region->base->locality.alphabet;
    if (!support_is_least(poly_support(poly, alphabet, &region->free)))
        return;
    Text formula = {0};
    Poly rest = {0};
    for (slong term = sign ? 1 : 0; term < poly_length(poly); term++) {
        poly_push(&rest, poly_coefficient(poly, term), poly_word(poly, term));
        if (sign)
            field_neg(rest.coefficients + term - 1, poly_coefficient(poly, term),
                      &names->ring.field);
    }
    if (sign) {
        word_print(&formula, poly_word(poly, 0), &names->ring, NOTATION_PLAIN);
        text_printf(&formula, " %s ", sign);
    }
    poly_print(&formula, &rest, &names->ring, NOTATION_PLAIN);
    add_formula(list, &formula);
    poly_clear(&rest);
}

static void list_words(ItemList *list, const Naming *names)
{
    const NormalTypes *words = &names->region->words;
    const Alphabet *alphabet = &names->region->base->locality.alphabet;
    for (const WordType *word = words->kept; word < words->kept + words->kept_count; word++) {
        Text formula = {0};
        text_append(&formula, word->length == 0 ? "1" : "");
        for (const Symbol *symbol = word->symbols; symbol < word->symbols + word->length;
             symbol++) {
            const Stem *stem = symbol_stem(symbol, alphabet);
            text_append(&formula, symbol > word->symbols ? " " : "");
            print_symbol(&formula, stem->name, symbol, stem, names);
        }
        add_formula(list, &formula);
    }
}

/* An equation is left out if it says that b·x is 0, or is the basis vector of that name. */
static void list_modules(TypeLists *lists, const Naming *names)
{
    const UniformModules *modules = &names->region->modules;
    const slong letters = names->region->base->locality.alphabet.length;
    lists->modules = NEW_ARRAY(struct ModuleTypes, modules->length);
    for (slong i = 0, first = 0; i < modules->length; first += modules->items[i++].dimension) {
        const UniformModule *module = modules->items + i;
        if (!support_is_least(module->anchor))
            continue;
        struct ModuleTypes *types = lists->modules + lists->module_count++;
        types->number = i;
        for (slong b = first; b < first + module->dimension; b++)
            add_type(&types->vectors, modules->vectors.items + b, NULL, names);
        for (slong k = first * letters; k < (first + module->dimension) * letters; k++) {
            const Poly *equation = modules->table.items + k;
            if (poly_length(equation) > 1 &&
                !word_equal(poly_word(equation, 0), poly_word(equation, 1)))
                add_type(&types->table, equation, "=", names);
        }
        ItemList projection = {0};
        add_type(&projection, &module->projection, NULL, names);
        for (slong k = 0; k < projection.length; k++)
            text_append(&types->projection, projection.items[k].text);
        item_list_clear(&projection);
    }
    for (slong i = 0; i < modules->radical.length; i++)
        add_type(&lists->radical, modules->radical.items + i, NULL, names);
}

static void describe_indices(Text *prose, const Naming *names)
{
    const Region *region = names->region;
    for (slong s = 0; s < region->family.sorts; s++) {
        if (region->free.count[s] == 0)
            continue;
        text_append(prose, prose->length > 0 ? " and " : "");
        text_printf(prose_mark(prose, MARK_MATH), "%ld ≤ ", region->free.first[s]);
        print_free_index(prose, 0, s, names);
        text_append(prose, " < ");
        print_free_index(prose, 1, s, names);
        text_append(prose, " < … ≤ ");
        Linear last = region->family.sizes[s];
        last.constant +=
            region->free.first[s] + region->free.count[s] - 1 - region->base->locality.sizes[s];
        linear_print(prose, &last, region->family.range);
        prose_mark(prose, MARK_END);
    }
}

void type_lists_init(TypeLists *lists, const Region *region)
{
    *lists = (TypeLists){0};
    Naming names;
    names_init(&names, region);
    describe_indices(&lists->indices, &names);
    for (slong i = 0; i < region->base->rules.length; i++)
        add_type(&lists->rules, region->base->rules.items + i, "→", &names);
    list_words(&lists->words, &names);
    if (region->has_modules)
        list_modules(lists, &names);
    free_algebra_clear(&names.ring);
}

void type_lists_clear(TypeLists *lists)
{
    text_clear(&lists->indices);
    item_list_clear(&lists->rules);
    item_list_clear(&lists->words);
    item_list_clear(&lists->radical);
    for (slong i = 0; i < lists->module_count; i++) {
        item_list_clear(&lists->modules[i].vectors);
        item_list_clear(&lists->modules[i].table);
        text_clear(&lists->modules[i].projection);
    }
    flint_free(lists->modules);
}
