/* Every finite-dimensional case of the reference data, with every part multiplied out. */
#include "tests/support/check.h"

#include "gb/base/file.h"
#include "gb/input/read.h"
#include "tests/support/structures.h"

#include <jansson.h>

/* Above this the elements of the algebra, which take long to check, are not asked for. */
enum { MAX_CHECKED_DIMENSION = 64 };

static slong number(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static const char *string(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static void check_components(const Structure *structure, const json_t *expected)
{
    Budget budget = {.threads = 1};
    fmpz_t discriminant;
    fmpz_init(discriminant);
    assert_int_equal(structure->component_count, json_array_size(expected));
    for (slong i = 0; i < structure->component_count; i++) {
        const Component *component = structure->components + i;
        const json_t *entry = json_array_get(expected, i);
        assert_int_equal(component->degree, number(entry, "degree"));
        assert_int_equal(component->center_degree, number(entry, "center_degree"));
        assert_int_equal(component->schur_index, number(entry, "schur_index"));
        if (structure->field.characteristic > 0)
            continue;
        assert_true(number_field_discriminant(discriminant, &component->division.center, &budget));
        assert_int_equal(fmpz_get_si(discriminant), number(entry, "center_discriminant"));
    }
    fmpz_clear(discriminant);
}

static void analyse_case(Specimen *specimen, const json_t *line, unsigned wanted)
{
    Error error;
    if (!string(line, "file")) {
        const ReadOptions options = {.field = string(line, "field"),
                                     .operation = string(line, "op")};
        assert_int_equal(presentation_read_system(&specimen->presentation, string(line, "system"),
                                                  &options, &error),
                         STATUS_OK);
        specimen_analyse(specimen, wanted);
        return;
    }
    Text path = {0}, bytes = {0};
    text_printf(&path, "%s/reference/%s", DATA_DIR, string(line, "file"));
    assert_int_equal(file_read(&bytes, text_string(&path), MAX_INPUT_BYTES, &error), STATUS_OK);
    specimen_read(specimen, text_string(&bytes), NULL, wanted);
    text_clear(&bytes);
    text_clear(&path);
}

static void check_case(const json_t *line)
{
    const bool small = number(line, "dimension") <= MAX_CHECKED_DIMENSION;
    const json_t *layers = json_object_get(line, "layers");
    Specimen specimen;
    analyse_case(&specimen, line, small ? ALL_PARTS : PART_QUIVER | PART_REPRESENTATIONS);
    const Structure *structure = &specimen.structure;
    assert_int_equal(structure->radical_dimension, number(line, "radical"));
    assert_int_equal(structure->loewy_length, json_array_size(layers));
    for (slong i = 0; i < structure->loewy_length; i++)
        assert_int_equal(structure->layers[i], json_integer_value(json_array_get(layers, i)));
    check_components(structure, json_object_get(line, "components"));
    assert_structure_holds(&specimen);
    specimen_clear(&specimen);
}

static void check_file(const char *path)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    slong cases = 0;
    for (json_t *line; (line = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)); json_decref(line))
        if (json_is_true(json_object_get(line, "finite"))) {
            check_case(line);
            cases++;
        }
    assert_true(feof(file) && cases > 20);
    fclose(file);
}

static void presentations(void **state)
{
    (void)state;
    check_file(DATA_DIR "/reference/algebras.jsonl");
}

static void envelopes(void **state)
{
    (void)state;
    check_file(DATA_DIR "/reference/envelopes.jsonl");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(presentations),
                                       cmocka_unit_test(envelopes)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
