/* The names of the options, for the command line and for envelope_set_option. */
#pragma once

#include <stddef.h>

#include "gb/base/error.h"

typedef enum {
    FLAG_OP,
    FLAG_SYSTEM,
    FLAG_FIELD,
    FLAG_SET,
    FLAG_EXAMPLE,
    FLAG_SHOW,
    FLAG_REDUCE,
    FLAG_TERMS,
    FLAG_CENTER,
    FLAG_BETTI,
    FLAG_IRREDUCIBLES,
    FLAG_OVER,
    FLAG_STOP_AFTER,
    FLAG_FORMAT,
    FLAG_EXPORT,
    FLAG_CERTIFICATE,
    FLAG_EXPECT,
    FLAG_MODULO_RADICAL,
    FLAG_EXPECT_DIMENSION,
    FLAG_EXPECT_SERIES,
    FLAG_MAX_DEGREE,
    FLAG_TIME_LIMIT,
    FLAG_MEMORY_LIMIT,
    FLAG_THREADS,
    FLAG_CHECKPOINT,
    FLAG_PROBABLE,
    FLAG_FOR,
    FLAG_OUT,
    FLAG_SHARD,
    FLAG_MERGE,
    FLAG_HELP,
    FLAG_VERSION,
    FLAG_COUNT
} Flag;

typedef struct {
    const char *name;
    const char *argument; /* NULL if it takes none */
    const char *help;     /* may have several lines */
} FlagDescription;

extern const FlagDescription FLAGS[FLAG_COUNT];

/* An unknown name is bad input, with a suggestion. */
Status flag_find(Flag *flag, const char *name, size_t length, Error *error);
