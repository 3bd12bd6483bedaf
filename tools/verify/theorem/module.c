#include "tools/verify/theorem/module.h"

#include "gb/base/memory.h"
#include "tools/verify/matrices.h"

static void scan_generator(Indexed *generator, Checker *checker)
{
    Scanner *scanner = checker->scanner;
    scan_expect(scanner, "module");
    generator->name = -scan_bounded(scanner, 1, MAX_GENERATORS);
    for (; generator->count < MOST_INDICES && scan_accept(scanner, "["); generator->count++) {
        const slong number = scan_bounded(scanner, 1, checker->domain->sorts);
        const slong sort = scanner->failed ? 0 : number - 1;
        scan_expect(scanner, ",");
        generator->sorts[generator->count] = sort;
        generator->values[generator->count] = scan_bounded(
            scanner, checker->first[sort], checker->first[sort] + checker->free[sort] - 1);
        scan_expect(scanner, "]");
    }
    scan_line_end(scanner);
}

/* Each vector but the first is an earlier one times a letter. */
static void scan_vectors(TypedModule *module, slong most, Checker *checker)
{
    Scanner *scanner = checker->scanner;
    WordList parent = {0};
    word_list_push(&module->vectors, (Word){&module->generator, 1});
    while (module->vectors.length < most && scan_accept(scanner, "vector")) {
        const slong number = scan_bounded(scanner, 1, module->vectors.length);
        const Letter letter = scan_letter(scanner, checker->verifier->ring);
        word_list_push(&parent, word_list_get(&module->vectors, FLINT_MAX(number - 1, 0)));
        word_list_push(&module->vectors, word_list_get(&parent, parent.length - 1));
        word_list_extend(&module->vectors, (Word){&letter, 1});
        scan_line_end(scanner);
    }
    word_list_clear(&parent);
    if (scan_accept(scanner, "projection")) {
        scan_poly(scanner, &module->projection, checker->verifier->ring);
        scan_line_end(scanner);
    }
}

/* The result must be initialised, with the shape of `start`. */
static void apply_word(fmpq_mat_t result, const fmpq_mat_t start, Word word,
                       const fmpq_mat_struct *action, const Field *field)
{
    fmpq_mat_t next;
    fmpq_mat_init(next, fmpq_mat_nrows(start), fmpq_mat_ncols(start));
    fmpq_mat_set(result, start);
    for (slong i = 0; i < word.length; i++) {
        multiply_matrices(next, result, action + word.letters[i], field);
        fmpq_mat_swap(next, result);
    }
    fmpq_mat_clear(next);
}

/* Each row of `span` is a vector with a pivot, followed by its coordinates. Sets a row of `target`
 * to the coordinates of the vector, and returns false if it has none. */
static bool find_coordinates(fmpq_mat_t target, slong row, const fmpq_mat_t vector,
                             const fmpq_mat_t span, const slong *pivots, const Field *field)
{
    const slong count = fmpq_mat_nrows(span), entries = fmpq_mat_ncols(span) - count;
    if (fmpq_mat_is_zero(vector))
        return true;
    fmpq_mat_t sum;
    fmpq_mat_init(sum, 1, entries + count);
    for (slong k = 0; k < count; k++)
        if (!fmpq_is_zero(flat_entry(vector, pivots[k])))
            add_row_multiple(sum, 0, flat_entry(vector, pivots[k]), span, k, field);
    bool inside = true;
    for (slong i = 0; i < entries; i++)
        inside = inside && fmpq_equal(fmpq_mat_entry(sum, 0, i), flat_entry(vector, i));
    for (slong k = 0; k < count; k++)
        fmpq_set(fmpq_mat_entry(target, row, k), fmpq_mat_entry(sum, 0, entries + k));
    fmpq_mat_clear(sum);
    return inside;
}

