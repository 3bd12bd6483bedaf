# The envelope of the positive Witt algebra. Its dimensions are the partition numbers.
generators: x, y
weights: 1, 2
relations:
  6[y,[x,y]] - [x,[x,[x,y]]]
  20[y,[x,[x,[x,y]]]] - 3[x,[x,[x,[x,[x,y]]]]]
