# The Temperley–Lieb algebra on n strands with loop value d (Temperley and Lieb, 1971; Jones, 1983).
# Its dimension is the n-th Catalan number.
defaults: n = 4, d = 3
generators: e_1, ..., e_{n-1}
relations:
  e_i^2 = d e_i
  e_i e_{i±1} e_i = e_i
  e_i e_j = e_j e_i     for |i - j| > 1
