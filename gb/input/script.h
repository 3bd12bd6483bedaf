/* A whole script of another system is not read. It is recognised, so that the message can say what
 * to write instead. */
#pragma once

#include "gb/base/error.h"

typedef struct {
    const char *system;    /* NULL if the text is no script */
    const char *relations; /* as that system lists them */
    Place place;
} Script;

Script script_in(const char *text, const char *name);
Status refuse_script(Script script, Error *error);
