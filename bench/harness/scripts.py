"""The qfun scripts that are timed. What they show or assert is what gets checked."""

QUBIT = """
observable O = [[1/2, 1], [1, -1/2]]
state rho = [[0.7, 0.1 - 0.2i], [0.1 + 0.2i, 0.3]]
"""
MIXED = "state rho = mixed(16)\n"
GEOMETRIC = """
let weights = [0.75^i for i in 0..15]
state rho = num(diag(weights) / sum(weights))
"""
DIAGONAL = GEOMETRIC + 'observable O = pauli("ZIII")\n'
HOPPING = (
    GEOMETRIC
    + "observable O = [[if abs(i - j) == 1 then 0.5 else 0 for i in 1..16] for j in 1..16]\n"
)


def generic(d):
    """A random state, and an observable with d levels that does not commute with it."""
    return f"state rho = random_state({d}, seed=1)\nobservable O = diag(1..{d}) / {d}\n"


def moments(k, letter="O*"):
    return f"let F = [tr({letter}rho^k) for k in 1..{k}]\n"


def product(k):
    """The number of terms of P(k)^2, and one exact value."""
    return square(f"tr(O*rho^{k})", 32)


SIGMA = "state sigma = [[0.4, 0.2 + 0.1i], [0.2 - 0.1i, 0.6]]\n"
TWO_OBSERVABLES = "observable A = [[1, 2], [2, 0]]\nobservable B = [[0, 1 - 1i], [1 + 1i, -1]]\n"


def square(target, copies, setting=""):
    """The number of terms of the square of an estimator, and its exact mean on so many copies."""
    return f"""{QUBIT}{setting}
let second = mean(estimator({target})^2)
show length(terms(second))
show value(at(second, n={copies}))
"""


def second_moment(k):
    """The same value from the qubit's law, which multiplies no estimators."""
    return f"{QUBIT}show sum([r.p * r.outcome[0]^2 for r in distribution([tr(O*rho^{k})], n=32)])"


def small_law(n):
    return f"{QUBIT}{moments(4)}show distribution(F, n={n})"


def law(setting, n, k=4):
    return f"""{setting}{moments(k)}
let law = distribution(F, n={n})
assert abs(sum([r.p * r.outcome[{k - 1}] for r in law]) - value(F[{k - 1}])) < 1e-10
"""


def sample(setting, k, n, method, runs=1, letter="O*"):
    """Five sigma, by the bound k/n on the variance, for an observable of norm at most 1.2."""
    return f"""{setting}{moments(k, letter)}
let runs = sample(F, n={n}, runs={runs}, method="{method}")
let means = [mean([run[i] for run in runs]) for i in 0..{k - 1}]
show means
assert max([abs(means[i] - value(F[i])) for i in 0..{k - 1}]) < 6 * sqrt({k} / ({n} * {runs}))
"""


def covariance(k):
    return f"""{HOPPING}{moments(k)}
let C = covariance(F, n=10^6)
show [C.matrix[5][7], C.error[5][7]]
assert C.error[{k - 1}][{k - 1}] < 1e-6 * C.matrix[{k - 1}][{k - 1}]
"""


SYMBOLIC_COVARIANCE = f"""{HOPPING}
show value(at(cov(estimator(tr(O*rho^6)), estimator(tr(O*rho^8))), n=10^6))
"""


def thermal(sites):
    return f"""
state rho = thermal(ising({sites}), beta=1)
observable O = pauli("Z0 Z1", qubits={sites})
{moments(8)}show value(F)
"""


def ground(sites):
    return f"""
observable H = heisenberg({sites})
state psi = ground(heisenberg({sites}))
state rho = reduce(psi, keep=[0, 1, 2, 3])
show value([tr(H*psi), tr(rho^2)])
"""


QUICKSTART = "observable O = Z\nstate rho = [[3/4, 1/4], [1/4, 1/4]]\n" + moments(8)


def estimate(setting, call, eps, most):
    """One experiment, whose intervals are narrow and near the truth, on at most so many copies."""
    return f"""{setting}
let r = {call}, eps={eps}, seed=1)
assert r.copies <= {most} and max([row.high - row.low for row in r.rows]) <= 2 * {eps}
assert max([abs(row.estimate - row.truth) for row in r.rows]) <= 2 * {eps}
"""


SHADOWS = "target/bench"


def shadows(file, targets, formula):
    return f"""state rho
let result = from_shadows({targets}, shadows("{SHADOWS}/{file}"), formula="{formula}")
show [[row.estimate, row.error] for row in result.rows]
"""


ALL_PARTS = "let part(s) = [q for q in 0..9 if mod(s, 2^(10 - q)) >= 2^(9 - q)]\n" + shadows(
    "ions.npz", "[tr(reduce(rho, keep=part(s))^2) for s in 1..1023]", "hamming"
)
SEVEN_QUBITS = shadows("ions.npz", "[tr(reduce(rho, keep=0..6)^k) for k in 2..3]", "shadow")
ALL_PAIRS = shadows(
    "wide.npz", "[tr(reduce(rho, keep=[i, j])^2) for i in 0..48 for j in i + 1..49]", "shadow"
)
