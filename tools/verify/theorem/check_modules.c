/* The components and the radical of size N give those of every larger size: Theorems 2 and 3. */
#include "gb/base/memory.h"
#include "tools/verify/matrices.h"
#include "tools/verify/theorem/module.h"

/* An equation of the table is listed as the term b·x followed by the terms c b′. */
static void list_table(PolyList *vectors, PolyList *table, const TypedModule *module, slong rank)
{
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    for (slong b = 0; b < module->vectors.length; b++) {
        poly_push(poly_list_append(vectors), one, word_list_get(&module->vectors, b));
        for (slong x = 0; x < rank; x++) {
            Poly *equation = poly_list_append(table);
            poly_push(equation, one, word_list_get(&module->vectors, b));
            word_list_extend(&equation->words, (Word){&(Letter){(Letter)x}, 1});
            for (slong image = 0; image < module->vectors.length; image++)
                if (!fmpq_is_zero(fmpq_mat_entry(module->action + x, b, image)))
                    poly_push(equation, fmpq_mat_entry(module->action + x, b, image),
                              word_list_get(&module->vectors, image));
        }
    }
    fmpq_clear(one);
}

static bool check_tables(Checker *checker, const TypedModule *modules, slong count)
{
    PolyList vectors = {0}, table = {0};
    slong needed[MOST_SORTS] = {0};
    for (slong i = 0; i < count; i++) {
        list_table(&vectors, &table, modules + i, checker->verifier->ring->rank);
        for (slong b = 0; b < modules[i].vectors.length; b++)
            index_set_widen(needed, modules[i].indices[b]);
    }
    for (slong s = 0; s < MOST_SORTS; s++)
        needed[s] += FLINT_MAX(needed[s], checker->widest[s]);
    const bool uniform =
        are_all_instances(&vectors, true, checker) && are_all_instances(&table, true, checker);
    poly_list_clear(&vectors);
    poly_list_clear(&table);
    return uniform ? has_free_indices(checker, needed, "the modules")
                   : refute(checker->verifier, checker->line, "the modules are not uniform");
}

/* The modules are faithful for the components, so what kills them all is in the radical. */
static bool kills_modules(const Poly *element, const TypedModule *modules, const Checker *checker)
{
    bool kills = true;
    for (slong i = 0; kills && i < checker->verifier->claims->component_count; i++) {
        fmpq_mat_t value;
        fmpq_mat_init(value, modules[i].vectors.length, modules[i].vectors.length);
        evaluate_at_matrices(value, element, modules[i].action, checker->verifier->field);
        kills = fmpq_mat_is_zero(value);
        fmpq_mat_clear(value);
    }
    return kills;
}

static bool is_normal(const Poly *element, Verifier *verifier)
{
    Poly reduced = {0};
    poly_set(&reduced, element);
    reduce_by_basis(&reduced, verifier);
    const bool normal = !poly_is_zero(element) && poly_equal(&reduced, element);
    poly_clear(&reduced);
    return normal;
}

static bool scan_radical_element(PolyList *radical, const TypedModule *modules, Checker *checker)
{
    Verifier *verifier = checker->verifier;
    const long line = checker->scanner->place.line;
    Poly *element = poly_list_append(radical);
    scan_poly(checker->scanner, element, verifier->ring);
    scan_line_end(checker->scanner);
    if (checker->scanner->failed)
        return false;
    if (!is_normal(element, verifier) ||
        (radical->length > 1 &&
         word_compare(poly_word(element - 1, 0), poly_word(element, 0), verifier->ring) >= 0))
        return refute(verifier, line, "the radical's basis is not in normal form and ascending");
    if (!kills_modules(element, modules, checker))
        return refute(verifier, line, "this element is not in the radical");
    const IndexSet indices = indices_of_poly(element, checker);
    slong width[MOST_SORTS];
    index_set_sizes(width, indices);
    add_instances(checker->facts.radical, index_set_is_initial(indices), width, checker);
    return true;
}

