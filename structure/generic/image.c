#include "structure/generic/image.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"

#include <flint/fmpq_vec.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

static bool map_matrix(SparseMatrix *image, const SparseMatrix *matrix, slong rows,
                       const Specialisation *map)
{
    const slong count = matrix->starts[rows];
    *image = (SparseMatrix){NEW_ARRAY(slong, rows + 1), NEW_ARRAY(int32_t, count),
                            NEW_ARRAY(fmpq, count)};
    fmpq_t value;
    fmpq_init(value);
    bool defined = true;
    slong kept = 0;
    for (slong i = 0; i < rows; image->starts[++i] = kept)
        for (slong t = matrix->starts[i]; defined && t < matrix->starts[i + 1]; t++) {
            defined = specialise(value, matrix->entries + t, map);
            if (!defined || fmpq_is_zero(value))
                continue;
            image->columns[kept] = matrix->columns[t];
            fmpq_init(image->entries + kept);
            fmpq_swap(image->entries + kept++, value);
        }
    fmpq_clear(value);
    return defined;
}

static WordList copy_words(const WordList *words)
{
    WordList copy = {0};
    for (slong i = 0; i < words->length; i++)
        word_list_push(&copy, word_list_get(words, i));
    return copy;
}

AlgebraImage *algebra_image_new(const Algebra *algebra, const Specialisation *map)
{
    const slong n = algebra->dimension, rank = algebra->ring->rank;
    AlgebraImage *image = NEW(AlgebraImage);
    free_algebra_init_copy(&image->ring, algebra->ring);
    field_clear(&image->ring.field);
    image->ring.field = field_copy(&map->target);
    Algebra *result = &image->algebra;
    *result = (Algebra){.ring = &image->ring,
                        .dimension = n,
                        .words = copy_words(&algebra->words),
                        .paths = copy_words(&algebra->paths),
                        .vertices = algebra->vertices,
                        .parent = NEW_ARRAY(slong, n),
                        .suffix = NEW_ARRAY(slong, n),
                        .right = NEW_ARRAY(SparseMatrix, 2 * rank)};
    result->left = result->right + rank;
    memcpy(result->parent, algebra->parent, (size_t)n * sizeof(slong));
    memcpy(result->suffix, algebra->suffix, (size_t)n * sizeof(slong));
    for (slong x = 0; x < rank; x++)
        if (!map_matrix(result->right + x, algebra->right + x, n, map) ||
            !map_matrix(result->left + x, algebra->left + x, n, map)) {
            algebra_image_free(image);
            return NULL;
        }
    return image;
}

void algebra_image_free(AlgebraImage *image)
{
    if (!image)
        return;
    algebra_clear(&image->algebra);
    free_algebra_clear(&image->ring);
    flint_free(image);
}

/* The least root of the modulus in GF(p), if it keeps its degree and has one. */
static bool root_modulo(fmpq_t root, const fmpz_poly_t modulus, ulong prime)
{
    nmod_poly_t residues;
    nmod_poly_factor_t factors;
    nmod_poly_init(residues, prime);
    nmod_poly_factor_init(factors);
    fmpz_poly_get_nmod_poly(residues, modulus);
    if (nmod_poly_degree(residues) == fmpz_poly_degree(modulus))
        nmod_poly_roots(factors, residues, 0);
    ulong least = prime;
    for (slong i = 0; i < factors->num; i++)
        least = FLINT_MIN(least, nmod_neg(factors->p[i].coeffs[0], residues->mod));
    fmpq_set_ui(root, least, 1);
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(residues);
    return least < prime;
}

static void init_at_random(Specialisation *map, const Field *field, const Field *target,
                           const fmpq_t root, Random *random)
{
    const slong count = field_parameter_count(field), degree = field_degree(target);
    fmpq *values = _fmpq_vec_init(count + 1), *coordinates = _fmpq_vec_init(degree);
    for (slong i = 0; i < count; i++) {
        for (slong j = 0; j < degree; j++)
            fmpq_set_ui(coordinates + j, random_below(random, target->characteristic), 1);
        field_set_coordinates(values + i, coordinates, target);
    }
    specialisation_init(map, field, target, field_degree(field) > 1 ? root : NULL, values);
    _fmpq_vec_clear(values, count + 1);
    _fmpq_vec_clear(coordinates, degree);
}

