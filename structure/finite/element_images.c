/* The images of vectors under elements of A, summed on a walk through the tree of their words. */
#include "gb/base/memory.h"
#include "gb/base/parallel.h"
#include "structure/finite/word_tree.h"
#include "structure/finite/words.h"
#include "structure/linalg/residues.h"

enum { THREADED_ENTRIES = 1 << 18, BRANCHES_PER_THREAD = 8, MEMORY_SHARE = 16 };
enum {
    BRANCH_SPREAD = 16
}; /* between the largest and the smallest subtree that is left for later */

/* The root is nobody's child or sibling, so 0 stands for none. */
typedef struct {
    const Module *module;
    const Algebra *algebra;
    Matrix elements;
    WordTree tree;
    slong *child, *sibling, *size; /* of each node, and of its subtree */
    bool lazy;                     /* the sums are reduced only at the end */
} Walk;

/* A node with the image under its word. */
typedef struct {
    slong node;
    Matrix image;
} Branch;

typedef struct {
    Branch *items;
    slong count, capacity;
} BranchList;

static void push_branch(BranchList *list, Branch branch)
{
    RESERVE(Branch, list->items, list->capacity, list->count + 1);
    list->items[list->count++] = branch;
}

static Walk walk_new(const Module *module, const Algebra *algebra, Matrix elements)
{
    slong count, *words = words_in_support(&count, elements);
    Walk walk = {.module = module,
                 .algebra = algebra,
                 .elements = elements,
                 .tree = word_tree(algebra, words, count)};
    flint_free(words);
    count = walk.tree.count;
    walk.child = NEW_ARRAY(slong, 3 * count);
    walk.sibling = walk.child + count;
    walk.size = walk.sibling + count;
    for (slong node = count - 1; node > 0; node--) {
        const slong parent = walk.tree.position[algebra->parent[walk.tree.words[node]]];
        walk.sibling[node] = walk.child[parent];
        walk.child[parent] = node;
        walk.size[parent] += ++walk.size[node];
    }
    walk.lazy = !is_rational(elements.scalars) && is_small_prime(elements.scalars->field.mod) &&
                count < LAZY_TERMS;
    return walk;
}

static void add_word_terms(Matrix sums, const Walk *walk, Branch branch)
{
    const Matrix elements = walk->elements;
    const slong word = walk->tree.words[branch.node];
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = 0; i < elements.rows; i++) {
        if (matrix_is_zero_at(elements, i, word))
            continue;
        if (walk->lazy) {
            residues_accumulate(matrix_row(sums, i).residues,
                                elements.residues[i * elements.columns + word],
                                branch.image.residues, sums.columns);
        } else {
            matrix_get(coefficient, elements, i, word);
            matrix_add_multiple(matrix_row(sums, i), coefficient, branch.image);
        }
    }
    fmpq_clear(coefficient);
}

/* Depth first, and takes over the image. Subtrees of about `share` nodes are left for later. */
static void walk_from(Matrix sums, const Walk *walk, Branch start, slong share, BranchList *later)
{
    BranchList stack = {0};
    push_branch(&stack, start);
    while (stack.count > 0) {
        Branch branch = stack.items[--stack.count];
        const bool live = !stopped(sums.scalars) && !matrix_is_zero(branch.image);
        if (live)
            add_word_terms(sums, walk, branch);
        for (slong next = walk->child[branch.node]; live && next > 0; next = walk->sibling[next]) {
            const slong letter = last_letter(walk->algebra, walk->tree.words[next]);
            const bool left = walk->size[next] <= share && BRANCH_SPREAD * walk->size[next] > share;
            push_branch(left ? later : &stack,
                        (Branch){next, module_act(branch.image, walk->module, letter)});
        }
        matrix_clear(&branch.image);
    }
    flint_free(stack.items);
}

/* Threads take subtrees if the module is sparse; a dense one keeps them busy with its products.
 * Each holds its own sums and some images, and those must take little of the memory. */
static int threads_for(const Walk *walk, slong width)
{
    const Budget *budget = walk->elements.scalars->budget;
    const slong rows = walk->elements.rows + BRANCHES_PER_THREAD * BRANCH_SPREAD;
    const double bytes = (double)(budget->threads * rows) * (double)width * sizeof(fmpq);
    const bool fits =
        budget->memory_limit == 0 || MEMORY_SHARE * bytes < (double)budget->memory_limit;
    return walk->module->sparse && walk->tree.count * width > THREADED_ENTRIES && fits
               ? budget->threads
               : 1;
}

static Matrix sum_over_tree(Matrix rows, const Module *module, const Algebra *algebra,
                            Matrix elements)
{
    Walk walk = walk_new(module, algebra, elements);
    const slong width = rows.rows * rows.columns;
    const int threads = threads_for(&walk, width);
    Matrix *sums = NEW_ARRAY(Matrix, threads);
    for (int i = 0; i < threads; i++)
        sums[i] = matrix_zero(rows.scalars, elements.rows, width);
    BranchList later = {0};
    if (walk.tree.count > 0)
        walk_from(sums[0], &walk, (Branch){0, matrix_copy(rows)},
                  threads > 1 ? walk.tree.count / (BRANCHES_PER_THREAD * threads) : 0, &later);
    PARALLEL_FOR(i, later.count, threads,
                 walk_from(sums[this_thread], &walk, later.items[i], 0, &later));
    const Matrix total = sums[0];
    for (int i = 0; i < threads; i++) {
        if (walk.lazy)
            residues_reduce(sums[i].residues, elements.rows * width, rows.scalars->field.mod);
        if (i > 0) {
            matrix_add(total, sums[i]);
            matrix_clear(sums + i);
        }
    }
    flint_free(sums);
    flint_free(later.items);
    flint_free(walk.child);
    word_tree_clear(&walk.tree);
    return total;
}

/* Without denominators the sums need no gcds. */
Matrix element_images(Matrix rows, const Module *module, const Algebra *algebra, Matrix elements)
{
    if (!is_rational(rows.scalars))
        return sum_over_tree(rows, module, algebra, elements);
    Matrix vectors = matrix_copy(rows), factors = matrix_copy(elements);
    fmpz_t first, second;
    fmpz_init(first);
    fmpz_init(second);
    matrix_clear_denominator(first, vectors);
    matrix_clear_denominator(second, factors);
    fmpz_mul(first, first, second);
    const Matrix sums = sum_over_tree(vectors, module, algebra, factors);
    matrix_divide(sums, first);
    fmpz_clear(second);
    fmpz_clear(first);
    matrix_clear(&factors);
    matrix_clear(&vectors);
    return sums;
}
