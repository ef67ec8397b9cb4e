"""The work that is compared: one row for each speed target."""

from dataclasses import dataclass
from fractions import Fraction
from math import isclose, sqrt
from typing import Callable, Optional

from . import scripts
from .process import Run, gap, python, qfun

NUMPY_SHOTS = 10**7


@dataclass(frozen=True)
class Peer:
    """Another program. With `scale`, qfun's warm time is set against so many of its inner ones."""

    name: str
    run: Callable[[], Run]
    scale: Optional[float] = None


@dataclass(frozen=True)
class Row:
    """A script, which may check itself, and `agrees`, which gets its run and the peer's."""

    name: str
    work: str
    target: str
    script: str
    peer: Optional[Peer] = None
    agrees: Callable[[Run, Optional[Run]], bool] = lambda ours, _: any(
        line["statement"] in ("assert", "prove") for line in ours.lines
    )
    warm: Optional[str] = None
    makes_inputs: Callable[[], object] = lambda: None


@dataclass(frozen=True)
class Call:
    """Work that peers/client.py does through a session, and through files and a new process."""

    name: str
    work: str
    target: str


def close(ours, theirs, tolerance):
    return len(ours) == len(theirs) and all(abs(a - b) <= tolerance for a, b in zip(ours, theirs))


def same_product(ours, theirs):
    return [Fraction(line["text"]) for line in ours.lines] == list(map(Fraction, theirs.answer))


def same_as_law(k):
    def agrees(ours, _):
        return isclose(ours.values[1], qfun(scripts.second_moment(k), once=True).values[0])

    return agrees


def same_as_matrices(*traces):
    def agrees(ours, _):
        return isclose(ours.values[1], python("square.py", 20, *traces).answer[0])

    return agrees


def same_law(ours, theirs):
    flat = [x for entry in ours.values[0] for x in (*entry["outcome"], entry["p"])]
    return close(flat, [x for entry in theirs.answer for x in entry], 1e-9)


def same_as_symbols(ours, _):
    value, bound = ours.values[0]
    return abs(value - qfun(scripts.SYMBOLIC_COVARIANCE, once=True).values[0]) <= bound


def same_numbers(tolerance):
    return lambda ours, theirs: close(ours.values[0], theirs.answer, tolerance)


def shadow_row(work, description, target, script, warm=None):
    """Both programs read the same files, and must find the same estimates and errors."""

    def agrees(ours, theirs):
        return close([x for pair in ours.values[0] for x in pair], theirs.answer, 1e-9)

    def numpy(task):
        return lambda: python("shadows.py", task, scripts.SHADOWS)

    peer = Peer("NumPy", numpy(work), 1 if warm else None)
    return Row(f"shadow-{work}", description, target, script, peer, agrees, warm, numpy("make"))


GAP_8 = Peer("GAP, P(8)²", lambda: gap("product.g", 8))

