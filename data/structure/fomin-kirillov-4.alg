# The Fomin–Kirillov algebra FK4. Dimension 576.
field: Q
generators: x12, x13, x14, x23, x24, x34
relations:
  x12^2
  x13^2
  x14^2
  x23^2
  x24^2
  x34^2
  x34*x12 = x12*x34
  x24*x13 = x13*x24
  x23*x14 = x14*x23
  x12*x23 = x23*x13 + x13*x12
  x23*x12 = x13*x23 + x12*x13
  x12*x24 = x24*x14 + x14*x12
  x24*x12 = x14*x24 + x12*x14
  x13*x34 = x34*x14 + x14*x13
  x34*x13 = x14*x34 + x13*x14
  x23*x34 = x34*x24 + x24*x23
  x34*x23 = x24*x34 + x23*x24
