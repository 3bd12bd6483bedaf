#include "structure/sweep/run/sweep_file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "gb/base/file.h"
#include "gb/base/memory.h"

enum { FIRST_LINE_LIMIT = 1 << 20, LINE_LIMIT = 1 << 30 };
static const char FORMAT_KEY[] = "envelope_sweep", HEADER_START[] = "{\"envelope_sweep\":";
static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";
/* A kill loses nothing that was written. A power cut loses what was not yet synced. */
static const double SECONDS_BETWEEN_SYNCS = 1;

typedef struct {
    Results *results;
    Place place;
    bool has_header;
    Error *error;
} SweepReader;

static Status io_error(const char *path, const char *verb, Error *error)
{
    return error_set(error, STATUS_IO, "%s: cannot %s the file: %s", path, verb, strerror(errno));
}

static Status refuse_foreign(const SweepReader *reader)
{
    return error_at(reader->error, reader->place, "this is not a file that --out wrote");
}

static Status adopt_question(SweepReader *reader, json_t *question)
{
    Error cause;
    if (results_init(reader->results, question, &cause) == STATUS_OK)
        return STATUS_OK;
    return error_at(reader->error, reader->place, "%s", cause.message);
}

static Status check_question(const SweepReader *reader, const json_t *question)
{
    const json_t *ours = reader->results->plan.question;
    const Status status = question_check_within(ours, question, reader->place, reader->error);
    return status == STATUS_OK ? question_check_within(question, ours, reader->place, reader->error)
                               : status;
}

/* Files that were joined with cat have several headers. */
static Status read_header(SweepReader *reader, const json_t *header)
{
    const json_int_t format = json_integer_value(json_object_get(header, FORMAT_KEY));
    json_t *question = json_object_get(header, "question");
    if (format > SWEEP_FILE_FORMAT)
        return error_at(reader->error, reader->place,
                        "this sweep file has format %lld, which needs a newer envelope", format);
    if (format < 1 || !json_is_object(question))
        return refuse_foreign(reader);
    const Status status = reader->results->cases ? check_question(reader, question)
                                                 : adopt_question(reader, question);
    if (status != STATUS_OK)
        return status;
    if (json_integer_value(json_object_get(header, "cases")) != reader->results->plan.case_count)
        return error_at(reader->error, reader->place, "the number of cases is not this sweep's");
    reader->has_header = true;
    return STATUS_OK;
}

/* A case that was run twice must have got the same answer. */
static Status check_repeat(const SweepReader *reader, slong index, Ending ending,
                           const json_t *report)
{
    static const char *const KEYS[] = {"dimension", "decomposition", "verdict"};
    const Result *first = reader->results->cases + index;
    if (!first->known || !ending_is_settled(first->ending) || !ending_is_settled(ending))
        return STATUS_OK;
    json_t *before = NULL;
    Status status = results_get(&before, reader->results, index, reader->error);
    for (slong i = 0; status == STATUS_OK && i < COUNT_OF(KEYS); i++) {
        const char *value = report_string(report, KEYS[i]);
        if (value && report_string(before, KEYS[i]) && !report_says(before, KEYS[i], value))
            status = error_at(reader->error, reader->place,
                              "case %ld was found before, with another %s", index + 1, KEYS[i]);
    }
    json_decref(before);
    return status;
}

static Status read_case(const SweepReader *reader, json_t *report)
{
    if (!reader->has_header)
        return refuse_foreign(reader);
    json_int_t number = 0, code = 0;
    Ending ending = {0};
    if (json_unpack(report, "{s:{s:I, s:I, s?F, s?F}}", "sweep", "case", &number, "exit", &code,
                    "time_limit", &ending.time_limit, "memory_limit", &ending.memory_limit) != 0 ||
        number < 1 || number > reader->results->plan.case_count || code < EXIT_DONE ||
        code > EXIT_INTERNAL)
        return error_at(reader->error, reader->place, "this line is not a case of the sweep");
    ending.exit = (ExitCode)code;
    json_object_del(report, "sweep");
    if (report_string(report, "error") && !json_object_get(report, "groebner")) {
        /* Format 1 allows such a line to have only some of the keys. */
        json_t *whole = report_of_failure(&reader->results->plan, (slong)number - 1,
                                          report_string(report, "error"));
        json_object_clear(report);
        json_object_update(report, whole);
        json_decref(whole);
    }
    report_add_range_warnings(report, &reader->results->plan);
    if (check_repeat(reader, (slong)number - 1, ending, report) != STATUS_OK)
        return reader->error->status;
    return results_put(reader->results, (slong)number - 1, ending, report, reader->error);
}

