/* Conditions 5 to 8 of docs/theorems.md: the modules and the radical of one size, as types. */
#pragma once

#include "structure/theorem/region/spin.h"

typedef struct {
    fmpq_mat_t start; /* v, as rows of the component's module */
    Support anchor;
    slong type; /* the first module with a generator of the same type */
    bool growing;
    slong dimension;
    Census vectors;  /* of a growing module */
    Poly projection; /* p, for a growing module */
} UniformModule;

/* `UniformModules modules = {0}` is empty. */
typedef struct {
    UniformModule *items; /* one for each component */
    slong length;
    Alphabet alphabet;       /* the letters, and then the generator v of each module */
    PolyList vectors, table; /* as spun_module_write has them */
    Width vector_width;
    PolyList radical;
    Census radical_types;
} UniformModules;

/* Checks all but the bound on the number of free indices. Returns NULL, or why the conditions are
 * not met. The structure must know its radical. Clear the modules in every case. */
const char *uniform_modules_init(UniformModules *modules, const SpinSetting *setting);
void uniform_modules_clear(UniformModules *modules);
