#include "gb/completion/reduction/batch.h"

#include "gb/base/memory.h"
#include "gb/completion/reduction/block.h"

void engine_init(Engine *engine, const FreeAlgebra *ring, bool divisors_wanted, Budget *budget)
{
    *engine = (Engine){0};
    reducers_init(&engine->reducers, ring);
    grading_init(&engine->grading, ring);
    fractions_init(&engine->fractions, &ring->field, divisors_wanted);
    engine_reset(engine, budget);
}

static void clear_scratch(Engine *engine)
{
    for (int i = 0; i < engine->team.threads; i++)
        macaulay_clear(engine->matrices + i);
    flint_free(engine->matrices);
    team_clear(&engine->team);
}

void engine_reset(Engine *engine, Budget *budget)
{
    clear_scratch(engine);
    team_init(&engine->team, &engine->reducers.ring->field, budget);
    engine->team.fractions = engine->fractions.domain ? &engine->fractions : NULL;
    engine->matrices = NEW_ARRAY(MacaulayMatrix, engine->team.threads);
}

void engine_clear(Engine *engine)
{
    clear_scratch(engine);
    reducers_clear(&engine->reducers);
    grading_clear(&engine->grading);
    word_classes_clear(&engine->classes);
    fractions_clear(&engine->fractions);
}

/* The sources by grade, cut into blocks. */
typedef struct {
    Source *sources;
    Tagged *order; /* where each of them was in the batch */
    slong *starts;
    Tagged *by_size; /* the blocks, largest first */
    slong count, terms;
} Partition;

static ulong grade_of(const Source *source, const Engine *engine)
{
    const Element *element = source->element;
    const ulong *left = element_key(element, 0);
    const ulong *right = element_key(source->partner ? source->partner : element, 0);
    const slong overhang = source->degree - element->degree;
    if (source->degree < engine->classes.degrees) {
        const FreeAlgebra *ring = engine->reducers.ring;
        const int32_t from = word_classes_follow(&engine->classes, ring, 0, left, element->degree);
        return (ulong)word_classes_follow(&engine->classes, ring, from, right, overhang) << 32;
    }
    const Grading *grading = &engine->grading;
    return nmod_add(grading_of(grading, left, element->degree),
                    grading_of(grading, right, overhang), grading->mod);
}

/* Tags some sources with their grades, and returns the number of their terms. */
static slong tag_sources(Tagged *order, const SourceList *batch, slong first, slong end,
                         const Engine *engine)
{
    slong terms = 0;
    for (slong i = first; i < end; i++) {
        const Source *source = batch->items + i;
        order[i] = (Tagged){grade_of(source, engine), (uint32_t)i};
        terms += source->element->length + (source->partner ? source->partner->length : 0);
    }
    return terms;
}

/* A batch of very many sources is likely to have tiny grades, and those are joined. */
static void partition_init(Partition *blocks, const SourceList *batch, const Engine *engine)
{
    enum { PIECE = 2048 };
    const slong count = batch->length;
    const slong least = FLINT_MIN(count / 512, 32);
    const int threads = engine->team.threads;
    *blocks = (Partition){.sources = NEW_UNSET_ARRAY(Source, count),
                          .order = NEW_UNSET_ARRAY(Tagged, 2 * count),
                          .starts = NEW_UNSET_ARRAY(slong, count + 1)};
    atomic_long terms = 0;
    PARALLEL_PIECES(from, to, count, PIECE, threads,
                    terms += tag_sources(blocks->order, batch, from, to, engine));
    blocks->terms = terms;
    Tagged *scratch = blocks->order + count;
    sort_tagged_among(blocks->order, scratch, count, threads);
    PARALLEL_PIECES(from, to, count, PIECE, threads, {
        for (slong i = from; i < to; i++)
            blocks->sources[i] = batch->items[blocks->order[i].item];
    });
    blocks->starts[0] = 0;
    for (slong i = 1; i <= count; i++)
        if (i == count || (blocks->order[i].tag != blocks->order[i - 1].tag &&
                           i - blocks->starts[blocks->count] >= least))
            blocks->starts[++blocks->count] = i;
    blocks->by_size = NEW_ARRAY(Tagged, blocks->count);
    for (slong b = 0; b < blocks->count; b++)
        blocks->by_size[b] =
            (Tagged){~(uint64_t)(blocks->starts[b + 1] - blocks->starts[b]), (uint32_t)b};
    sort_tagged(blocks->by_size, scratch, blocks->count);
}

