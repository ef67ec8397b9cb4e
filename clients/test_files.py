"""Files as other programs write them load rightly, or qfun says why not. None is misread."""

import collections
import io
import itertools
import json
import os
import pathlib
import re
import subprocess

import cirq
import numpy as np
import openfermion
import pandas as pd
import qutip
import scipy.io
import scipy.sparse
from qiskit import quantum_info as qi

QFUN = os.environ.get("QFUN") or str(pathlib.Path(__file__).resolve().parents[1] / "qfun")
QFUN = os.path.abspath(QFUN) if os.sep in QFUN else QFUN
RANDOM = np.random.default_rng(2505)


def text(make):
    return lambda path, value: path.write_text(make(value), encoding="utf-8")


def savetxt(**options):
    return lambda path, a: np.savetxt(path, a, **options)


def frame(method="to_csv", label=None, **options):
    def write(path, a):
        data = pd.Series(a) if a.ndim == 1 else pd.DataFrame(a)
        if label:
            data.index = [label(k, len(a)) for k in range(len(a))]
            if a.ndim == 2:
                data.columns = [label(k, a.shape[1]) for k in range(a.shape[1])]
        getattr(data, method)(path, **options)

    return write


def bits(k, size):
    return format(k, f"0{(size - 1).bit_length()}b")


def streamed(path, a):
    class Pipe(io.BytesIO):
        def seek(self, *_):
            raise OSError("not seekable")

    pipe = Pipe()
    np.savez(pipe, rho=a)
    path.write_bytes(pipe.getvalue())


def sparse(kind):
    return lambda path, a: scipy.sparse.save_npz(path, getattr(scipy.sparse, kind + "_matrix")(a))


# Each name ends in its file's extension.
ARRAYS = {
    "save.npy": np.save,
    "fortran.npy": lambda path, a: np.save(path, np.asfortranarray(a)),
    "swapped.npy": lambda path, a: np.save(path, a.astype(a.dtype.newbyteorder())),
    "savez.npz": np.savez,
    "compressed.npz": np.savez_compressed,
    "streamed.npz": streamed,
    "savetxt.txt": savetxt(),
    "comma.csv": savetxt(delimiter=",", header="state of run 7"),
    "titled.txt": savetxt(delimiter="\t", header="state of run 7", comments=""),
    "str.txt": text(str),
    "repr.txt": text(repr),
    "tolist.txt": text(lambda a: str(a.tolist())),
    "list.txt": text(lambda a: str(list(a))),
    "parts.json": text(lambda a: json.dumps({"real": a.real.tolist(), "imag": a.imag.tolist()})),
    "savemat.mat": lambda path, a: scipy.io.savemat(path, {"rho": a}),
    "deflated.mat": lambda path, a: scipy.io.savemat(path, {"rho": a}, do_compression=True),
    "level4.mat": lambda path, a: scipy.io.savemat(path, {"rho": a}, format="4"),
    "frame.csv": frame(),
    "tabs.tsv": frame(sep="\t"),
    "spaces.txt": frame(sep=" "),
    "german.csv": frame(sep=";", decimal=","),
    "no-index.csv": frame(index=False),
    "no-header.csv": frame(header=False),
    "bare.csv": frame(index=False, header=False),
    "index-label.csv": frame(index_label="state"),
    "quoted.csv": frame(quoting=1),
    "bits.csv": frame(label=bits),
    "bits-no-index.csv": frame(label=bits, index=False),
    "kets.csv": frame(label=lambda k, size: f"|{bits(k, size)}>"),
    "names.csv": frame(label=lambda k, size: f"c{k}", index=False),
    "to-string.txt": frame("to_string"),
    "pickle.pkl": frame("to_pickle"),
}
MATRICES = {
    **{f"{kind}.npz": sparse(kind) for kind in ("csr", "csc", "coo", "dia", "bsr")},
    "dense.mtx": scipy.io.mmwrite,
    "sparse.mtx": lambda path, a: scipy.io.mmwrite(path, scipy.sparse.coo_matrix(a)),
    "sparse.mat": lambda path, a: scipy.io.savemat(path, {"h": scipy.sparse.csc_matrix(a)}),
    "sparse.txt": text(lambda a: str(scipy.sparse.csr_matrix(a))),
    "values.json": frame("to_json", orient="values"),
    "pairs.json": text(lambda a: json.dumps(np.stack([a.real, a.imag], -1).tolist())),
    "qobj.txt": text(lambda a: str(qutip.Qobj(a))),
    "qutip.dat": lambda path, a: qutip.file_data_store(path, a),
    "qutip-exp.dat": lambda path, a: qutip.file_data_store(path, a, numformat="exp", sep=" "),
    "operator.txt": text(lambda a: str(qi.Operator(a))),
    "density.txt": text(lambda a: str(qi.DensityMatrix(a)) if len(a) == len(a.T) else str(a)),
}
VECTORS = {
    "statevector.txt": text(lambda a: str(qi.Statevector(a))),
    "ket.txt": text(lambda a: str(qutip.Qobj(a))),
    "re-im.csv": lambda path, a: pd.DataFrame({"re": a.real, "im": a.imag}).to_csv(path),
    "named.csv": lambda path, a: pd.Series(a, name="amplitude").to_csv(path, index=False),
    "row.csv": lambda path, a: a.tofile(path, sep=","),
    "dirac.txt": text(lambda a: cirq.dirac_notation(a, qid_shape=(len(a),))),
}


