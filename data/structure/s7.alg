# The group algebra of S7, by its Coxeter presentation. Dimension 5040.
field: Q
generators: s1, s2, s3, s4, s5, s6
relations:
  s1^2 = 1
  s2^2 = 1
  s3^2 = 1
  s4^2 = 1
  s5^2 = 1
  s6^2 = 1
  s2*s1*s2 = s1*s2*s1
  s3*s2*s3 = s2*s3*s2
  s4*s3*s4 = s3*s4*s3
  s5*s4*s5 = s4*s5*s4
  s6*s5*s6 = s5*s6*s5
  s3*s1 = s1*s3
  s4*s1 = s1*s4
  s5*s1 = s1*s5
  s6*s1 = s1*s6
  s4*s2 = s2*s4
  s5*s2 = s2*s5
  s6*s2 = s2*s6
  s5*s3 = s3*s5
  s6*s3 = s3*s6
  s6*s4 = s4*s6
