# Run with `sage sage_example.sage`. Sage checks each answer by its own means.
from envelope_algebra import analyze, from_sage, to_sage

# A free algebra's ideal comes to us: the group algebra of S3.
F.<s, t> = FreeAlgebra(QQ)
A = from_sage(F * [s^2 - 1, t^2 - 1, s*t*s - t*s*t] * F)
print(A.dimension, A.decomposition)
assert A.decomposition == "2*Q + M_2(Q)"

# An algebra goes to Sage, with the same basis.
B = to_sage(A)
assert B.is_unitary() and not B.is_commutative()
assert FiniteDimensionalAlgebra(QQ, B.table()).is_associative()
x, y = A.generators
assert B(vector(QQ, x.coordinates())) * B(vector(QQ, y.coordinates())) \
    == B(vector(QQ, (x*y).coordinates()))
assert ((1/2) * (1 + x))^2 == (1 + x) / 2

# Representations are lists of rows.
plane = A.representations()[-1].matrices
S, T = matrix(QQ, plane["s"]), matrix(QQ, plane["t"])
assert S^2 == T^2 == (S*T)^3 == 1 and S*T != T*S

# Other fields, and the letterplace implementation.
G.<u, v> = FreeAlgebra(GF(5), implementation="letterplace")
exterior = from_sage(G * [u*u, v*v, u*v + v*u] * G)
assert exterior.dimension == 4 and to_sage(exterior).base_ring() is GF(5)
for K in QuadraticField(-3, "w"), GF(9, "w"), QQ["w"].fraction_field():
    w = K.gen()
    H.<p, q> = FreeAlgebra(K)
    plane = from_sage(H * [p^2, q^2, q*p - (w + 1)*p*q] * H)
    one, p, q, pq = to_sage(plane, K).basis()
    assert q*p == (w + 1)*p*q != 0

print(to_sage(analyze(op="jordan-0", system="A(1,2)")))
