# The Lie algebra sl(2), by its structure constants. By the theorem of Poincaré, Birkhoff and Witt
# its envelope has the Hilbert series 1/(1-x)^3.
operation: lie
generators: f h e
products:
  [h, e] = 2e
  [h, f] = -2f
  [e, f] = h
