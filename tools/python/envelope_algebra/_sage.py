"""To and from SageMath, which is imported only when one of these is called."""

from __future__ import annotations

from fractions import Fraction
from importlib import import_module
from typing import Any

from ._algebra import Algebra, analyze
from .errors import InputError
from ._numbers import Scalar


def to_sage(algebra: Algebra, base: Any = None) -> Any:
    """A FiniteDimensionalAlgebra whose i-th basis element is algebra.basis[i].

    Over a field other than Q and GF(p), `base` is that field in Sage, with the same names.
    """
    sage = import_module("sage.all")
    prime = algebra.characteristic
    if base is None:
        if algebra.field != (f"GF({prime})" if prime else "Q"):
            raise InputError(f"give the field {algebra.field} in Sage as `base`")
        base = sage.GF(prime) if prime else sage.QQ
    elif base.characteristic() != prime:
        raise InputError(f"{base} does not have the characteristic of {algebra.field}")

    def convert(entry: Scalar) -> Any:
        if isinstance(entry, Fraction):
            return base(entry.numerator) / entry.denominator
        return base(entry)

    size = len(algebra.basis)
    table = [sage.matrix(base, size, size, {(i, k): convert(entry) for i, row in enumerate(rows)
                                            for k, entry in enumerate(row) if entry}, sparse=False)
             for rows in algebra.structure_constants()]
    return sage.FiniteDimensionalAlgebra(base, table, assume_associative=True)


def field_name(field: Any) -> str:
    sage = import_module("sage.all")
    if field is sage.QQ:
        return "Q"
    if field in sage.FiniteFields() and field.degree() == 1:
        return f"GF({field.characteristic()})"
    if field in sage.FiniteFields() or (field in sage.NumberFields() and field.is_absolute()):
        name = field.variable_name()
        modulus = field.modulus() if field.is_finite() else field.defining_polynomial()
        prime_field = field_name(field.prime_subfield())
        return f"{prime_field}[{name}]/({modulus.change_variable_name(name)})"
    if isinstance(field, import_module("sage.rings.fraction_field").FractionField_generic):
        return f"{field_name(field.base_ring())}({', '.join(field.variable_names())})"
    raise InputError(f"{field} is not Q, a number field, a finite field or rational functions")


def from_sage(ideal: Any, **options: object) -> Algebra:
    """The quotient of a FreeAlgebra by a two-sided ideal. The options are those of analyze."""
    ring = ideal.ring()
    letterplace = import_module("sage.algebras.letterplace.free_algebra_letterplace")
    generic = import_module("sage.algebras.free_algebra")
    if not isinstance(ring, (generic.FreeAlgebra_generic, letterplace.FreeAlgebra_letterplace)):
        raise InputError(f"{ring} is not a FreeAlgebra")
    # In one generator the free algebra is commutative, and its ideals have no side.
    if ring.ngens() > 1 and ideal.side() != "twosided":
        raise InputError(f"this is a {ideal.side()} ideal; write F*[...]*F for a two-sided one")
    lines = [f"field: {field_name(ring.base_ring())}",
             f"generators: {', '.join(ring.variable_names())}"]
    relations = [f"{relation} = 0" for relation in ideal.gens() if relation]
    if relations:
        lines.append("relations:\n" + ",\n".join(relations))
    return analyze("\n".join(lines) + "\n", **options)