static bool find_action(TypedModule *module, const fmpq_mat_t start, const GeneratorMatrices *given,
                        const Verifier *verifier)
{
    const slong count = module->vectors.length, size = given->size, entries = size * size;
    fmpq_mat_struct *vectors = matrices_new(count + 1, size, size), *image = vectors + count;
    fmpq_mat_t span;
    fmpq_mat_init(span, count, entries + count);
    for (slong b = 0; b < count; b++) {
        const Word word = word_list_get(&module->vectors, b);
        apply_word(vectors + b, start, word_slice(word, 1, word.length), given->items,
                   verifier->field);
        flatten_into_row(span, b, 0, vectors + b);
        fmpq_one(fmpq_mat_entry(span, b, entries + b));
    }
    echelonise(span, verifier->field);
    slong *pivots = NEW_ARRAY(slong, count);
    for (slong b = 0; b < count; b++)
        while (fmpq_is_zero(fmpq_mat_entry(span, b, pivots[b])))
            pivots[b]++;
    bool basis = pivots[count - 1] < entries;
    module->action = matrices_new(given->length, count, count);
    for (slong x = 0; basis && x < given->length; x++)
        for (slong b = 0; basis && b < count; b++) {
            multiply_matrices(image, vectors + b, given->items + x, verifier->field);
            basis = find_coordinates(module->action + x, b, image, span, pivots, verifier->field) &&
                    !budget_exhausted(verifier->budget);
        }
    flint_free(pivots);
    fmpq_mat_clear(span);
    matrices_free(vectors, count + 1);
    return basis;
}

bool typed_module_scan(TypedModule *module, slong index, Checker *checker)
{
    Verifier *verifier = checker->verifier;
    Scanner *scanner = checker->scanner;
    const GeneratorMatrices *given = &verifier->claims->components[index].action;
    *module = (TypedModule){scanner->place.line, .generator = (Letter)(given->length + index)};
    scan_generator(checker->symbols + module->generator, checker);
    fmpq_mat_t start;
    scan_expect(scanner, "start");
    scan_matrix(scanner, start, given->size, verifier->field);
    scan_line_end(scanner);
    scan_vectors(module, given->size * given->size, checker);
    const slong count = module->vectors.length;
    const double entries =
        (double)count * ((double)(count * given->length) + (double)(given->size * given->size));
    const bool valid =
        !scanner->failed &&
        within_limit(verifier, module->line, "matrix entries", entries, MAX_ENTRIES) &&
        (find_action(module, start, given, verifier) ||
         refute(verifier, module->line, "the vectors are not a basis of a module"));
    fmpq_mat_clear(start);
    module->indices = NEW_ARRAY(IndexSet, count);
    module->anchor = indices_of_word((Word){&module->generator, 1}, checker);
    for (slong b = 0; valid && b < count; b++) {
        module->indices[b] = indices_of_word(word_list_get(&module->vectors, b), checker);
        module->growing |= !index_set_within(module->indices[b], module->anchor);
    }
    return valid;
}

void typed_module_clear(TypedModule *module, const Checker *checker)
{
    if (module->action)
        matrices_free(module->action, checker->verifier->ring->rank);
    word_list_clear(&module->vectors);
    flint_free(module->indices);
    poly_clear(&module->projection);
}

/* The normal words of size N, which are finitely many, whose free indices lie in the set. */
static void list_normal_words(WordList *words, IndexSet allowed, const Checker *checker)
{
    const Matcher *matcher = &checker->verifier->matcher;
    const slong rank = checker->verifier->ring->rank;
    slong *states = NEW_ARRAY(slong, fmpz_get_si(checker->verifier->claims->dimension));
    WordList parents = {0};
    word_list_push(words, EMPTY_WORD);
    for (slong i = 0; i < words->length; i++) {
        word_list_push(&parents, word_list_get(words, i));
        for (slong x = 0; x < rank; x++) {
            const Word letter = {&(Letter){(Letter)x}, 1};
            const slong next = matcher->next[states[i] * rank + x];
            if (matcher->matched_by[next] ||
                !index_set_within(indices_of_word(letter, checker), allowed))
                continue;
            states[words->length] = next;
            word_list_push(words, word_list_get(&parents, i));
            word_list_extend(words, letter);
        }
    }
    word_list_clear(&parents);
    flint_free(states);
}

static bool same_indices(IndexSet a, IndexSet b)
{
    return index_set_within(a, b) && index_set_within(b, a);
}

/* The matrices of the normal words with indices in the set. Returns NULL past the limit. */
static fmpq_mat_struct *word_matrices(slong *count, const TypedModule *module, IndexSet allowed,
                                      Checker *checker)
{
    const slong size = module->vectors.length;
    WordList words = {0};
    list_normal_words(&words, allowed, checker);
    *count = words.length;
    fmpq_mat_struct *matrices = NULL;
    if (within_limit(checker->verifier, module->line, "matrix entries",
                     (double)words.length * (double)(size * size), MAX_ENTRIES)) {
        matrices = matrices_new(words.length, size, size);
        fmpq_mat_t identity;
        fmpq_mat_init(identity, size, size);
        fmpq_mat_one(identity);
        for (slong i = 0; i < words.length && !budget_exhausted(checker->verifier->budget); i++)
            apply_word(matrices + i, identity, word_list_get(&words, i), module->action,
                       checker->verifier->field);
        fmpq_mat_clear(identity);
    }
    word_list_clear(&words);
    return matrices;
}

