"""Values, verdicts and errors, with NumPy alone."""

import copy
import math
import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import qfun

ROOT = Path(__file__).resolve().parents[2]
QUBIT = "observable O = Z; state rho = [[3/4, 1/4], [1/4, 1/4]]"


@pytest.mark.parametrize(
    "value",
    [
        True,
        0,
        -(2**70),
        pytest.param(7**20_000, id="long"),
        Fraction(-1, 3),
        0.1,
        1.0,
        5e-324,
        -math.inf,
        1 - 2.5j,
        qfun.ExactComplex(Fraction(1, 3), -2),
        "",
        'ρ "x"\\\n; let y = 1 # \0 \U0001f600',
    ],
)
def test_a_scalar_comes_back_the_same(s, value):
    s["x"] = value
    assert s["x"] == value and type(s["x"]) is type(value)
    assert list(s) == ["x"]


@pytest.mark.parametrize(
    "value, expected",
    [
        (np.int8(3), 3),
        (np.float32(0.5), 0.5),
        (np.bool_(True), True),
        (np.array(2.5), 2.5),
        (Decimal("0.1"), Fraction(1, 10)),
        (Path("a.qasm"), "a.qasm"),
        ((1, [2.5, "a"], {"any key": {}}), [1, [2.5, "a"], {"any key": {}}]),
        (range(3), [0, 1, 2]),
        (np.arange(3), [0, 1, 2]),
        (np.array([2**63], dtype=np.uint64), [2**63]),
        (np.array([0.5, 1j]), [0.5, 1j]),
        (np.array(["01", "10"]), ["01", "10"]),
        (np.array([]), []),
        (np.ones((5000, 1), dtype=int), [[1]] * 5000),
    ],
)
def test_python_s_types_become_qfun_s(s, value, expected):
    s["x"] = value
    assert repr(s["x"]) == repr(expected)


@pytest.mark.parametrize("dtype", ["<f8", ">f8", "<f4", "<c16", ">c8", "<i2"])
def test_an_array_keeps_every_entry_in_any_layout(s, dtype):
    rng = np.random.default_rng(1)
    entries = 100 * rng.normal(size=(6, 8))
    whole = (entries + 1j * entries[::-1] if "c" in dtype else entries).astype(dtype)
    for array in (whole, whole.T, whole[::2, ::-3]):
        s["m"] = [array, array]
        assert np.array_equal(s["m"][1], array)
        assert s.eval("m[1][2][1]") == array[2, 1]
    s["m"] = whole.reshape(2, 3, 8)
    assert np.array_equal(s["m"], whole.reshape(2, 3, 8))


def test_a_large_matrix_crosses_unchanged(s):
    matrix = np.random.default_rng(1).normal(size=(1024, 2048)).view(complex)
    s["m"] = matrix
    back = s.eval("dag(m)")
    assert np.array_equal(back, matrix.conj().T) and back.flags.writeable


def test_an_exact_matrix_stays_exact_until_it_is_changed(s):
    m = s.eval("depolarize(pure([1, 1i]), 1/3)")
    assert np.allclose(np.linalg.eigvalsh(m), [1 / 6, 5 / 6])
    assert m.exact.tolist()[0] == [Fraction(1, 2), qfun.ExactComplex(0, Fraction(-1, 3))]
    for exact in (m, m.exact, m.exact.tolist()):
        s.state("rho", exact)
        assert s.eval("value(tr(rho^2))") == Fraction(13, 18)
    assert type(m * 1) is np.ndarray and not isinstance(m.sum(), np.ndarray)
    changed = s.eval("X")
    changed[0, 0] = 0.1
    for rounded in (m * 1, m.T, changed):
        s["x"] = rounded
        assert s.prove("x == x").verdict == "unknown"
        assert np.array_equal(s["x"], rounded)


def test_large_sums_and_pure_states_keep_their_form(s):
    h, psi = s.eval("[ising(12, h=1/3), ghz(12)]")
    assert h.terms["X" + 11 * "I"] == Fraction(-1, 3) and psi.amplitudes.shape == (4096,)
    s.observable("H", h)
    s.state("psi", psi)
    assert s.eval("value(tr(H*psi))") == pytest.approx(-12)


@pytest.mark.parametrize(
    "matrix, verdict",
    [([[1, 0], [0, 0]], "proved"), (np.diag([1, 0]), "proved"), ([0, 1], "proved")]
    + [([[1.0, 0], [0, 0]], "unknown"), (np.diag([1.0, 0]), "unknown"), (np.eye(2)[0], "unknown")],
)
def test_no_proof_rests_on_a_float(s, matrix, verdict):
    s.state("rho", matrix)
    assert s.prove("value(tr(rho^2)) == 1").verdict == verdict


def test_verdicts(s):
    s.state("rho")
    s.observable("O")
    proved = s.prove("tr(O*rho) == tr(rho*O)")
    assert proved and proved.verdict == "proved" and "every dimension" in proved.scope
    refuted = s.prove("tr(O*rho^2) == tr(O*rho)")
    assert not refuted and refuted.verdict == "refuted"
    o, rho = (refuted.witness.matrices[name] for name in ("O", "rho"))
    assert not np.isclose(np.trace(o @ rho @ rho), np.trace(o @ rho))
    unknown = s.prove("sqrt(2) > 1")
    assert not unknown and "float" in unknown.reason
    with pytest.raises(qfun.Error, match="one claim"):
        s.prove("1 == 1; prove 2 == 2")


