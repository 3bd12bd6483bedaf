/* Saving and resuming a completion. docs/groebner.md describes the format. */
#pragma once

#include "gb/completion/state.h"

typedef struct {
    const char *path; /* NULL if there is none, and then nothing is done */
    uint64_t fingerprint;
    double due;
} Checkpoint;

/* Loads a fresh state from the file, or writes the file if it does not exist. A file that is
 * damaged, or belongs to other relations, is refused and left alone. */
Status checkpoint_open(Checkpoint *checkpoint, const char *path, State *state, Error *error);
Status checkpoint_save(Checkpoint *checkpoint, State *state, Error *error);
/* At most once a second, and for at most a tenth of the time. */
Status checkpoint_save_if_due(Checkpoint *checkpoint, State *state, Error *error);
