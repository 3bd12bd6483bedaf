# Quantum n × n matrices (Faddeev, Reshetikhin and Takhtajan, 1989; Manin, 1988). They have the
# Hilbert series of n^2 commuting variables.
defaults: n = 2, q = 2
generators: x_{ij} for 1 <= i, j <= n
relations:
  x_{ik} x_{il} = q x_{il} x_{ik}                       for k < l
  x_{ik} x_{jk} = q x_{jk} x_{ik}                       for i < j
  x_{il} x_{jk} = x_{jk} x_{il}                         for i < j, k < l
  [x_{ik}, x_{jl}] = (q - q^-1) x_{il} x_{jk}           for i < j, k < l
