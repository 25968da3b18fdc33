"""Usage: mpirun -n 2 boomeramg.py MATRIX.mtx RHS.mtx

Prints the seconds and iterations of conjugate gradients with BoomerAMG, setup included. A run that
stops at the limit of iterations has not converged, so its time is a lower bound.
"""

import pathlib
import sys
import time

import numpy
import scipy.io
import scipy.sparse
from tuning import PETSc, WORLD, use_boomeramg

MOST_ITERATIONS = 300


def read(matrix_file, load_file):
    """Text is slow to read, so the first run leaves a binary copy."""
    copy = pathlib.Path(matrix_file).with_suffix(".npz")
    if WORLD.rank == 0 and not copy.exists():
        scipy.sparse.save_npz(copy, scipy.io.mmread(matrix_file).tocsr(), compressed=False)
        numpy.save(copy.with_suffix(".npy"), scipy.io.mmread(load_file).ravel())
    WORLD.barrier()
    return scipy.sparse.load_npz(copy), numpy.load(copy.with_suffix(".npy"))


whole, load = read(*sys.argv[1:3])
b = PETSc.Vec().createMPI(load.size)
owned = slice(*b.getOwnershipRange())
b.array[:] = load[owned]
part = whole[owned]
cg = PETSc.KSP().create()
cg.setOperators(PETSc.Mat().createAIJ((b.getSizes(),) * 2, csr=(part.indptr, part.indices, part.data)))
cg.setType(PETSc.KSP.Type.CG)
cg.setNormType(PETSc.KSP.NormType.UNPRECONDITIONED)
cg.setTolerances(rtol=1e-12, max_it=MOST_ITERATIONS)
use_boomeramg(cg.getPC())
x = b.duplicate()

WORLD.barrier()
began = time.perf_counter()
cg.solve(b, x)
PETSc.Sys.Print(f"{time.perf_counter() - began:.3f} s, {cg.its} iterations, {'converged' if cg.converged else 'NOT converged'}")
