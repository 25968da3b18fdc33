"""Runs cases on several ranks, over shared memory alone, and compares them with one process. Takes the release's folder."""

import json
import math
import os
import pathlib
import subprocess
import sys
import xml.etree.ElementTree

import meshio

release = pathlib.Path(sys.argv[1])
examples = release / "examples"
MPI = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_ess_singleton_isolated": "1",
}


def run(ranks, case, *overrides):
    launcher = ["mpirun", "--oversubscribe", "-n", str(ranks)] if ranks else []
    sets = [f"--set={override}" for override in (*(["solver=petsc"] if ranks else []), *overrides)]
    command = [*launcher, release / "bin" / "fem", "run", examples / case, "--threads=1", "--out=ranks", *sets]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | MPI, timeout=300)


def summary(ranks, *case):
    done = run(ranks, *case)
    assert done.returncode == 0 and not done.stderr and done.stdout.count("results") == 1, done
    return json.loads(pathlib.Path("ranks/summary.json").read_text())


def compare(counts, *case):
    case = *case, "output.report=false", "output.estimate=false"
    alone = summary(0, *case)
    cells = len(meshio.read("ranks/solution.vtu").cells[0])
    for ranks in counts:
        shared = summary(ranks, *case)
        scale = alone["conservation"]["throughput"]
        off = max(abs(shared["boundaries"][name]["flux"] - own["flux"]) for name, own in alone["boundaries"].items()) / scale
        assert off < 1e-7 and shared["conservation"]["imbalance"] < 1e-9, (case, ranks, off, shared["conservation"])
        assert (shared["cells"], shared["unknowns"]) == (alone["cells"], alone["unknowns"])
        assert math.isclose(shared["errors"].get("velocity_l2", 0), alone["errors"].get("velocity_l2", 0), rel_tol=1e-6)
        for name, samples in alone["probes"].items():
            for own, other in zip(samples, shared["probes"][name], strict=True):
                assert math.isclose(own["pressure"], other["pressure"], rel_tol=1e-6), (own, other)
        parts = [piece.get("Source") for piece in xml.etree.ElementTree.parse("ranks/solution.pvtu").iter("Piece")]
        assert sorted(parts) == sorted(path.name for path in pathlib.Path("ranks").glob("solution*.vtu"))
        assert sum(len(meshio.read(f"ranks/{part}").cells[0]) for part in parts) == cells
        print(f"{case[0]} on {ranks}: fluxes within {off:.0e}, imbalance {shared['conservation']['imbalance']:.0e},",
              f"{shared['solver']['iterations']} iterations")


def refused(status, words, *case):
    done = run(*case)
    errors = [line for line in done.stderr.splitlines() if line.startswith("error:")]
    assert done.returncode == status and len(errors) == 1 and words in errors[0], done


compare((1, 4), "circle.yaml", "mesh.cells=[60, 60]")
compare((2,), "fractures/discs.yaml", "mesh.cells=[10, 3, 3]")
compare((3,), "uses/ensemble.yaml", "mesh.cells=[40, 40]")
assert summary(0, "circle.yaml", "solver=petsc")["solver"]["type"] == "petsc"
refused(2, "source", 2, "circle.yaml", "regions={rock: {source: 'log(x + y - 0.02)'}}", "boundaries=[{at: all, pressure: 0}]")
refused(2, "adapt, which a run over several processes does not yet offer", 2, "fractures/pavement.yaml")
refused(2, "'-ksp_tpye', which PETSc did not use", 2, "circle.yaml", "solver={type: petsc, options: -ksp_tpye cg}")
refused(3, "DIVERGED_ITS", 2, "circle.yaml", "solver={type: petsc, options: -ksp_max_it 1}")
refused(2, "libpetsc-real", 0, "circle.yaml", "solver={type: petsc, library: circle.yaml}")
