#include "gb/export/export.h"

#include <string.h>

#include "gb/base/memory.h"
#include "gb/export/script.h"
#include "gb/free/paths.h"
#include "gb/systems/quiver.h"

const char *const EXPORT_TARGETS[] = {"singular", "gap", "magma",     "macaulay2",
                                      "ms",       "gp",  "gap-table", NULL};

static Status (*const WRITERS[])(Script *) = {script_singular,  script_gap, script_magma,
                                              script_macaulay2, script_ms,  script_gp,
                                              script_gap_table};

static bool writes_table(slong index)
{
    return WRITERS[index] == script_gp || WRITERS[index] == script_gap_table;
}

/* A quiver is spelled out, and a one-sided ideal becomes relations with a marker. The system is
 * borrowed. */
static void init_in_free_algebra(Presentation *flat, const Presentation *presentation)
{
    presentation_init_spelled_out(flat, presentation);
    flat->system = presentation->system;
    if (presentation->side != SIDE_NONE)
        free_algebra_add_marker(&flat->ring, presentation->side);
    for (slong i = 0; i < presentation->ideal.length; i++)
        poly_push_marked(poly_list_append(&flat->relations), presentation->ideal.items + i,
                         &flat->ring);
}

Status export_algebra(Text *text, const char *target, const Presentation *presentation,
                      const CompletionOptions *options, Budget *budget, Error *error)
{
    slong index = 0;
    while (index < COUNT_OF(WRITERS) && strcmp(EXPORT_TARGETS[index], target) != 0)
        index++;
    if (index == COUNT_OF(WRITERS))
        return error_set(error, STATUS_BAD_INPUT, "there is no export for '%s'", target);
    if (presentation->ring.rank == 0)
        return error_set(error, STATUS_BAD_INPUT, "an export needs at least one generator");

    if (!writes_table(index) && presentation->ring.vertices > MAX_SPELLED_VERTICES)
        return error_set(error, STATUS_BAD_INPUT,
                         "an export spells the quiver out, which has the limit of %d vertices",
                         MAX_SPELLED_VERTICES);

    const size_t start = text->length;
    Script script = {text, presentation, options, budget, error, .original = presentation};
    Presentation flat = {0};
    if (!writes_table(index) &&
        (presentation->ring.vertices > 0 || presentation->side != SIDE_NONE)) {
        init_in_free_algebra(&flat, presentation);
        script.presentation = &flat;
    }
    script_init_ring(&script);
    Status status = WRITERS[index](&script);
    free_algebra_clear(&script.ring);
    flat.system = NULL;
    presentation_clear(&flat);
    if (status == STATUS_OK && budget_stop_reason(budget) != STOP_NONE)
        status = error_set(error, STATUS_STOPPED, "stopped before the export was complete");
    if (status != STATUS_OK)
        text_truncate(text, start);
    return status;
}
