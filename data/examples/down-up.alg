# The Lie triple system A(1,1). Its envelope is a down-up algebra, with the Hilbert series
# 1/((1-x)^2 (1-x^2)).
operation: Lie triple
matrices:
  a = [[0, 1], [0, 0]]
  b = [[0, 0], [1, 0]]
