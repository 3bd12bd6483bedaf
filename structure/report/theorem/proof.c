/* The proof of a theorem: the argument, what was found in each region, and the single cases. */
#include "structure/report/theorem/parts.h"

#include "structure/report/render/typeset.h"
#include "structure/report/sections/sections.h"

enum { TYPES_SHOWN = 24, LONG_FORMULA = 48 };

void document_argument(Document *document, bool with_modules)
{
    document_paragraph(
        document,
        "Some first and last indices are called fixed, and the others free. A type is a word or "
        "polynomial up to an order-preserving change of its free indices. An order-preserving "
        "injection of the indices that keeps the fixed ones takes relations to relations. So it "
        "maps the algebra of one size, the base, to that of any larger size, and whatever has few "
        "enough free indices is the image of something in the base. The reduced Gröbner basis of "
        "the base consists of all instances of finitely many types of rules. Their instances at a "
        "larger size therefore lie in the ideal. Every overlap of two of them, and every relation, "
        "if need be after a permutation of the indices, comes from the base, where it reduces to "
        "0. "
        "By the diamond lemma the instances are a Gröbner basis at every larger size. Whether a "
        "word is normal then depends only on its type, and a type with " MATH("k") " of " MATH(
            "f") " free indices has " MATH("binomial(f, k)") " instances, which gives the "
                                                             "dimensions.");
    if (!with_modules)
        return;
    document_paragraph(
        document,
        "Each simple component of the base acts on a cyclic module whose basis and "
        "action are "
        "given by types. A rule and a vector together come from the base, so the "
        "same formulas "
        "define modules at every larger size. A module whose dimension stays the "
        "same keeps its "
        "image. In one that grows, an element " MATH(
            "π") " with fixed indices projects onto the "
                 "vectors with fixed indices, and kills the other modules; a letter "
                 "changes only the "
                 "indices that it names; and every nonzero vector has a multiple "
                 "that " MATH("π") " does "
                                   "not kill. So each nonzero ideal of the image "
                                   "contains " MATH("π") ", and the corner of " MATH(
                                       "π") " is the same as in the base. Hence the image is "
                                            "simple, with the same division "
                                            "algebra, and its degree grows as the dimension "
                                            "of the module does. The instances of a "
                                            "basis of the base's radical act as 0 and are "
                                            "nilpotent, and by a count of dimensions they "
                                            "span the kernel of all these modules. By a "
                                            "theorem of Wedderburn that kernel is then "
                                            "nilpotent, and so it is the radical.");
}

/* Ends the paragraph before it. `total` may be more than the list has. */
static void add_types(Document *document, const ItemList *list, slong total, const Request *request,
                      unsigned show, const char *option)
{
    const slong shown = request->show & show ? list->length : FLINT_MIN(list->length, TYPES_SHOWN);
    Block *block = document_add(document, BLOCK_SERIES);
    for (slong i = 0; i < shown; i++) {
        block_cell(block, MATH("%s"), list->items[i].text);
        if (prose_width(list->items[i].text) > LONG_FORMULA)
            block->kind = BLOCK_LIST;
    }
    if (shown < list->length)
        block_cell(block, "and %ld more (" CODE("--show %s") ")", total - shown, option);
    else if (shown < total)
        block_cell(block, "and %ld more", total - shown);
}

static void prose_widths(Text *prose, const slong *widths, const Region *region)
{
    const char *before = "";
    for (slong s = 0; s < region->family.sorts; s++)
        if (region->family.grows[s]) {
            text_printf(prose, "%s%ld", before, widths[s]);
            before = " and ";
        }
}

void prose_base(Text *prose, const Region *region)
{
    if (region->family.request.system) {
        text_printf(prose, MATH("%s"), text_string(&region->base->member.system));
        return;
    }
    Box base = {0};
    for (slong s = 0; s < region->family.sorts; s++)
        base.corner[s] = region->base->locality.sizes[s];
    prose_box(prose, &base, region->family.range);
}

static void add_rules(Document *document, const Piece *piece, const TypeLists *lists)
{
    const Region *region = piece->region;
    const Request *request = &region->family.request;
    Text *text = document_paragraph(document, "For ");
    prose_box(text, &piece->box, region->family.range);
    text_append(text, " the base is ");
    prose_base(text, region);
    if (lists->indices.length > 0) {
        text_printf(text, ", and the free indices are %s. The base has ",
                    text_string(&lists->indices));
        prose_widths(text, region->free.count, region);
        text_append(text, " of them; a rule has at most ");
        prose_widths(text, region->widths.rule.of, region);
        text_append(text, ", and an overlap at most ");
        prose_widths(text, region->widths.overlap.of, region);
    }
    text_printf(text, ". The rules have %ld type%s%s", lists->rules.length,
                plural(lists->rules.length), lists->rules.length ? ":" : ".");
    add_types(document, &lists->rules, lists->rules.length, request, SHOW_BASIS, "basis");
}

static void add_words(Document *document, const Piece *piece, const TypeLists *lists)
{
    const NormalTypes *words = &piece->region->words;
    const slong count = normal_types_count(words);
    Text *text = document_paragraph(document, "The normal words ");
    if (!words->all)
        text_printf(text, "up to degree %ld ", words->degrees - 1);
    text_printf(text, "have %ld type%s%s", count, plural(count), count ? ":" : ".");
    add_types(document, &lists->words, count, &piece->region->family.request, SHOW_WORDS, "words");
    for (slong i = 0; i < piece->formulas.degrees; i++) {
        Block *fact = document_add(document, BLOCK_FACT);
        text_printf(&fact->label, "Degree %ld", i);
        formulas_print_part(prose_mark(&fact->text, MARK_MATH), piece->formulas.by_degree + i,
                            &piece->formulas, &piece->box);
        prose_mark(&fact->text, MARK_END);
    }
}

