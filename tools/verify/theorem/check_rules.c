/* The letters and the Gröbner basis of size N give those of every larger size: Theorem 1. */
#include <stdlib.h>

#include "gb/base/memory.h"
#include "tools/verify/matrices.h"
#include "tools/verify/theorem/checker.h"

/* Throughout the cell each size is at least N, and it is N unless it grows. */
static bool check_sizes(Checker *checker)
{
    Scanner *scanner = checker->scanner;
    const ClaimedSystem *system = &checker->verifier->claims->system;
    for (slong s = 0; s < checker->domain->sorts; s++) {
        scan_expect(scanner, "indices");
        checker->size[s] = scan_bounded(scanner, -GREATEST_VALUE, GREATEST_VALUE);
        scan_expect(scanner, "free");
        checker->free[s] = scan_bounded(scanner, 0, MOST_FREE);
        scan_expect(scanner, "from");
        checker->first[s] = scan_bounded(scanner, 1, GREATEST_VALUE);
        scan_line_end(scanner);
        if (scanner->failed)
            return false;
        const Form *size = checker->domain->sizes + s;
        const slong least = form_value(size, checker->cell);
        checker->grows[s] = form_moves(size, checker->cell, 1);
        if (form_moves(size, checker->cell, -1) || least < checker->size[s] ||
            (!checker->grows[s] && (least > checker->size[s] || checker->free[s] > 0)))
            return refute(checker->verifier, checker->line,
                          "the sizes of the piece do not follow from size %ld", checker->size[s]);
        if ((checker->domain->system.length > 0 && system->sizes[s] != checker->size[s]) ||
            (checker->free[s] > 0 && checker->first[s] + checker->free[s] - 1 > checker->size[s]))
            return refute(checker->verifier, checker->line,
                          "the indices of sort %ld are not those of the certificate", s + 1);
    }
    return true;
}

/* A letter of a system is its first entry. Rows and columns are numbered within their blocks. */
static Indexed letter_of_matrix(const fmpq_mat_t matrix, const ClaimedSystem *system)
{
    slong position = 0;
    while (fmpq_is_zero(flat_entry(matrix, position)))
        position++;
    const slong size = fmpq_mat_nrows(matrix);
    Indexed letter = {.count = 2, .values = {position / size + 1, position % size + 1}};
    for (slong k = 0; k < 2; k++)
        while (letter.values[k] > system->sizes[letter.sorts[k]])
            letter.values[k] -= system->sizes[letter.sorts[k]++];
    return letter;
}

static void scan_letters(Checker *checker)
{
    Scanner *scanner = checker->scanner;
    const FreeAlgebra *ring = checker->verifier->ring;
    for (slong x = 0; x < ring->rank; x++) {
        Indexed *letter = checker->symbols + x;
        scan_expect(scanner, "letter");
        scan_expect(scanner, ring->names[x]);
        letter->name = scan_bounded(scanner, 1, MAX_GENERATORS);
        for (; letter->count < MOST_INDICES && scan_accept(scanner, "["); letter->count++) {
            letter->sorts[letter->count] = scan_bounded(scanner, 0, checker->domain->sorts) - 1;
            scan_expect(scanner, ",");
            letter->values[letter->count] = scan_bounded(scanner, -GREATEST_VALUE, GREATEST_VALUE);
            scan_expect(scanner, "]");
        }
        scan_line_end(scanner);
    }
}

/* The letters with their weights, and the pairs x < y, as monomials. */
static bool letters_are_uniform(const Checker *checker)
{
    const FreeAlgebra *ring = checker->verifier->ring;
    PolyList plain = {0}, ordered = {0};
    fmpq_t one, weight;
    fmpq_init(one);
    fmpq_init(weight);
    fmpq_one(one);
    for (slong x = 0; x < ring->rank; x++) {
        fmpq_set_si(weight, ring->weights[x], 1);
        poly_push(poly_list_append(&plain), one, (Word){&(Letter){(Letter)x}, 1});
        poly_push(poly_list_append(&ordered), weight, (Word){&(Letter){(Letter)x}, 1});
        for (slong y = x + 1; y < ring->rank; y++)
            poly_push(poly_list_append(&ordered), one, (Word){(Letter[]){(Letter)x, (Letter)y}, 2});
    }
    const bool uniform =
        are_all_instances(&plain, false, checker) && are_all_instances(&ordered, false, checker);
    fmpq_clear(one);
    fmpq_clear(weight);
    poly_list_clear(&plain);
    poly_list_clear(&ordered);
    return uniform;
}

/* The most indices of a sort that a letter has, free or not. */
static slong letter_width(const Checker *checker, slong sort)
{
    const SystemFamily family = checker->verifier->claims->system.family;
    if (checker->domain->system.length > 0)
        return family == BLOCKS ? 1 : 2;
    slong widest = 0;
    for (slong x = 0; x < checker->verifier->ring->rank; x++) {
        slong width = 0;
        for (slong k = 0; k < checker->symbols[x].count; k++)
            width += checker->symbols[x].sorts[k] == sort;
        widest = FLINT_MAX(widest, width);
    }
    return widest;
}

