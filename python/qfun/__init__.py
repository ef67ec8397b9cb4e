"""Verified algebra and exact simulation for nonlinear functionals of quantum states.

This package is a client. The mathematics runs in a Java process that a `Session` starts.
"""

from .errors import Error, FailedCheck, Note, ProcessError
from .notebook import load_ipython_extension, shared
from .session import Session
from .values import (
    Assertion,
    ExactComplex,
    Formula,
    List,
    Matrix,
    PauliSum,
    Plot,
    PureState,
    Record,
    Verdict,
)

__all__ = [
    "Assertion",
    "Error",
    "ExactComplex",
    "FailedCheck",
    "Formula",
    "List",
    "Matrix",
    "Note",
    "PauliSum",
    "Plot",
    "ProcessError",
    "PureState",
    "Record",
    "Session",
    "Verdict",
    "load_ipython_extension",
    "shared",
]
