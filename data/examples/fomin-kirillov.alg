# The quadratic algebra of Fomin and Kirillov (1999). For n = 3, 4, 5 its dimension is 12, 576 and
# 8294400. Whether it is finite for n = 6 is open.
defaults: n = 4
generators: x_{ij} for 1 <= i < j <= n
relations:
  x_{ij}^2
  x_{ij} x_{jk} = x_{jk} x_{ik} + x_{ik} x_{ij}
  x_{jk} x_{ij} = x_{ik} x_{jk} + x_{ij} x_{ik}
  [x_{ij}, x_{kl}]      for distinct i, j, k, l
