# The n-th Weyl algebra (Weyl, 1928; named by Dixmier), with the Hilbert series 1/(1-x)^(2n).
defaults: n = 2
generators: x_i, ∂_i for i = 1..n
relations:
  [∂_i, x_j] = δ_{ij}
  [x_i, x_j] = [∂_i, ∂_j] = 0
