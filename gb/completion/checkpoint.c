#include "gb/completion/checkpoint.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "gb/base/file.h"
#include "gb/base/memory.h"

static const char MAGIC[] = "envelope-checkpoint ";
/* The second format has codes as its coefficients, and the divisors. */
enum { PLAIN_FORMAT = 1, FRACTIONS_FORMAT = 2, CHECKSUM_LINE = 17 };

static uint64_t absorb(uint64_t hash, uint64_t value)
{
    return mix_bits(hash ^ value) + 1;
}

static uint64_t absorb_integer(uint64_t hash, const fmpz_t integer)
{
    if (!COEFF_IS_MPZ(*integer))
        return absorb(absorb(hash, 0), (uint64_t)*integer);
    const __mpz_struct *large = COEFF_TO_PTR(*integer);
    hash = absorb(hash, (uint64_t)(slong)large->_mp_size);
    for (size_t i = 0; i < mpz_size(large); i++)
        hash = absorb(hash, mpz_getlimbn(large, (slong)i));
    return hash;
}

static slong format_of(const State *state)
{
    return state->engine.fractions.domain ? FRACTIONS_FORMAT : PLAIN_FORMAT;
}

static uint64_t absorb_extension(uint64_t hash, const FieldExtension *extension)
{
    for (slong k = 0; k <= extension->degree; k++)
        hash = absorb_integer(hash, extension->modulus->coeffs + k);
    return absorb(hash, extension->parameter_count);
}

/* Of the field, the weights and the set of relations; names and the order do not matter. */
static uint64_t fingerprint(const Presentation *presentation, const Team *team)
{
    const FreeAlgebra *ring = &presentation->ring;

    uint64_t total = absorb(ring->field.characteristic, ring->rank);
    if (team->fractions)
        total = absorb_extension(total, team->fractions->domain);
    for (slong x = 0; x < ring->rank; x++)
        total = absorb(total, ring->weights[x]);
    Poly relation = {0};
    for (slong i = 0; i < presentation_relation_count(presentation) && !team_halted(team); i++) {
        presentation_relation(&relation, presentation, i);
        uint64_t hash = 0;
        for (slong t = 0; t < poly_length(&relation); t++) {
            const Word word = poly_word(&relation, t);
            const fmpq *coefficient = poly_coefficient(&relation, t);
            hash = absorb_integer(absorb(hash, word.length), fmpq_numref(coefficient));
            hash = absorb_integer(hash, fmpq_denref(coefficient));
            for (slong k = 0; k < word.length; k++)
                hash = absorb(hash, word.letters[k]);
        }
        total += hash;
    }
    poly_clear(&relation);
    return total;
}

/* FNV-1a. */
static uint64_t checksum(const char *bytes, size_t count)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
    return hash;
}

static void write_number(Text *text, slong number)
{
    const fmpz small = number;
    text_append(text, " ");
    text_append_fmpz(text, &small);
}

static void write_list(Text *text, const ElementList *list, const FreeAlgebra *ring)
{
    text_printf(text, "%ld\n", list->length);
    for (slong i = 0; i < list->length; i++) {
        const Element *element = list->items[i];
        Letter *letters = NEW_ARRAY(Letter, element->degree);
        text_printf(text, "%d %d %u", element->born, element->unresolved, element->length);
        for (slong t = 0; t < (slong)element->length; t++) {
            const Word word = packed_to_word(letters, element_key(element, t), element->degree,
                                             packed_digit_bits(ring));
            text_append(text, " ");
            text_append_fmpz(text, element->coefficients + t);
            write_number(text, word.length);
            for (slong k = 0; k < word.length; k++)
                write_number(text, word.letters[k]);
        }
        text_append(text, "\n");
        flint_free(letters);
    }
}

static void write_divisors(Text *text, const Divisors *divisors)
{
    text_printf(text, "%ld", divisors->length);
    for (slong i = 0; i < divisors->length; i++) {
        text_append(text, " ");
        text_append_fmpz(text, fmpq_numref(divisors->items + i));
    }
    text_append(text, "\n");
}