static bool check_radical(Checker *checker, const TypedModule *modules)
{
    PolyList radical = {0};
    bool valid = true;
    while (valid && scan_accept(checker->scanner, "nilpotent"))
        valid = scan_radical_element(&radical, modules, checker);
    valid = valid && (are_all_instances(&radical, true, checker) ||
                      refute(checker->verifier, checker->line, "the radical is not uniform"));
    poly_list_clear(&radical);
    return valid;
}

/* Adds the components of this module's type to the facts, and their dimension to the total. */
static void confirm_type(fmpq_mpoly_t total, const TypedModule *module,
                         const ClaimedComponent *component, Checker *checker)
{
    const fmpq_mpoly_ctx_struct *context = checker->domain->context;
    Simples *simples = facts_add_simples(&checker->facts, fmpz_poly_degree(component->center),
                                         component_splits(component, checker->verifier->field));
    slong width[MOST_SORTS];
    index_set_sizes(width, module->anchor);
    add_instances(simples->count, 1, width, checker);
    for (slong b = 0; b < module->vectors.length; b++) {
        index_set_sizes(width, module->growing ? module->indices[b] : (IndexSet){0});
        if (index_set_is_initial(module->indices[b]))
            add_instances(simples->degree, component->degree, width, checker);
    }
    fmpq_mpoly_scalar_div_si(simples->degree, simples->degree, module->vectors.length, context);
    fmpq_mpoly_t dimension;
    fmpq_mpoly_init(dimension, context);
    fmpq_mpoly_mul(dimension, simples->degree, simples->degree, context);
    fmpq_mpoly_mul(dimension, dimension, simples->count, context);
    fmpq_mpoly_scalar_mul_si(dimension, dimension, simples->center, context);
    fmpq_mpoly_add(total, total, dimension, context);
    fmpq_mpoly_clear(dimension, context);
}

static bool check_dimensions(Checker *checker, const TypedModule *modules)
{
    const Claims *claims = checker->verifier->claims;
    const fmpq_mpoly_ctx_struct *context = checker->domain->context;
    Facts *facts = &checker->facts;
    fmpq_mpoly_t total;
    fmpq_mpoly_init(total, context);
    fmpq_mpoly_set(total, facts->radical, context);
    for (slong i = 0; i < claims->component_count; i++)
        if (index_set_is_initial(modules[i].anchor))
            confirm_type(total, modules + i, claims->components + i, checker);
    facts->has_radical = facts->has_simples = fmpq_mpoly_equal(total, facts->dimension, context);
    fmpq_mpoly_clear(total, context);
    return facts->has_simples ||
           refute(checker->verifier, checker->line,
                  "the components and the radical do not add up to the dimension");
}

bool check_modules(Checker *checker)
{
    const Claims *claims = checker->verifier->claims;
    if (!scan_accept(checker->scanner, "modules"))
        return true;
    scan_line_end(checker->scanner);
    if (!checker->facts.has_dimension || claims->structure_line == 0)
        return refute(checker->verifier, checker->line,
                      "modules need finitely many types of normal words, and the structure");
    const slong count = claims->component_count;
    if (!within_limit(checker->verifier, checker->line, "components", (double)count,
                      MAX_GENERATORS))
        return false;
    TypedModule *modules = NEW_ARRAY(TypedModule, count);
    bool valid = true;
    for (slong i = 0; valid && i < count; i++)
        valid = typed_module_scan(modules + i, i, checker);
    valid = valid && check_tables(checker, modules, count);
    for (slong i = 0; valid && i < count; i++)
        valid = typed_module_is_simple(modules, i, checker);
    valid = valid && check_radical(checker, modules) && check_dimensions(checker, modules);
    for (slong i = 0; i < count; i++)
        typed_module_clear(modules + i, checker);
    flint_free(modules);
    return valid;
}
