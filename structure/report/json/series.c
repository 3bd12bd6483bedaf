/* Dimensions, series and guesses as JSON. docs/hilbert.md and docs/guess.md describe the keys. */
#include "structure/report/sections/series.h"
#include "structure/report/json/values.h"

static json_t *json_integers(const fmpz *integers, slong count)
{
    json_t *array = json_array();
    for (slong i = 0; i < count; i++)
        json_array_append_new(array, json_decimal(integers + i));
    return array;
}

static json_t *json_coefficients(const fmpz_poly_t polynomial)
{
    const fmpz zero = 0;
    return polynomial->length > 0 ? json_integers(polynomial->coeffs, polynomial->length)
                                  : json_integers(&zero, 1);
}

/* Returns the object. */
static json_t *set_fraction(json_t *object, const Series *series)
{
    json_object_set_new(object, "numerator", json_coefficients(series->numerator));
    json_object_set_new(object, "denominator", json_coefficients(series->denominator));
    return object;
}

static void set_product(json_t *object, const Guess *guess)
{
    const fmpz_poly_struct *exponents = guess->series.numerator;
    Series product;
    series_init(&product);
    if (series_is_polynomial(&guess->series) && finite_product(&product, exponents, guess->start))
        set_fraction(object, &product);
    series_clear(&product);
    json_object_set_new(object, "shift", json_integer(guess->start));
    json_object_set_new(object, "exponent_series", set_fraction(json_object(), &guess->series));
}

static json_t *guess_json(const Guess *guess, const char *name)
{
    json_t *object = json_pack("{ss}", "kind", guess_kind_name(guess->kind));
    if (guess->kind == GUESS_RATIONAL) {
        set_fraction(object, &guess->series);
    } else if (guess->kind == GUESS_PRODUCT) {
        set_product(object, guess);
    } else {
        json_t *polynomials = json_array();
        for (slong i = 0; i <= guess->order; i++)
            json_array_append_new(polynomials, json_coefficients(guess->polynomials + i));
        json_object_set_new(object, "coefficients", polynomials);
    }
    if (guess->kind == GUESS_RECURRENCE)
        json_object_set_new(object, "from", json_integer(guess->start));
    json_object_set_new(object, "spare_terms", json_integer(guess->spare_terms));
    Text text = {0};
    guess_print(&text, guess, name);
    json_object_set_new(object, "text", json_take_text(&text));
    return object;
}

void guesses_json(json_t *object, const GuessList *guesses, const char *name)
{
    json_t *array = json_array();
    for (slong i = 0; i < guesses->length; i++)
        json_array_append_new(array, guess_json(guesses->items + i, name));
    json_object_set_new(object, "guesses", array);
    json_object_set_new(object, "more_terms",
                        guesses->length == 0 ? json_integer(guesses->more_terms) : json_null());
}

static json_t *series_json(const Series *series, SeriesStatus status, bool probable)
{
    if (status == SERIES_UNKNOWN)
        return json_null();
    json_t *object = json_pack("{ss}", "status",
                               status == SERIES_GUESSED ? "guessed"
                               : probable               ? "probable"
                                                        : "proved");
    Text text = {0};
    series_print(&text, series);
    json_object_set_new(set_fraction(object, series), "text", json_take_text(&text));
    return object;
}

static json_t *growth_json(const Hilbert *hilbert)
{
    const Growth *growth = &hilbert->growth;
    if (growth->kind == GROWTH_UNKNOWN)
        return json_null();
    if (growth->kind == GROWTH_FINITE)
        return json_pack("{ss}", "kind", "finite");
    json_t *object;
    if (growth->kind == GROWTH_POLYNOMIAL) {
        object = json_pack("{sssI}", "kind", "polynomial", "gk_dimension",
                           (json_int_t)growth->gk_dimension);
    } else {
        const bool known = !fmpz_poly_is_zero(growth->minimal_polynomial);
        object = json_pack("{ssss?ss?so}", "kind", "exponential", "rate", growth->rate.bytes,
                           "radius", growth->radius.bytes, "minimal_polynomial",
                           known ? json_coefficients(growth->minimal_polynomial) : json_null());
    }
    if (hilbert->series_status == SERIES_GUESSED)
        json_object_set_new(object, "status", json_string("guessed"));
    return object;
}

static json_t *formula_json(const Formula *formula)
{
    if (formula->wave_count == 0)
        return json_null();
    json_t *waves = json_array();
    for (slong i = 0; i < formula->wave_count; i++) {
        json_t *cases = json_array();
        for (slong residue = 0; residue < formula->waves[i].period; residue++) {
            Text text = {0};
            formula_print_case(&text, formula->waves[i].cases + residue, "n");
            json_array_append_new(cases, json_take_text(&text));
        }
        json_array_append_new(waves, cases);
    }
    return json_pack("{sIso}", "from", (json_int_t)formula->from, "waves", waves);
}

static json_t *families_json(const Hilbert *hilbert)
{
    json_t *array = json_array();
    for (slong i = 0; i < hilbert->families.length; i++) {
        const WordFamily *family = hilbert->families.items + i;
        Text words = {0}, range = {0};
        word_family_print(&words, family, hilbert->ring);
        word_family_print_range(&range, family, hilbert->ring);
        json_array_append_new(array, json_pack("{sososI}", "words", json_take_text(&words), "range",
                                               json_take_text(&range), "seen",
                                               (json_int_t)family->members));
    }
    return array;
}

static void set_truncation(json_t *object, const Hilbert *hilbert)
{
    const char *proof = hilbert->size == SIZE_GOLOD_SHAFAREVICH      ? "golod-shafarevich"
                        : hilbert->size == SIZE_COMMUTATIVE_QUOTIENT ? "commutative-quotient"
                                                                     : NULL;
    json_object_set_new(object, "infinite_by", json_pack("s?", proof));
    json_object_set_new(object, "stable_terms", json_integer(hilbert->stable_terms));
    guesses_json(object, &hilbert->guesses, "d");
    json_object_set_new(object, "families", families_json(hilbert));
    json_object_set_new(object, "family_series",
                        series_json(&hilbert->family_series,
                                    hilbert->has_family_series ? SERIES_GUESSED : SERIES_UNKNOWN,
                                    hilbert->probable));
}

json_t *hilbert_json(const Hilbert *hilbert)
{
    json_t *object = json_pack(
        "{sosssosb}", "dimensions", json_integers(hilbert->dimensions, hilbert->terms),
        "dimensions_status", hilbert->exact_terms == hilbert->terms ? "exact" : "upper-bound",
        "exact_terms", json_integer(hilbert->exact_terms), "homogeneous", hilbert->homogeneous);
    json_object_set_new(object, "series",
                        series_json(&hilbert->series, hilbert->series_status, hilbert->probable));
    json_object_set_new(object, "growth", growth_json(hilbert));
    json_object_set_new(object, "formula", formula_json(&hilbert->formula));
    if (hilbert->guessed)
        set_truncation(object, hilbert);
    return object;
}