Status checkpoint_save(Checkpoint *checkpoint, State *state, Error *error)
{
    if (!checkpoint->path)
        return STATUS_OK;
    const double start = seconds_now();
    const FreeAlgebra *ring = &state->presentation->ring;
    Text text = {0};
    text_printf(&text, "%s%ld\n%016" PRIx64 "\n", MAGIC, format_of(state), checkpoint->fingerprint);
    text_printf(&text, "%d %d %d %d %ld %ld %ld\n", !state_has_unread(state),
                state->summary.homogeneous, state->trivial, (bool)state->engine.unchecked,
                state->horizon, state->summary.relations_read, state->summary.overlaps_reduced);
    write_list(&text, state_basis(state), ring);
    write_list(&text, &state->pending, ring);
    write_list(&text, &state->former, ring);
    if (format_of(state) == FRACTIONS_FORMAT)
        write_divisors(&text, &state->engine.fractions.all);
    text_printf(&text, "%016" PRIx64 "\n", checksum(text.bytes, text.length));
    const Status status = file_write(checkpoint->path, &text, error);
    text_clear(&text);
    const double now = seconds_now();
    checkpoint->due = now + FLINT_MAX(1, 10 * (now - start));
    return status;
}

Status checkpoint_save_if_due(Checkpoint *checkpoint, State *state, Error *error)
{
    return checkpoint->path && seconds_now() >= checkpoint->due
               ? checkpoint_save(checkpoint, state, error)
               : STATUS_OK;
}

/* After a failure it gives only the lowest values allowed. */
typedef struct {
    char *next;
    bool failed;
} Cursor;

static slong read_number(Cursor *cursor, slong low, slong high)
{
    const char *start = cursor->next;
    const slong number = cursor->failed ? low : strtol(start, &cursor->next, 10);
    cursor->failed |= cursor->next == start || number < low || number > high;
    return cursor->failed ? low : number;
}

static void read_coefficient(fmpq_t coefficient, Cursor *cursor, const Field *field)
{
    char *start = cursor->next + strspn(cursor->next, " ");
    cursor->next = start + strspn(start, "-0123456789");
    const char after = *cursor->next;
    *cursor->next = '\0';
    cursor->failed |= fmpz_set_str(fmpq_numref(coefficient), start, 10) != 0;
    *cursor->next = after;
    fmpz_one(fmpq_denref(coefficient));
    const FieldExtension *domain = field->extension;
    if (!domain) {
        field_from_rational(coefficient, coefficient, field);
    } else if (cursor->failed || !domain_is_code(fmpq_numref(coefficient), domain)) {
        cursor->failed = true;
    } else {
        element_codes_quotient(coefficient, fmpq_numref(coefficient), &(fmpz){1}, domain);
    }
}

static Element *read_element(Cursor *cursor, const FreeAlgebra *ring)
{
    const slong born = read_number(cursor, 0, NO_DEGREE);
    const slong unresolved = read_number(cursor, 0, NO_DEGREE);
    Poly poly = {0};
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong t = read_number(cursor, 1, INT32_MAX); t > 0 && !cursor->failed; t--) {
        read_coefficient(coefficient, cursor, &ring->field);
        poly_push(&poly, coefficient, EMPTY_WORD);
        for (slong k = read_number(cursor, 0, INT32_MAX); k > 0 && !cursor->failed; k--) {
            const Letter letter = (Letter)read_number(cursor, 0, ring->rank - 1);
            word_list_extend(&poly.words, (Word){&letter, 1});
        }
    }
    Element *element = NULL;
    if (!cursor->failed)
        poly_normalise(&poly, ring);
    if (!cursor->failed && poly_degree(&poly, ring) < NO_DEGREE / 2)
        element = element_from_poly(&poly, ring);
    if (element) {
        element->born = (int32_t)born;
        element->unresolved = (int32_t)unresolved;
    }
    cursor->failed |= !element;
    fmpq_clear(coefficient);
    poly_clear(&poly);
    return element;
}

static void read_list(ElementList *list, Cursor *cursor, State *state, slong lowest_degree)
{
    for (slong i = read_number(cursor, 0, INT32_MAX); i > 0 && !cursor->failed; i--) {
        Element *element = read_element(cursor, &state->presentation->ring);
        if (!element)
            return;
        cursor->failed = element->degree < lowest_degree;
        grading_admit(&state->engine.grading, element);
        element_list_push(list, element);
    }
}

