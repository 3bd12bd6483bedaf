# The quantum group U_q(sl2) (Kulish and Reshetikhin, 1981; Drinfeld and Jimbo, 1985), with the basis
# K^a F^b E^c for all integers a.
defaults: q = 2
generators: K^{±1}, F, E
relations:
  K E K^-1 = q^2 E
  K F K^-1 = q^-2 F
  [E, F] = (K - K^-1)/(q - q^-1)
