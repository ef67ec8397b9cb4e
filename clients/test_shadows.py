"""Randomized measurements, through Qiskit's loader and Aer."""

import numpy as np
import pytest
from conftest import Aer, Qfun
from qiskit.quantum_info import SparsePauliOp, Statevector
from qiskit_aer.noise import NoiseModel, ReadoutError
from test_noise import kept, prepare


@pytest.mark.parametrize("ensemble", ["pauli", "haar"])
def test_calibrated_counts_give_the_state(qfun: Qfun, aer: Aer, ensemble: str) -> None:
    rho = kept(Statevector(prepare("rho.qasm", 2, seed=1, coupling=1.0)), [0, 1])
    labels = ["IX", "IY", "IZ", "YX", "ZY"]
    truths = [np.trace(SparsePauliOp(label).to_matrix() @ rho).real for label in labels]
    truths += [np.trace(np.linalg.matrix_power(rho, k)).real for k in (2, 3)]
    means = ", ".join(f'tr(pauli("{label}")*rho)' for label in labels)
    start = f"state rho\nlet F = [{means}, tr(rho^2), tr(rho^3)]\n"
    [job] = qfun(
        f"""{start}show export_qasm(F, "rho.qasm", system=[0, 1], to="run.qasm", version=2,
        method="shadow", settings=400, ensemble="{ensemble}", seed=1, calibrate=true)"""
    ).shown
    noise = NoiseModel()
    noise.add_all_qubit_readout_error(ReadoutError([[0.97, 0.03], [0.2, 0.8]]))
    aer(job["files"], "counts.json", 50, noise_model=noise)
    aer(job["calibration"], "zeros.json", 50, noise_model=noise)
    read = f'F, "counts.json", method="shadow", settings="{job["settings"]}", labels="qiskit"'
    plain, calibrated = qfun(
        f'{start}show from_counts({read})\nshow from_counts({read}, calibration="zeros.json")'
    ).shown

    def misses(rows: list[dict[str, float]]) -> list[float]:
        return [abs(row["estimate"] - truth) / row["error"] for row, truth in zip(rows, truths)]

    assert max(misses(calibrated["rows"])) < 4 < max(misses(plain["rows"]))
    assert max(row["error"] for row in calibrated["rows"]) < 0.15
