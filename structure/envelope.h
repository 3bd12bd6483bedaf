/* libenvelope: Gröbner bases and the structure of finitely presented associative algebras.
 *
 * Describe an algebra, call envelope_compute once, and ask questions. Every answer is proved,
 * unless the option "probable" is set; what is not known is NULL, -1 or ENVELOPE_UNKNOWN. Text is
 * UTF-8, in the notation of envelope-analyze.
 *
 * The library copies the strings that it is given. A string that it returns belongs to the algebra,
 * and lasts until the same function is called on that algebra again. One thread at a time may use
 * an algebra. The library never prints, and algebras share no state. Between calls, a process may
 * fork. */
#ifndef ENVELOPE_H
#define ENVELOPE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct envelope_algebra envelope_algebra;

typedef enum {
    ENVELOPE_OK = 0,
    ENVELOPE_BAD_INPUT = 2, /* envelope_message has the place and the cause */
    ENVELOPE_PARTIAL = 3,   /* a limit stopped it; what was proved until then can be asked for */
    ENVELOPE_INTERNAL = 4   /* an exact check of the library's own result failed */
} envelope_status;

typedef enum { ENVELOPE_UNKNOWN = -1, ENVELOPE_NO = 0, ENVELOPE_YES = 1 } envelope_answer;

typedef enum {
    ENVELOPE_BASIS,      /* the Gröbner basis and the counts of normal words */
    ENVELOPE_STRUCTURE,  /* also the decomposition or the Hilbert series */
    ENVELOPE_CERTIFICATE /* also all that envelope_certificate needs */
} envelope_goal;

const char *envelope_version(void);

/* The envelope of a system such as "A(1,2)" under an operation such as "jordan-0" or "abc+cba". */
envelope_algebra *envelope_from_system(const char *operation, const char *system);
/* The algebra of an .alg or .ms file with these contents. The name is for messages. */
envelope_algebra *envelope_from_text(const char *text, size_t length, const char *name);
/* With no input yet: the options give it. */
envelope_algebra *envelope_new(void);
/* Allows NULL. */
void envelope_free(envelope_algebra *algebra);

/* Any option of envelope-analyze that asks something, as in ("show", "quiver") or ("for", "n=2..").
 * The value is NULL for one that takes none; that of "merge" is one more sweep file. After a
 * refusal computing fails too. Once it is computed, only the time, the memory and the threads can
 * be set. */
envelope_status envelope_set_option(envelope_algebra *algebra, const char *name, const char *value);
/* Settings, before envelope_compute. The field is as in "Q" or "GF(7)". With neither a degree nor a
 * time limit, completion stops after 60 s or at degree max(100, 4 × the relations' degree). */
void envelope_set_field(envelope_algebra *algebra, const char *field);
void envelope_set_max_degree(envelope_algebra *algebra, long degree);
/* For each call that computes. The bytes are those of the whole process. 0 is the default. */
void envelope_set_limits(envelope_algebra *algebra, double seconds, size_t bytes);
void envelope_set_threads(envelope_algebra *algebra, int threads);

/* Reads the input and computes. A second call is bad input. */
envelope_status envelope_compute(envelope_algebra *algebra, envelope_goal goal);
/* In its place for a family: a sweep, or a theorem if the range has no end. Each case or theorem
 * has the limits to itself. Ask for the warnings, the verdict, the report or a theorem's
 * certificate. */
envelope_status envelope_sweep(envelope_algebra *algebra);
envelope_status envelope_prove(envelope_algebra *algebra, envelope_goal goal);
/* Makes the call that is computing return soon. Any thread or signal handler may call this. */
void envelope_interrupt(envelope_algebra *algebra);
/* Why the last call that computes failed, or the reason for its verdict; otherwise "". */
const char *envelope_message(const envelope_algebra *algebra);
/* Of that call. It tells why a string is NULL. */
envelope_status envelope_last_status(const envelope_algebra *algebra);
/* Where the input has two readings: the place, the one taken, and how to write either. */
long envelope_warning_count(const envelope_algebra *algebra);
const char *envelope_warning(const envelope_algebra *algebra, long index);

/* Whether all that the options expect holds. With no claim, whether a theorem was found. */
envelope_answer envelope_verdict(const envelope_algebra *algebra);
/* These three compute. The format is "text", "json", "latex" or "html". */
const char *envelope_report(envelope_algebra *algebra, const char *format);
/* Input for a system such as "singular". It needs no envelope_compute. */
const char *envelope_export(envelope_algebra *algebra, const char *target);
/* For envelope-verify. Needs ENVELOPE_CERTIFICATE. */
const char *envelope_certificate(envelope_algebra *algebra);

const char *envelope_field(envelope_algebra *algebra);
long envelope_characteristic(const envelope_algebra *algebra);
long envelope_generator_count(const envelope_algebra *algebra);
const char *envelope_generator(const envelope_algebra *algebra, long index);

/* The elements are monic and ascending. Those of an incomplete basis lie in the ideal too. */
bool envelope_basis_is_complete(const envelope_algebra *algebra);
long envelope_basis_size(const envelope_algebra *algebra);
const char *envelope_basis_element(envelope_algebra *algebra, long index);
/* NULL on bad input or at a limit, and if the basis is not complete enough to tell. */
const char *envelope_normal_form(envelope_algebra *algebra, const char *polynomial);
/* The same as a JSON object that gives each word its coefficient: {"a*b": "3/2", "1": "-1"}. */
const char *envelope_normal_terms(envelope_algebra *algebra, const char *polynomial);
/* Equal to the polynomial in the algebra, and reduced by as much of the basis as is known. */
const char *envelope_remainder(envelope_algebra *algebra, const char *polynomial);
/* The monomial basis of a finite-dimensional algebra, ascending. */
const char *envelope_normal_word(envelope_algebra *algebra, long index);

envelope_answer envelope_is_finite(const envelope_algebra *algebra);
/* Whether the system embeds in its envelope. */
envelope_answer envelope_embeds(const envelope_algebra *algebra);
/* In decimal, if it is finite. */
const char *envelope_dimension(envelope_algebra *algebra);
/* The number of normal words of this degree, in decimal. The degree is at most 10000. */
const char *envelope_dimension_in_degree(envelope_algebra *algebra, long degree);
/* As in "1/(1 - x)^3". */
const char *envelope_hilbert_series(envelope_algebra *algebra);

long envelope_radical_dimension(const envelope_algebra *algebra);
/* Of the algebra modulo its radical, as in "Q + M_3(Q)". */
const char *envelope_decomposition(envelope_algebra *algebra);
/* A simple component has dimension degree^2 over its centre, and is M_k(D) with k = degree / the
 * Schur index. With parameters they are known only if they are proved to split. */
long envelope_component_count(const envelope_algebra *algebra);
long envelope_component_degree(const envelope_algebra *algebra, long index);
long envelope_component_center_degree(const envelope_algebra *algebra, long index);
long envelope_component_schur_index(const envelope_algebra *algebra, long index);
/* Sets whether the algebra, or its semisimple quotient, is isomorphic to one such as "F + M_3(F)".
 */
envelope_status envelope_expect(envelope_algebra *algebra, envelope_answer *holds,
                                const char *decomposition, bool modulo_radical);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
