# Hamilton's quaternions over Q: simple of dimension 4, and not M_2(Q).
generators: i, j, k
relations: i^2 = j^2 = k^2 = ijk = -1
