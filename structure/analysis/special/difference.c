#include "structure/analysis/special/difference.h"

#include "gb/base/memory.h"
#include "gb/systems/specialise.h"

#include <flint/fmpz_vec.h>

static slong simple_modules(const Structure *structure, slong degree)
{
    slong count = 0;
    for (slong i = 0; i < structure->component_count; i++)
        if (structure->components[i].degree == degree)
            count += structure->components[i].center_degree;
    return count;
}

/* The dimensions agree. If the radicals do too, there is no room for further simple modules. */
static Difference compare_structures(const Structure *generic, const Structure *special)
{
    if (!generic || !special)
        return DIFFERENCE_UNDECIDED;
    bool same = structure_closure_radical(generic) == structure_closure_radical(special);
    for (slong i = 0; same && i < generic->component_count; i++)
        same = simple_modules(generic, generic->components[i].degree) ==
               simple_modules(special, generic->components[i].degree);
    return same ? DIFFERENCE_NONE : DIFFERENCE_FOUND;
}

/* Sets the counts of normal words in the first degrees, and returns how many are known. */
static slong first_counts(fmpz *counts, slong length, const Hilbert *hilbert)
{
    if (hilbert->series_status == SERIES_PROVED)
        return series_expand(counts, length, &hilbert->series, NULL);
    const slong known = FLINT_MIN(length, hilbert->terms);
    _fmpz_vec_set(counts, hilbert->dimensions, known);
    return hilbert->size == SIZE_BOUNDED ? length : known;
}

static Difference compare_truncations(const Analysis *generic, const Analysis *special)
{
    const CompletionSummary *summary = groebner_summary(special->basis);
    const slong length = groebner_summary(generic->basis)->resolved_degree + 1;
    fmpz *ours = _fmpz_vec_init(length + 1), *theirs = _fmpz_vec_init(length + 1);
    slong known = first_counts(ours, length, generic->hilbert);
    known = first_counts(theirs, known, special->hilbert);
    if (summary->end != COMPLETION_COMPLETE)
        known = FLINT_MIN(known, summary->resolved_degree + 1);
    const bool same = _fmpz_vec_equal(ours, theirs, known);
    _fmpz_vec_clear(ours, length + 1);
    _fmpz_vec_clear(theirs, length + 1);
    return !same             ? DIFFERENCE_FOUND
           : known == length ? DIFFERENCE_NONE_SO_FAR
                             : DIFFERENCE_UNDECIDED;
}

/* Whether what is known of the special counts rules out the generic ones. */
static bool counts_conflict(const Hilbert *generic, const Hilbert *special)
{
    fmpz *counts = _fmpz_vec_init(special->terms + 1);
    const slong known = first_counts(counts, special->terms, generic);
    const bool conflict = hilbert_first_conflict(special, counts, known) >= 0;
    _fmpz_vec_clear(counts, special->terms + 1);
    return conflict;
}

/* For a finite generic algebra. Homogeneous dimensions can only rise, each by itself. */
static bool dimensions_differ(const Hilbert *generic, const Hilbert *special)
{
    if (special->size == SIZE_FINITE)
        return !fmpz_equal(generic->dimension, special->dimension);
    fmpz_t least;
    fmpz_init(least);
    hilbert_lower_bound(least, special);
    const bool larger = hilbert_is_infinite(special) || fmpz_cmp(least, generic->dimension) > 0;
    fmpz_clear(least);
    return larger || (generic->homogeneous && counts_conflict(generic, special)) ||
           (special->size == SIZE_BOUNDED && fmpz_cmp(special->dimension, generic->dimension) < 0);
}

Difference analysis_difference(const Analysis *generic, const Analysis *special)
{
    const Hilbert *ours = generic->hilbert, *theirs = special->hilbert;
    if (ours->size == SIZE_FINITE) {
        if (dimensions_differ(ours, theirs))
            return DIFFERENCE_FOUND;
        if (theirs->size == SIZE_FINITE)
            return compare_structures(generic->structure, special->structure);
    } else if (ours->size != SIZE_INFINITE) {
        return compare_truncations(generic, special);
    } else if (ours->series_status == SERIES_PROVED && theirs->series_status == SERIES_PROVED) {
        return series_equal(&ours->series, &theirs->series) ? DIFFERENCE_NONE : DIFFERENCE_FOUND;
    } else if (hilbert_is_finite(theirs) || counts_conflict(ours, theirs)) {
        return DIFFERENCE_FOUND;
    }
    const bool cut_as_asked = groebner_summary(special->basis)->end == COMPLETION_AT_DEGREE &&
                              generic->request.max_degree >= 0 &&
                              theirs->terms > generic->request.max_degree;
    return cut_as_asked && ours->homogeneous && ours->series_status == SERIES_PROVED
               ? DIFFERENCE_NONE_SO_FAR
               : DIFFERENCE_UNDECIDED;
}

bool has_leading_words_of(const Groebner *generic, const Groebner *special)
{
    const CompletionSummary *ours = groebner_summary(generic), *theirs = groebner_summary(special);
    const WordList *a = groebner_leading_words(generic), *b = groebner_leading_words(special);
    bool same = a->length == b->length &&
                (theirs->end == COMPLETION_COMPLETE ||
                 (theirs->end == ours->end && theirs->resolved_degree >= ours->resolved_degree));
    for (slong i = 0; same && i < a->length; i++)
        same = word_equal(word_list_get(a, i), word_list_get(b, i));
    return same;
}

bool is_image_of_basis(const Groebner *generic, const Groebner *special, const Specialisation *map)
{
    Poly element = {0}, image = {0};
    bool same = has_leading_words_of(generic, special);
    for (slong i = 0; same && i < groebner_size(generic); i++) {
        groebner_element(&element, generic, i);
        same = poly_specialise(&image, &element, map);
        groebner_element(&element, special, i);
        same = same && poly_equal(&element, &image);
    }
    poly_clear(&element);
    poly_clear(&image);
    return same;
}