static bool anchor_spans(const TypedModule *module, const ClaimedComponent *component,
                         Checker *checker)
{
    slong count;
    fmpq_mat_struct *matrices = word_matrices(&count, module, module->anchor, checker);
    if (!matrices)
        return false;
    fmpq_mat_t rows;
    fmpq_mat_init(rows, count, module->vectors.length * module->vectors.length);
    for (slong i = 0; i < count; i++)
        flatten_into_row(rows, i, 0, matrices + i);
    const slong rank = echelonise(rows, checker->verifier->field);
    fmpq_mat_clear(rows);
    matrices_free(matrices, count);
    return rank == component->degree * component->degree * fmpz_poly_degree(component->center) ||
           refute(checker->verifier, module->line, "the words in the anchor do not span the image");
}

/* The rows are the vectors with these indices, and the columns their entries in the core under each
 * word. */
static bool reaches_core(const TypedModule *module, IndexSet indices, Checker *checker)
{
    const slong size = module->vectors.length;
    slong count, rows = 0;
    fmpq_mat_struct *matrices = word_matrices(&count, module, indices, checker);
    if (!matrices)
        return false;
    fmpq_mat_t images;
    fmpq_mat_init(images, size, count * size);
    for (slong b = 0; b < size; b++) {
        if (!same_indices(module->indices[b], indices))
            continue;
        for (slong column = 0; column < count * size; column++)
            if (same_indices(module->indices[column % size], module->anchor))
                fmpq_set(fmpq_mat_entry(images, rows, column),
                         fmpq_mat_entry(matrices + column / size, b, column % size));
        rows++;
    }
    const slong rank = echelonise(images, checker->verifier->field);
    fmpq_mat_clear(images);
    matrices_free(matrices, count);
    return rank == rows ||
           refute(checker->verifier, module->line, "a vector cannot be taken back to the core");
}

static bool letters_keep_other_indices(const TypedModule *module, Checker *checker)
{
    const slong size = module->vectors.length;
    for (slong x = 0; x < checker->verifier->ring->rank; x++) {
        const IndexSet named = indices_of_word((Word){&(Letter){(Letter)x}, 1}, checker);
        for (slong i = 0; i < size * size; i++)
            if (!fmpq_is_zero(flat_entry(module->action + x, i)) &&
                !index_set_within(module->indices[i / size],
                                  index_set_union(module->indices[i % size], named)))
                return refute(checker->verifier, module->line,
                              "a letter removes an index that it does not name");
    }
    return true;
}

static bool projects_on_core(const TypedModule *modules, slong index, Checker *checker)
{
    const Poly *projection = &modules[index].projection;
    const IndexSet none = {0};
    bool projects = index_set_within(indices_of_poly(projection, checker), none);
    for (slong i = 0; projects && i < checker->verifier->claims->component_count; i++) {
        const slong size = modules[i].vectors.length;
        fmpq_mat_struct *sides = matrices_new(2, size, size);
        evaluate_at_matrices(sides, projection, modules[i].action, checker->verifier->field);
        for (slong b = 0; i == index && b < size; b++)
            if (index_set_within(modules[i].indices[b], none))
                fmpq_one(fmpq_mat_entry(sides + 1, b, b));
        projects = fmpq_mat_equal(sides, sides + 1);
        matrices_free(sides, 2);
    }
    return projects || refute(checker->verifier, modules[index].line,
                              "the projection has a free index, or is not that onto the core");
}

bool typed_module_is_simple(const TypedModule *modules, slong index, Checker *checker)
{
    const TypedModule *module = modules + index;
    if (!module->growing)
        return anchor_spans(module, checker->verifier->claims->components + index, checker);
    if (!index_set_within(module->anchor, (IndexSet){0}))
        return refute(checker->verifier, module->line, "a growing module has an anchor");
    bool valid =
        letters_keep_other_indices(module, checker) && projects_on_core(modules, index, checker);
    for (slong b = 0; valid && b < module->vectors.length; b++) {
        slong first = 0;
        while (!same_indices(module->indices[first], module->indices[b]))
            first++;
        if (first == b && index_set_is_initial(module->indices[b]))
            valid = reaches_core(module, module->indices[b], checker);
    }
    return valid;
}
