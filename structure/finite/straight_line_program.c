#include "structure/finite/straight_line_program.h"

#include "gb/base/memory.h"
#include "structure/finite/words.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

/* A word whose minimal polynomial has a larger degree is seldom of use. */
enum { LARGE_DEGREE = 48 };

Spectra spectra_new(const Module *regular, const Algebra *algebra)
{
    return (Spectra){.algebra = algebra,
                     .regular = regular,
                     .count = 1,
                     .divisors = NEW_ARRAY(Factors, algebra->dimension),
                     .irreducible = NEW_ARRAY(slong, algebra->dimension)};
}

void spectra_clear(Spectra *spectra)
{
    for (slong i = 0; i < spectra->count; i++)
        factors_clear(spectra->divisors + i);
    flint_free(spectra->divisors);
    flint_free(spectra->irreducible);
}

static void add_cofactors(Factors *factors, const fmpq_poly_t minimal)
{
    const slong count = factors->count;
    factors->count *= 2;
    factors->items =
        (fmpq_poly_struct *)flint_realloc(factors->items, 2 * count * sizeof(fmpq_poly_struct));
    for (slong i = 0; i < count; i++) {
        fmpq_poly_init(factors->items + count + i);
        fmpq_poly_div(factors->items + count + i, minimal, factors->items + i);
    }
}

/* Generators of large degree tell the components of a commutative algebra apart, but a few do. */
static void add_spectrum(Spectra *spectra)
{
    const slong index = spectra->count++, dimension = spectra->algebra->dimension;
    const Word word = word_list_get(&spectra->algebra->words, index);
    const bool any_degree = word.length == 1 && 2 * spectra->degrees < dimension;
    Matrix vector = matrix_unit_vector(module_scalars(spectra->regular), dimension, 0);
    Krylov powers = krylov_start(vector);
    while (krylov_continues(&powers) && (any_degree || powers.span.vectors.rows <= LARGE_DEGREE)) {
        Matrix image = matrix_copy(krylov_last(&powers));
        for (slong i = 0; i < word.length; i++)
            matrix_replace(&image, module_act(image, spectra->regular, word.letters[i]));
        krylov_push(&powers, image);
    }
    Factors *divisors = spectra->divisors + index;
    *divisors = polynomial_factors(powers.minimal, vector.scalars);
    spectra->irreducible[index] = divisors->count;
    if (fmpq_poly_degree(powers.minimal) > LARGE_DEGREE)
        spectra->degrees += fmpq_poly_degree(powers.minimal);
    else if (divisors->count > 2)
        add_cofactors(divisors, powers.minimal);
    krylov_clear(&powers);
    matrix_clear(&vector);
}

static const Factors *divisors_of(Spectra *spectra, slong word)
{
    while (spectra->count <= word)
        add_spectrum(spectra);
    return spectra->divisors + word;
}

/* How often each rational factor occurs in a word's characteristic polynomial over the centre. */
uint64_t spectra_fingerprint(Spectra *spectra, const Isotypic *simple)
{
    const Module *module = &simple->cyclic.module;
    const GroundField *prime = module_scalars(module);
    const slong words = FLINT_MIN(module->generator_count + 1, spectra->algebra->dimension);
    uint64_t hash = (uint64_t)simple->degree;
    fmpq_poly_t rest, factor;
    fmpq_poly_init(rest);
    fmpq_poly_init(factor);
    for (slong word = 1; word < words && !stopped(prime); word++) {
        const Factors *divisors = divisors_of(spectra, word);
        if (spectra->irreducible[word] < 2)
            continue;
        Matrix matrix = word_matrix(module, spectra->algebra, word);
        matrix_characteristic_polynomial(rest, matrix);
        for (slong i = 0; i < spectra->irreducible[word] && fmpq_poly_degree(rest) > 0; i++) {
            if (polynomial_reduce(factor, divisors->items + i, prime))
                polynomial_coprime_part(rest, rest, factor, prime);
            hash = mix_bits(hash + 1) + (uint64_t)(fmpq_poly_degree(rest) / simple->center_degree);
        }
        matrix_clear(&matrix);
    }
    fmpq_poly_clear(factor);
    fmpq_poly_clear(rest);
    return hash;
}

