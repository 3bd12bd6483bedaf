#include "gb/input/script.h"

#include "gb/base/memory.h"
#include "gb/syntax/decode.h"

enum { SEARCHED_BYTES = 1 << 16 };

/* The first system that has one of its phrases in the text, and its mark if it has one. */
static const struct {
    const char *system, *mark, *relations, *phrases[8];
} SYSTEMS[] = {
    {"Macaulay2",
     "",
     "ideal(x*y - y*x, x^2)",
     {"needsPackage", "loadPackage", "<|", "NCGB(", "i1 :"}},
    {"Singular",
     "",
     "ideal I = x*y - y*x, x^2;",
     {"LIB \"", "LIB\"", "\nring ", "setring", "freeAlgebra(", "makeLetterplaceRing",
      "nc_algebra("}},
    {"Sage",
     "",
     "[x*y - y*x, x^2, y^2]",
     {"sage:", ".<", ".gens()", "from sage", "Twosided Ideal"}},
    {"Magma",
     ">",
     "[x*y - y*x, x^2, y^2];",
     {":= FreeAlgebra(", ":=FreeAlgebra(", "> := Free", "FPAlgebra<", "Group<", "Group <"}},
    {"GAP",
     "",
     "rels := [x*y - y*x, x^2];",
     {"gap>", "LoadPackage", "FreeAssociativeAlgebra", ":= FreeGroup(", ":=FreeGroup(",
      ":= FreeAlgebra", "PathAlgebra("}},
    {"Sage", "", "[x*y - y*x, x^2, y^2]", {"FreeAlgebra(", "FreeGroup("}},
    {"Mathematica",
     "",
     "{x**y - y**x, x**x, y**y}",
     {"SetNonCommutative", "SetMonomialOrder", "NCMakeGB", "NCAlgebra`", "NCGBX`", "In[1]"}},
    {"Bergman",
     "",
     "x*y - y*x, x^2;",
     {"ALGFORMINPUT", "algforminput", "noncommify", "NONCOMMIFY"}},
};

Script script_in(const char *text, const char *name)
{
    Text start = {0};
    text_append(&start, "\n");
    text_append_bytes(&start, text, strnlen(text, SEARCHED_BYTES));
    Script script = {0};
    for (slong i = 0; i < COUNT_OF(SYSTEMS) && !script.system; i++)
        for (const char *const *phrase = SYSTEMS[i].phrases; *phrase && !script.system; phrase++) {
            const char *found = strstr(start.bytes, *phrase);
            if (found && strstr(start.bytes, SYSTEMS[i].mark))
                script = (Script){SYSTEMS[i].system, SYSTEMS[i].relations,
                                  place_within((Place){name, 1, 1}, text,
                                               (size_t)(found - start.bytes) - (*found != '\n'))};
        }
    text_clear(&start);
    return script;
}

Status refuse_script(Script script, Error *error)
{
    return error_at(
        error, script.place,
        "this is a script for %s, or its output, and only its list of relations can be "
        "read. Write the following, with its own field and generators. The generators do "
        "not commute unless the relations say so, and a group is written 'group: <a, b | "
        "...>'.\n  field: Q\n  generators: x, y\n  relations: %s",
        script.system, script.relations);
}
