/* The phrases and sections that the formats of a theorem's report share. All text is prose. */
#pragma once

#include "structure/report/theorem/theorem.h"
#include "structure/sweep/list.h"
#include "structure/theorem/statement.h"

#include <jansson.h>

/* As in "A(p,q) under jordan-0", or the file's name. */
void prose_family(Text *prose, const Theorem *theorem);
/* As in "p = 2, q ≥ 4". */
void prose_box(Text *prose, const Box *box, const OpenRange *range);
/* The case from which a region is proved, as in "A(2,4)" or "n = 7". */
void prose_base(Text *prose, const Region *region);
/* What follows "the algebra", as in "has dimension 4n^2 + 1, and is … modulo its radical". */
void prose_formulas(Text *prose, const Formulas *formulas, const Box *box);
/* The same for the claim, or with none for the general formulas. */
void prose_general(Text *prose, const Theorem *theorem, const Statement *statement);

/* Whether the statement is proved as prose_statement has it. */
bool statement_is_theorem(const Theorem *theorem, const Statement *statement);
/* Whole sentences: the theorem with its exceptions, or else the claim that is not proved. */
void prose_statement(Text *prose, const Theorem *theorem, const Statement *statement);
/* The same for several theorems under one claim. Returns whether it is proved. */
bool prose_joint_statement(Text *prose, Theorem *const *theorems, slong count);
/* What follows the verdict's name. */
void prose_verdict(Text *prose, const Theorem *theorem, const Statement *statement);
/* Why the claim fails on the piece, or what is missing and what was checked. */
void prose_outcome(Text *prose, const Piece *piece, const Theorem *theorem);

/* The types of a region with symbolic indices, as formulas. */
typedef struct {
    Text indices; /* prose: which are fixed, and how the free ones are written */
    ItemList rules, words, radical;
    struct ModuleTypes {
        slong number; /* of the module */
        ItemList vectors, table;
        Text projection;
    } * modules; /* one of each type */
    slong module_count;
} TypeLists;

void type_lists_init(TypeLists *lists, const Region *region);
void type_lists_clear(TypeLists *lists);

/* The body of one proof. Lists of types are cut short unless the request shows them. */
void document_proof(Document *document, const Theorem *theorem, bool with_argument);
/* The argument that all proofs share. */
void document_argument(Document *document, bool with_modules);
/* For those that are in every characteristic: a section, and the keys. */
void document_special_primes(Document *document, Theorem *const *theorems, slong count);
void special_primes_json(json_t *report, Theorem *const *theorems, slong count);

json_t *theorem_json(const Theorem *theorem, bool with_types);
void theorems_json(Text *text, Theorem *const *theorems, slong count);
