/* Macaulay2's package AssociativeAlgebras. Its order is ours, with the first variable largest,
 * except that of two words of one degree the longer is the larger. */
#include "gb/export/script.h"

/* An overlap is held against the bound by the degree that it would have after homogenising. So for
 * inhomogeneous relations the result is fed back until it brings no new leading word. */
static const char COMPUTATION[] =
    "};\n"
    "graded = all(relationList, isHomogeneous);\n"
    "strategy = if graded then \"F4\" else \"Naive\";\n"
    "basisList = relationList;\n"
    "seconds = 0;\n"
    "while (\n"
    "  given = ideal(if #basisList > 0 then basisList else 0_Free);\n"
    "  timed = elapsedTiming NCGB(given, bound, Strategy => strategy);\n"
    "  seconds = seconds + timed#0;\n"
    "  found = flatten entries timed#1;\n"
    "  settled = graded or isSubset(found / leadMonomial, basisList / leadMonomial);\n"
    "  basisList = found;\n"
    "  needed = 2 * max prepend(0, apply(basisList, element -> first degree element)) - 1;\n"
    "  not settled or (needed > bound and bound < lastBound)\n"
    ") do if settled then bound = min(needed, lastBound);\n"
    "scan(basisList, element -> print toString element);\n"
    "print(\"basis size: \" | toString(#basisList));\n"
    "print(\"degree bound: \" | toString bound);\n"
    "print(\"milliseconds: \" | toString round(1000 * seconds));\n";

Status script_macaulay2(Script *script)
{
    Text *text = script->text;
    if (script->ring.field.extension)
        return script_refuse_field(
            script, "Macaulay2's noncommutative Gröbner bases are exported over Q and GF(p) only");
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
    script_relations(script, NOTATION_PLAIN, "  ", "*1_Free");
    text_append(text, COMPUTATION);
    return STATUS_OK;
}
