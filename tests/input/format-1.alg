# The Hecke algebra of S_3, for a sweep such as --for q=-1..3. It has dimension 6, and over Q it
# is semisimple unless q is 0 or -1.
generators: s, t
relations:
  (s - q)(s + 1)
  (t - q)(t + 1)
  sts = tst
