/* The checks on one piece of a theorem, in the order in which they run. The numbers of the
 * conditions are those of docs/theorems.md. The piece's own certificate, for the size N, has been
 * confirmed before. Each check reads its lines, and returns false if they are false or unreadable.
 */
#pragma once

#include "tools/verify/theorem/statement.h"
#include "tools/verify/verifier.h"

enum { MOST_INDICES = 8, MOST_FREE = 30, MOST_INDEXED_LETTERS = 2000 };

/* A letter, or the generator of a module. An index of sort -1 is always fixed. */
typedef struct {
    slong name, count;
    slong sorts[MOST_INDICES], values[MOST_INDICES];
} Indexed;

/* A set of free indices: a bit for each, by sort. */
typedef struct {
    uint32_t of[MOST_SORTS];
} IndexSet;

typedef struct {
    Verifier *verifier;
    Scanner *scanner;
    const Domain *domain;
    const Cell *cell;
    long line;

    slong size[MOST_SORTS], first[MOST_SORTS], free[MOST_SORTS];
    bool grows[MOST_SORTS];
    Indexed *symbols;         /* the letters, and later the modules' generators */
    slong widest[MOST_SORTS]; /* of the letters, rules and normal words so far */
    Facts facts;
} Checker;

bool check_indices(Checker *checker); /* the sizes and the letters; condition 1 */
bool check_rules(Checker *checker);   /* conditions 2 to 4 */
bool check_normal_words(Checker *checker);
bool check_modules(Checker *checker); /* conditions 5 to 9, if the piece has modules */
/* For a single case, in place of all those. It counts so many degrees. */
void confirm_case(Checker *checker, slong degrees);

bool has_infinitely_many_words(const Verifier *verifier);
/* Whether the component is shown to be a matrix algebra over its centre. */
bool component_splits(const ClaimedComponent *component, const Field *field);

/* Refutes the piece, unless each sort that grows has that many free indices. */
bool has_free_indices(Checker *checker, const slong *needed, const char *purpose);

IndexSet indices_of_word(Word word, const Checker *checker);
IndexSet indices_of_poly(const Poly *poly, const Checker *checker);
IndexSet index_set_union(IndexSet a, IndexSet b);
bool index_set_within(IndexSet small, IndexSet large);
/* Whether no free index is left out below one that is in. */
bool index_set_is_initial(IndexSet set);
void index_set_sizes(slong *sizes, IndexSet set);
/* Raises the sizes to those of the set. */
void index_set_widen(slong *sizes, IndexSet set);

/* Appends a key that is the same for two words just if they have the same type. Here the free
 * indices are the values from `low[s]` up to, and not including, `high[s]`. */
void append_type_key(Text *key, const Indexed *word, slong length, const slong *low,
                     const slong *high);
void append_word_key(Text *key, Word word, const Checker *checker);
int compare_keys(const void *a, const void *b);

/* Whether the polynomials are distinct, and are all the instances of their types. With `leading`,
 * also whether each has its free indices in its first word. */
bool are_all_instances(const PolyList *polys, bool leading, const Checker *checker);
/* total += times · (the number of instances of a type of this width, at the sizes of the cell) */
void add_instances(fmpq_mpoly_t total, slong times, const slong *width, const Checker *checker);
