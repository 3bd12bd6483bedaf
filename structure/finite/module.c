#include "structure/finite/module.h"

#include "gb/base/memory.h"
#include "gb/base/parallel.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

Module module_of_matrices(Matrix action, slong generator_count)
{
    return (Module){action.columns, generator_count, action, NULL};
}

bool module_regular(Module *module, const Algebra *algebra, const SparseMatrix *side,
                    const GroundField *scalars)
{
    const slong count = algebra->ring->rank;
    *module = (Module){algebra->dimension, count, matrix_zero(scalars, 0, algebra->dimension),
                       NEW_ARRAY(SparseAction, count)};
    for (slong x = 0; x < count; x++)
        if (!sparse_action_init(module->sparse + x, side + x, algebra->dimension, scalars))
            return false;
    return true;
}

bool module_reduce(Module *reduced, const Module *module, const GroundField *prime)
{
    *reduced = *module;
    return matrix_reduce(&reduced->action, module->action, prime);
}

Module module_dense_copy(const Module *module)
{
    const slong size = module->dimension, count = module->generator_count;
    if (!module->sparse)
        return module_of_matrices(matrix_copy(module->action), count);
    const Module dense =
        module_of_matrices(matrix_zero(module_scalars(module), count * size, size), count);
    fmpq_t entry;
    fmpq_init(entry);
    for (slong x = 0; x < count; x++) {
        const SparseAction *action = module->sparse + x;
        for (slong t = 0; t < action->entries.columns; t++) {
            matrix_get(entry, action->entries, 0, t);
            matrix_put(dense.action, x * size + action->rows[t], action->columns[t], entry);
        }
    }
    fmpq_clear(entry);
    return dense;
}

void module_clear(Module *module)
{
    for (slong x = 0; module->sparse && x < module->generator_count; x++)
        sparse_action_clear(module->sparse + x);
    flint_free(module->sparse);
    matrix_clear(&module->action);
    *module = (Module){0};
}

void module_add_generator(Module *module, Matrix matrix)
{
    matrix_append(&module->action, matrix);
    module->generator_count++;
}

fmpq_mat_struct *module_export(const Module *module)
{
    fmpq_mat_struct *matrices = NEW_ARRAY(fmpq_mat_struct, module->generator_count);
    for (slong x = 0; x < module->generator_count; x++)
        matrix_export(matrices + x, module_matrix(module, x));
    return matrices;
}

void exported_module_free(fmpq_mat_struct *matrices, slong count)
{
    for (slong i = 0; matrices && i < count; i++)
        fmpq_mat_clear(matrices + i);
    flint_free(matrices);
}

Module module_transpose(const Module *module)
{
    Module transpose =
        module_of_matrices(matrix_zero(module_scalars(module), 0, module->dimension), 0);
    for (slong x = 0; x < module->generator_count; x++) {
        Matrix matrix = matrix_transpose(module_matrix(module, x));
        module_add_generator(&transpose, matrix);
        matrix_clear(&matrix);
    }
    return transpose;
}

/* The images are as matrix_unset leaves them. */
static void set_images(Matrix images, Matrix rows, const Module *module, slong generator)
{
    enum { ENTRIES_PER_PIECE = 1 << 15 };
    if (!module->sparse) {
        if (!is_rational(images.scalars))
            memset(images.residues, 0, images.rows * images.columns * sizeof(ulong));
        matrix_add_product(images, rows, module_matrix(module, generator));
        return;
    }
    const slong piece = ENTRIES_PER_PIECE / (rows.columns + 1) + 1;
    const bool skippable = is_rational(rows.scalars) && rows.rows > piece;
    PARALLEL_PIECES(from, to, rows.rows, piece, rows.scalars->budget->threads, {
        for (slong i = from; i < to && !(skippable && stopped(rows.scalars)); i++)
            sparse_action_apply(matrix_row(images, i), matrix_row(rows, i),
                                module->sparse + generator);
    });
}

Matrix module_act(Matrix rows, const Module *module, slong generator)
{
    const Matrix images = matrix_unset(rows.scalars, rows.rows, rows.columns);
    set_images(images, rows, module, generator);
    return images;
}

Matrix module_act_all(Matrix rows, const Module *module)
{
    const Matrix images =
        matrix_unset(rows.scalars, module->generator_count * rows.rows, rows.columns);
    for (slong x = 0; x < module->generator_count; x++)
        set_images(matrix_rows(images, x * rows.rows, rows.rows), rows, module, x);
    return images;
}

/* Some columns of the images, without the others. */
static Matrix module_act_in_columns(Matrix rows, const Module *module, slong generator,
                                    const slong *columns, slong count)
{
    if (module->sparse)
        return sparse_action_in_columns(rows, module->sparse + generator, columns, count);
    Matrix images = matrix_select_columns(module_matrix(module, generator), columns, count);
    matrix_replace(&images, matrix_product(rows, images));
    return images;
}

