# The Hecke algebra of S_n (Iwahori, 1964), of dimension n!. Try --for q=-1..3: over Q it is
# semisimple unless q is 0 or -1.
defaults: n = 3, q = 2
generators: T_1, ..., T_{n-1}
relations:
  (T_i - q)(T_i + 1)
  T_i T_{i+1} T_i = T_{i+1} T_i T_{i+1}
  T_i T_j = T_j T_i     for |i - j| > 1
