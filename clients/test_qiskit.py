"""qfun against Qiskit, Aer and Cirq. Every expected value comes from those programs or NumPy."""

import re
from pathlib import Path

import cirq
import numpy as np
import pytest
from qiskit import QuantumCircuit, QuantumRegister, qasm2, qasm3
from qiskit.circuit import Gate, library
from qiskit.quantum_info import (
    DensityMatrix,
    SparsePauliOp,
    Statevector,
    partial_trace,
    random_statevector,
    random_unitary,
    state_fidelity,
)
from qiskit_aer.noise import depolarizing_error

from conftest import ROOT, Aer, Qfun

SYSTEM = [2, 0]
H = SparsePauliOp(["XZ", "IY", "ZI"], [0.5, 0.3, -0.2])
DECLARATIONS = """
observable H = pauli("0.5*XZ + 0.3*IY - 0.2*ZI")
observable A = pauli("ZY")
observable B = Y
state rho
state sigma
let first(s) = reduce(s, keep=[0], dims=[2, 2], order=order)
"""


def preparation(a: float, b: float, c: float) -> QuantumCircuit:
    """Mixed, entangled and complex on SYSTEM, and unlike its mirror image."""
    circuit = QuantumCircuit(3)
    circuit.u(a, 1.2, 0, 0)
    circuit.u(b, -0.4, 0, 2)
    circuit.cry(c, 0, 2)
    circuit.crx(0.9, 2, 1)
    circuit.rzz(0.5, 1, 0)
    return circuit


def on_system(state: DensityMatrix, labels: str) -> DensityMatrix:
    """Qiskit's matrices have the lowest qubit on the right, and that is SYSTEM[1]."""
    reduced = partial_trace(state, [1])
    return reduced.reverse_qargs() if labels == "qiskit" else reduced


def true_values(rho: DensityMatrix, sigma: DensityMatrix, labels: str) -> dict[str, complex]:
    r, s, h, power = rho.data, sigma.data, H.to_matrix(), np.linalg.matrix_power
    a, b = SparsePauliOp("ZY").to_matrix(), SparsePauliOp("Y").to_matrix()
    r1, s1 = (partial_trace(x, [1 if labels == "qiskit" else 0]).data for x in (rho, sigma))
    return {
        "tr(H*rho)": np.trace(h @ r),
        "tr(H*rho^2)": np.trace(h @ r @ r),
        "tr(H*rho^3)": np.trace(h @ power(r, 3)),
        "tr(rho^3)": np.trace(power(r, 3)),
        "tr(B*first(rho)^2)": np.trace(b @ r1 @ r1),
        "tr(first(rho)*first(sigma))": np.trace(r1 @ s1),
        "tr((rho*sigma)^2)": np.trace(power(r @ s, 2)),
        "im(tr(A*rho*sigma))": np.trace(a @ r @ s).imag,
        "tr(A*transpose(rho, qubits=[0])^2)": np.trace(
            a @ power(rho.partial_transpose([1]).data, 2)
        ),
    }


POWERS = ["tr(H*rho)", "tr(H*rho^2)", "tr(H*rho^3)", "tr(rho^3)", "tr(B*first(rho)^2)"]
PROTOCOLS = {
    'method="chain"': [*POWERS, "tr((rho*sigma)^2)", "tr(first(rho)*first(sigma))"],
    'method="stream", length=4': POWERS,
    'method="swap"': [*POWERS, "im(tr(A*rho*sigma))", "tr(A*transpose(rho, qubits=[0])^2)"],
}


@pytest.mark.parametrize("method, labels", list(zip(PROTOCOLS, ["left", "qiskit", "qiskit"])))
def test_round_trip(qfun: Qfun, aer: Aer, method: str, labels: str) -> None:
    states = {"rho": preparation(1.1, 0.5, 0.8), "sigma": preparation(0.6, 1.4, -0.7)}
    for name, circuit in states.items():
        qasm2.dump(circuit, f"{name}.qasm")
    targets = PROTOCOLS[method]
    header = f'let order = "{labels}"{DECLARATIONS}let targets = [{", ".join(targets)}]\n'
    options = f'{method}, labels="{labels}"'
    prepare = '{rho: "rho.qasm", sigma: "sigma.qasm"}'
    (job,) = qfun(
        f'{header}show export_qasm(targets, {prepare}, system={SYSTEM}, to="o.qasm", version=2,'
        f" {options})"
    ).shown
    for row in job["circuits"]:
        loaded = QuantumCircuit.from_qasm_file(row["file"])
        assert qasm2.load(row["file"], strict=True).count_ops() == loaded.count_ops()
        assert (loaded.num_qubits, loaded.num_clbits) == (row["qubits"], row["bits"])
        assert loaded.decompose("ccx").num_nonlocal_gates() == row["two_qubit_gates"]
    # Branching shares the work of shots whose outcomes agree so far.
    branching = {"shot_branching_enable": True, "shot_branching_sampling_enable": True}
    aer(job["files"], "counts.json", 20_000, method="statevector", **branching)
    (result,) = qfun(
        f'{header}show from_counts(targets, "counts.json", qubits=2, delta=0.001, {options})'
    ).shown

    rho, sigma = (on_system(DensityMatrix(circuit), labels) for circuit in states.values())
    truth = true_values(rho, sigma, labels)
    mirrored = true_values(rho.reverse_qargs(), sigma.reverse_qargs(), labels)
    for target, row in zip(targets, result["rows"], strict=True):
        assert row["low"] <= truth[target].real <= row["high"] < row["low"] + 0.08, target
        if target not in ("tr(rho^3)", "tr((rho*sigma)^2)"):
            assert not row["low"] <= mirrored[target].real <= row["high"], target


