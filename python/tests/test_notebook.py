"""The extension in a real kernel, and the example notebook."""

from pathlib import Path

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="module", autouse=True)
def package_for_kernels():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(ROOT / "python"))
        yield


def is_bar(output):
    return output.get("text/html") == "" or "<progress" in output.get("text/html", "")


class Kernel:
    def __init__(self):
        self.manager, self.client = start_new_kernel()

    def run(self, cell, on_output=lambda output: None):
        """A cell's outputs, by MIME type, or with the keys of an error or of a print."""
        outputs = []

        def take(message):
            if message["msg_type"] not in ("status", "execute_input"):
                outputs.append(message["content"].get("data", message["content"]))
                on_output(outputs[-1])

        self.client.execute_interactive(cell, output_hook=take, stop_on_error=False, timeout=120)
        return [output for output in outputs if not is_bar(output)]

    def text(self, cell):
        return self.run(cell)[-1]["text/plain"]

    def complete(self, cell):
        reply = self.client.complete(cell, reply=True, timeout=60)["content"]
        return [cell[: reply["cursor_start"]] + match for match in reply["matches"]]


@pytest.fixture(scope="module")
def kernel():
    kernel = Kernel()
    assert not kernel.run("%load_ext qfun\nimport qfun")
    yield kernel
    kernel.client.stop_channels()
    kernel.manager.shutdown_kernel()


def test_results_are_typeset(kernel):
    outputs = kernel.run(
        "%%qfun\nstate rho = mixed(2)\ntr(rho^2)/n\nprove tr(rho^2) <= 1\nprove tr(rho^2) == 1\n"
        'estimate(tr(rho^2), n=99, method="gaussian", seed=1)\nplot(y=[1, 2])\nrandom_state(2)'
    )
    formula, verdict, failed, *_, table, plot, note, matrix = outputs
    assert "pmatrix" in matrix["text/latex"]
    assert r"\frac" in formula["text/latex"] and formula["text/plain"] == "tr(rho^2)/n"
    assert ">proved<" in verdict["text/html"] and "every dimension" in verdict["text/html"]
    assert ">refuted<" in failed["text/html"]
    assert "<table" in table["text/html"] and ">approximate</b>" in table["text/html"]
    assert "<svg" in plot["image/svg+xml"] and "drew seed" in note["text/plain"]


def test_text_stays_text_and_a_narrow_interval_keeps_its_digits(kernel):
    kernel.run("rows = [{'<b>': '<i>$x$', 'low': 0.50000001, 'high': 0.50000002, 'p': 1.0}]")
    html = kernel.run("%%qfun -i rows\nrows")[0]["text/html"]
    assert 'mathjax_ignore">&lt;i&gt;$x$</span>' in html and "<b>" not in html
    assert "<td>0.50000001</td><td>0.50000002</td><td>1.0</td>" in html


def test_a_large_result_is_cut_short(kernel):
    outputs = kernel.run("%%qfun\n1..10^4\nheisenberg(12)\nmixed(99)\n[{k: k} for k in 1..5000]")
    assert len(outputs) == 4 and all(len(str(output)) < 10_000 for output in outputs)


def test_cells_share_values(kernel):
    kernel.run("a, b = 2, 3")
    assert not kernel.run("%%qfun -i a, b -o c\nlet c = a/b")
    assert kernel.text("c") == "Fraction(2, 3)"
    assert kernel.text("d = %qfun {a: c}.a * 3\nd") == "2"
    assert kernel.text('%qfun "$a {b}"') == "'$a {b}'"
    assert kernel.text("qfun.shared()['c'] == c") == "True"


@pytest.mark.parametrize(
    "cell, words",
    [
        ("%%qfun\n1 + sqr(2)", "<cell>:2:5"),
        ("%%qfun -i nothing\n1", "Python has no variable 'nothing'"),
        ("%%qfun -o nothing\nlet x = 1", "qfun has no name 'nothing'"),
        ("%%qfun --fast\n1", "--fast"),
        ("%qfun_help estimat", "did you mean 'estimate'"),
    ],
)
def test_an_error_shows_no_frames(kernel, cell, words):
    report = "\n".join(kernel.run(cell)[-1]["traceback"])
    assert report.startswith("error: ") and words in report and ".py" not in report


def test_completion_and_help(kernel):
    kernel.run("%%qfun\nlet result = {low: 1}")
    for cell, rest in [("show entro", "py"), ("result.l", "ow"), ("estimate(x,\n ep", "s=")]:
        assert kernel.complete(f"%%qfun\n{cell}") == [f"%%qfun\n{cell}{rest}"]
    assert kernel.complete("x = %qfun 2*entro") == ["x = %qfun 2*entropy"]
    assert "isinstance" in kernel.complete("isinsta")
    assert kernel.run("%qfun_help entropy")[0]["text"].startswith("entropy(")


def test_a_long_cell_shows_a_bar_and_can_be_interrupted(kernel):
    kernel.run("%%qfun\nlet kept = 1")
    bars = []

    def interrupt(output):
        if "<progress value" in output.get("text/html", ""):
            bars.append(output)
            if len(bars) == 1:
                kernel.manager.interrupt_kernel()

    cell = "let kept = 2; state rho = mixed(16)\n"
    cell += 'sample(tr(rho^2), n=10^6, runs=1000, method="collective", seed=1)'
    outputs = kernel.run(f"%%qfun\n{cell}", interrupt)
    assert bars and outputs[-1]["traceback"][0].startswith("interrupted")
    assert kernel.text("%qfun kept") == "1"


def test_a_dead_session_is_reported_and_replaced(kernel):
    kernel.run("import os; os.kill(qfun.shared().pid, 9)")
    assert "definitions are lost" in kernel.run("%qfun 1")[-1]["evalue"]
    assert kernel.text("%qfun 1 + 1") == "2"


def test_the_example_runs(tmp_path):
    notebook = nbformat.read(ROOT / "examples/purification.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    shown = [output.data for output in outputs if "data" in output]
    assert any("image/svg+xml" in forms for forms in shown)
    verdicts = [x["text/plain"] for x in shown if "border-left" in x.get("text/html", "")]
    assert verdicts and all(text.startswith(("proved", "holds")) for text in verdicts)
