#include "gb/base/memory.h"
#include "gb/completion/multimodular/echelon_residues.h"
#include "gb/completion/multimodular/multimodular.h"
#include "gb/completion/multimodular/remainder_theorem.h"

/* The first modulus decides which rows are independent, and the others take just those. */
typedef struct {
    ModularMatrix images;
    slong *independent;
    slong rank;
    ResidueRow *forms; /* `rank` rows for each modulus that has been solved */
    slong solved, form_capacity;
} Search;

static bool same_shape(const ResidueRow *a, const ResidueRow *b, slong rank)
{
    for (slong i = 0; i < rank; i++)
        if (a[i].length != b[i].length ||
            memcmp(a[i].columns, b[i].columns, a[i].length * sizeof(uint32_t)) != 0)
            return false;
    return true;
}

static void clear_form(ResidueRow *form, slong rank)
{
    for (slong i = 0; i < rank; i++)
        residue_row_clear(form + i);
}

static bool solve_first_modulus(Search *search, const Team *team)
{
    const slong count = search->images.row_count;
    for (slong i = 0; i < count; i++)
        search->independent[i] = i;
    if (!images_extend(&search->images, 1, team) || search->images.count == 0)
        return false;
    search->forms = NEW_ARRAY(ResidueRow, count);
    search->form_capacity = count;
    const slong rank =
        modular_echelon(search->forms, search->independent, count, &search->images, 0, team);
    search->rank = rank < 0 ? count : rank;
    search->solved = 1;
    return rank >= 0 && !team_halted(team);
}

/* Returns whether the modulus agrees with the first. */
static bool solve_modulus(const Search *search, slong k, const Team *member)
{
    const slong rank = search->rank;
    ResidueRow *form = search->forms + k * rank;
    slong *list = memcpy(NEW_UNSET_ARRAY(slong, rank), search->independent, rank * sizeof(slong));
    const bool agrees = modular_echelon(form, list, rank, &search->images, k, member) == rank &&
                        same_shape(form, search->forms, rank);
    flint_free(list);
    return agrees;
}

/* Moduli that disagree with the first are dropped. Fails if none is left of those just added. */
static bool solve_more_moduli(Search *search, slong moduli, const Team *team)
{
    ModularMatrix *images = &search->images;
    const slong rank = search->rank;
    const slong before = search->solved;
    if (!images_extend(images, moduli, team))
        return false;
    RESERVE(ResidueRow, search->forms, search->form_capacity, images->count * rank);
    memset(search->forms + before * rank, 0, (images->count - before) * rank * sizeof(ResidueRow));
    TEAM_FOR(member, k, images->count - before, team,
             team_threads_for(team, (double)rank * (double)images->width),
             images->images[before + k].unlucky = !solve_modulus(search, before + k, &member));
    for (slong k = before; k < images->count; k++) {
        if (images->images[k].unlucky)
            clear_form(search->forms + k * rank, rank);
        else
            memmove(search->forms + search->solved++ * rank, search->forms + k * rank,
                    rank * sizeof(ResidueRow));
    }
    return images_extend(images, 0, team) && search->solved > before;
}

static bool lift_form_row(Row *lifted, const Search *search, slong i, const Remaindering *crt)
{
    const fmpz one = 1;
    VectorCongruences vector;
    vector_congruences_init(&vector, crt, &one);
    for (slong k = 0; k < crt->count; k++)
        vector.values[k] = search->forms[k * search->rank + i].values;
    const bool found = lift_congruences(lifted, search->forms[i].columns, search->forms[i].length,
                                        &vector.congruences);
    vector_congruences_clear(&vector);
    return found;
}

/* Lifts the rows that are still missing, until one fails. */
static bool lift_missing(Row *lifted, const Search *search, const Team *team)
{
    Remaindering crt;
    remaindering_init(&crt, search->images.images, search->solved);
    atomic_bool failed = false;
    const int threads = team_threads_for(team, 100.0 * (double)search->rank * (double)crt.digits);
    PARALLEL_FOR(i, search->rank, threads, {
        Row *row = lifted + search->forms[i].columns[0];
        if (row->length == 0 && !failed &&
            (team_halted(team) || !lift_form_row(row, search, i, &crt)))
            failed = true;
    });
    remaindering_clear(&crt);
    return !failed;
}

bool multimodular_echelon(RowList *form, const Row *rows, slong count, Pivots pivots,
                          const Team *team)
{
    Search search = {.independent = NEW_ARRAY(slong, count)};
    images_init(&search.images, rows, count, pivots);
    Row *lifted = NEW_ARRAY(Row, pivots.width);
    bool good = solve_first_modulus(&search, team);
    /* A fraction takes twice the bits of the coefficients that it comes from, if not more. */
    for (slong moduli = search.images.limbs * 3 / 4 + 2; good && search.rank > 0;) {
        good = solve_more_moduli(&search, moduli, team);
        if (!good || lift_missing(lifted, &search, team))
            break;
        moduli = search.solved + search.solved / 6 + 1;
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
