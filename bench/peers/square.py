"""The mean of an estimator's square, from dense matrices. Usage: square.py N TRACE..

A trace is a word such as ArrBrs: r and s are the states, and a capital is an observable.
"""

import json
import re
import sys
from functools import reduce
from math import comb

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


def square(states, x):
    """The mean of the square of an operator on copies in these states."""
    weighted = x
    for t, state in enumerate(states):
        weighted = np.moveaxis(np.tensordot(MATRICES[state], weighted, (1, t)), 0, t)
    d = 2 ** len(states)
    return np.einsum("ij,ji", weighted.reshape(d, d), x.reshape(d, d))


def mean(n, states, x, undecided):
    """Two random sets of k of the n copies of a state share r, and the rest are traced out."""
    if not undecided:
        return square(states, x)
    state, k = undecided[0], states.count(undecided[0])
    total = 0
    for r in range(k, -1, -1):
        total += comb(k, r) * comb(n - k, k - r) / comb(n, k) * mean(n, states, x, undecided[1:])
        if r > 0:
            t = states.index(state)
            x = np.tensordot(x, MATRICES[state], ([t, len(states) + t], [1, 0]))
            states = states[:t] + states[t + 1 :]
    return total


def main(n, traces):
    states, x = estimator(traces)
    print(json.dumps({"answer": [mean(n, states, x, sorted(set(states))).real]}))


main(int(sys.argv[1]), sys.argv[2:])
