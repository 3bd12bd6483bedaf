# The Clifford algebra of the form with p squares 1 and q squares -1 (Clifford, 1878), of dimension
# 2^(p+q). Try --for 'p=0,q=1..6' --over R.
defaults: p = 1, q = 3
generators: e_1, ..., e_{p+q}
relations:
  e_i^2 = 1             for i <= p
  e_i^2 = -1            for i > p
  e_i e_j = -e_j e_i    for i < j
