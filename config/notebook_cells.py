"""notebook_cells.py FOLDER NOTEBOOK..: writes each notebook's Python cells as one script."""

import json
import re
import sys
from pathlib import Path


def python(source):
    """A cell of magic stands for the names that it defines."""
    if not source.startswith("%"):
        return source
    names = re.findall(r" -o (\w+)", source.splitlines()[0])
    return "\n".join(f'{name} = qfun.shared()["{name}"]' for name in names)


folder, *notebooks = map(Path, sys.argv[1:])
folder.mkdir(parents=True)
for notebook in notebooks:
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    script = "\n\n".join(filter(None, map(python, sources)))
    (folder / f"{notebook.stem}.py").write_text(script + "\n", encoding="utf-8")