ROWS = [
    Row("start-up", "start-up, on P(2)²", "2× GAP", scripts.product(2),
        Peer("GAP", lambda: gap("product.g", 2)), same_product),
    Row("quickstart", "the quickstart", "a few seconds",
        'import "examples/quickstart.qfun"'),
    Row("formulas", "substitution, hypotheses, lemmas and large n: 23 claims", "20 s",
        'import "dsl/src/test/resources/reference/formulas.qfun"'),
    Row("product-6", "P(6)², for every n", "", scripts.product(6),
        Peer("SymPy", lambda: python("product.py", 6)), same_product),
    Row("product-8", "P(8)², for every n", "5× GAP, 1 GiB", scripts.product(8), GAP_8,
        same_product),
    Row("product-12", "P(12)², for every n", "1× GAP's P(8)²", scripts.product(12), GAP_8,
        same_as_law(12)),
    Row("product-16", "P(16)², for every n", "120 s", scripts.product(16), agrees=same_as_law(16)),
    Row("product-20", "P(20)², for every n", "2× GAP's P(8)², 1 GiB", scripts.product(20), GAP_8,
        same_as_law(20)),
    Row("two-states", "the square of the estimator of tr((ρσ)⁶)", "30 s",
        scripts.square("tr((rho*sigma)^6)", 20, scripts.SIGMA), agrees=same_as_matrices("rs" * 6)),
    Row("two-observables", "the same, of tr(Aρ⁵Bρ⁵)", "30 s",
        scripts.square("tr(A*rho^5*B*rho^5)", 20, scripts.TWO_OBSERVABLES),
        agrees=same_as_matrices("ArrrrrBrrrrr")),
    Row("two-cycles", "the same, of tr(Oρ⁵) tr(ρ⁵)", "30 s",
        scripts.square("tr(O*rho^5)*tr(rho^5)", 20), agrees=same_as_matrices("Orrrrr", "rrrrr")),
    Row("covariance", "covariances of P(1..50), n = 10⁶, d = 16", "1 s", scripts.covariance(50),
        agrees=same_as_symbols, warm="fiftyCovariances"),
    Row("law-10", "joint law of P(1..4), qubit, n = 10", "100× NumPy", scripts.small_law(10),
        Peer("NumPy", lambda: python("law.py", 10), 1), same_law, "lawOfTenQubits"),
    Row("law-1000", "the same, n = 1,000", "2 s", scripts.law(scripts.QUBIT, 1000)),
    Row("law-qutrit", "the same, d = 3, n = 40", "", scripts.law(scripts.generic(3), 40)),
    Row("law-ququart", "the same, d = 4, n = 16", "", scripts.law(scripts.generic(4), 16)),
    Row("qubit-runs", "1,000 collective runs, qubit, n = 10⁶, k = 8", "1 s",
        scripts.sample(scripts.QUBIT, 8, 10**6, "collective", 1000), warm="thousandQubitRuns"),
    Row("shape-mixed", "one run, O = I, d = 16, n = 10⁶, equal eigenvalues", "50 ms warm",
        scripts.sample(scripts.MIXED, 8, 10**6, "collective", letter=""),
        warm="shapeOfMixedCopies"),
    Row("shape-distinct", "the same, distinct eigenvalues", "50 ms warm",
        scripts.sample(scripts.GEOMETRIC, 8, 10**6, "collective", letter=""),
        warm="shapeOfGeometricCopies"),
    Row("chain", "chain, k = 8, d = 16, 10⁹ shots", "10,000× NumPy",
        scripts.sample(scripts.DIAGONAL, 8, 8 * 10**9, "chain"),
        Peer("NumPy, 100 × 10⁷ shots", lambda: python("chain.py", 8, NUMPY_SHOTS),
             10**9 / NUMPY_SHOTS),
        same_numbers(5 / sqrt(NUMPY_SHOTS)), "billionShots"),
    Row("chain-16", "chain, k = 16, d = 16, 10¹² shots", "0.1 s warm",
        scripts.sample(scripts.HOPPING, 16, 16 * 10**12, "chain"), warm="trillionShots"),
    Row("blocks", "eight moments of a qubit to 0.01, collective", "a few seconds",
        scripts.estimate(scripts.QUICKSTART, 'estimate(F, method="collective"', 0.01, 100_000)),
    Row("stream", "the same, by the stream", "a few seconds",
        scripts.estimate(scripts.QUICKSTART, 'estimate(F, method="stream"', 0.01, 190_000)),
    Row("entropy", "the entropy of three qubits to 0.05", "a few seconds",
        scripts.estimate("state rho = thermal(heisenberg(3), beta=1)", "estimate(entropy(rho)",
                         0.05, 150_000)),
    Row("eigenvalues", "four eigenvalues to 0.02", "a few seconds",
        scripts.estimate("state rho = diag([0.6, 0.25, 0.1, 0.05])", "spectroscopy(rho, top=4",
                         0.02, 80_000)),
    Row("blocks-ququart", "four moments to 0.01, collective, d = 4", "10 s",
        scripts.estimate(scripts.generic(4) + scripts.moments(4), 'estimate(F, method="collective"',
                         0.01, 200_000)),
    Row("thermal", "10-qubit thermal state and 8 moments", "1× QuTiP, 5 s", scripts.thermal(10),
        Peer("QuTiP", lambda: python("spins.py", "thermal", 10)), same_numbers(1e-10)),
    Row("ground", "16-site ground state, reduced to 4", "seconds", scripts.ground(16),
        Peer("QuTiP", lambda: python("spins.py", "ground", 16)), same_numbers(1e-7)),
    shadow_row("parts", "purities of all 1,023 parts of 10 qubits, 500 × 150 shots", "3 s, 1 GiB",
               scripts.ALL_PARTS),
    shadow_row("moments", "tr ρ² and tr ρ³ on 7 of them", "3× NumPy, 1 GiB", scripts.SEVEN_QUBITS,
               "momentsOfSevenQubits"),
    shadow_row("pairs", "purities of all pairs of 50 qubits, 10⁶ shots", "10 s, 1 GiB",
               scripts.ALL_PAIRS),
]  # fmt: skip

CALLS = [
    Call("python-call", "a small call: value(tr(O*rho^2))", "5 ms"),
    Call("python-matrix", "a 1,024 × 1,024 complex matrix, to qfun and back", "0.3 s each way"),
]