bool check_indices(Checker *checker)
{
    const Claims *claims = checker->verifier->claims;
    if (!check_sizes(checker) || !within_limit(checker->verifier, checker->line, "letters",
                                               (double)claims->ring.rank, MOST_INDEXED_LETTERS))
        return false;
    checker->symbols = NEW_ARRAY(Indexed, claims->ring.rank + claims->component_count);
    if (checker->domain->system.length == 0)
        scan_letters(checker);
    else
        for (slong i = 0; i < claims->system.basis.length; i++)
            checker->symbols[claims->system.basis.letters[i]] =
                letter_of_matrix(claims->system.basis.items + i, &claims->system);
    if (checker->scanner->failed)
        return false;
    slong three[MOST_SORTS] = {0};
    for (slong s = 0; s < checker->domain->sorts; s++) {
        checker->widest[s] = letter_width(checker, s);
        three[s] = 3 * checker->widest[s];
    }
    return has_free_indices(checker, three, "three letters") &&
           (letters_are_uniform(checker) ||
            refute(checker->verifier, checker->line,
                   "the letters, their weights or their order are not uniform"));
}

/* A proper prefix or suffix of a leading word. */
typedef struct {
    Text key;
    bool suffix;
    slong own[MOST_SORTS], whole[MOST_SORTS];
} Affix;

/* The key is the first member, so compare_keys sorts them. */
static Affix affix_of(Word word, slong start, slong end, const Checker *checker)
{
    Affix affix = {.suffix = start > 0};
    append_word_key(&affix.key, word_slice(word, start, end), checker);
    index_set_sizes(affix.own, indices_of_word(word_slice(word, start, end), checker));
    index_set_sizes(affix.whole, indices_of_word(word, checker));
    return affix;
}

/* These affixes have one type. */
static void widen_by_overlaps(slong *widest, const Affix *affixes, slong count)
{
    for (slong s = 0; s < MOST_SORTS; s++) {
        slong greatest[2] = {-1, -1};
        for (slong i = 0; i < count; i++)
            greatest[affixes[i].suffix] =
                FLINT_MAX(greatest[affixes[i].suffix], affixes[i].whole[s]);
        if (greatest[0] >= 0 && greatest[1] >= 0)
            widest[s] = FLINT_MAX(widest[s], greatest[0] + greatest[1] - affixes->own[s]);
    }
}

static bool overlaps_fit(Checker *checker, const PolyList *basis)
{
    Affix *affixes = NULL;
    slong count = 0, capacity = 0;
    for (slong i = 0; i < basis->length && !budget_exhausted(checker->verifier->budget); i++) {
        const Word word = poly_word(basis->items + i, 0);
        if (!index_set_is_initial(indices_of_word(word, checker)))
            continue;
        for (slong cut = 1; cut < word.length; cut++) {
            RESERVE(Affix, affixes, capacity, count + 2);
            affixes[count++] = affix_of(word, 0, cut, checker);
            affixes[count++] = affix_of(word, cut, word.length, checker);
        }
    }
    if (count > 0)
        qsort(affixes, (size_t)count, sizeof(Affix), compare_keys);
    slong widest[MOST_SORTS] = {0};
    for (slong start = 0, end = 0; start < count; start = end) {
        while (end < count && compare_keys(&affixes[start].key, &affixes[end].key) == 0)
            end++;
        widen_by_overlaps(widest, affixes + start, end - start);
    }
    for (slong i = 0; i < count; i++)
        text_clear(&affixes[i].key);
    flint_free(affixes);
    return has_free_indices(checker, widest, "the overlaps");
}

/* The relations of a presentation are by definition the images of those at N. */
static bool relations_fit(Checker *checker, const slong *rule_width)
{
    const ClaimedSystem *system = &checker->verifier->claims->system;
    if (checker->domain->system.length == 0)
        return true;
    const slong arity = poly_word(system->operations.items, 0).length;
    slong needed[MOST_SORTS] = {0};
    for (slong s = 0; s < checker->domain->sorts; s++) {
        needed[s] = arity * letter_width(checker, s);
        if (system->family != UPPER)
            needed[s] =
                FLINT_MAX(needed[s] - (checker->size[s] - checker->free[s]), rule_width[s] + 1);
    }
    return has_free_indices(checker, needed, "the relations");
}

bool check_rules(Checker *checker)
{
    const Claims *claims = checker->verifier->claims;
    if (claims->kind == CLAIM_TRUNCATED)
        return refute(checker->verifier, checker->line, "the basis is not complete");
    PolyList basis = {0};
    slong width[MOST_SORTS] = {0};
    for (slong i = claims->first_of_basis; i < claims->equation_count; i++) {
        const IndexSet indices = indices_of_poly(&claims->equations[i].poly, checker);
        poly_set(poly_list_append(&basis), &claims->equations[i].poly);
        index_set_widen(width, indices);
        index_set_widen(checker->widest, indices);
    }
    const bool valid = (are_all_instances(&basis, true, checker) ||
                        refute(checker->verifier, checker->line, "the basis is not uniform")) &&
                       overlaps_fit(checker, &basis) && relations_fit(checker, width);
    poly_list_clear(&basis);
    return valid;
}
