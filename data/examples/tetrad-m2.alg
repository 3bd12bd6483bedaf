# The 2 × 2 matrices under the Jordan tetrad. The envelope has dimension 25. It is F + 6*M_2(F)
# over a field with three cube roots of unity, such as GF(7), but not over Q.
operation: abcd + dcba
system: M(2)