/* By Chebotarev's theorem, a polynomial of degree m has a root modulo at least one prime in m. */
void specialisation_init_modular(Specialisation *map, const Field *field, ulong *prime)
{
    fmpq_t root;
    fmpq_init(root);
    do
        *prime = n_nextprime(*prime, 1);
    while (field_degree(field) > 1 && !root_modulo(root, field_modulus(field), *prime));
    const Field target = field_of_characteristic(*prime);
    init_at_random(map, field, &target, root, &(Random){*prime});
    fmpq_clear(root);
}

static void random_irreducible(nmod_poly_t modulus, slong degree, Random *random)
{
    nmod_poly_set_coeff_ui(modulus, degree, 1);
    do
        for (slong j = 0; j < degree; j++)
            nmod_poly_set_coeff_ui(modulus, j, random_below(random, modulus->mod.n));
    while (!nmod_poly_is_irreducible(modulus));
}

/* A root of a polynomial over GF(p) that splits in the target, which has this modulus. */
static void root_in(fmpq_t root, const fmpz_poly_t polynomial, const nmod_poly_t modulus,
                    const Field *target)
{
    fq_nmod_ctx_t context;
    fq_nmod_ctx_init_modulus(context, modulus, "w");
    fq_nmod_t element;
    fq_nmod_poly_t image;
    fq_nmod_poly_factor_t factors;
    fq_nmod_init(element, context);
    fq_nmod_poly_init(image, context);
    fq_nmod_poly_factor_init(factors, context);
    for (slong j = 0; j < polynomial->length; j++)
        fq_nmod_poly_set_coeff_fmpz(image, j, polynomial->coeffs + j, context);
    fq_nmod_poly_roots(factors, image, 0, context);
    fq_nmod_neg(element, factors->poly[0].coeffs, context);
    fmpq *coordinates = _fmpq_vec_init(field_degree(target));
    for (slong j = 0; j < element->length; j++)
        fmpq_set_ui(coordinates + j, element->coeffs[j], 1);
    field_set_coordinates(root, coordinates, target);
    _fmpq_vec_clear(coordinates, field_degree(target));
    fq_nmod_poly_factor_clear(factors, context);
    fq_nmod_poly_clear(image, context);
    fq_nmod_clear(element, context);
    fq_nmod_ctx_clear(context);
}

void specialisation_init_finite(Specialisation *map, const Field *field, slong degree, ulong seed)
{
    Random random = {seed};
    Field target = field_of_characteristic(field->characteristic);
    fmpq_t root;
    fmpq_init(root);
    if (degree * field_degree(field) > 1) {
        nmod_poly_t modulus;
        fmpz_poly_t lifted;
        nmod_poly_init(modulus, field->characteristic);
        fmpz_poly_init(lifted);
        random_irreducible(modulus, degree * field_degree(field), &random);
        fmpz_poly_set_nmod_poly_unsigned(lifted, modulus);
        target = field_with_root(field->characteristic, lifted, "w", NULL);
        if (field_degree(field) > 1)
            root_in(root, field_modulus(field), modulus, &target);
        fmpz_poly_clear(lifted);
        nmod_poly_clear(modulus);
    }
    init_at_random(map, field, &target, root, &random);
    field_clear(&target);
    fmpq_clear(root);
}

void specialisation_init_frobenius(Specialisation *map, const Field *field)
{
    const slong count = field_parameter_count(field);
    fmpq *images = _fmpq_vec_init(count + 1), *root = images + count;
    for (slong i = 0; i < count; i++)
        field_parameter(images + i, field, i);
    if (field_degree(field) > 1)
        field_root(root, field);
    for (slong i = 0; i <= count; i++)
        field_pow(images + i, images + i, field->characteristic, field);
    specialisation_init(map, field, field, field_degree(field) > 1 ? root : NULL, images);
    _fmpq_vec_clear(images, count + 1);
}
