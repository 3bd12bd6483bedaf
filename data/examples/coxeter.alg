# The Coxeter group of type B_n, of order 2^n n! (Coxeter, 1935). Without s_0 it is the symmetric
# group S_n.
defaults: n = 3
group: s_0, ..., s_{n-1}
relations:
  s_i^2
  (s_0 s_1)^4           if n > 1
  (s_i s_{i+1})^3       for i > 0
  (s_i s_j)^2           for j > i + 1
