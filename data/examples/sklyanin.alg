# A Sklyanin algebra in three variables (Artin, Tate and Van den Bergh, 1990). For most a, b, c it has
# the series 1/(1-x)^3. This basis does not close, so add a bound such as --max-degree 7.
defaults: a = 2, b = 3, c = 5
generators: x_0, x_1, x_2
relations:
  a x_i x_{i+1} + b x_{i+1} x_i + c x_{i+2}^2,  indices mod 3
