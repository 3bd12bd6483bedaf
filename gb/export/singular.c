/* Singular's Letterplace. Its orders Dp and Wp are ours, with the first variable largest. */
#include "gb/export/script.h"

static void write_ring(Script *script)
{
    Text *text = script->text;
    const bool word_size = script->ring.field.characteristic <= INT32_MAX;
    text_append(text, "ring commutative = ");
    script_field(script, "0", word_size ? "" : "(integer, ", word_size ? "" : ")");
    text_append(text, ", (");
    script_names(script, "", LARGEST_FIRST);
    if (free_algebra_is_weighted(&script->ring)) {
        text_append(text, "), Wp(");
        script_weights(script, LARGEST_FIRST);
        text_append(text, ");\n");
    } else {
        text_append(text, "), Dp;\n");
    }
}

static const char LOOP_END[] =
    ";\n"
    "  int milliseconds = rtimer;\n"
    "  ideal basis = simplify(twostd(relations), 3);\n"
    "  milliseconds = rtimer - milliseconds;\n"
    "  needed = 0;\n"
    "  for (index = 1; index <= size(basis); index++) {\n"
    "    if (2*deg(basis[index]) - 1 > needed) { needed = 2*deg(basis[index]) - 1; }\n"
    "  }\n"
    "  if (needed <= bound || bound == lastBound) { break; }\n"
    "  bound = needed;\n"
    "  if (bound > lastBound) { bound = lastBound; }\n"
    "  setring commutative;\n"
    "  kill free, milliseconds;\n"
    "}\n"
    "for (index = 1; index <= size(basis); index++) { print(string(basis[index])); }\n"
    "print(\"basis size: \" + string(size(basis)));\n"
    "print(\"degree bound: \" + string(bound));\n"
    "print(\"milliseconds: \" + string(milliseconds));\n"
    "if (needed <= bound) {\n"
    "  int dimension = 0;\n"
    "  if (basis[1] != 1) { dimension = vdim(twostd(lead(basis))); }\n"
    "  if (dimension < 0) { print(\"dimension: infinite\"); }\n"
    "  if (dimension >= 0) { print(\"dimension: \" + string(dimension)); }\n"
    "}\n"
    "quit;\n";

Status script_singular(Script *script)
{
    Text *text = script->text;
    script_heading(script, "//", "Singular -q FILE");
    text_append(text, "LIB \"freegb.lib\";\n"
                      "system(\"--ticks-per-sec\", 1000);\n"
                      "option(redSB);\n"
                      "option(redTail);\n");
    write_ring(script);
    text_printf(text,
                "// The degree bound rises until all overlaps fit, at most to lastBound.\n"
                "int bound = %ld;\n"
                "int lastBound = %ld;\n"
                "int needed, index;\n"
                "while (1) {\n"
                "  def free = freeAlgebra(commutative, bound);\n"
                "  setring free;\n",
                script_first_bound(script), script_last_bound(script));
    /* The ring bounds the length of words. degBound bounds their degree, or else their sugar. */
    if (free_algebra_is_weighted(&script->ring))
        text_append(text, "  option(notSugar);\n"
                          "  degBound = bound;\n");
    text_append(text, "  ideal relations =");
    if (script_relations(script, NOTATION_PLAIN, "    ", "") == 0)
        text_append(text, " 0");
    text_append(text, LOOP_END);
    return STATUS_OK;
}
