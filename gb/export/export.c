#include "gb/export/export.h"

#include <string.h>

#include "gb/base/memory.h"
#include "gb/export/script.h"

const char *const EXPORT_TARGETS[] = {"singular", "gap", "magma",     "macaulay2",
                                      "ms",       "gp",  "gap-table", NULL};

static Status (*const WRITERS[])(Script *) = {script_singular,  script_gap, script_magma,
                                              script_macaulay2, script_ms,  script_gp,
                                              script_gap_table};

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

    const size_t start = text->length;
    Script script = {text, presentation, options, budget, error, .ring = {.rank = 0}};
    script_init_ring(&script);
    Status status = WRITERS[index](&script);
    free_algebra_clear(&script.ring);
    if (status == STATUS_OK && budget_stop_reason(budget) != STOP_NONE)
        status = error_set(error, STATUS_STOPPED, "stopped before the export was complete");
    if (status != STATUS_OK)
        text_truncate(text, start);
    return status;
}