/* The vectors of the subspace that the polynomial in the matrix kills; none if it has no image. */
static Matrix cut(Matrix subspace, const fmpq_poly_t polynomial, Matrix matrix)
{
    fmpq_poly_t image;
    fmpq_poly_init(image);
    fmpq_poly_set(image, polynomial);
    if (!is_rational(matrix.scalars) && !polynomial_reduce(image, polynomial, matrix.scalars))
        fmpq_poly_one(image);
    Matrix kernel = polynomial_apply(subspace, image, matrix);
    matrix_replace(&kernel, matrix_kernel_within(subspace, kernel));
    fmpq_poly_clear(image);
    return kernel;
}

Matrix slp_subspace(StraightLineProgram program, const Spectra *spectra, const Module *module)
{
    Matrix subspace = matrix_identity(module_scalars(module), module->dimension);
    for (slong i = 0; i < program.count && subspace.rows > 0; i++) {
        const KernelStep step = program.steps[i];
        Matrix matrix = word_matrix(module, spectra->algebra, step.word);
        matrix_replace(&subspace,
                       cut(subspace, spectra->divisors[step.word].items + step.divisor, matrix));
        matrix_clear(&matrix);
    }
    return subspace;
}

/* Shrinks the subspace by one divisor of the word, if any does so without killing it: the one that
 * leaves least, or with `random` any one. */
static void cut_by_word(Matrix *subspace, StraightLineProgram *program, Spectra *spectra,
                        const Module *module, slong word, Random *random)
{
    const Factors *divisors = divisors_of(spectra, word);
    if (divisors->count == 0)
        return;
    Matrix matrix = word_matrix(module, spectra->algebra, word), best = {0};
    uint64_t useful = 0;
    for (slong i = 0; i < divisors->count; i++) {
        Matrix smaller = cut(*subspace, divisors->items + i, matrix);
        if (smaller.rows > 0 && smaller.rows < subspace->rows &&
            (useful++ == 0 ||
             (random ? random_below(random, useful) == 0 : smaller.rows < best.rows))) {
            matrix_replace(&best, smaller);
            program->steps[program->count] = (KernelStep){word, i};
        } else {
            matrix_clear(&smaller);
        }
    }
    if (useful > 0) {
        matrix_replace(subspace, best);
        program->count++;
    }
    matrix_clear(&matrix);
}

/* Short words give small numbers, so the first trials keep to them. */
StraightLineProgram slp_find(Spectra *spectra, const Isotypic *simple, Random *random)
{
    enum { MAX_TRIALS = 40 };
    const Module *module = &simple->cyclic.module;
    const slong trials = FLINT_MIN(2 * simple->degree, MAX_TRIALS);
    StraightLineProgram best = {0};
    slong least = module->dimension;
    for (slong trial = 0; trial < trials && least > simple->center_degree; trial++) {
        const slong words = FLINT_MIN(module->generator_count + 1 +
                                          trial * trial * simple->degree / 100 + 2 * trial,
                                      spectra->algebra->dimension);
        StraightLineProgram program = {NEW_ARRAY(KernelStep, module->dimension), 0};
        Matrix subspace = matrix_identity(module_scalars(module), module->dimension);
        for (slong word = 1;
             word < words && subspace.rows > simple->center_degree && !stopped(subspace.scalars);
             word++)
            if (trial == 0 || random_below(random, 4) > 0)
                cut_by_word(&subspace, &program, spectra, module, word, trial > 0 ? random : NULL);
        if (subspace.rows < least) {
            least = subspace.rows;
            flint_free(best.steps);
            best = program;
        } else {
            flint_free(program.steps);
        }
        matrix_clear(&subspace);
    }
    return best;
}
