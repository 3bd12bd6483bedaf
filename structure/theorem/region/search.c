/* Sizes are raised until the free indices are as many as the conditions ask. The modules may need
 * more fixed indices than the rules, and then more indices are held back. */
#include "structure/theorem/region/region.h"

#include "gb/base/memory.h"

enum {
    MAX_HELD_BACK = 3,
    MAX_STALLS = 4, /* raised sizes that brought the conditions no nearer */
    DEFAULT_DEGREES = 7,
    MAX_DEGREES = 200,
    CANDIDATES = 300000, /* for one degree, unless the request asks for a number of terms */
    MOST_CANDIDATES = 200000000
};

typedef enum { ATTEMPT_PROVED, ATTEMPT_TOO_SMALL, ATTEMPT_ENDED } Attempt;

typedef struct {
    const LocalFamily *family;
    bool with_modules;
    slong sizes[MAX_SORTS];
    slong held_back;
    Width lacking; /* free indices, at the last attempt */
    Base *base;
    Region *best;
    Text obstacle;
    Budget *budget;
} Search;

static void base_free(Base *base)
{
    if (base->structure)
        structure_clear(base->structure);
    if (base->algebra)
        algebra_clear(base->algebra);
    flint_free(base->structure);
    flint_free(base->algebra);
    poly_list_clear(&base->rules);
    alphabet_clear(&base->locality.alphabet);
    sized_case_clear(&base->member);
    flint_free(base);
}

/* Leaves the base. */
static void region_free_proof(Region *region)
{
    normal_types_clear(&region->words);
    uniform_modules_clear(&region->modules);
    flint_free(region);
}

void region_free(Region *region)
{
    if (!region)
        return;
    base_free(region->base);
    region_free_proof(region);
}

static Text *give_up(Search *search, const char *reason)
{
    text_truncate(&search->obstacle, 0);
    text_append(&search->obstacle, reason);
    return &search->obstacle;
}

static void print_base(Text *text, const Search *search)
{
    const LocalFamily *family = search->family;
    if (family->request.system) {
        text_printf(text, MATH("%s"), text_string(&search->base->member.system));
        return;
    }
    for (slong s = 0; s < family->sorts; s++)
        text_printf(text, "%s" MATH("%s = %ld"), s ? ", " : "", family->range->names[s],
                    search->sizes[s]);
}

static bool compute_base(Search *search)
{
    Base *base = search->base = NEW(Base);
    Error error;
    Status status = local_family_member(&base->member, &base->locality, search->family,
                                        search->sizes, search->budget, &error);
    if (status == STATUS_OK)
        status = analysis_run(base->member.analysis, NULL, search->budget, &error);
    if (status != STATUS_OK) {
        text_printf(give_up(search, "the proof needs a case that cannot be computed"), " (%s)",
                    error.message);
        return false;
    }
    const Analysis *analysis = base->member.analysis;
    const CompletionSummary *summary = groebner_summary(analysis->basis);
    if (summary->end != COMPLETION_COMPLETE || analysis->stop != STOP_NONE) {
        print_base(give_up(search, "the proof needs a finite Gröbner basis for "), search);
        text_printf(&search->obstacle, ", and completion stopped at degree %ld",
                    summary->resolved_degree + 1);
        return false;
    }
    for (slong i = 0; i < groebner_size(analysis->basis); i++)
        groebner_element(poly_list_append(&base->rules), analysis->basis, i);
    return true;
}

static bool compute_structure(Base *base, Budget *budget)
{
    if (base->structure)
        return true;
    Error error;
    base->algebra = NEW(Algebra);
    if (!algebra_init(base->algebra, base->member.analysis->basis, budget))
        return false;
    base->structure = NEW(Structure);
    return structure_init(base->structure, base->algebra,
                          PART_COMPONENTS | PART_LAYERS | PART_RADICAL | PART_REPRESENTATIONS,
                          budget, &error) == STATUS_OK;
}

/* Records how many free indices are lacking. */
static bool has_room(Search *search, const FreeIndices *free, Width needed)
{
    search->lacking = (Width){0};
    for (slong s = 0; s < MAX_SORTS; s++)
        if (search->family->grows[s])
            search->lacking.of[s] = FLINT_MAX(needed.of[s] - free->count[s], 0);
    return width_equal(search->lacking, (Width){0});
}

static FreeIndices hold_back(FreeIndices free, slong count, bool at_both_ends)
{
    for (slong s = 0; s < MAX_SORTS; s++) {
        free.first[s] += count;
        free.count[s] = FLINT_MAX(free.count[s] - (at_both_ends ? 2 : 1) * count, 0);
    }
    return free;
}

/* If the algebra is finite at this size, the count goes on past its highest degree. */
static void count_words(Region *region, Budget *budget)
{
    const Analysis *analysis = region->base->member.analysis;
    const FreeAlgebra *ring = &analysis->presentation->ring;
    const slong terms = region->family.request.terms;
    TypeLimits limits = {terms ? terms : DEFAULT_DEGREES, terms ? MOST_CANDIDATES : CANDIDATES};
    for (slong i = 0; analysis_dimension(analysis) && i < ring->rank; i++)
        limits.degrees = FLINT_MAX(limits.degrees, analysis->hilbert->terms + 2 * ring->weights[i]);
    limits.degrees = FLINT_MIN(limits.degrees, MAX_DEGREES);
    normal_types_init(&region->words, &region->base->rules, ring, &region->base->locality.alphabet,
                      &region->free, limits, budget);
    if (!region->words.all)
        normal_types_truncate(&region->words, terms ? terms : DEFAULT_DEGREES);
}

