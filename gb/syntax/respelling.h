/* A user's text, respelled so that the lexer meets one spelling of each letter and script:
 * \alpha as α, \mathbb{Q} and ℚ as Q, xᵢ₊₁ as x_{i+1}, a^\dagger as a†, \bar{x} as x̄, \text{if} as
 * if. Places in messages are those of the text as it was typed. */
#pragma once

#include "gb/base/error.h"
#include "gb/base/text.h"

/* The same point in both texts. */
typedef struct {
    size_t respelled, typed;
} Shift;

typedef struct {
    const char *typed; /* decoded, and borrowed */
    const char *text;  /* respelled */
    Text storage;
    Shift *shifts; /* the start and the end of each piece that was respelled */
    slong length, capacity;
    Place start;
    size_t last_offset; /* the place last asked for, from which the next is counted */
    Place last_place;
} Respelling;

void respelling_init(Respelling *respelling, const char *typed, Place start);
void respelling_clear(Respelling *respelling);
/* Both take an offset into the respelled text. */
size_t respelling_typed_offset(const Respelling *respelling, size_t offset);
Place respelling_place(Respelling *respelling, size_t offset);

/* The Greek letter that these bytes name, as in "alpha" or "Gamma", or 0. */
uint32_t greek_letter(const char *word, size_t size);
