#include "gb/completion/fractions/prediction.h"

#include <assert.h>

#include <flint/fmpq_vec.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/systems/specialise.h"

enum {
    LEAST_WORDS_OF_CODE = 1000, /* in one element, for a prediction to pay */
    LARGEST_SPACE = 1500,
    HIGHEST_DEGREE = 200,
    PRIMES_TRIED = 50
};

/* The algebra B, with the normal words that it shares with A. */
typedef struct {
    Presentation presentation;
    slong *degrees; /* of the relations, before they were specialised; -1 for those that are 0 */
    Groebner *basis;
    WordList *words; /* ascending, for each degree up to the one that is predicted */
    slong degree;
    Budget *budget;
} Image;

/* Returns false if the modulus has none. */
static bool find_root(fmpq_t root, const Field *field, ulong p)
{
    nmod_poly_t modulus;
    nmod_poly_factor_t roots;
    nmod_poly_init(modulus, p);
    nmod_poly_factor_init(roots);
    fmpz_poly_get_nmod_poly(modulus, field_modulus(field));
    if (nmod_poly_degree(modulus) == field_degree(field))
        nmod_poly_roots(roots, modulus, 0);
    const bool found = roots->num > 0;
    if (found)
        fmpq_set_ui(root, nmod_neg(roots->p->coeffs[0], modulus->mod), 1);
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(modulus);
    return found;
}

static bool choose_point(Specialisation *point, const Field *field, slong seed)
{
    const slong count = field_parameter_count(field);
    fmpq *root = _fmpq_vec_init(1 + count), *values = root + 1;
    ulong p = field->characteristic ? field->characteristic : n_nextprime(UWORD(1) << 30, 1);
    bool found = field_degree(field) == 1;
    for (int i = 0; !found && !field->characteristic && i < PRIMES_TRIED; i++)
        found = find_root(root, field, p = n_nextprime(p, 1));
    Random random = {(uint64_t)seed};
    for (slong i = 0; i < count; i++)
        fmpq_set_ui(values + i, random_below(&random, p), 1);
    const Field target = field_of_characteristic(p);
    if (found)
        specialisation_init(point, field, &target, root, values);
    _fmpq_vec_clear(root, 1 + count);
    return found;
}

static slong dimension(const Image *image, slong degree)
{
    return degree >= 0 ? image->words[degree].length : 0;
}

/* Of A ⊗ V or A ⊗ R in a degree, up to the summand `end`. */
static slong tensor_dimension(const Image *image, slong degree, const slong *degrees, slong end)
{
    slong sum = 0;
    for (slong i = 0; i < end; i++)
        sum += degrees[i] > 0 ? dimension(image, degree - degrees[i]) : 0;
    return sum;
}

/* Returns false if they are too many. */
static bool list_words(Image *image, const Reducers *reducers)
{
    const FreeAlgebra *ring = reducers->ring;
    word_list_push(image->words, EMPTY_WORD);
    for (slong degree = 1; degree <= image->degree; degree++) {
        if (tensor_dimension(image, degree, ring->weights, ring->rank) > LARGEST_SPACE)
            return false;
        WordList *words = image->words + degree;
        for (slong x = 0; x < ring->rank; x++)
            for (slong i = 0; i < dimension(image, degree - ring->weights[x]); i++) {
                word_list_push(words, (Word){&(Letter){(Letter)x}, 1});
                word_list_extend(words, word_list_get(words - ring->weights[x], i));
                if (reducers_divide(reducers, word_list_get(words, words->length - 1), false))
                    words->length--;
            }
    }
    return true;
}

static bool specialise_relations(Image *image, const Presentation *presentation,
                                 const Specialisation *point)
{
    const FreeAlgebra *ring = &presentation->ring;
    for (slong x = 0; x < ring->rank; x++)
        free_algebra_add_generator(&image->presentation.ring, ring->names[x], ring->weights[x]);
    Poly relation = {0};
    bool defined = true;
    for (slong i = 0; defined && i < presentation_relation_count(presentation); i++) {
        presentation_relation(&relation, presentation, i);
        image->degrees[i] = poly_degree(&relation, ring);
        defined =
            poly_specialise(poly_list_append(&image->presentation.relations), &relation, point);
    }
    poly_clear(&relation);
    return defined;
}

