# The Jordan algebra of symmetric 2 × 2 matrices, on the basis of Bremner's lecture notes.
# Its envelope is Q + M_2(Q).
operation: jordan
matrices:
  a = [[1, 0], [0, 0]]
  b = [[0, 0], [0, 1]]
  c = [[0, 1], [1, 0]]