/* Sets *torn if the line is the start of one that was being written. */
static Status read_line(SweepReader *reader, const Text *line, bool *torn)
{
    const char *bytes = text_string(line);
    if (strncmp(bytes, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        bytes += strlen(BYTE_ORDER_MARK);
    const size_t length = line->length - (size_t)(bytes - text_string(line));
    if (strspn(bytes, " \t\r\n") == length)
        return STATUS_OK;
    json_error_t cause;
    json_t *value = json_loadb(bytes, length, 0, &cause);
    if (value) {
        const Status status = json_object_get(value, FORMAT_KEY) ? read_header(reader, value)
                                                                 : read_case(reader, value);
        json_decref(value);
        return status;
    }
    const bool ours = reader->has_header ||
                      strncmp(bytes, HEADER_START, FLINT_MIN(length, strlen(HEADER_START))) == 0;
    if (!ours && file_is_utf16(line))
        return error_at(reader->error, reader->place, "this file is in UTF-16; save it as UTF-8");
    if (!ours)
        return refuse_foreign(reader);
    *torn = bytes[length - 1] != '\n' && line->length < LINE_LIMIT;
    reader->place.column = FLINT_MAX(cause.column, 1);
    return *torn ? STATUS_OK
                 : error_at(reader->error, reader->place,
                            "this line is damaged; delete it, and its case is run again");
}

/* With its line break, which becomes LF if it is CR or CR LF. Returns false at the end. */
static bool next_line(Text *line, FILE *stream, size_t limit)
{
    text_truncate(line, 0);
    for (int byte = 0; byte != '\n' && line->length < limit && (byte = getc(stream)) != EOF;) {
        if (byte == '\r' && (byte = getc(stream)) != '\n') {
            ungetc(byte, stream);
            byte = '\n';
        }
        text_append_bytes(line, &(char){(char)byte}, 1);
    }
    return line->length > 0;
}

Status sweep_file_read(Results *results, long *intact, FILE *stream, const char *name, Error *error)
{
    SweepReader reader = {results, {name, 0, 1}, false, error};
    Text line = {0};
    Status status = STATUS_OK;
    bool torn = false;
    *intact = 0;
    while (status == STATUS_OK && !torn &&
           next_line(&line, stream, reader.has_header ? LINE_LIMIT : FIRST_LINE_LIMIT)) {
        reader.place.line++;
        status = read_line(&reader, &line, &torn);
        if (reader.has_header && !torn)
            *intact = ftell(stream);
    }
    text_clear(&line);
    return status == STATUS_OK && ferror(stream) ? io_error(name, "read", error) : status;
}

static Status append_line(SweepFile *file, const json_t *value, Error *error)
{
    if (json_dumpf(value, file->stream, 0) != 0 || putc('\n', file->stream) == EOF ||
        fflush(file->stream) != 0)
        return io_error(file->path, "write", error);
    if (seconds_now() - file->synced_at < SECONDS_BETWEEN_SYNCS)
        return STATUS_OK;
    file->synced_at = seconds_now();
    return fsync(fileno(file->stream)) == 0 ? STATUS_OK : io_error(file->path, "write", error);
}

/* The lock ends with this process, and forked cases do not inherit it. A file system that has no
 * locks is used without. */
static Status lock(const SweepFile *file, Error *error)
{
    struct stat info;
    if (fstat(fileno(file->stream), &info) != 0 || !S_ISREG(info.st_mode))
        return error_set(error, STATUS_IO, "%s: --out needs a regular file", file->path);
    const struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(fileno(file->stream), F_SETLK, &whole) != 0 && (errno == EACCES || errno == EAGAIN))
        return error_set(error, STATUS_IO,
                         "%s: another sweep is writing to this file; give each shard its own",
                         file->path);
    return STATUS_OK;
}

/* Cuts off a torn line, and ends a whole one that lacks its line break. */
static bool mend(FILE *stream, long intact)
{
    char last = '\n';
    return ftruncate(fileno(stream), intact) == 0 && fseek(stream, 0, SEEK_END) == 0 &&
           (intact == 0 || pread(fileno(stream), &last, 1, intact - 1) == 1) &&
           (last == '\n' || (putc('\n', stream) != EOF && fflush(stream) == 0));
}

Status sweep_file_open(SweepFile *file, const char *path, Results *results, Error *error)
{
    *file = (SweepFile){path, fopen(path, "a+"), seconds_now()};
    if (!file->stream)
        return io_error(path, "open", error);
    long intact = 0;
    Status status = lock(file, error);
    rewind(file->stream);
    if (status == STATUS_OK)
        status = sweep_file_read(results, &intact, file->stream, path, error);
    if (status == STATUS_OK && !mend(file->stream, intact))
        status = io_error(path, "write", error);
    if (status != STATUS_OK || intact > 0)
        return status;
    json_t *header =
        json_pack("{s:i, s:O, s:I}", FORMAT_KEY, SWEEP_FILE_FORMAT, "question",
                  results->plan.question, "cases", (json_int_t)results->plan.case_count);
    status = append_line(file, header, error);
    json_decref(header);
    return status;
}

Status sweep_file_append(SweepFile *file, slong index, Ending ending, json_t *report, Error *error)
{
    json_t *about =
        json_pack("{s:I, s:i}", "case", (json_int_t)index + 1, "exit", (int)ending.exit);
    if (ending.time_limit > 0)
        json_object_set_new(about, "time_limit", json_real(ending.time_limit));
    if (ending.memory_limit > 0)
        json_object_set_new(about, "memory_limit", json_real(ending.memory_limit));
    json_t *line = json_pack("{s:o}", "sweep", about);
    json_object_update(line, report);
    const Status status = append_line(file, line, error);
    json_decref(line);
    return status;
}

Status sweep_file_close(SweepFile *file, Error *error)
{
    if (!file->stream)
        return STATUS_OK;
    const bool synced = fsync(fileno(file->stream)) == 0;
    const bool closed = fclose(file->stream) == 0;
    file->stream = NULL;
    return synced && closed ? STATUS_OK : io_error(file->path, "write", error);
}
