/* The command line of envelope-analyze. */
#pragma once

#include "structure/analysis/analysis.h"
#include "structure/report/render/render.h"

/* Strings point into argv, and are NULL for an option that was not given. */
typedef struct {
    Request request; /* with the file read; no variables yet, and the operation may be a list */
    Format format;
    double time_limit;   /* seconds for one case, or 0 */
    size_t memory_limit; /* bytes for one case, or 0 */
    int threads;         /* or 0 for all cores */
    const char *example, *export_target, *certificate;

    const char *ranges, *out, *shard; /* --for, --out, --shard */
    bool merge;
    bool in_sweep;      /* this is one case, and the sweep tells of its warnings */
    const char **files; /* the arguments that are not options; at most one without --merge */
    slong file_count;

    bool help, version;
    const char **reduce; /* the storage behind the request */
    Text input;
} Options;

/* Also reads the input file. Clear the options in every case. */
Status options_read(Options *options, int argc, char *const *argv, Error *error);
void options_clear(Options *options);

/* The budget of one case, whose time starts now. */
void options_budget(Budget *budget, const Options *options);