def as_openfermion(op):
    return sum(
        openfermion.QubitOperator([(k, p) for k, p in enumerate(label) if p != "I"], c)
        for label, c in op.to_list()
    )


def as_cirq(op):
    qubits = cirq.LineQubit.range(op.num_qubits)
    return sum(cirq.DensePauliString(label, coefficient=c).on(*qubits) for label, c in op.to_list())


def terms(columns=("pauli", "coeff"), **options):
    def write(path, op):
        rows = op.to_list()
        if columns and len(columns) == 3:
            rows = [(label, c.real, c.imag) for label, c in rows]
        pd.DataFrame(rows, columns=columns).to_csv(path, **options)

    return write


SUMS = {
    "qiskit.txt": text(str),
    "to-list.txt": text(lambda op: str(op.to_list())),
    "sparse-list.txt": text(lambda op: str(op.to_sparse_list())),
    "dict.txt": text(lambda op: str(dict(op.to_list()))),
    "lines.txt": text(lambda op: "\n".join(f"{c} {label}" for label, c in op.to_list())),
    "strings.json": text(lambda op: json.dumps({p: str(c) for p, c in op.to_list()})),
    "pairs.json": text(lambda op: json.dumps([(p, (c.real, c.imag)) for p, c in op.to_list()])),
    "openfermion.txt": text(lambda op: str(as_openfermion(op))),
    "openfermion.data": lambda path, op: openfermion.save_operator(
        as_openfermion(op), path.name, str(path.parent), plain_text=True
    ),
    "fermions.txt": text(lambda op: str(openfermion.reverse_jordan_wigner(as_openfermion(op)))),
    "cirq.txt": text(lambda op: str(as_cirq(op))),
    "cirq-repr.txt": text(lambda op: repr(as_cirq(op))),
    "frame.csv": terms(),
    "no-index.csv": terms(index=False),
    "no-header.csv": terms(header=False),
    "bare.csv": terms(index=False, header=False),
    "unnamed.csv": terms(None),
    "unnamed.tsv": terms(None, index=False, sep="\t"),
    "parts.csv": terms(("pauli", "re", "im")),
    "bare-parts.csv": terms(("pauli", "re", "im"), index=False, header=False),
    "series.csv": lambda path, op: pd.Series(dict(op.to_list())).to_csv(path),
}

# These have two readings or are of another kind, at least for some shapes. All others must load.
DOUBTFUL = """
    level4.mat pickle.pkl dirac.txt list.txt sparse.txt no-header.csv no-index.csv names.csv
    to-string.txt pairs.json sum-sparse-list.txt sum-fermions.txt sum-cirq-repr.txt
    sum-bare-parts.csv
""".split()


def arrays():
    """Real, complex and integer arrays that no transposing or reordering leaves alone."""
    for shape in [(2,), (4,), (16,), (2, 2), (3, 3), (4, 4), (8, 8), (2, 4)]:
        real = RANDOM.normal(size=shape) * (RANDOM.random(shape) < 0.9)
        yield real
        yield real + 1j * RANDOM.normal(size=shape)
    yield RANDOM.permutation(16).reshape(4, 4) - 5
    yield qi.random_density_matrix(4, seed=1).data


def sums():
    for qubits, size, phase in itertools.product((1, 2, 4), (1, 3), (0, 1j)):
        # Every label ends in a Pauli matrix, since numbered qubits do not show idle ones.
        labels = ["".join(p) for p in itertools.product("IXYZ", repeat=qubits) if p[-1] != "I"]
        coefficients = RANDOM.normal(size=size) + phase * RANDOM.normal(size=size)
        yield qi.SparsePauliOp(RANDOM.choice(labels, size, replace=False), coefficients.round(3))


def cases():
    for a in arrays():
        for name, write in {**ARRAYS, **(VECTORS if a.ndim == 1 else MATRICES)}.items():
            yield name, write, a, a
    for op in sums():
        for name, write in SUMS.items():
            yield "sum-" + name, write, op, op.to_matrix()


def outcome(copy, truth, said):
    """Judged by the copy that qfun saved of what it loaded. A table cannot be copied."""
    if copy.exists():
        loaded = np.load(copy)
        if truth.ndim == 1 and loaded.shape == (len(truth), 1):
            loaded = loaded.ravel()
        if loaded.shape == truth.shape and np.allclose(loaded, truth, rtol=0, atol=1e-6):
            return "right"
    elif "error: " in said and "can be saved as .npy" not in said:
        return "refused"
    return "noted" if re.search("note: .*shape=", said) else "misread"


def test_no_file_is_silently_misread(tmp_path):
    files, script = [], ""
    for k, (name, write, value, truth) in enumerate(cases()):
        path = tmp_path / f"{k}-{name}"
        write(path, value)
        files.append((name, path, tmp_path / f"copy{k}.npy", truth))
        script += f'"next file"\nsave(load("{path.name}"), "copy{k}.npy")\n'
    # The REPL goes on after an error.
    printed = subprocess.run(
        [QFUN, "repl"],
        input=script,
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=600,
    ).stdout
    counts, wrong = collections.Counter(), []
    for (name, path, copy, truth), said in zip(
        files, printed.split("next file\n")[1:], strict=True
    ):
        found = outcome(copy, truth, said)
        counts[found] += 1
        named = any(path.name in line for line in re.findall("(?m)^(?:error|note): .*", said))
        if found == "misread" or (found != "right" and not (name in DOUBTFUL and named)):
            wrong.append(f"{path.name} is {found}: {said}")
    print(dict(counts))
    assert not wrong
