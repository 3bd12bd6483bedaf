#include "gb/syntax/indexed.h"

#include <stdlib.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"

void indexed_clear(IndexedFamilies *families)
{
    for (slong i = 0; i < families->length; i++) {
        flint_free(families->items[i].stem);
        flint_free(families->items[i].marks);
        flint_free(families->items[i].members);
    }
    flint_free(families->items);
    names_clear(&families->keys);
    names_clear(&families->stems);
    *families = (IndexedFamilies){0};
}

static char *copy_slice(Slice slice)
{
    return memcpy(NEW_ARRAY(char, slice.size + 1), slice.bytes, slice.size);
}

slong indexed_family(IndexedFamilies *families, Slice stem, Slice marks, slong arity, bool add)
{
    Text key = {0};
    text_printf(&key, "%.*s#%ld%.*s", (int)stem.size, stem.bytes, arity, (int)marks.size,
                marks.bytes);
    const slong found = add ? names_add(&families->keys, key.bytes, families->length)
                            : names_find(&families->keys, key.bytes, key.length);
    if (found == families->length) {
        RESERVE(IndexedFamily, families->items, families->capacity, found + 1);
        families->items[families->length++] =
            (IndexedFamily){.stem = copy_slice(stem), .marks = copy_slice(marks), .arity = arity};
        names_add_greek_alias(&families->keys, key.bytes, found);
        names_add(&families->stems, families->items[found].stem, 0);
        names_add_greek_alias(&families->stems, families->items[found].stem, 0);
    }
    text_clear(&key);
    return found;
}

slong member_of_name(Member *member, Slice *stem, Slice *marks, const char *name)
{
    *stem = (Slice){name, stem_size(name)};
    *member = (Member){0};
    const char *rest = name + stem->size;
    const bool braced = strncmp(rest, "_{", 2) == 0;
    rest += braced + (*rest == '_');
    slong arity = 0;
    for (bool more = true; more; rest += more) {
        const size_t digits = digits_size(rest + (braced && *rest == '-'));
        if (digits == 0 || digits > 9 || arity == MAX_INDEX_COUNT)
            return 0;
        char *end = NULL;
        member->indices[arity++] = (int32_t)strtol(rest, &end, 10);
        rest = end;
        more = *rest == (braced ? ',' : '_');
    }
    if (braced && *rest++ != '}')
        return 0;
    *marks = (Slice){rest, marks_size(rest)};
    return rest[marks->size] ? 0 : arity;
}

int member_compare(const void *left, const void *right)
{
    const Member *a = left, *b = right;
    for (int i = 0; i < MAX_INDEX_COUNT; i++)
        if (a->indices[i] != b->indices[i])
            return a->indices[i] < b->indices[i] ? -1 : 1;
    return 0;
}

static void add_member(IndexedFamily *family, Member member)
{
    for (slong i = 0; i < family->arity; i++) {
        const int32_t index = member.indices[i];
        family->least[i] = family->length ? FLINT_MIN(family->least[i], index) : index;
        family->greatest[i] = family->length ? FLINT_MAX(family->greatest[i], index) : index;
    }
    RESERVE(Member, family->members, family->capacity, family->length + 1);
    family->members[family->length++] = member;
}

/* The digits of the one index of a name. */
static Slice digits_of(const char *name)
{
    name += stem_size(name);
    name += *name == '_';
    return (Slice){name, digits_size(name)};
}

static void gather_by_digits(IndexedFamilies *families, slong whole, const FreeAlgebra *ring)
{
    const IndexedFamily source = families->items[whole];
    const size_t count = digits_of(ring->names[source.members[0].letter]).size;
    for (slong i = 0; i < source.length; i++)
        if (count < 2 || count > MAX_INDEX_COUNT ||
            digits_of(ring->names[source.members[i].letter]).size != count)
            return;
    const slong split = indexed_family(families, (Slice){source.stem, strlen(source.stem)},
                                       (Slice){source.marks, strlen(source.marks)}, count, true);
    if (families->items[split].length > 0)
        return;
    for (slong i = 0; i < source.length; i++) {
        Member member = {.letter = source.members[i].letter};
        for (size_t j = 0; j < count; j++)
            member.indices[j] = digits_of(ring->names[member.letter]).bytes[j] - '0';
        add_member(families->items + split, member);
    }
}

void indexed_gather(IndexedFamilies *families, const FreeAlgebra *ring)
{
    for (slong i = 0; i < families->length; i++)
        families->items[i].length = 0;
    for (slong letter = 0; letter < ring->rank; letter++) {
        Member member;
        Slice stem, marks;
        const slong arity = member_of_name(&member, &stem, &marks, ring->names[letter]);
        member.letter = (int32_t)letter;
        const slong family = arity ? indexed_family(families, stem, marks, arity, true) : -1;
        if (family >= 0)
            add_member(families->items + family, member);
    }
    for (slong i = 0; i < families->length; i++)
        if (families->items[i].arity == 1 && families->items[i].length > 0)
            gather_by_digits(families, i, ring);
    for (slong i = 0; i < families->length; i++)
        if (families->items[i].length > 0)
            qsort(families->items[i].members, families->items[i].length, sizeof(Member),
                  member_compare);
}

slong indexed_find(const IndexedFamily *family, const Member *member)
{
    const Member *found = family->length > 0 ? bsearch(member, family->members, family->length,
                                                       sizeof(Member), member_compare)
                                             : NULL;
    return found ? found->letter : -1;
}

void indexed_print(Text *text, const IndexedFamily *family, const Member *member)
{
    bool sign = false;
    for (slong i = 0; i < family->arity; i++)
        sign |= member->indices[i] < 0;
    text_printf(text, "%s_%s", family->stem, sign ? "{" : "");
    for (slong i = 0; i < family->arity; i++)
        text_printf(text, "%s%d", i == 0 ? "" : sign ? "," : "_", (int)member->indices[i]);
    text_printf(text, "%s%s", sign ? "}" : "", family->marks);
}
