# Two relations from Bremner's lecture notes whose overlaps with themselves keep giving new ones.
generators: a, b
relations:
  aba - a^2b - a
  bab - ab^2 - b
