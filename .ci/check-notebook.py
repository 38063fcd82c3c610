"""Executes the example notebook in Deno's Jupyter kernel, which listens on loopback, and checks that its values show as pictures."""
import json
import os
import tempfile

import nbformat
from nbclient import NotebookClient

with tempfile.TemporaryDirectory() as folder:
    os.environ.update(JUPYTER_DATA_DIR=folder, DENO_DIR=folder, DENO_NO_UPDATE_CHECK="1")
    os.makedirs(f"{folder}/kernels/deno")
    command = [os.path.abspath("node_modules/.bin/deno"), "jupyter", "--kernel", "--conn", "{connection_file}"]
    json.dump({"argv": command, "display_name": "Deno", "language": "typescript"}, open(f"{folder}/kernels/deno/kernel.json", "w"))
    notebook = nbformat.read("examples/first-field.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": "examples"}}).execute()

cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
for cell in cells:
    assert any("image/svg+xml" in output.get("data", {}) for output in cell.outputs), (cell.source, cell.outputs)
print(f"{len(cells)} cells showed their pictures.")
