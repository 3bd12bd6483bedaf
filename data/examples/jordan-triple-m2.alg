# The 2 × 2 matrices as a Jordan triple system. The envelope is Q + 4*M_2(Q).
operation: Jordan triple
matrices:
  a = E(1,1), b = E(1,2), c = E(2,1), d = E(2,2)
