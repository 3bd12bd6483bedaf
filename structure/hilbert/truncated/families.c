/* From the lowest leading word that is in no family yet, each repeated block in turn becomes a loop
 * if all the words that this predicts, up to the bound, are leading words. */
#include "structure/hilbert/truncated/families.h"

#include "gb/base/memory.h"
#include "gb/free/print.h"

#include <string.h>

enum { LONGEST_BLOCK = 8, EFFORT = 30000000 };

typedef struct {
    const WordList *words;
    const FreeAlgebra *ring;
    slong bound;
    slong *owner;    /* for each word, 1 + the index of the last family that has it; or 0 */
    Letter *letters; /* room for a word up to the bound */
    slong effort;    /* what is left, in letters compared */
} FamilySearch;

static slong family_loops(const WordFamily *family)
{
    return family->pieces.length / 2;
}

void word_family_list_clear(WordFamilyList *list)
{
    for (slong i = 0; i < list->length; i++)
        word_list_clear(&list->items[i].pieces);
    flint_free(list->items);
    word_list_clear(&list->others);
    *list = (WordFamilyList){0};
}

static slong find_word(FamilySearch *search, Word word)
{
    slong low = 0, high = search->words->length;
    while (low < high) {
        const slong middle = (low + high) / 2;
        const int order = word_compare(word_list_get(search->words, middle), word, search->ring);
        search->effort -= 2 * word.length;
        if (order == 0)
            return middle;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

/* The member with these exponents. Returns false if it is above the bound. */
static bool spell(Word *member, const FamilySearch *search, const WordFamily *family,
                  const slong *exponents)
{
    slong length = 0, degree = 0;
    for (slong i = 0; i < family->pieces.length; i++) {
        const Word piece = word_list_get(&family->pieces, i);
        const slong times = i % 2 ? exponents[i / 2] : 1;
        degree += times * word_degree(piece, search->ring);
        if (degree > search->bound)
            return false;
        for (slong k = 0; k < times && piece.length > 0; k++, length += piece.length)
            memcpy(search->letters + length, piece.letters, (size_t)piece.length * sizeof(Letter));
    }
    *member = (Word){search->letters, length};
    return true;
}

/* How many members there are up to the bound, or 0 if one is no leading word. Unless `owner` is 0
 * they are given to it. */
static slong count_members(FamilySearch *search, const WordFamily *family, slong owner)
{
    slong exponents[MAX_LOOPS], count = 0, loop = 0;
    memcpy(exponents, family->least, sizeof exponents);
    while (loop < family_loops(family) || count == 0) {
        Word member;
        if (spell(&member, search, family, exponents)) {
            const slong index = find_word(search, member);
            if (index < 0)
                return 0;
            if (owner > 0)
                search->owner[index] = owner;
            count++;
            loop = 0;
        } else {
            exponents[loop] = family->least[loop];
            loop++;
        }
        if (loop < family_loops(family))
            exponents[loop]++;
    }
    return count;
}

static bool repeats_at(Word word, slong position, Word block)
{
    return position + block.length <= word.length &&
           word_equal(word_slice(word, position, position + block.length), block);
}

/* Makes a loop of the block at this place in the last piece, if the leading words bear it out. */
static bool try_loop(FamilySearch *search, WordFamily *family, slong position, slong length)
{
    const slong last = family->pieces.length - 1, loop = family_loops(family);
    const Word tail = word_list_get(&family->pieces, last);
    const Word block = word_slice(tail, position, position + length);
    if (position >= length && repeats_at(tail, position - length, block))
        return false;
    slong times = 1;
    while (repeats_at(tail, position + times * length, block))
        times++;

    WordFamily larger = *family;
    larger.pieces = (WordList){0};
    for (slong i = 0; i < last; i++)
        word_list_push(&larger.pieces, word_list_get(&family->pieces, i));
    word_list_push(&larger.pieces, word_slice(tail, 0, position));
    word_list_push(&larger.pieces, block);
    word_list_push(&larger.pieces, word_slice(tail, position + times * length, tail.length));
    larger.least[loop] = times;
    larger.members = count_members(search, &larger, 0);
    /* One new member proves little, unless the loop also runs backwards. */
    const bool grows = larger.members > family->members;
    for (slong members = larger.members; grows && members > 0 && larger.least[loop] > 0;) {
        larger.least[loop]--;
        members = count_members(search, &larger, 0);
        larger.members = FLINT_MAX(larger.members, members);
        larger.least[loop] += members == 0;
    }
    const bool borne_out = grows && larger.members > 2 * family->members;
    word_list_clear(borne_out ? &family->pieces : &larger.pieces);
    if (borne_out)
        *family = larger;
    return borne_out;
}

static bool add_loop(FamilySearch *search, WordFamily *family)
{
    const slong tail = word_list_get(&family->pieces, family->pieces.length - 1).length;
    for (slong position = 0; position < tail && search->effort > 0; position++)
        for (slong length = 1; length <= FLINT_MIN(LONGEST_BLOCK, tail - position); length++)
            if (try_loop(search, family, position, length))
                return true;
    return false;
}

static void grow_family(WordFamilyList *list, FamilySearch *search, Word seed)
{
    WordFamily family = {.members = 1};
    word_list_push(&family.pieces, seed);
    while (family_loops(&family) < MAX_LOOPS && add_loop(search, &family))
        ;
    if (family_loops(&family) == 0) {
        word_list_clear(&family.pieces);
        return;
    }
    RESERVE(WordFamily, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = family;
    count_members(search, &family, list->length);
}

/* A family with more loops can take over all the members of an earlier one. */
static void drop_covered_families(WordFamilyList *list, const FamilySearch *search)
{
    bool *needed = NEW_ARRAY(bool, list->length + 1);
    for (slong i = 0; i < search->words->length; i++)
        needed[search->owner[i]] = true;
    slong kept = 0;
    for (slong i = 0; i < list->length; i++)
        if (needed[i + 1])
            list->items[kept++] = list->items[i];
        else
            word_list_clear(&list->items[i].pieces);
    list->length = kept;
    flint_free(needed);
}

void word_families_find(WordFamilyList *list, const WordList *words, slong bound,
                        const FreeAlgebra *ring, Budget *budget)
{
    FamilySearch search = {
        words, ring, bound, NEW_ARRAY(slong, words->length), NEW_ARRAY(Letter, bound), EFFORT};
    slong count = 0;
    for (; count < words->length; count++) {
        const Word word = word_list_get(words, count);
        if (word_degree(word, ring) > bound)
            break;
        if (search.owner[count] == 0 && search.effort > 0 && !budget_exhausted(budget))
            grow_family(list, &search, word);
    }
    for (slong i = 0; i < count; i++)
        if (search.owner[i] == 0)
            word_list_push(&list->others, word_list_get(words, i));
    drop_covered_families(list, &search);
    flint_free(search.owner);
    flint_free(search.letters);
}

/* Letters that name no generator, so that a b^k a cannot be misread. */
static char exponent_name(const WordFamily *family, slong loop, const FreeAlgebra *ring)
{
    const char *candidates = family_loops(family) == 1 ? "kmnijlrs" : "ijklmnrs";
    slong skipped = 0;
    for (const char *name = candidates; *name; name++) {
        bool taken = false;
        for (slong i = 0; i < ring->rank; i++)
            taken |= ring->names[i][0] == *name && !ring->names[i][1];
        if (!taken && skipped++ == loop)
            return *name;
    }
    return candidates[loop];
}

void word_family_print(Text *text, const WordFamily *family, const FreeAlgebra *ring)
{
    const size_t start = text->length;
    for (slong i = 0; i < family->pieces.length; i++) {
        const Word piece = word_list_get(&family->pieces, i);
        if (piece.length == 0)
            continue;
        const bool brackets = i % 2 && piece.length > 1;
        text_printf(text, "%s%s", text->length > start ? " " : "", brackets ? "(" : "");
        word_print(text, piece, ring, NOTATION_COMPACT);
        if (i % 2)
            text_printf(text, "%s^%c", brackets ? ")" : "", exponent_name(family, i / 2, ring));
    }
}

void word_family_print_range(Text *text, const WordFamily *family, const FreeAlgebra *ring)
{
    for (slong loop = 0; loop < family_loops(family); loop++)
        text_printf(text, "%s%c >= %ld", loop ? ", " : "", exponent_name(family, loop, ring),
                    family->least[loop]);
}