def qiskit_circuits() -> list[QuantumCircuit]:
    """Each standard gate and some composite ones, on two registers in a state without symmetry."""
    random = np.random.default_rng(1)
    gates = [
        gate.base_class(*random.uniform(-3, 3, len(gate.params)))
        for gate in library.get_standard_gate_name_mapping().values()
        if isinstance(gate, Gate) and gate.num_qubits
    ]
    gates += [
        library.StatePreparation(random_statevector(8, seed=1)),
        library.UnitaryGate(random_unitary(4, seed=1)),
        library.RYGate(0.7).control(2, ctrl_state=1, annotated=False),
        library.PauliGate("XYZ"),
        library.C4XGate(),
    ]
    circuits = []
    for gate in gates:
        circuit = QuantumCircuit(QuantumRegister(2, "a"), QuantumRegister(3, "b"))
        for qubit in range(5):
            circuit.u(*random.uniform(0, 3, 3), qubit)
        circuit.append(gate, random.permutation(5)[: gate.num_qubits].tolist())
        circuits.append(circuit)
    return circuits


def test_preparations_as_qiskit_and_cirq_write_them(qfun: Qfun) -> None:
    """Each gives the right state, both in `prepared` and as exported in OpenQASM 2."""
    programs = [
        (dumps(circuit.measure_all(inplace=False)), Statevector(circuit))
        for circuit in qiskit_circuits()
        for dumps in (qasm2.dumps, qasm3.dumps)
    ]
    qubits = cirq.LineQubit.range(5)
    for gate in (cirq.X**-0.5, cirq.H**0.3, cirq.CZ**0.3, cirq.FSimGate(0.3, 0.4), cirq.CCZ):
        start = [cirq.ry(0.5 + i)(qubit) for i, qubit in enumerate(qubits)]
        circuit = cirq.Circuit(start, gate(*qubits[: cirq.num_qubits(gate)]))
        state = Statevector(circuit.final_state_vector(dtype=np.complex128)).reverse_qargs()
        circuit.append(cirq.measure(*qubits, key="m"))
        programs += [(circuit.to_qasm(version=version), state) for version in ("2.0", "3.0")]
    script = 'observable O = pauli("ZZZZZ"); state rho\n'
    for i, (text, _) in enumerate(programs):
        Path(f"{i}.qasm").write_text(text, encoding="utf-8")
        script += f'save(prepared("{i}.qasm", labels="qiskit"), "{i}.npy")\n'
        script += f'export_qasm(tr(O*rho), "{i}.qasm", to="{i}-out.qasm", version=2)\n'
    qfun(script)
    for i, (text, state) in enumerate(programs):
        exported = qasm2.load(f"{i}-out.qasm").remove_final_measurements(inplace=False)
        assert state_fidelity(Statevector(exported), state) == pytest.approx(1, abs=1e-9), text
        assert state_fidelity(np.load(f"{i}.npy"), state) == pytest.approx(1, abs=1e-9), text


@pytest.mark.parametrize("labels", ["left", "qiskit"])
def test_noise_is_aers_depolarizing_error(qfun: Qfun, labels: str) -> None:
    circuit = preparation(1.1, 0.5, 0.8)
    circuit.ccx(2, 0, 1)
    circuit.swap(0, 1)
    qasm2.dump(circuit, "p.qasm")
    qfun(f'save(prepared("p.qasm", system={SYSTEM}, noise=0.03, labels="{labels}"), "rho.npy")')

    state = DensityMatrix.from_label("000")
    for step in circuit.decompose("ccx"):
        qubits = [circuit.find_bit(qubit).index for qubit in step.qubits]
        state = state.evolve(step.operation, qubits)
        if len(qubits) == 2:
            state = state.evolve(depolarizing_error(0.03, 2).to_quantumchannel(), qubits)
    np.testing.assert_allclose(np.load("rho.npy"), on_system(state, labels).data, atol=1e-12)


def test_the_round_trip_in_the_docs(qfun: Qfun) -> None:
    page = (ROOT / "docs/devices.md").read_text(encoding="utf-8")
    section = page.split("\n## A round trip through Qiskit\n")[1].split("\n## ")[0]
    names: dict[str, object] = {}
    for language, code in re.findall(r"(?ms)^```(python|qfun)[^\n]*\n(.*?)^```$", section):
        if language == "python":
            exec(code, names)
        else:
            run = qfun(code)
    rho = partial_trace(Statevector(names["prep"]), [2]).data
    h = SparsePauliOp(["XZ", "IZ"], [0.5, 0.5]).to_matrix()
    for k, row in enumerate(run.shown[0]["rows"], start=1):
        power = np.linalg.matrix_power(rho, k)
        assert row["low"] <= np.trace(h @ power).real <= row["high"] < row["low"] + 0.1
    assert k == 3
