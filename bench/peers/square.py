"""The mean of an estimator's square, from dense matrices. Usage: square.py N TRACE..

A trace is a word such as ArrBrs: r and s are the states, and a capital is an observable.
"""

import json
import re
import sys
from functools import reduce
from itertools import product
from math import comb, prod

import numpy as np

MATRICES = {
    "": np.eye(2),
    "O": np.array([[0.5, 1], [1, -0.5]]),
    "A": np.array([[1, 2], [2, 0]]),
    "B": np.array([[0, 1 - 1j], [1 + 1j, -1]]),
    "r": np.array([[0.7, 0.1 - 0.2j], [0.1 + 0.2j, 0.3]]),
    "s": np.array([[0.4, 0.2 + 0.1j], [0.2 - 0.1j, 0.6]]),
}


def estimator(traces):
    """The state of each copy, and the operator with an axis for each row and then each column."""
    copies, rows = [], []
    for trace in traces:
        cycle = re.findall("([A-Z]?)([rs])", trace)
        rows += [len(copies) + (t + 1) % len(cycle) for t in range(len(cycle))]
        copies += cycle
    k = len(copies)
    states = [state for _, state in copies]
    x = reduce(np.kron, [MATRICES[weight] for weight, _ in copies]).reshape([2] * 2 * k)
    x = x.transpose(rows + list(range(k, 2 * k))).copy()
    # Averaging over the cosets of each S_(m-1) in S_m averages over all permutations.
    for m, state in enumerate(states):
        alike = [t for t in range(m + 1) if states[t] == state]
        x = sum(x.swapaxes(t, m).swapaxes(k + t, k + m) for t in alike) / len(alike)
    return states, x


def shared_mean(states, x, shared):
    """The mean of the product of two such operators that share so many copies of each state."""
    states = list(states)
    for state, count in shared.items():
        while states.count(state) > count:
            t = states.index(state)
            x = np.tensordot(x, MATRICES[state], ([t, len(states) + t], [1, 0]))
            del states[t]
    weighted = x
    for t, state in enumerate(states):
        weighted = np.moveaxis(np.tensordot(MATRICES[state], weighted, (1, t)), 0, t)
    d = 2 ** len(states)
    return np.einsum("ij,ji", weighted.reshape(d, d), x.reshape(d, d))


def main(n, traces):
    states, x = estimator(traces)
    degree = {state: states.count(state) for state in states}
    mean = 0
    for counts in product(*(range(k + 1) for k in degree.values())):
        pairs = zip(degree.values(), counts)
        chance = prod(comb(k, r) * comb(n - k, k - r) / comb(n, k) for k, r in pairs)
        mean += chance * shared_mean(states, x, dict(zip(degree, counts)))
    print(json.dumps({"answer": [mean.real]}))


main(int(sys.argv[1]), sys.argv[2:])
