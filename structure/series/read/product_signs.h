/* The signs of products, such as prod_{k>=1}, \prod_{k=1}^\infty and ∏, which are no tokens of
 * the lexer. They are read first, and each is replaced by a mark that it knows. */
#pragma once

#include "gb/base/text.h"

typedef struct {
    size_t offset; /* of its mark, an exclamation mark */
    char index;    /* the letter that runs; 0 if the sign does not say */
    slong from;
    bool finite; /* then the mark is followed by ^ and the upper limit */
} ProductSign;

/* `ProductSigns signs = {0}` is empty. */
typedef struct {
    Text text; /* with a character in the place of each character of the original */
    ProductSign *items;
    slong length, capacity;
    size_t exponents; /* where the series after "where sum_{k>=1} e_k x^k =" starts; or 0 */
} ProductSigns;

/* The text is decoded. The words from "where" to "=" become a semicolon. */
void product_signs_read(ProductSigns *signs, const char *text);
void product_signs_clear(ProductSigns *signs);
/* The sign whose mark is at this offset, or NULL. */
const ProductSign *product_sign_at(const ProductSigns *signs, size_t offset);
