"""Reads a run's VTU files with meshio, and compares their measures with summary.json."""

import json
import math
import pathlib
import sys

import meshio
import numpy as np


def measures(mesh):
    corners = mesh.points[mesh.cells[0].data]
    edges = corners[:, 1:] - corners[:, :1]
    return np.linalg.svd(edges, compute_uv=False).prod(axis=1) / math.factorial(edges.shape[1])


folder = pathlib.Path(sys.argv[1])
summary = json.loads((folder / "summary.json").read_text())
for file, label, section in (("solution", "region", "regions"), ("interfaces", "interface", "interfaces")):
    mesh = meshio.read(folder / f"{file}.vtu")
    assert np.isfinite(mesh.point_data["pressure"]).all()
    if file == "solution":
        corners = mesh.points[mesh.cells[0].data]
        edges = (corners[:, 1:] - corners[:, :1])[:, :, : corners.shape[1] - 1]
        assert (np.linalg.det(edges) > -1e-12 * np.abs(np.linalg.det(edges)).max()).all(), "VTK asks for positive cells"
    for index, figures in enumerate(summary[section].values()):
        measure = measures(mesh)[mesh.cell_data[label][0] == index].sum()
        assert math.isclose(measure, figures["measure"], rel_tol=1e-9), (file, measure, figures)
    print(f"meshio read {folder.name}/{file}.vtu: {len(mesh.cells[0])} cells, {', '.join(mesh.point_data)}")
