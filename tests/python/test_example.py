import nbformat
from contracts import ROOT
from nbclient import NotebookClient


def shown(notebook):
    """Leaves out what the JVM logs."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [
        output.text if output.output_type == "stream" else (output.data["text/plain"], sorted(output.data))
        for output in outputs
        if output.get("name") != "stderr"
    ]


def test_a_kernel_gives_the_outputs_that_the_notebook_shows(tmp_path):
    notebook = nbformat.read(ROOT / "examples/notebook.ipynb", as_version=4)
    committed = shown(notebook)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(tmp_path)}}).execute()
    assert shown(notebook) == committed
    assert any("image/png" in output[1] for output in committed)
