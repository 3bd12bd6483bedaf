"""One algebra, and its elements."""

from __future__ import annotations

import json
import numbers
import operator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Union, cast

from .errors import InputError, LimitError
from ._library import Goal, Handle, answer
from ._numbers import Matrix, Scalar, print_rational, read_integer, read_scalar
from ._request import Request, Source
from ._result import Json, Result, certify

Operand = Union["Element", int, Fraction]
MAX_ENTRIES = 10**8  # of the matrices that one call returns
MAX_DEGREE_ASKED = 10000


@dataclass(frozen=True)
class Representation:
    """A simple component, acting on rows: the matrix of ab is that of a times that of b."""

    name: str
    degree: int
    center_polynomial: list[Scalar]
    """From the constant term up. An entry may be a polynomial in a root x of this."""
    matrices: dict[str, Matrix] | None
    """For each generator. None if the component is not known to split over its centre."""


class Algebra(Result):
    """What analyze returns. Calling it with a polynomial gives an element, as in A("ab - 1")."""

    def __init__(self, request: Request) -> None:
        super().__init__(request, "compute", Goal.STRUCTURE)

    @property
    def json(self) -> Json:
        """The whole report."""
        return self._lines[0]

    @property
    def field(self) -> str:
        return str(self._handle.text("field"))

    @cached_property
    def characteristic(self) -> int:
        return self._handle.number("characteristic")

    @cached_property
    def generator_names(self) -> tuple[str, ...]:
        return self._handle.texts("generator", self._handle.number("generator_count"))

    @cached_property
    def generators(self) -> tuple[Element, ...]:
        return self._handle.interruptibly(lambda: tuple(map(self, self.generator_names)))

    @property
    def is_complete(self) -> bool:
        """Whether the Gröbner basis is."""
        return bool(self._handle.number("basis_is_complete"))

    @cached_property
    def groebner_basis(self) -> tuple[str, ...]:
        """Monic and ascending. They are text, since as elements all are 0."""
        return self._handle.texts("basis_element", self._handle.number("basis_size"))

    @property
    def is_finite(self) -> bool | None:
        return answer(self._handle.number("is_finite"))

    @property
    def embeds(self) -> bool | None:
        """Whether the system embeds in its envelope."""
        return answer(self._handle.number("embeds"))

    @property
    def dimension(self) -> int | None:
        """None if it is infinite or unknown, which is_finite tells apart."""
        text = self._handle.text("dimension")
        return None if text is None else read_integer(text)

    def dimension_in_degree(self, degree: int) -> int | None:
        """The number of normal words of this degree."""
        if not 0 <= degree <= MAX_DEGREE_ASKED:
            raise InputError(f"the degree must be from 0 to {MAX_DEGREE_ASKED}, not {degree}")
        text = self._handle.text("dimension_in_degree", operator.index(degree))
        return None if text is None else read_integer(text)

    @property
    def hilbert_series(self) -> str | None:
        return self._handle.text("hilbert_series")

    @property
    def radical_dimension(self) -> int | None:
        dimension = self._handle.number("radical_dimension")
        return None if dimension < 0 else dimension

    @property
    def decomposition(self) -> str | None:
        """Of the algebra modulo its radical, as in "Q + M_3(Q)"."""
        return self._handle.text("decomposition")

    def is_isomorphic(self, decomposition: str, modulo_radical: bool = False) -> bool | None:
        """To a semisimple algebra such as "F + M_3(F)", over the field in use."""
        return self._handle.expect(decomposition, modulo_radical)

    def _finite_dimension(self, exponent: int) -> int:
        """The dimension, for a result whose size is this power of it."""
        if self.is_finite is False:
            raise InputError("the algebra is infinite-dimensional")
        dimension = self.dimension
        if dimension is None:
            raise LimitError("the dimension of the algebra is not known")
        if dimension**exponent > MAX_ENTRIES:
            raise InputError(f"in dimension {dimension} that has over {MAX_ENTRIES} entries")
        return dimension

    @cached_property
    def basis(self) -> tuple[Element, ...]:
        """The normal words of a finite-dimensional algebra, ascending."""
        words = self._handle.texts("normal_word", self._finite_dimension(1))
        return tuple(Element(self, word) for word in words)

    def structure_constants(self) -> list[Matrix]:
        """With b the basis, b[i]*b[j] is the sum over k of result[j][i][k]*b[k]."""
        self._finite_dimension(3)
        return self._handle.interruptibly(lambda: [word.matrix() for word in self.basis])

    def representations(self) -> list[Representation]:
        """One for each simple component. Without show="representations" this computes anew."""
        self._finite_dimension(0)
        components = self.json["components"]
        if components and "representation" not in components[0]:
            components = Algebra(self._request.showing("representations")).json["components"]
        if components is None:
            raise LimitError("the simple components are not known")
        return [self._representation(component) for component in components]

    def _representation(self, component: Json) -> Representation:
        def read(rows: list[list[str]]) -> Matrix:
            return [[self._scalar(entry) for entry in row] for row in rows]

        matrices = component.get("representation")
        return Representation(
            component["name"], component["degree"],
            [self._scalar(entry) for entry in component.get("center_polynomial") or []],
            None if matrices is None else dict(zip(self.generator_names, map(read, matrices))))

    def _scalar(self, text: str) -> Scalar:
        return read_scalar(text, self.characteristic)

    def export(self, target: str) -> str:
        """Input for another system, such as "singular" or "gap"."""
        return self._handle.compute("export", target)

    def certificate(self) -> str:
        """The text from which envelope-verify confirms the result."""
        return certify(self._request, "compute")

    def __call__(self, value: Operand | str) -> Element:
        if isinstance(value, Element):
            if value.algebra is not self:
                raise InputError("the element belongs to another algebra")
            return value
        if not isinstance(value, (str, numbers.Rational)):
            raise TypeError(f"not a polynomial or an exact number: {value!r}")
        text = value if isinstance(value, str) else print_rational(value)
        return Element(self, self._handle.compute("remainder", text))

    def _sage_(self) -> Any:
        from ._sage import to_sage
        return to_sage(self)

    def __repr__(self) -> str:
        size = "infinite" if self.is_finite is False else self.dimension
        return (f"<Algebra on {len(self.generator_names)} generators, of "
                f"{'unknown dimension' if size is None else f'dimension {size}'}>")


