"""Prints the seconds and iterations of CG with hypre's BoomerAMG. Arguments: matrix, right-hand side."""

import glob
import sys
import time

import scipy.io

sys.path += glob.glob("/usr/lib/petscdir/*/*-real/lib/python3/dist-packages")
from petsc4py import PETSc  # noqa: E402 (Debian keeps it off the default path)

rows = scipy.io.mmread(sys.argv[1]).tocsr()
matrix = PETSc.Mat().createAIJ(rows.shape, csr=(rows.indptr, rows.indices, rows.data))
load = PETSc.Vec().createWithArray(scipy.io.mmread(sys.argv[2]).ravel())
solver = PETSc.KSP().create()
solver.setOperators(matrix)
solver.setType("cg")
solver.setNormType(PETSc.KSP.NormType.UNPRECONDITIONED)
solver.setTolerances(rtol=1e-12, max_it=1000)
solver.getPC().setType("hypre")
start = time.perf_counter()
solver.solve(load, load.duplicate())
print(time.perf_counter() - start, solver.getIterationNumber())
sys.exit(solver.getConvergedReason() <= 0)
