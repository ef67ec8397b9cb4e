"""notebook_cells.py FOLDER NOTEBOOK..: writes each notebook's Python cells as one script."""

import json
import sys
from pathlib import Path

folder, *notebooks = map(Path, sys.argv[1:])
folder.mkdir(parents=True)
for notebook in notebooks:
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    script = "\n\n".join(source for source in sources if not source.startswith("%"))
    (folder / f"{notebook.stem}.py").write_text(script + "\n", encoding="utf-8")
