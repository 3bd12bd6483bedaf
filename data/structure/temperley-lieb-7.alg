# The Temperley–Lieb algebra on 7 strands with loop value 1. Dimension 429.
field: Q
generators: e1, e2, e3, e4, e5, e6
relations:
  e1^2 = e1
  e2^2 = e2
  e3^2 = e3
  e4^2 = e4
  e5^2 = e5
  e6^2 = e6
  e1*e2*e1 = e1
  e2*e1*e2 = e2
  e2*e3*e2 = e2
  e3*e2*e3 = e3
  e3*e4*e3 = e3
  e4*e3*e4 = e4
  e4*e5*e4 = e4
  e5*e4*e5 = e5
  e5*e6*e5 = e5
  e6*e5*e6 = e6
  e3*e1 = e1*e3
  e4*e1 = e1*e4
  e5*e1 = e1*e5
  e6*e1 = e1*e6
  e4*e2 = e2*e4
  e5*e2 = e2*e5
  e6*e2 = e2*e6
  e5*e3 = e3*e5
  e6*e3 = e3*e6
  e6*e4 = e4*e6
