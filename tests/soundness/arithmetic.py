"""The two kinds of number that the judge computes with, and the format's expressions in either.

ROUGH works on arrays of doubles, so that many figures are searched at once. FINE has 400 bits, and settles whatever
the judge accuses the solver of. A point is a complex number in both."""

import functools
import re
from types import SimpleNamespace

import gmpy2
import numpy

gmpy2.get_context().precision = 400
numpy.seterr(all="ignore")

ROUGH = SimpleNamespace(
    number=numpy.float64, pi=numpy.pi, sqrt=numpy.sqrt, exp=numpy.exp, log=numpy.log, sin=numpy.sin, cos=numpy.cos,
    tan=numpy.tan, asin=numpy.arcsin, acos=numpy.arccos, atan=numpy.arctan, atan2=numpy.arctan2, min=numpy.minimum,
    max=numpy.maximum, choose=numpy.where, point=lambda x, y: x + 1j * y, name="rough")
FINE = SimpleNamespace(
    number=gmpy2.mpfr, pi=gmpy2.const_pi(), sqrt=gmpy2.sqrt, exp=gmpy2.exp, log=gmpy2.log, sin=gmpy2.sin, cos=gmpy2.cos,
    tan=gmpy2.tan, asin=gmpy2.asin, acos=gmpy2.acos, atan=gmpy2.atan, atan2=gmpy2.atan2, min=min, max=max,
    choose=lambda test, a, b: a if test else b, point=gmpy2.mpc, name="fine")

NUMBER = re.compile(r"(?<![\w.])\d+\.?\d*(?:e[-+]?\d+)?")


def cross(a, b):
    return a.real * b.imag - a.imag * b.real


def dot(a, b):
    return a.real * b.real + a.imag * b.imag


def turn(kind, a, b):
    """From the vector a to the vector b, in radians."""
    return kind.atan2(cross(a, b), dot(a, b))


def unit(kind, degrees):
    return kind.point(kind.cos(degrees * kind.pi / 180), kind.sin(degrees * kind.pi / 180))


@functools.cache
def compiled(text):
    """The format's precedence is Python's. Numbers go in as text, so that FINE reads the decimal as typed."""
    return compile(NUMBER.sub(r"number('\g<0>')", text.strip()).replace("^", "**"), "<formula>", "eval")


def functions(kind):
    degree = kind.pi / 180
    names = {name: getattr(kind, name) for name in ("number", "pi", "sqrt", "exp", "log", "min", "max")}
    for name in ("sin", "cos", "tan"):
        names[name] = lambda x, f=getattr(kind, name): f(x * degree)
    for name in ("asin", "acos", "atan", "atan2"):
        names[name] = lambda *x, f=getattr(kind, name): f(*x) / degree
    return names


for _kind in ROUGH, FINE:
    _kind.functions = functions(_kind)
