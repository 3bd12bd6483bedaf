# One relation whose Gröbner basis is infinite: it has a b^k a - b^k a for every k > 0.
generators: a, b
relations: aba - ba
