#include "gb/base/memory.h"
#include "gb/completion/multimodular/multimodular.h"
#include "gb/completion/multimodular/remainder_theorem.h"

/* The echelon form modulo one pack, as it grows. Its rows stand at the end of the pack's table. */
typedef struct {
    PackImage *image;
    Span *pivots;
    slong width, table_length;
    PackRow *rows; /* monic, in the order found */
    slong rank;
    PackRow remainder;
    Workspace *workspace;
} Form;

static void reduce(Form *form, Span row, slong first)
{
    images_reduce(&(PackReduction){&form->remainder, NULL, row, first, form->pivots, form->width,
                                   form->image, form->workspace});
}

/* Makes the row the given first entry followed by the remainder from `first` on, times a scale. */
static void store(Form *form, PackRow *row, uint32_t column, slong first, Residues scale)
{
    const Residues one = {{1, 1, 1, 1, 1, 1, 1, 1}};
    const slong length = form->remainder.length - first + 1;
    pack_row_clear(row);
    *row = (PackRow){NEW_ARRAY(uint32_t, length), NEW_ARRAY(Residues, length), length, 0, 0};
    row->columns[0] = column;
    row->values[0] = one;
    for (slong t = 1; t < length; t++) {
        row->columns[t] = form->remainder.columns[first + t - 1];
        row->values[t] =
            pack_mul(form->remainder.values + first + t - 1, &scale, &form->image->pack);
    }
    PackImage *image = form->image;
    RESERVE(Residues, image->table, image->capacity, form->table_length + length + 1);
    image->table[form->table_length] = one;
    memcpy(image->table + form->table_length + 1, row->values, length * sizeof(Residues));
    form->pivots[column] = (Span){row->columns, (uint32_t)form->table_length, (uint32_t)length};
    form->table_length += length + 1;
}

static void back_substitute(Form *form, const Team *team)
{
    slong *row_at = NEW_ARRAY(slong, form->width);
    for (slong i = 0; i < form->rank; i++)
        row_at[form->rows[i].columns[0]] = i + 1;
    for (slong j = form->width - 1; j >= 0 && !(row_at[j] && team_halted(team)); j--) {
        if (row_at[j] == 0)
            continue;
        PackRow *row = form->rows + row_at[j] - 1;
        reduce(form, form->pivots[j], 1);
        store(form, row, (uint32_t)j, 0, row->values[0]);
    }
    flint_free(row_at);
}

/* Fills `rows` from the listed rows of the matrix, and keeps only the independent ones in the list.
 * Returns their number, or -1 if the primes of the pack disagree. */
static slong echelon_modulo_pack(PackRow *rows, slong *list, slong count,
                                 const PackedMatrix *images, slong k, const Team *member)
{
    Form form = {images->images + k,
                 NEW_ARRAY(Span, images->width),
                 images->width,
                 images->table_length,
                 rows,
                 0,
                 {0},
                 member->workspaces};
    memcpy(form.pivots, images->pivots, images->width * sizeof(Span));
    bool agree = true;
    for (slong i = 0; agree && i < count && !team_halted(member); i++) {
        reduce(&form, images->rows[list[i]], 0);
        if (form.remainder.length == 0)
            continue;
        Residues inverse;
        agree = pack_invert(&inverse, form.remainder.values, &form.image->pack) &&
                form.table_length < INT32_MAX / 2;
        if (agree) {
            list[form.rank] = list[i];
            store(&form, rows + form.rank++, form.remainder.columns[0], 1, inverse);
        }
    }
    if (agree)
        back_substitute(&form, member);
    pack_row_clear(&form.remainder);
    flint_free(form.pivots);
    return agree ? form.rank : -1;
}

/* The first pack decides which rows are independent, and the others take just those. */
typedef struct {
    PackedMatrix images;
    slong *independent;
    slong rank;
    PackRow *forms; /* `rank` rows for each pack that has been solved */
    slong solved, form_capacity;
} Search;

static bool same_shape(const PackRow *a, const PackRow *b, slong rank)
{
    for (slong i = 0; i < rank; i++)
        if (a[i].length != b[i].length ||
            memcmp(a[i].columns, b[i].columns, a[i].length * sizeof(uint32_t)) != 0)
            return false;
    return true;
}

