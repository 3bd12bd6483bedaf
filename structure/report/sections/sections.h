/* The parts of a report's document, and the phrases that they share. */
#pragma once

#include "gb/free/print.h"
#include "structure/report/report.h"

/* How many decimals of a numerical representation are printed. */
enum { ENCLOSURE_DECIMALS = 12 };

/* The title, the warnings, and the facts that answer the question. */
void document_answer(Document *document, const Analysis *analysis);
/* The module of a one-sided ideal, if there is one: a fact for the top, and a section. */
void document_module_answer(Document *document, const Analysis *analysis);
void document_module(Document *document, const Analysis *analysis);
/* For a family: a fact for the top, the section on its special values or its conditions, and what
 * the request shows at each special value. */
void document_special_answer(Document *document, const Analysis *analysis);
void document_special(Document *document, const Analysis *analysis);
void document_special_reports(Document *document, const Analysis *analysis, Format format);
/* The operations, the system, the generators and the first relations. */
void document_presentation(Document *document, const Analysis *analysis);
/* Those that the request shows of: basis, words and table. */
void document_listings(Document *document, const Analysis *analysis);
/* The Gröbner basis, and what proves the answer. */
void document_method(Document *document, const Analysis *analysis);
/* Those that the request shows of: all relations, and the steps from them to the basis. */
void document_steps(Document *document, const Analysis *analysis);
/* The table of the simple components, if it tells more than their names do. */
void document_components(Document *document, const Analysis *analysis);
/* Those that the request shows of: discriminants, radical, idempotents, representations and quiver.
 * A page can draw the quiver, and has it whenever it is known and has an arrow. */
void document_structure(Document *document, const Analysis *analysis, Format format);

/* A whole sentence on the limit that was reached and how to go further. Returns false, appending
 * nothing, if no limit was. */
bool prose_limit(Text *prose, const Analysis *analysis);
void prose_poly(Text *prose, const Poly *poly, const FreeAlgebra *ring);
void prose_word(Text *prose, Word word, const FreeAlgebra *ring);
void prose_field(Text *prose, const Field *field);
void prose_component(Text *prose, const Structure *structure, slong index);
/* Appends a mark, which opens or ends a span, and returns the prose. */
Text *prose_mark(Text *prose, char mark);
/* Appends a cell. A series of cells becomes a list if this one is long. */
void block_add_poly(Block *block, const Poly *poly, const FreeAlgebra *ring);
/* A block of polynomials, run together if they are short. */
void document_polys(Document *document, const PolyList *polys, const FreeAlgebra *ring);
/* Starts a section that the request shows. Returns `known`, and if that is false says why. */
bool document_section(Document *document, const Analysis *analysis, const char *heading,
                      bool known);

/* Appends the elements whose coordinates are the rows. */
void elements_of_rows(PolyList *elements, const fmpq_mat_t rows, const Algebra *algebra);
/* An element of a component's centre, or its polynomial, by its coefficients. */
void field_polynomial_print(Text *text, const fmpq *coefficients, slong length,
                            const char *variable, const Field *field, Notation notation);
/* The same over Q or GF(p). */
void center_element_print(Text *text, const fmpq_poly_t element, const char *variable,
                          const Field *field, Notation notation);
void prose_center_element(Text *prose, const fmpq_poly_t element, const char *scalar,
                          const Field *field);
/* The name of a generator of the centre: x, unless the algebra or its field uses that name. */
const char *scalar_name(const FreeAlgebra *ring);
/* Appends a matrix with this name, for the caller to fill. */
Block *document_matrix(Document *document, const char *name, slong columns);
/* The numerical representations of what the paragraph before has named. */
void document_enclosures(Document *document, const Analysis *analysis,
                         const NumericRepresentations *list);
