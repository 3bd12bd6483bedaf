/* Macaulay2's package AssociativeAlgebras. Its order is ours, with the first variable largest,
 * except that of two words of one degree the longer is the larger. */
#include "gb/export/script.h"

static const char COMPUTATION[] =
    "};\n"
    "strategy = if all(relationList, isHomogeneous) then \"F4\" else \"Naive\";\n"
    "while (\n"
    "  timed = elapsedTiming NCGB(ideal relationList, bound, Strategy => strategy);\n"
    "  basisList = flatten entries timed#1;\n"
    "  needed = 2 * max prepend(0, apply(basisList, element -> first degree element)) - 1;\n"
    "  needed > bound and bound < lastBound\n"
    ") do bound = min(needed, lastBound);\n"
    "scan(basisList, element -> print toString element);\n"
    "print(\"basis size: \" | toString(#basisList));\n"
    "print(\"degree bound: \" | toString bound);\n"
    "print(\"milliseconds: \" | toString round(1000 * timed#0));\n";

Status script_macaulay2(Script *script)
{
    Text *text = script->text;
    if (script->ring.field.characteristic > INT32_MAX)
        return error_set(script->error, STATUS_BAD_INPUT,
                         "Macaulay2's noncommutative Gröbner bases need a prime below 2^31");
    script_heading(script, "--", "M2 --script FILE");
    if (free_algebra_is_weighted(&script->ring))
        text_append(text, "-- Macaulay2 orders words of one degree by length, so its basis may "
                          "differ from envelope's.\n");
    text_append(text, "needsPackage \"AssociativeAlgebras\";\nFree = ");
    script_field(script, "QQ", "(ZZ/", ")");
    text_append(text, "<|");
    script_names(script, "", LARGEST_FIRST);
    text_append(text, ", Degrees => {");
    script_weights(script, LARGEST_FIRST);
    text_printf(text,
                "}|>;\n"
                "-- The degree bound rises until all overlaps fit, at most to lastBound.\n"
                "bound = %ld;\n"
                "lastBound = %ld;\n"
                "relationList = {",
                script_first_bound(script), script_last_bound(script));
    if (script_relations(script, NOTATION_PLAIN, "  ", "*1_Free") == 0)
        text_append(text, "0_Free");
    text_append(text, COMPUTATION);
    return STATUS_OK;
}
