# The preprojective algebra of type A_n (Gelfand and Ponomarev, 1979): the double of a line of n
# vertices, with one relation at each. Its dimension is n(n+1)(n+2)/6.
defaults: n = 4
vertices: 1..n
quiver:
  a_i: i -> i+1  for i = 1..n-1
  b_i: i+1 -> i  for i = 1..n-1
relations:
  sum_{i=1}^{n-1} (a_i b_i - b_i a_i) = 0