static void clear_form(PackRow *form, slong rank)
{
    for (slong i = 0; i < rank; i++)
        pack_row_clear(form + i);
}

static bool solve_first_pack(Search *search, const Team *team)
{
    const slong count = search->images.row_count;
    for (slong i = 0; i < count; i++)
        search->independent[i] = i;
    if (!images_extend(&search->images, 1, team) || search->images.count == 0)
        return false;
    search->forms = NEW_ARRAY(PackRow, count);
    search->form_capacity = count;
    const slong rank =
        echelon_modulo_pack(search->forms, search->independent, count, &search->images, 0, team);
    search->rank = rank < 0 ? count : rank;
    search->solved = 1;
    return rank >= 0 && !team_halted(team);
}

/* Packs that disagree with the first are dropped. Fails if none is left of those just added. */
static bool solve_more_packs(Search *search, slong packs, const Team *team)
{
    PackedMatrix *images = &search->images;
    const slong rank = search->rank;
    const slong before = search->solved;
    if (!images_extend(images, packs, team))
        return false;
    RESERVE(PackRow, search->forms, search->form_capacity, images->count * rank);
    memset(search->forms + before * rank, 0, (images->count - before) * rank * sizeof(PackRow));
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(team_threads_for(team, (double)rank *(double)images->width))
    for (slong k = before; k < images->count; k++) {
        const Team member = team_member(team, omp_get_thread_num());
        PackRow *form = search->forms + k * rank;
        slong *list = memcpy(NEW_ARRAY(slong, rank), search->independent, rank * sizeof(slong));
        images->images[k].unlucky =
            echelon_modulo_pack(form, list, rank, images, k, &member) != rank ||
            !same_shape(form, search->forms, rank);
        flint_free(list);
    }
    for (slong k = before; k < images->count; k++) {
        if (images->images[k].unlucky)
            clear_form(search->forms + k * rank, rank);
        else
            memmove(search->forms + search->solved++ * rank, search->forms + k * rank,
                    rank * sizeof(PackRow));
    }
    return images_extend(images, 0, team) && search->solved > before;
}

/* Lifts the rows that are still missing, until one fails. */
static bool lift_missing(Row *lifted, const Search *search, const Team *team)
{
    Remaindering crt;
    remaindering_init(&crt, search->images.images, search->solved);
    const fmpz one = 1;
    atomic_bool failed = false;
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(team_threads_for(team, 100.0 * (double)search->rank * (double)crt.digits))
    for (slong i = 0; i < search->rank; i++) {
        Row *row = lifted + search->forms[i].columns[0];
        if (row->length == 0 && !failed &&
            (team_halted(team) ||
             !remaindering_lift(row, search->forms + i, search->rank, &one, NULL, &crt)))
            failed = true;
    }
    remaindering_clear(&crt);
    return !failed;
}

bool multimodular_echelon(RowList *form, const Row *rows, slong count, Pivots pivots,
                          const Team *team)
{
    Search search = {.independent = NEW_ARRAY(slong, count)};
    images_init(&search.images, rows, count, pivots);
    Row *lifted = NEW_ARRAY(Row, pivots.width);
    bool good = solve_first_pack(&search, team);
    /* A fraction takes twice the bits of the coefficients that it comes from, if not more. */
    for (slong packs = search.images.limbs * 3 / 4 + 2; good && search.rank > 0;) {
        good = solve_more_packs(&search, packs, team);
        if (!good || lift_missing(lifted, &search, team))
            break;
        packs = search.solved + search.solved / 6 + 1;
    }
    clear_form(search.forms, search.solved * search.rank);
    flint_free(search.forms);
    flint_free(search.independent);
    for (slong j = 0; good && j < pivots.width; j++)
        if (lifted[j].length > 0)
            images_add_pivot(&search.images, lifted + j);
    good = good && (team->probable ||
                    multimodular_prove(&search.images, search.images.limbs * 3 / 4 + 2, team));
    images_clear(&search.images);
    *form = (RowList){0};
    for (slong j = pivots.width - 1; j >= 0; j--)
        if (lifted[j].length > 0)
            row_list_push(form, lifted[j]);
    flint_free(lifted);
    if (!good)
        row_list_clear(form);
    return good;
}