/* No dimension of B is less than that of A. So they are equal if B has all of A's leading words. */
static bool complete_image(Image *image, const ElementList *elements)
{
    const FreeAlgebra *ring = &image->presentation.ring;
    const CompletionOptions options = {.max_degree = image->degree - 1};
    Error error;
    groebner_compute(&image->basis, &image->presentation, &options, image->budget, &error);
    Letter letters[HIGHEST_DEGREE];
    for (slong i = 0; i < elements->length; i++)
        if (elements->items[i]->degree < image->degree &&
            word_list_find(groebner_leading_words(image->basis),
                           element_leading_word(letters, elements->items[i], ring), ring) < 0)
            return false;
    return true;
}

/* Sets the coordinates of a polynomial of this degree in a row, from the column on. */
static void set_coordinates(nmod_mat_t matrix, slong row, slong column, Poly *poly, slong degree,
                            const Image *image)
{
    const FreeAlgebra *ring = &image->presentation.ring;
    Poly normal = {0};
    if (groebner_reduce(&normal, image->basis, poly, image->budget))
        for (slong t = 0; t < poly_length(&normal); t++)
            nmod_mat_entry(matrix, row,
                           column +
                               word_list_find(image->words + degree, poly_word(&normal, t), ring)) =
                fmpz_get_ui(fmpq_numref(poly_coefficient(&normal, t)));
    poly_clear(&normal);
    poly_zero(poly);
}

/* The image in B ⊗ V of word ⊗ relation: the product, with the last letter of each term set apart.
 */
static void set_boundary(nmod_mat_t matrix, slong row, Word word, const Poly *relation,
                         slong degree, const Image *image)
{
    const FreeAlgebra *ring = &image->presentation.ring;
    Poly part = {0};
    for (slong x = 0; x < ring->rank; x++) {
        for (slong t = 0; t < poly_length(relation); t++) {
            const Word term = poly_word(relation, t);
            assert(term.letters && term.length > 0);
            if (term.letters[term.length - 1] != x)
                continue;
            poly_push(&part, poly_coefficient(relation, t), word);
            word_list_extend(&part.words, word_slice(term, 0, term.length - 1));
        }
        set_coordinates(matrix, row, tensor_dimension(image, degree, ring->weights, x), &part,
                        degree - ring->weights[x], image);
    }
    poly_clear(&part);
}

/* Initialises a matrix whose first columns are a basis of K in the degree, and returns how many. */
static slong find_syzygies(nmod_mat_t kernel, slong degree, const Image *image)
{
    const FreeAlgebra *ring = &image->presentation.ring;
    const PolyList *relations = &image->presentation.relations;
    const slong rows = tensor_dimension(image, degree, image->degrees, relations->length);
    const slong columns = tensor_dimension(image, degree, ring->weights, ring->rank);
    nmod_mat_t boundary, transposed;
    nmod_mat_init(boundary, rows, columns, ring->field.characteristic);
    nmod_mat_init(transposed, columns, rows, ring->field.characteristic);
    nmod_mat_init(kernel, rows, rows, ring->field.characteristic);
    for (slong r = 0, row = 0; r < relations->length; r++)
        for (slong i = 0; i < tensor_dimension(image, degree, image->degrees + r, 1); i++)
            set_boundary(boundary, row++,
                         word_list_get(image->words + degree - image->degrees[r], i),
                         relations->items + r, degree, image);
    nmod_mat_transpose(transposed, boundary);
    const slong nullity = rows > 0 && columns > 0 ? nmod_mat_nullspace(kernel, transposed) : 0;
    nmod_mat_clear(boundary);
    nmod_mat_clear(transposed);
    return nullity;
}

/* The letter times syzygy k. */
static void set_multiple(nmod_mat_t matrix, slong row, Letter letter, const nmod_mat_t kernel,
                         slong k, const Image *image)
{
    const slong lower = image->degree - image->presentation.ring.weights[letter];
    Poly part = {0};
    for (slong r = 0, from = 0, to = 0; r < image->presentation.relations.length; r++) {
        const slong own = image->degrees[r];
        for (slong i = tensor_dimension(image, lower, &own, 1) - 1; i >= 0; i--) {
            const ulong value = nmod_mat_entry(kernel, from + i, k);
            fmpq coefficient = {0, 1};
            fmpz_set_ui(fmpq_numref(&coefficient), value);
            poly_push(&part, &coefficient, (Word){&letter, 1});
            word_list_extend(&part.words, word_list_get(image->words + lower - own, i));
            fmpq_clear(&coefficient);
        }
        poly_normalise(&part, &image->presentation.ring);
        set_coordinates(matrix, row, to, &part, image->degree - own, image);
        from += tensor_dimension(image, lower, &own, 1);
        to += tensor_dimension(image, image->degree, &own, 1);
    }
    poly_clear(&part);
}