Matrix module_matrix_times(const Module *regular, slong generator, Matrix rows)
{
    const SparseAction *action = regular->sparse + generator;
    const Matrix product = matrix_zero(rows.scalars, rows.rows, rows.columns);
    fmpq_t entry;
    fmpq_init(entry);
    for (slong t = 0; t < action->entries.columns && (t % 256 || !stopped(rows.scalars)); t++) {
        matrix_get(entry, action->entries, 0, t);
        matrix_add_multiple(matrix_row(product, action->rows[t]), entry,
                            matrix_row(rows, action->columns[t]));
    }
    fmpq_clear(entry);
    return product;
}

/* Adds images until none is new or there are more than `limit`, and notes where each came from if
 * `origins` is not NULL. */
static void close_span(RowSpan *span, const Module *module, slong limit, Cyclic *origins)
{
    enum { BATCH = 256 };
    limit = FLINT_MIN(limit, module->dimension - 1);
    for (slong done = 0, count = 0; done < span->vectors.rows && span->vectors.rows <= limit &&
                                    !stopped(span->vectors.scalars);
         done += count) {
        const slong start = span->vectors.rows;
        count = FLINT_MIN(start - done, 1 + BATCH / (1 + module->generator_count));
        Matrix images = module_act_all(matrix_rows(span->vectors, done, count), module);
        slong *chosen = NEW_ARRAY(slong, images.rows);
        const slong added = row_span_extend(span, images, chosen);
        for (slong i = 0; origins && i < added; i++) {
            origins->parent[start + i] = done + chosen[i] % count;
            origins->letter[start + i] = chosen[i] / count;
        }
        flint_free(chosen);
        matrix_clear(&images);
    }
}

static bool is_submodule_with(const Echelon *subspace, const Module *module, Matrix rows)
{
    if (subspace->basis.rows == module->dimension)
        return true;
    bool closed = true;
    for (slong x = -1; closed && x < module->generator_count; x++) {
        Matrix rest = x < 0 ? matrix_copy(rows) : module_act(subspace->basis, module, x);
        echelon_reduce(rest, subspace);
        closed = matrix_is_zero(rest);
        matrix_clear(&rest);
    }
    return closed;
}

Echelon module_closure(const Module *module, Matrix rows)
{
    RowSpan span = row_span_empty(rows.scalars, rows.columns);
    Echelon closure;
    for (;;) {
        row_span_extend(&span, rows, NULL);
        close_span(&span, module, module->dimension, NULL);
        if (!is_rational(rows.scalars)) {
            closure = span.echelon;
            span.echelon = (Echelon){0};
            break;
        }
        closure = matrix_echelon(span.vectors);
        if (is_submodule_with(&closure, module, rows) || stopped(rows.scalars))
            break;
        echelon_clear(&closure);
        row_span_change_test(&span);
    }
    row_span_clear(&span);
    return closure;
}

Module module_submodule(const Module *module, const Echelon *submodule)
{
    const slong dimension = submodule->basis.rows;
    Module restricted = module_of_matrices(matrix_zero(module_scalars(module), 0, dimension), 0);
    for (slong x = 0; x < module->generator_count; x++) {
        Matrix images = module_act(submodule->basis, module, x);
        matrix_replace(&images, matrix_select_columns(images, submodule->pivots, dimension));
        module_add_generator(&restricted, images);
        matrix_clear(&images);
    }
    return restricted;
}

Module module_quotient(const Module *module, const Echelon *submodule)
{
    const slong dimension = module->dimension - submodule->basis.rows;
    slong *outside = echelon_free_columns(submodule);
    Matrix images = matrix_zero(module_scalars(module), dimension, module->dimension);
    for (slong i = 0; i < dimension; i++)
        matrix_put_one(images, i, outside[i]);
    matrix_replace(&images, module_act_all(images, module));
    echelon_reduce(images, submodule);
    matrix_replace(&images, matrix_select_columns(images, outside, dimension));
    flint_free(outside);
    return module_of_matrices(images, module->generator_count);
}

bool module_rebase(Module *rebased, const Module *module, Matrix basis)
{
    Matrix images = module_act_all(basis, module), action = {0};
    const bool closed = matrix_solve(&action, basis, NULL, images);
    if (closed) {
        const slong count = module->generator_count;
        module_clear(rebased);
        *rebased = module_of_matrices(action, count);
    } else {
        matrix_clear(&action);
    }
    matrix_clear(&images);
    return closed;
}

