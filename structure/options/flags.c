#include "structure/options/flags.h"

#include <string.h>

#include "gb/base/text.h"
#include "gb/syntax/suggest.h"

const FlagDescription FLAGS[FLAG_COUNT] = {
    [FLAG_OP] = {"--op", "OP",
                 "a name from the list below, 'jordan(q=3)', or a formula such as\n"
                 "2abc-3bca+5cba; a comma list, or trilinear for all 22, is a sweep"},
    [FLAG_SYSTEM] =
        {"--system", "S",
         "A(p,q), A(d1,...,dk), M(n), Sym(n), Skew(n), Upper(n), sl(n), so(n) or sp(n)"},
    [FLAG_FIELD] = {"--field", "F", "Q (default) or GF(p); it overrides the file's"},
    [FLAG_SET] = {"--set", "VALUES", "values of the variables, as in n=5,q=1/2"},
    [FLAG_EXAMPLE] = {"--example", "NAME",
                      "one of the examples listed below, in the place of FILE"},
    [FLAG_SHOW] = {"--show", "LIST",
                   "add any of relations, basis, words, table, radical, idempotents,\n"
                   "representations, quiver, steps, or all of these; discriminants"},
    [FLAG_REDUCE] = {"--reduce", "POLY", "print a normal form; may be repeated"},
    [FLAG_TERMS] = {"--terms", "N", "print N dimensions of an infinite algebra (default 12)"},
    [FLAG_CENTER] = {"--center", "D", "find the central elements up to degree D"},
    [FLAG_BETTI] = {"--betti", "D", "find the Betti numbers of a graded algebra up to degree D"},
    [FLAG_IRREDUCIBLES] = {"--irreducibles", "N",
                           "classify the irreducible representations up to dimension N"},
    [FLAG_OVER] = {"--over", "R|C",
                   "report and test after extending scalars; over GF(p), C is the\n"
                   "algebraic closure"},
    [FLAG_STOP_AFTER] = {"--stop-after", "STAGE",
                         "basis: only the Gröbner basis and the counts of normal words;\n"
                         "reduce: only as much of it as settles each --reduce"},
    [FLAG_FORMAT] = {"--format", "F", "text (default), json, latex or html"},
    [FLAG_EXPORT] = {"--export", "TARGET",
                     "print input for singular, gap, magma, macaulay2 or ms, or the\n"
                     "structure constants for gp or gap-table"},
    [FLAG_CERTIFICATE] = {"--certificate", "FILE",
                          "write what envelope-verify needs to confirm the result"},
    [FLAG_EXPECT] = {"--expect", "EXPR", "test a decomposition, such as 'F + 2*M_3(F) + M_2(H)'"},
    [FLAG_MODULO_RADICAL] = {"--modulo-radical", NULL, "test it of the semisimple quotient"},
    [FLAG_EXPECT_DIMENSION] = {"--expect-dimension", "EXPR",
                               "test the dimension: an integer, or infinite"},
    [FLAG_EXPECT_SERIES] = {"--expect-series", "EXPR",
                            "test the Hilbert series, such as '1/(1-x)^3'"},
    [FLAG_MAX_DEGREE] = {"--max-degree", "D", "resolve overlaps only up to degree D"},
    [FLAG_TIME_LIMIT] = {"--time-limit", "SECONDS",
                         "stop there and report what is known; with neither of these two,\n"
                         "completion stops after 60 s or at degree 100 or more"},
    [FLAG_MEMORY_LIMIT] = {"--memory-limit", "SIZE", "the same for memory, as in 500M or 4G"},
    [FLAG_THREADS] = {"--threads", "N", "default: all cores; the output does not depend on it"},
    [FLAG_CHECKPOINT] = {"--checkpoint", "FILE",
                         "save completion there as it goes, and resume from it"},
    [FLAG_PROBABLE] = {"--probable", NULL,
                       "over Q, skip the exact check of the basis; the report says so"},
    [FLAG_FOR] = {"--for", "RANGES",
                  "run for each value of the variables, as in p=1..4,q=p..4 or\n"
                  "n=1,2,10..20 by 5; --op, --system and --field may be comma lists.\n"
                  "With no end, as in n=2.. or p=1..,q=p.., prove it for every size"},
    [FLAG_OUT] = {"--out", "FILE", "append each finished case there, and resume from it"},
    [FLAG_SHARD] = {"--shard", "K/N", "run only the K-th of N parts, counted from 1"},
    [FLAG_MERGE] = {"--merge", NULL, "report on the sweep files that are named"},
    [FLAG_HELP] = {"--help", NULL, "print this help"},
    [FLAG_VERSION] = {"--version", NULL, "print the version"},
};

Status flag_find(Flag *flag, const char *name, size_t length, Error *error)
{
    Text typed = {0};
    text_append_bytes(&typed, name, length);
    Suggestion suggestion = {.typed = strcmp(name, "-h") == 0 ? "--help" : text_string(&typed)};
    const char *extended = NULL; /* a flag that begins as the name does, or the other way round */
    for (*flag = 0; *flag < FLAG_COUNT; ++*flag) {
        const char *known = FLAGS[*flag].name;
        if (strcmp(suggestion.typed, known) == 0)
            break;
        suggestion_consider(&suggestion, known);
        if (!extended && length > 3 && strncmp(name, known, FLINT_MIN(length, strlen(known))) == 0)
            extended = known;
    }
    if (!suggestion.best)
        suggestion.best = extended;
    if (*flag == FLAG_COUNT)
        error_at(error, (Place){text_string(&typed), 1, 1}, "unknown option%s",
                 suggestion.best ? suggestion_phrase(&suggestion) : " (see --help)");
    text_clear(&typed);
    return *flag == FLAG_COUNT ? error->status : STATUS_OK;
}
