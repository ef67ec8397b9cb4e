"""From qfun's JSON to Python's values."""

import dataclasses
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from .process import Json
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

DTYPES = {"int64": "<i8", "float64": "<f8", "complex128": "<c16"}


def result(event: Json, block: bytearray) -> Any:
    """The value, verdict, assertion or plot that an event reports."""
    match event["event"]:
        case "verdict":
            names = [field.name for field in dataclasses.fields(Verdict) if field.name in event]
            return Verdict(**{name: _value(event[name], block) for name in names})
        case "assert":
            return Assertion(event["holds"], event["statement"], event.get("detail", ""))
        case "plot":
            return Plot(event["svg"], event["saved"] or None)
    shown = _value(event["value"], block)
    if isinstance(shown, (List, Record)):
        shown.text = event["text"]
    if isinstance(shown, (List, Record, Matrix)):
        shown.tex = event.get("tex")
    return shown


def _value(json: Any, block: bytearray) -> Any:
    if isinstance(json, list):
        return List(_value(item, block) for item in json)
    if not isinstance(json, dict):
        return json
    match json["type"]:
        case "exact":
            real = _rational(json["re"])
            return ExactComplex(real, _rational(json["im"])) if "im" in json else real
        case "float":
            number = complex(float(json["re"]), float(json["im"]))
            return number if number.imag else number.real
        case "list":
            return List(_value(json["items"], block), json["approximate"], json["targets"])
        case "record":
            record = Record({name: _value(x, block) for name, x in json["fields"].items()})
            record._digits = json["digits"]
            return record
        case "array":
            return _array(json, block)
        case "pauli":
            return PauliSum({p: _value(c, block) for p, c in json["terms"]}, json["qubits"])
        case "pure":
            return PureState(_array(json["amplitudes"], block).ravel())
    return Formula(json["text"], json.get("tex"), json["type"] == "prose")


def _rational(text: str) -> int | Fraction:
    # int() refuses a text of more than 4,300 digits, and Decimal does not.
    top, *bottom = (int(Decimal(part)) for part in text.split("/"))
    return Fraction(top, bottom[0]) if bottom else top


def _array(json: Json, block: bytearray) -> Any:
    rows, columns = json["shape"]
    floats = np.ndarray((rows, columns), DTYPES[json["dtype"]], block, json["offset"])
    if "exact" not in json:
        return floats
    return Matrix._of(floats, {(i, j): _value(x, block) for i, j, x in json["exact"]})