class Element:
    """An element of the quotient, reduced by as much of the Gröbner basis as is known. If that does
    not settle its normal form, a question that needs this raises LimitError."""

    def __init__(self, algebra: Algebra, text: str) -> None:
        self.algebra = algebra
        self._text = text

    def _combine(self, formula: str, other: object) -> Element:
        if not isinstance(other, (Element, numbers.Rational)):
            return cast(Element, NotImplemented)
        operand = self.algebra(other) if isinstance(other, Element) else print_rational(other)
        return self.algebra(formula.format(self, operand))

    def __add__(self, other: Operand) -> Element:
        return self._combine("({0}) + ({1})", other)

    __radd__ = __add__

    def __sub__(self, other: Operand) -> Element:
        return self._combine("({0}) - ({1})", other)

    def __rsub__(self, other: Operand) -> Element:
        return self._combine("({1}) - ({0})", other)

    def __mul__(self, other: Operand) -> Element:
        return self._combine("({0})*({1})", other)

    def __rmul__(self, other: Operand) -> Element:
        return self._combine("({1})*({0})", other)

    def __truediv__(self, scalar: Operand) -> Element:
        return self._combine("({0})/({1})", scalar)

    def __neg__(self) -> Element:
        return self * -1

    def __pos__(self) -> Element:
        return self

    def __pow__(self, exponent: int) -> Element:
        """A negative exponent is for scalars, and for generators that are declared invertible."""
        exponent = operator.index(exponent)
        base = self.algebra(f"({self})^(-1)") if exponent < 0 else self
        power = self.algebra(1)
        for bit in f"{abs(exponent):b}":
            power *= power
            if bit == "1":
                power *= base
        return power

    def _normal_form(self) -> str:
        if self.algebra.is_complete:
            return self._text
        return self.algebra._handle.compute("normal_form", self._text)

    def __bool__(self) -> bool:
        return self._normal_form() != "0"

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element) and other.algebra is not self.algebra:
            return False
        if not isinstance(other, (Element, numbers.Rational)):
            return NotImplemented
        return not self._combine("({0}) - ({1})", other)

    def __hash__(self) -> int:
        return hash(self.algebra._scalar(self._normal_form()))

    def terms(self) -> dict[str, Scalar]:
        """The coefficient of each word in the normal form, the leading word first."""
        terms = json.loads(self.algebra._handle.compute("normal_terms", self._text))
        return {word: self.algebra._scalar(text) for word, text in terms.items()}

    def coordinates(self) -> list[Scalar]:
        """On the algebra's basis."""
        terms, zero = self.terms(), self.algebra._scalar("0")
        return [terms.get(str(word), zero) for word in self.algebra.basis]

    def matrix(self, side: Literal["left", "right"] = "right") -> Matrix:
        """Row i has the coordinates of basis[i], multiplied by this element on that side."""
        if side not in ("left", "right"):
            raise InputError(f"the side is 'left' or 'right', not {side!r}")
        self.algebra._finite_dimension(2)
        formula = "({0})*({1})" if side == "left" else "({1})*({0})"
        # coordinates() reduces them.
        products = (Element(self.algebra, formula.format(self, word))
                    for word in self.algebra.basis)
        return self.algebra._handle.interruptibly(lambda: [x.coordinates() for x in products])

    def __repr__(self) -> str:
        return self._text


def analyze(source: Source = None, **options: object) -> Algebra:
    """The algebra of a text, of an .alg or .ms file, or of `op` and `system`, or an `example`.

    A keyword is an option of envelope-analyze with _ for -, as in field="GF(7)", max_degree=12,
    show=["quiver", "radical"], set={"n": 5} or modulo_radical=True.
    """
    return Algebra(Request.of(source, options))


def export(target: str, source: Source = None, **options: object) -> str:
    """As analyze(source, **options).export(target), without the analysis."""
    return Handle(Request.of(source, options)).compute("export", target)