static void partition_clear(Partition *blocks)
{
    flint_free(blocks->sources);
    flint_free(blocks->order);
    flint_free(blocks->starts);
    flint_free(blocks->by_size);
}

/* There is room for a result for each source. Returns the size of the matrix. */
static slong solve_block(Element **results, const Source *sources, slong count, bool tails,
                         Engine *engine, const Team *team)
{
    MacaulayMatrix *matrix = engine->matrices + (team->workspaces - engine->team.workspaces);
    if (team_halted(team) ||
        !macaulay_build(matrix, sources, count, tails, &engine->reducers, team))
        return 0;
    if (tails)
        block_reduce_tails(results, matrix, sources, count, engine->reducers.ring, team);
    else if (!block_echelon(results, matrix, count, engine->reducers.ring, team))
        engine->unchecked = true;
    return matrix->entry_count + matrix->words.count;
}

/* A block's results take the places of its sources. */
static slong solve(Element **results, const Partition *blocks, slong rank, bool tails,
                   Engine *engine, const Team *team)
{
    const slong b = blocks->by_size[rank].item;
    const slong start = blocks->starts[b];
    return solve_block(results + start, blocks->sources + start, blocks->starts[b + 1] - start,
                       tails, engine, team);
}

/* A block with a large share of the sources is shared by the team, and the others are dealt out. */
static bool run_batch(ElementList *results, Engine *engine, const SourceList *batch, bool tails)
{
    const Team *team = &engine->team;
    divisors_merge(&engine->fractions.known, &engine->fractions.all);
    Partition blocks;
    partition_init(&blocks, batch, engine);
    const double expected = FLINT_MAX(engine->last_work, 4.0 * (double)blocks.terms);
    reducers_prepare(&engine->reducers, (slong)expected, team->threads);
    ElementList found = {NEW_ARRAY(Element *, batch->length), batch->length, batch->length};
    atomic_long work = 0;
    slong shared = 0;
    for (; shared < blocks.count; shared++) {
        const slong size = (slong)~blocks.by_size[shared].tag;
        if (size * 2 * team->threads <= batch->length || size <= LANES)
            break;
        work += solve(found.items, &blocks, shared, tails, engine, team);
    }
    TEAM_FOR(member, b, blocks.count - shared, team, team_threads_for(team, 10 * expected),
             work += solve(found.items, &blocks, shared + b, tails, engine, &member));
    engine->last_work = (double)work;
    engine->last_blocks = blocks.count;
    const bool finished = !team_halted(team);
    const slong first = results->length;
    for (slong i = 0; finished && i < found.length; i++)
        if (found.items[i])
            element_list_push(results, found.items[i]);
    for (slong i = 0; finished && tails && i < found.length; i++)
        results->items[first + blocks.order[i].item] = found.items[i];
    if (finished)
        found.length = 0;
    element_list_clear(&found);
    partition_clear(&blocks);
    return finished;
}

bool batch_echelon(ElementList *results, Engine *engine, const SourceList *sources)
{
    return sources->length == 0 || run_batch(results, engine, sources, false);
}

bool batch_reduce_tails(ElementList *results, Engine *engine, const SourceList *elements)
{
    return elements->length == 0 || run_batch(results, engine, elements, true);
}

void batch_falling_below(ElementList *results, Engine *engine, const ElementList *elements,
                         slong degree, const Team *member)
{
    const slong count = elements->length;
    if (count == 0)
        return;
    SourceList sources = {0};
    for (slong i = 0; i < count; i++)
        source_list_push_element(&sources, elements->items[i]);
    ElementList found = {NEW_ARRAY(Element *, count), count, count};
    solve_block(found.items, sources.items, count, false, engine, member);
    for (slong i = 0; i < count && found.items[i] && found.items[i]->degree < degree; i++) {
        element_list_push(results, found.items[i]);
        found.items[i] = NULL;
    }
    element_list_clear(&found);
    source_list_clear(&sources);
}