/* The dimension of V K in the degree. The rows of `span` are kept in echelon form. */
static slong count_old_syzygies(const Image *image, slong columns)
{
    const FreeAlgebra *ring = &image->presentation.ring;
    nmod_mat_t span, kernel;
    nmod_mat_init(span, 2 * columns, columns, ring->field.characteristic);
    nmod_mat_init(kernel, 0, 0, ring->field.characteristic);
    slong rank = 0, nullity = 0;
    for (slong x = 0; x < ring->rank && !budget_exhausted(image->budget); x++) {
        if (x == 0 || ring->weights[x] != ring->weights[x - 1]) {
            nmod_mat_clear(kernel);
            nullity = find_syzygies(kernel, image->degree - ring->weights[x], image);
        }
        for (slong first = 0; first < nullity && columns > 0; first += columns) {
            for (slong k = first; k < FLINT_MIN(nullity, first + columns); k++)
                set_multiple(span, rank + k - first, (Letter)x, kernel, k, image);
            rank = nmod_mat_rref(span);
        }
    }
    nmod_mat_clear(span);
    nmod_mat_clear(kernel);
    return rank;
}

static bool relations_fit(const Image *image)
{
    for (slong degree = 1; degree <= image->degree; degree++)
        if (tensor_dimension(image, degree, image->degrees, image->presentation.relations.length) >
            LARGEST_SPACE)
            return false;
    return true;
}

/* An upper bound on the number of new elements, or -1. */
static slong predict_rank(State *state, slong degree, const Specialisation *point)
{
    const FreeAlgebra *ring = &state->presentation->ring;
    const slong relations = presentation_relation_count(state->presentation);
    Budget quiet;
    budget_init_within(&quiet, state->engine.team.budget, 0);
    quiet.listener = NULL;
    Image image = {.degrees = NEW_ARRAY(slong, relations),
                   .words = NEW_ARRAY(WordList, degree + 1),
                   .degree = degree,
                   .budget = &quiet};
    presentation_init(&image.presentation, point->target);
    trie_link(&state->engine.reducers.tries[FORWARD]);
    slong rank = -1;
    if (list_words(&image, &state->engine.reducers) &&
        specialise_relations(&image, state->presentation, point) && relations_fit(&image) &&
        complete_image(&image, state_basis(state))) {
        const slong columns = tensor_dimension(&image, degree, image.degrees, relations);
        rank = dimension(&image, degree) -
               (tensor_dimension(&image, degree, ring->weights, ring->rank) - columns +
                count_old_syzygies(&image, columns));
    }
    groebner_free(image.basis);
    presentation_clear(&image.presentation);
    for (slong i = 0; i <= degree; i++)
        word_list_clear(image.words + i);
    flint_free(image.words);
    flint_free(image.degrees);
    return budget_exhausted(&quiet) ? -1 : rank;
}

static bool may_pay(State *state, slong degree)
{
    const Presentation *presentation = state->presentation;
    if (degree > HIGHEST_DEGREE || presentation->ring.side != SIDE_NONE ||
        presentation_relation_count(presentation) > LARGEST_SPACE)
        return false;
    const ElementList *basis = state_basis(state);
    for (slong i = 0; i < basis->length; i++) {
        slong words = 0;
        for (uint32_t t = 0; t < basis->items[i]->length; t++)
            words += (slong)fmpz_size(basis->items[i]->coefficients + t);
        if (words >= LEAST_WORDS_OF_CODE)
            return true;
    }
    return false;
}

bool batch_echelon_predicted(ElementList *results, State *state, const SourceList *sources,
                             slong degree)
{
    Engine *engine = &state->engine;
    Specialisation point;
    if (engine->fractions.domain && sources->length > 1 && may_pay(state, degree) &&
        choose_point(&point, &state->presentation->ring.field, degree)) {
        const slong rank = predict_rank(state, degree, &point);
        engine->fractions.selecting = &point;
        const bool enough = rank >= 0 && rank < sources->length &&
                            batch_echelon(results, engine, sources) && results->length == rank;
        engine->fractions.selecting = NULL;
        specialisation_clear(&point);
        if (enough)
            return true;
        element_list_clear(results);
    }
    return batch_echelon(results, engine, sources);
}