static bool rules_have_room(Search *search, Region *region)
{
    const Base *base = region->base;
    const bool supported = measure_rules(&region->widths, &base->locality, &base->rules,
                                         &region->free, search->budget);
    Width needed = region->widths.needed;
    for (slong s = 0; !supported && s < MAX_SORTS; s++)
        needed.of[s] = FLINT_MAX(needed.of[s], region->free.count[s] + 1);
    return has_room(search, &region->free, needed) && supported;
}

/* ATTEMPT_ENDED if the modules do not meet the conditions with these free indices. */
static Attempt attempt_modules(Search *search, Region *region)
{
    Base *base = region->base;
    const Width word = normal_types_greatest_width(&region->words);
    if (!has_room(search, &region->free, word))
        return ATTEMPT_TOO_SMALL;
    if (!compute_structure(base, search->budget)) {
        print_base(give_up(search, "the structure was not found for "), search);
        search->held_back = MAX_HELD_BACK;
        return ATTEMPT_ENDED;
    }
    const GroundField field = {base->structure->field, search->budget};
    const SpinSetting setting = {base->algebra, base->structure, &base->locality.alphabet,
                                 &region->free, &field,          NULL};
    const char *obstacle = uniform_modules_init(&region->modules, &setting);
    if (obstacle) {
        give_up(search, obstacle);
        return ATTEMPT_ENDED;
    }
    const Width vector = region->modules.vector_width;
    const Width widest =
        width_max(width_max(word, vector), width_max(region->widths.letter, region->widths.rule));
    region->has_modules = has_room(search, &region->free, width_sum(vector, widest));
    return region->has_modules ? ATTEMPT_PROVED : ATTEMPT_TOO_SMALL;
}

/* The first region for the rules is kept, until one is found that also has the modules. */
static void keep_if_better(Search *search, Region *region)
{
    Region *loser = search->best && !region->has_modules ? region : search->best;
    if (loser != region)
        search->best = region;
    if (loser && loser->base != search->base)
        base_free(loser->base);
    if (loser)
        region_free_proof(loser);
}

static Attempt attempt_base(Search *search)
{
    Base *base = search->base;
    const FreeIndices free = find_free_indices(&base->locality, &base->rules,
                                               &base->member.analysis->presentation->ring);
    Attempt attempt = ATTEMPT_ENDED;
    while (attempt == ATTEMPT_ENDED && search->held_back <= MAX_HELD_BACK) {
        Region *region = NEW(Region);
        *region = (Region){.family = *search->family, .base = base};
        region->free = hold_back(free, search->held_back, !base->locality.symmetric);
        if (!rules_have_room(search, region)) {
            region_free_proof(region);
            return ATTEMPT_TOO_SMALL;
        }
        count_words(region, search->budget);
        attempt = search->with_modules && region->words.all ? attempt_modules(search, region)
                                                            : ATTEMPT_PROVED;
        keep_if_better(search, region);
        search->held_back += attempt == ATTEMPT_ENDED;
    }
    return attempt;
}

/* Returns how many free indices were lacking in all. */
static slong raise_sizes(Search *search)
{
    slong lacking = 0;
    for (slong s = 0; s < MAX_SORTS; s++) {
        lacking += search->lacking.of[s];
        search->sizes[s] += search->lacking.of[s] > 0;
    }
    return lacking;
}

static Attempt run(Search *search)
{
    for (slong least = WORD_MAX, stalls = 0, held_back = 0;;) {
        Attempt attempt = compute_base(search) ? attempt_base(search) : ATTEMPT_ENDED;
        if (attempt == ATTEMPT_TOO_SMALL) {
            Text *obstacle =
                give_up(search, search->best ? "the representations had not settled by "
                                             : "the Gröbner bases had not settled on finitely "
                                               "many types by ");
            print_base(obstacle, search);
            const slong lacking = raise_sizes(search);
            const bool nearer = lacking < least || held_back < search->held_back;
            stalls = nearer ? 0 : stalls + 1;
            least = nearer ? lacking : least;
            held_back = search->held_back;
            if (stalls == MAX_STALLS || budget_exhausted(search->budget))
                attempt = ATTEMPT_ENDED;
        }
        if (!search->best || search->best->base != search->base)
            base_free(search->base);
        if (attempt != ATTEMPT_TOO_SMALL)
            return attempt;
    }
}

Region *region_prove(Text *obstacle, const LocalFamily *family, bool with_modules, Budget *budget)
{
    Search search = {.family = family, .with_modules = with_modules, .budget = budget};
    memcpy(search.sizes, family->least, sizeof search.sizes);
    if (run(&search) == ATTEMPT_ENDED)
        text_printf(obstacle, "%s%s", text_string(&search.obstacle),
                    budget_exhausted(budget) ? ", within the limit on time or memory" : "");
    text_clear(&search.obstacle);
    return search.best;
}
