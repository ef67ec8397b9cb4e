"""The pair protocol and calibration, through Qiskit's loader and Aer."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import Aer, Qfun
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.quantum_info import DensityMatrix, SparsePauliOp, Statevector, partial_trace
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError, depolarizing_error

CX_ERROR = 0.005
READOUT_ERROR = 0.01


def prepare(file: str, qubits: int, seed: int, coupling: float) -> QuantumCircuit:
    """Saves a circuit with no symmetry. The coupling to its last qubit mixes the others."""
    random = np.random.default_rng(seed)
    circuit = QuantumCircuit(qubits + 1)
    for layer in range(2):
        for qubit in range(qubits):
            circuit.u(*random.uniform(0, 3, 3), qubit)
        if layer == 0:
            circuit.cx(range(qubits - 1), range(1, qubits))
    circuit.cry(coupling, 0, qubits)
    qasm2.dump(circuit, file)
    return circuit


def kept(state: Any, qubits: list[int]) -> Any:
    """The matrix of some qubits, with the first of them rightmost."""
    return partial_trace(state, [q for q in range(state.num_qubits) if q not in qubits]).data


def test_two_copies_give_parts_overlaps_and_distilled_fields(qfun: Qfun, aer: Aer) -> None:
    rho = Statevector(prepare("rho.qasm", 3, seed=1, coupling=1.5))
    sigma = Statevector(prepare("sigma.qasm", 3, seed=2, coupling=0.7))
    parts = [[0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 1, 2]]
    labels = ["IIZ", "IZI", "ZII"]
    square = np.linalg.matrix_power(kept(rho, [0, 1, 2]), 2)
    jobs = {
        f"[purity(part(rho, p)) for p in {parts}]": [
            np.trace(kept(rho, p) @ kept(rho, p)) for p in parts
        ],
        f"[tr(part(rho, p)*part(sigma, p)) for p in {parts}]": [
            np.trace(kept(rho, p) @ kept(sigma, p)) for p in parts
        ],
        "[tr(O*rho^2)/tr(rho^2) for O in [A, B, C]]": [
            np.trace(SparsePauliOp(label).to_matrix() @ square) / np.trace(square)
            for label in labels
        ],
        "[tr(F*rho^2)]": [
            np.trace(SparsePauliOp(["IIX", "IIY", "YII"], [0.6, -0.3, 0.5]).to_matrix() @ square)
        ],
    }
    header = 'state rho\nstate sigma\nobservable F = pauli("0.6*IIX - 0.3*IIY + 0.5*YII")\n'
    header += "".join(f'observable {x} = pauli("{label}")\n' for x, label in zip("ABC", labels))
    header += 'let part(s, p) = reduce(s, keep=p, order="qiskit", dims=[2, 2, 2])\n'
    common = 'method="pair", labels="qiskit"'
    export = 'prepare={rho: "rho.qasm", sigma: "sigma.qasm"}, system=[0, 1, 2], version=2'
    written = qfun(
        header
        + "".join(
            f'show export_qasm({targets}, {export}, to="{i}.qasm", {common}).files\n'
            for i, targets in enumerate(jobs)
        )
    ).shown
    for i, files in enumerate(written):
        assert len(files) == 1
        aer(files, f"{i}.json", shots=100_000)
    results = qfun(
        header
        + "".join(
            f'show from_counts({targets}, "{i}.json", qubits=3, delta=0.001, {common}).rows\n'
            for i, targets in enumerate(jobs)
        )
    ).shown
    for rows, truths in zip(results, jobs.values(), strict=True):
        for row, truth in zip(rows, truths, strict=True):
            assert row["low"] <= truth.real <= row["high"] < row["low"] + 0.06


def noisy_device() -> AerSimulator:
    noise = NoiseModel()
    noise.add_all_qubit_quantum_error(depolarizing_error(CX_ERROR, 2), "cx")
    flips = [[1 - READOUT_ERROR, READOUT_ERROR], [READOUT_ERROR, 1 - READOUT_ERROR]]
    noise.add_all_qubit_readout_error(ReadoutError(flips))
    return AerSimulator(method="density_matrix", noise_model=noise, seed_simulator=1)


def native(circuit: QuantumCircuit) -> QuantumCircuit:
    return transpile(circuit, basis_gates=["u", "cx", "reset"], optimization_level=0)


def deferred(circuit: QuantumCircuit) -> QuantumCircuit:
    """Measures at the end, so that Aer evolves the state once and not once for each shot.

    A qubit that is used again is first swapped, without noise, with a spare one.
    """
    steps = [(step, [circuit.find_bit(q).index for q in step.qubits]) for step in circuit.data]
    reused = [
        i
        for i, (step, on) in enumerate(steps)
        if step.name == "measure" and any(on[0] in later for _, later in steps[i + 1 :])
    ]
    result = QuantumCircuit(circuit.num_qubits + len(reused), circuit.num_clbits)
    readings = []
    for i, (step, on) in enumerate(steps):
        if step.name != "measure":
            result.append(step.operation, on)
            continue
        qubit = circuit.num_qubits + reused.index(i) if i in reused else on[0]
        if i in reused:
            result.swap(on[0], qubit)
        readings.append((qubit, circuit.find_bit(step.clbits[0]).index))
    result.measure(*zip(*readings))
    return result


def run_noisy(files: list[str], to: str, shots: int) -> None:
    circuits = [deferred(native(qasm2.load(file))) for file in files]
    Path(to).write_text(json.dumps(noisy_device().run(circuits, shots=shots).result().get_counts()))


def errors(qfun: Qfun, method: str, k: int, seed: int, coupling: float) -> list[Any]:
    """The raw and the calibrated error of tr(O rho^j) for j = 1..k, and of tr(rho^j) from j = 2.

    The truth is that of the state which the noisy preparation makes. O has the state's three
    largest Pauli strings that the method reads, so that no moment is too small to be damped.
    """
    circuit = native(prepare("rho.qasm", 2, seed, coupling))
    circuit.save_density_matrix()
    rho = kept(DensityMatrix(noisy_device().run(circuit).result().data()["density_matrix"]), [0, 1])
    strings = SparsePauliOp.from_operator(rho).to_list()[1:]
    strings = [(s, round(2 * c.real, 2)) for s, c in strings if method != "pair" or "I" in s]
    terms = sorted(strings, key=lambda term: -abs(term[1]))[:3]
    matrix = SparsePauliOp.from_list(terms).to_matrix()
    powers = [np.linalg.matrix_power(rho, j) for j in range(1, k + 1)]
    truths = [np.trace(matrix @ p).real for p in powers] + [np.trace(p).real for p in powers[1:]]
    formula = " ".join(f"{c:+}*{s}" for s, c in terms)
    header = f"""
        state rho
        observable O = pauli("{formula}")
        let targets = concat([tr(O*rho^j) for j in 1..{k}], [tr(rho^j) for j in 2..{k}])
    """
    common = f'method="{method}", labels="qiskit"' + (f", length={k}" * (method == "stream"))
    job = qfun(
        f"""{header}
        show export_qasm(targets, "rho.qasm", system=[0, 1], to="out.qasm", version=2,
                         calibrate=true, {common})
    """
    ).shown[0]
    run_noisy(job["files"], "counts.json", 200_000)
    run_noisy(job["calibration"], "references.json", 200_000)
    result = qfun(
        f"""{header}
        show from_counts(targets, "counts.json", calibration="references.json", {common})
    """
    ).shown[0]
    assert result["approximate"]
    return [(abs(r["raw"] - t), abs(r["estimate"] - t)) for r, t in zip(result["rows"], truths)]


@pytest.mark.parametrize(
    "method, k, seed, coupling",
    [("chain", 3, 1, 0.6), ("chain", 3, 2, 1.2), ("chain", 3, 3, 2.0), ("pair", 2, 2, 1.2)],
)
def test_calibration_cuts_every_error_threefold(
    qfun: Qfun, method: str, k: int, seed: int, coupling: float
) -> None:
    found = errors(qfun, method, k, seed, coupling)
    assert len(found) == 2 * k - 1
    for raw, calibrated in found:
        assert raw > 0.01 and calibrated < raw / 3