static void add_module(Document *document, const Piece *piece, const struct ModuleTypes *types)
{
    const Region *region = piece->region;
    const UniformModule *module = region->modules.items + types->number;
    Formulas image;
    formulas_init(&image, piece->formulas.ring);
    formulas_begin_summands(&image, region->base->structure->field, SCALARS_FIELD);
    region_add_component(&image, region, types->number, &(Budget){.threads = 1});
    Text *text = document_paragraph(
        document, "%s", support_is_empty(module->anchor) ? "The module for " : "The modules for ");
    formulas_print_summands(prose_mark(text, MARK_ALGEBRA), &image, &piece->box);
    prose_mark(text, MARK_END);
    formulas_clear(&image);
    text_append(text, support_is_empty(module->anchor) ? " has the basis" : " have the bases");
    const Request *request = &region->family.request;
    add_types(document, &types->vectors, types->vectors.length, request, SHOW_REPRESENTATIONS,
              "representations");
    text = document_paragraph(document, "%s", "");
    if (module->growing)
        text_printf(text, "Here " MATH("π = %s") ". ", text_string(&types->projection));
    text_append(text, types->table.length > 0
                          ? "A product that is not a basis vector as it stands is 0, but for"
                          : "A product that is not a basis vector as it stands is 0.");
    add_types(document, &types->table, types->table.length, request, SHOW_REPRESENTATIONS,
              "representations");
}

static void add_region(Document *document, const Piece *piece)
{
    TypeLists lists;
    type_lists_init(&lists, piece->region);
    add_rules(document, piece, &lists);
    add_words(document, piece, &lists);
    for (slong i = 0; piece->formulas.has_summands && i < lists.module_count; i++)
        add_module(document, piece, lists.modules + i);
    if (piece->formulas.has_summands && lists.radical.length > 0) {
        document_paragraph(document, "The radical has a basis of %ld type%s:", lists.radical.length,
                           plural(lists.radical.length));
        add_types(document, &lists.radical, lists.radical.length, &piece->region->family.request,
                  SHOW_RADICAL, "radical");
    }
    Text *text = document_paragraph(document, "So for ");
    prose_box(text, &piece->box, piece->region->family.range);
    text_append(text, " the algebra ");
    if (piece->formulas.has_dimension)
        prose_formulas(text, &piece->formulas, &piece->box);
    else
        text_append(text, piece->formulas.finite == ANSWER_NO
                              ? "has these dimensions by degree, and like the base it is "
                                "infinite-dimensional"
                              : "has these dimensions by degree");
    text_append(text, ".");
    type_lists_clear(&lists);
}

static void add_letters(Document *document, const Theorem *theorem, const LocalFamily *family)
{
    if (!theorem->request.system)
        return;
    Text *text = document_paragraph(document, "%s", "");
    if (family->shape == SHAPE_BLOCKS)
        text_append(text,
                    "Rows and columns are numbered within their blocks. The generators " MATH(
                        "x_{i,j}, y_{i,j}, …") " stand for the matrix units whose rows are in "
                                               "the first block, the second, and so on.");
    else if (family->shape == SHAPE_FULL || family->shape == SHAPE_UPPER)
        text_append(text, "The generator " MATH("x_{i,j}") " stands for " MATH("E_{i,j}") ".");
    else
        text_printf(text,
                    "The generator " MATH("x_{i,j}") " stands for " MATH(
                        "E_{i,j} %c E_{j,i}") " if " MATH("i < j") "%s.",
                    family->shape == SHAPE_SYMMETRIC ? '+' : '-',
                    family->shape == SHAPE_SYMMETRIC
                        ? ", and " MATH("x_{i,i}") " for " MATH("E_{i,i}")
                        : "");
    text_append(text, " Words are ordered by length and then from the left, with the generators in "
                      "row order.");
}

/* Those that were computed only in search of a counterexample are not part of a proof. */
static void add_cases(Document *document, const Theorem *theorem)
{
    Block *list = NULL;
    for (slong k = 0; k < theorem->piece_count; k++) {
        const Piece *piece = theorem->ascending[k];
        if (!box_is_point(&piece->box))
            continue;
        if (!list) {
            document_paragraph(document, "The cases that remain are computed directly, in exact "
                                         "arithmetic:");
            list = document_add(document, BLOCK_LIST);
        }
        Text *cell = block_cell(list, "for ");
        prose_box(cell, &piece->box, theorem->range);
        text_append(cell, " it ");
        prose_formulas(cell, piece_formulas(piece), &piece->box);
    }
}

void document_proof(Document *document, const Theorem *theorem, bool with_argument)
{
    const Region *first = NULL;
    bool with_modules = false;
    for (slong k = theorem->piece_count - 1; k >= 0; k--) {
        first = theorem->pieces[k]->region ? theorem->pieces[k]->region : first;
        with_modules |= theorem->pieces[k]->formulas.has_summands;
    }
    if (first && with_argument)
        document_argument(document, with_modules);
    if (first)
        add_letters(document, theorem, &first->family);
    for (slong k = 0; k < theorem->piece_count; k++)
        if (theorem->pieces[k]->region)
            add_region(document, theorem->pieces[k]);
    add_cases(document, theorem);
}
