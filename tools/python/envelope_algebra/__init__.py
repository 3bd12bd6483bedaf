"""Gröbner bases and the structure of finitely presented associative algebras.

>>> A = analyze(op="jordan-0", system="A(1,2)")
>>> a, b, c, d = A.generators
>>> A.dimension, A.decomposition, d*a*c == d
(10, 'Q + M_3(Q)', True)

Every option of envelope-analyze is a keyword. What is not proved is None.
"""

from ._algebra import Algebra, Element, Representation, analyze, export
from ._families import Sweep, Theorem, prove, sweep
from ._library import version as _version
from ._numbers import Matrix, Scalar
from ._sage import from_sage, to_sage
from .errors import (EnvelopeError, InputError, InputWarning, InternalError, LimitError,
                     LimitWarning)

__version__ = _version()
__all__ = ["Algebra", "Element", "EnvelopeError", "InputError", "InputWarning", "InternalError",
           "LimitError", "LimitWarning", "Matrix", "Representation", "Scalar", "Sweep", "Theorem",
           "analyze", "export", "from_sage", "prove", "sweep", "to_sage"]