Matrix module_select_generators(const Module *module, Matrix rows)
{
    if (module->generator_count == 0)
        return matrix_copy(rows);
    Matrix selected = matrix_zero(rows.scalars, 0, rows.columns);
    Echelon reached = echelon_empty(rows.scalars, rows.columns);
    for (slong i = 0; i < rows.rows && reached.basis.rows < rows.rows; i++) {
        Matrix rest = matrix_copy(matrix_row(rows, i));
        echelon_reduce(rest, &reached);
        if (!matrix_is_zero(rest) && !stopped(rows.scalars)) {
            matrix_append(&selected, matrix_row(rows, i));
            echelon_clear(&reached);
            reached = module_closure(module, selected);
        }
        matrix_clear(&rest);
    }
    echelon_clear(&reached);
    return selected;
}

/* Whether the matrices give the images of the basis, or of one random combination of it. */
static bool acts_as(Matrix action, Matrix basis, const Module *module, bool on_all)
{
    Matrix factors = on_all ? matrix_identity(basis.scalars, basis.rows)
                            : matrix_random(basis.scalars, 1, basis.rows, 1, &(Random){0});
    Matrix vectors = matrix_product(factors, basis);
    bool agrees = true;
    for (slong x = 0; agrees && x < module->generator_count; x++) {
        Matrix images = module_act(vectors, module, x);
        Matrix claimed = matrix_product(factors, matrix_rows(action, x * basis.rows, basis.rows));
        matrix_replace(&claimed, matrix_product(claimed, basis));
        agrees = matrix_equal(images, claimed);
        matrix_clear(&claimed);
        matrix_clear(&images);
    }
    matrix_clear(&vectors);
    matrix_clear(&factors);
    return agrees;
}

/* The pivot columns determine the matrices. The others must confirm that the span is closed. */
static bool find_action(Matrix *action, const RowSpan *span, const Module *module, bool proved)
{
    const Matrix basis = span->vectors;
    if (!matrix_fits(basis.scalars, module->generator_count * basis.rows, basis.rows))
        return false;
    Matrix images = matrix_zero(basis.scalars, 0, basis.rows), work = {0};
    for (slong x = 0; x < module->generator_count; x++) {
        matrix_replace(&work, module_act_in_columns(basis, module, x, span->pivots, basis.rows));
        matrix_append(&images, work);
    }
    matrix_replace(&work, matrix_select_columns(basis, span->pivots, basis.rows));
    const bool closed = matrix_solve(action, work, NULL, images) &&
                        (row_span_is_exact(span) || basis.rows == basis.columns ||
                         acts_as(*action, basis, module, proved));
    matrix_clear(&work);
    matrix_clear(&images);
    return closed;
}

Cyclic cyclic_spin_within(const Module *module, Matrix vector, slong limit, bool proved)
{
    const GroundField *scalars = vector.scalars;
    Cyclic cyclic = {.parent = NEW_ARRAY(slong, module->dimension),
                     .letter = NEW_ARRAY(slong, module->dimension)};
    RowSpan span = row_span_sampled(scalars, module->dimension);
    Matrix action = {0};
    bool closed = false;
    while (!closed && !stopped(scalars)) {
        row_span_extend(&span, vector, NULL);
        close_span(&span, module, limit, &cyclic);
        if (span.vectors.rows > limit)
            break;
        closed = (span.vectors.rows > 0 || matrix_is_zero(vector)) &&
                 find_action(&action, &span, module, proved);
        if (!closed)
            row_span_change_test(&span);
    }
    if (!closed || stopped(scalars)) {
        matrix_replace(&action, matrix_zero(scalars, 0, 0));
        span.vectors.rows = 0;
    }
    cyclic.module = module_of_matrices(action, module->generator_count);
    cyclic.basis = span.vectors;
    span.vectors = (Matrix){0};
    row_span_clear(&span);
    return cyclic;
}

Cyclic cyclic_spin(const Module *module, Matrix vector)
{
    return cyclic_spin_within(module, vector, module->dimension, true);
}

void cyclic_clear(Cyclic *cyclic)
{
    module_clear(&cyclic->module);
    matrix_clear(&cyclic->basis);
    flint_free(cyclic->parent);
    flint_free(cyclic->letter);
    *cyclic = (Cyclic){0};
}

Matrix cyclic_map(const Cyclic *cyclic, const Module *target, Matrix vector)
{
    const Matrix map = matrix_zero(vector.scalars, cyclic->module.dimension, vector.columns);
    if (map.rows > 0)
        matrix_set_block(map, 0, 0, vector);
    for (slong i = 1; i < map.rows && !stopped(map.scalars); i++)
        set_images(matrix_row(map, i), matrix_row(map, cyclic->parent[i]), target,
                   cyclic->letter[i]);
    return map;
}

bool module_commutes_with(const Module *module, Matrix matrix)
{
    Matrix before = module_act_all(matrix, module), after = matrix_product(module->action, matrix);
    const bool commutes = matrix_equal(before, after);
    matrix_clear(&after);
    matrix_clear(&before);
    return commutes;
}