static void read_divisors(Fractions *fractions, Cursor *cursor)
{
    fmpq_t divisor;
    fmpq_init(divisor);
    for (slong i = read_number(cursor, 0, INT32_MAX); i > 0 && !cursor->failed; i--) {
        read_coefficient(divisor, cursor, &fractions->field);
        cursor->failed |= fmpq_is_zero(divisor) || !fractions->recording;
        if (!cursor->failed && fractions->domain->parameter_count == 0)
            divisors_insert(&fractions->all, divisor);
        else if (!cursor->failed)
            divisors_add_zeros(&fractions->all, divisor, &fractions->field);
    }
    fmpq_clear(divisor);
}

/* Relations that were not all read are read again from the first: that is harmless. */
static bool read_state(State *state, Cursor *cursor)
{
    const bool all_read = read_number(cursor, 0, 1);
    state->next_relation = all_read ? presentation_relation_count(state->presentation) : 0;
    state->summary.homogeneous = read_number(cursor, 0, 1);
    state->trivial = read_number(cursor, 0, 1);
    state->engine.unchecked = read_number(cursor, 0, 1);
    state->horizon = read_number(cursor, 0, NO_DEGREE - 1);
    state->summary.relations_read = all_read * read_number(cursor, 0, WORD_MAX / 2);
    state->summary.overlaps_reduced = read_number(cursor, 0, WORD_MAX / 2);
    state->summary.resumed = true;
    ElementList basis = {0};
    read_list(&basis, cursor, state, 1);
    read_list(&state->pending, cursor, state, 0);
    read_list(&state->former, cursor, state, 1);
    if (format_of(state) == FRACTIONS_FORMAT)
        read_divisors(&state->engine.fractions, cursor);
    for (slong i = 0; i < basis.length && !cursor->failed; i++) {
        state_insert(state, basis.items[i]);
        basis.items[i] = NULL;
    }
    element_list_clear(&basis);
    state_sort_pending(state);
    return !cursor->failed;
}

static Status load(const Checkpoint *checkpoint, State *state, Text *text, Error *error)
{
    const char *path = checkpoint->path;
    if (strncmp(text_string(text), MAGIC, strlen(MAGIC)) != 0)
        return error_at(error, (Place){path, 1, 1}, "this is not a checkpoint, and is left alone");
    Cursor cursor = {text->bytes + strlen(MAGIC), false};
    const slong format = read_number(&cursor, 0, WORD_MAX);
    if (format > FRACTIONS_FORMAT)
        return error_at(error, (Place){path, 1, (long)sizeof MAGIC},
                        "checkpoint format %ld needs a later version of envelope", format);
    const size_t body = text->length - CHECKSUM_LINE;
    if (format >= PLAIN_FORMAT &&
        strtoull(text->bytes + body, NULL, 16) == checksum(text->bytes, body)) {
        if (strtoull(cursor.next, &cursor.next, 16) != checkpoint->fingerprint ||
            format != format_of(state))
            return error_at(error, (Place){path, 2, 1},
                            "this checkpoint is of other relations, weights or another field");
        if (read_state(state, &cursor))
            return STATUS_OK;
    }
    return error_at(error, (Place){path, 1, 1},
                    "this checkpoint is damaged or cut short; remove it to start again");
}

Status checkpoint_open(Checkpoint *checkpoint, const char *path, State *state, Error *error)
{
    *checkpoint = (Checkpoint){.path = path, .due = seconds_now() + 1};
    if (!path)
        return STATUS_OK;
    checkpoint->fingerprint = fingerprint(state->presentation, &state->engine.team);
    if (team_halted(&state->engine.team)) {
        checkpoint->path = NULL; /* there will be nothing to save */
        return STATUS_OK;
    }
    struct stat file;
    if (stat(path, &file) == 0 ? file.st_size == 0 : errno == ENOENT)
        return checkpoint_save(checkpoint, state, error);
    Text text = {0};
    Status status = file_read(&text, path, SIZE_MAX, error);
    if (status == STATUS_OK)
        status = load(checkpoint, state, &text, error);
    text_clear(&text);
    return status;
}
