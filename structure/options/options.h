/* All that can be asked, option by option. The command line and the C interface both fill this in.
 */
#pragma once

#include "structure/analysis/analysis.h"
#include "structure/options/flags.h"
#include "structure/report/render/render.h"

typedef struct {
    const char **items;
    slong length, capacity;
} StringList;

/* A string is NULL for an option that was not given. A copy made by assignment borrows all. */
typedef struct {
    Request request; /* no variables yet, and the operation, system and field may be lists */
    Format format;
    double time_limit;   /* seconds for one case, or 0 */
    size_t memory_limit; /* bytes for one case, or 0 */
    int threads;         /* or 0 for all cores */
    const char *example, *export_target, *certificate;

    const char *ranges, *out, *shard; /* --for, --out, --shard */
    bool merge;
    bool in_sweep;    /* this is one case, and the sweep tells of its warnings */
    StringList files; /* the sweep files to merge, or else the input's */

    bool help, version;
    StringList reduce, copies; /* the storage behind the strings */
    Text input;                /* and behind the request's file */
} Options;

void options_init(Options *options);
void options_clear(Options *options);

/* Reads the value as a user types it. It is NULL for a flag that takes none. */
Status options_set(Options *options, Flag flag, const char *value, Error *error);
void options_add_file(Options *options, const char *path);
/* A copy that lasts as long as the options. */
const char *options_keep(Options *options, const char *string);

/* Why they make no question together, or NULL. */
const char *options_conflict(const Options *options);
/* The budget of one case, whose time starts now. */
void options_budget(Budget *budget, const Options *options);
