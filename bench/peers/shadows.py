"""Randomized measurements with jackknife errors, vectorized over the settings.

Usage: shadows.py make FOLDER, and then shadows.py parts|moments|pairs FOLDER
"""

import json
import sys
import time
from pathlib import Path

import numpy as np

IONS, SETTINGS, SHOTS = 10, 500, 150


def each_qubit(matrices, vectors):
    """Applies matrices[setting, qubit] to each qubit of vectors[setting]."""
    count, qubits = len(vectors), matrices.shape[1]
    for q in range(qubits):
        vectors = matrices[:, q, None] @ vectors.reshape(count, 2**q, 2, -1)
    return vectors.reshape(count, -1)


def make(folder):
    """Ten entangled qubits in RandomMeas.jl's layout, and 50 noisy ones in PennyLane's."""
    random = np.random.default_rng(1)
    normal = random.normal(size=(SETTINGS, IONS, 2, 2, 2)) @ [1, 1j]
    unitaries = np.linalg.qr(normal.swapaxes(2, 3))[0].swapaxes(2, 3)
    state = np.zeros(2**IONS, complex)
    state[random.choice(2**IONS, 4, replace=False)] = 0.5
    laws = abs(each_qubit(unitaries, np.tile(state, (SETTINGS, 1)))) ** 2
    outcomes = np.array([random.choice(2**IONS, SHOTS, p=law) for law in laws])
    results = 1 + (outcomes[..., None] >> np.arange(IONS)[::-1] & 1)
    folder.mkdir(parents=True, exist_ok=True)
    np.savez(folder / "ions.npz", measurement_results=results, measurement_settings=unitaries)
    recipes = random.integers(3, size=(10**6, 50), dtype=np.int8)
    coins = random.integers(10, size=recipes.shape, dtype=np.int8)
    np.savez(folder / "wide.npz", bits=coins < np.where(recipes == 2, 1, 5), recipes=recipes)
    return []


def ions(folder, qubits):
    """The unitaries of the first qubits, and the frequencies of their outcomes in each setting."""
    data = np.load(folder / "ions.npz")
    outcomes = (data["measurement_results"][..., :qubits] - 1) @ 2 ** np.arange(qubits)[::-1]
    cells = outcomes + 2**qubits * np.arange(SETTINGS)[:, None]
    counts = np.bincount(cells.ravel(), minlength=SETTINGS * 2**qubits)
    return data["measurement_settings"][:, :qubits], counts.reshape(SETTINGS, -1) / SHOTS


def same(matrix, qubits):
    return np.broadcast_to(np.array(matrix, float), (1, qubits, 2, 2))


def parts(folder):
    """Hamming's formula for every part at once: a Walsh transform, and a sum over subsets."""
    parities = each_qubit(same([[1, 1], [1, -1]], IONS), ions(folder, IONS)[1])
    pairs = (SHOTS * parities**2 - 1) / (SHOTS - 1)
    purities = each_qubit(same([[1, 0], [0.5, 1.5]], IONS), pairs)[:, 1:]
    return np.stack([purities.mean(0), purities.std(0, ddof=1) / np.sqrt(SETTINGS)], 1)


def jackknife(shares, degree, count, weights=1):
    """From each setting's sum of the terms that it is in."""
    terms = np.prod(count - np.arange(degree, dtype=float))
    total = np.sum(weights * shares, -1, keepdims=True) / degree
    without = (total - shares) / (terms * (count - degree) / count)
    spread = np.sum(weights * (without - total / terms) ** 2, -1)
    return np.stack([total[..., 0] / terms, np.sqrt(spread * (count - 1) / count)], -1)


def moments(folder, qubits=7):
    """The snapshots as matrices, with every large product in BLAS."""
    unitaries, frequencies = ions(folder, qubits)
    levels = each_qubit(same([[2, -1], [-1, 2]], qubits), frequencies)
    rotations = np.ones((SETTINGS, 1, 1))
    for q in range(qubits):
        rotations = unitaries[:, -1 - q, :, None, :, None] * rotations[:, None, :, None, :]
        rotations = rotations.reshape(SETTINGS, 2 ** (q + 1), -1)
    rows = rotations.reshape(-1, 2**qubits)
    adjoint = rows.conj().T
    a, b = ((adjoint * (levels**k).ravel()) @ rows for k in (1, 2))

    def diagonals(matrix):
        return np.einsum("ij,ij->i", (rows @ matrix).view(float), rows.view(float)).reshape(
            SETTINGS, -1
        )

    along = diagonals(a)
    two = 2 * np.sum(levels * along - levels**2, 1)
    three = 3 * np.sum(levels * diagonals(a @ a - b) - 2 * levels**2 * along + 2 * levels**3, 1)
    return [jackknife(two, 2, SETTINGS), jackknife(three, 3, SETTINGS)]


def pairs(folder):
    """All the 6 × 6 tables of outcomes come from one product of matrices."""
    data = np.load(folder / "wide.npz")
    kinds = 2 * data["recipes"] + data["bits"]
    count, qubits = kinds.shape
    tables = np.zeros((6 * qubits, 6 * qubits))
    for chunk in np.array_split(kinds, 50):
        marks = (chunk[..., None] == np.arange(6)).reshape(len(chunk), -1).astype(np.float32)
        tables += marks.T @ marks
    tables = tables.reshape(qubits, 6, qubits, 6).swapaxes(1, 2)[np.triu_indices(qubits, 1)]
    overlaps = 0.5 + 4.5 * np.kron(np.eye(3), [[1, -1], [-1, 1]])
    shares = 2 * (overlaps @ tables @ overlaps - 25)
    return jackknife(shares.reshape(-1, 36), 2, count, tables.reshape(-1, 36))


def main(work, folder):
    start = time.perf_counter()
    answer = np.ravel({f.__name__: f for f in (make, parts, moments, pairs)}[work](folder))
    print(json.dumps({"answer": answer.tolist(), "seconds": time.perf_counter() - start}))


main(sys.argv[1], Path(sys.argv[2]))
