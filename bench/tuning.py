"""BoomerAMG's settings for the peers, after the recommendations in hypre's manual."""

import glob
import os
import sys

sys.path += glob.glob("/usr/lib/petscdir/*/*-real/lib/python3/dist-packages")
from petsc4py import PETSc

WORLD = PETSc.COMM_WORLD
LOW_COMPLEXITY = {"coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": 4, "agg_nl": 1, "no_CF": True}


def use_boomeramg(preconditioner):
    """BOOMERAMG in the environment overrides settings, as in 'agg_nl=0 P_max=6'."""
    overrides = dict(word.split("=") for word in os.environ.get("BOOMERAMG", "").split())
    options = PETSc.Options((preconditioner.getOptionsPrefix() or "") + "pc_hypre_boomeramg_")
    for name, value in (LOW_COMPLEXITY | overrides).items():
        options[name] = value
    preconditioner.setType("hypre")
    preconditioner.setFromOptions()
