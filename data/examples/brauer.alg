# The Brauer algebra on n strands with loop value d (Brauer, 1937), of dimension 1·3·5···(2n - 1).
defaults: n = 3, d = 3
generators: s_i, e_i for i = 1..n-1
relations:
  s_i^2 = 1
  e_i^2 = d e_i
  s_i e_i = e_i s_i = e_i
  s_i s_{i+1} s_i = s_{i+1} s_i s_{i+1}
  e_i e_{i±1} e_i = e_i
  s_i e_{i±1} e_i = s_{i±1} e_i
  e_i e_{i±1} s_i = e_i s_{i±1}
  [s_i, s_j] = [s_i, e_j] = [e_i, e_j] = 0     for |i - j| > 1