def test_an_estimate(s):
    s.eval(QUBIT)
    s["ks"] = [1, 2, 3]
    r = s.eval("estimate([tr(O*rho^k) for k in ks], eps=0.02, seed=1)")
    assert r.copies > 0 and r.approximate is False
    assert [str(row.target) for row in r.rows] == ["tr(O*rho)", "tr(O*rho^2)", "tr(O*rho^3)"]
    assert r.rows[2].low < 7 / 16 < r.rows[2].high and r"\rho^{3}" in r.rows[2].target.tex
    assert pickle.loads(pickle.dumps(r)) == copy.deepcopy(r) == r
    with pytest.raises(AttributeError, match="the fields are method"):
        r.copy_count
    with pytest.warns(qfun.Note, match="approximate"):
        assert s.eval('sample(tr(O*rho), n=99, runs=2, method="gaussian", seed=1)').approximate
    assert s.eval("{values: 1}").values == 1


def test_an_error_has_its_place_and_changes_nothing(s):
    s["x"] = 1
    with pytest.raises(qfun.Error) as caught:
        s.eval("let x = 2\nlet f(y) = sqr(y)\nf(1)")
    error = caught.value
    assert (error.message, error.line, error.column) == ("unknown name 'sqr'", 2, 12)
    assert error.hint == "did you mean 'sqrt'?" and "^^^" in str(error) and error.trace
    assert pickle.loads(pickle.dumps(error)).line == 2
    assert s["x"] == 1 and "f" not in s
    with pytest.raises(KeyError):
        s["1 + 1"]


def circular():
    items = []
    items.append(items)
    return items


@pytest.mark.parametrize(
    "value, kind, cause",
    [
        (None, TypeError, "NoneType"),
        ({1, 2}, TypeError, "set"),
        (b"1", TypeError, "bytes"),
        ({1: 2}, TypeError, "keys"),
        (qfun.Formula("n"), TypeError, "name it in the session"),
        (qfun.ExactComplex(0.1, 0), TypeError, "int or Fraction"),
        (np.ma.array([1, 2], mask=[0, 1]), TypeError, "masked"),
        (math.nan, qfun.Error, "NaN"),
        (np.array([[1, math.nan]]), qfun.Error, r"entry \[0, 1\]"),
        (circular(), qfun.Error, "holds itself"),
    ],
)
def test_what_has_no_meaning_is_refused(s, value, kind, cause):
    with pytest.raises(kind, match=cause):
        s["x"] = value
    assert not list(s)


def test_a_bad_matrix_or_name_is_refused(s):
    with pytest.raises(qfun.Error, match="trace"):
        s.state("rho", np.eye(2))
    with pytest.raises(qfun.Error, match="must be a matrix"):
        s.observable("O", "Z")
    with pytest.raises(qfun.Error, match="cannot be a name"):
        s["x = 1; let y"] = 2
    assert not list(s)


def test_notes_and_failed_checks_are_warnings_at_the_caller_s_line(s):
    with pytest.warns(qfun.Note, match="trace") as caught:
        s.state("rho", np.diag([0.5, 0.500001]))
    assert caught[0].filename == __file__
    for script in ("assert 1 == 2", "prove 1 == 2; 3", "refute 1 == 1; 3"):
        with pytest.warns(qfun.FailedCheck):
            s.eval(script)
    assert s.eval("assert 1 == 1") and s.eval("let x = 1") is None


def test_paths_start_from_python_s_folder(s, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved, unsaved = s.run('plot("é.svg", y=[1, 2]); plot(y=[1, 2])')
    assert (saved.file, unsaved.file) == ("é.svg", None)
    assert saved.svg == unsaved.svg == Path("é.svg").read_text()
    assert ElementTree.fromstring(saved.svg).tag.endswith("svg")
    assert s.complete('load("') == ["é.svg"]


def test_help_and_completion(s):
    s["result"] = {"low": 1}
    assert s.complete("result.l") == ["low"] and s.complete("estimate(x, ep") == ["eps="]
    assert s.help("estimate").startswith("estimate(")


def test_options():
    draw = "random_state(2)"
    with qfun.Session(seed=5, threads=1, limits={"entries": 10, "file": 999}) as s:
        assert np.array_equal(s.eval(draw), s.eval("random_state(2, seed=5)"))
        with pytest.raises(qfun.Error, match="entries"):
            s["x"] = np.arange(11)
        for large in (np.ones((20, 20)), [np.ones((2, 2)), 999 * "a"]):
            with pytest.raises(qfun.Error, match="limit"):
                s["x"] = large
        assert s.eval("1") == 1


def test_threads_get_their_own_answers(s):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(s.eval, [f"{k}^2" for k in range(40)])) == [k * k for k in range(40)]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_s_examples(page):
    blocks = re.findall(r"(?ms)^```python\n(.*?)^```$", (ROOT / page).read_text())
    assert blocks
    exec("\n".join(blocks), {})
