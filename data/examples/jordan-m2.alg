# The envelope of the Jordan algebra of all 2 × 2 matrices, by its ten relations. It is
# Q + 2*M_2(Q), the same as --op jordan --system 'M(2)'.
generators: a, b, c, d
relations:
  a^2 = a,      b^2 = 0,          c^2 = 0,      d^2 = d
  ba + ab = b,  ca + ac = c,      da + ad = 0
  db + bd = b,  cb + bc = a + d,  dc + cd = c
