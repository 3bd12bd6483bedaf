# The nilpotent Lie algebra of dimension 3. With these weights its envelope is graded, and has the
# Hilbert series 1/((1-x)^2 (1-x^2)).
operation: lie
generators: a, b, c
weights: 1, 1, 2
products:
  [a, b] = c
