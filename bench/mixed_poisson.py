"""Usage: mpirun -n 2 mixed_poisson.py DIMENSION N

DOLFINx on u + grad p = 0, div u = g in the unit box, with no interface, by RT0 and P0. MINRES is
preconditioned by D, the diagonal of the mass matrix, and by BoomerAMG on B D^-1 B^T.
"""

import sys
import time

from tuning import PETSc, WORLD, use_boomeramg  # first, since it finds PETSc

import dolfinx
import dolfinx.fem.petsc
import ufl
from ufl import div, dot, ds, dx

dimension, n = map(int, sys.argv[1:3])
began = time.perf_counter()
create = {2: dolfinx.mesh.create_unit_square, 3: dolfinx.mesh.create_unit_cube}[dimension]
mesh = create(WORLD.tompi4py(), *dimension * (n,), ghost_mode=dolfinx.mesh.GhostMode.none)
spaces = [dolfinx.fem.FunctionSpace(mesh, element) for element in (("RT", 1), ("DG", 0))]
u, p = map(ufl.TrialFunction, spaces)
v, q = map(ufl.TestFunction, spaces)
offset = ufl.SpatialCoordinate(mesh) - ufl.as_vector(dimension * [0.5])
pressure = 1.5 + 8 * dot(offset, offset)
g = -16.0 * dimension


def matrix(form):
    assembled = dolfinx.fem.petsc.assemble_matrix(dolfinx.fem.form(form))
    assembled.assemble()
    return assembled


def vector(form):
    assembled = dolfinx.fem.petsc.assemble_vector(dolfinx.fem.form(form))
    assembled.ghostUpdate(PETSc.InsertMode.ADD, PETSc.ScatterMode.REVERSE)
    return assembled


mass, b = matrix(dot(u, v) * dx), matrix(-div(u) * q * dx)
load = PETSc.Vec().createNest([vector(-pressure * dot(v, ufl.FacetNormal(mesh)) * ds), vector(-g * q * dx)])
b_transposed = b.copy().transpose()
system = PETSc.Mat().createNest([[mass, b_transposed], [b, None]])
assembled = time.perf_counter()

weighted = b_transposed.copy()
weighted.diagonalScale(1 / mass.getDiagonal())
minres = PETSc.KSP().create()
minres.setType(PETSc.KSP.Type.MINRES)
minres.setTolerances(rtol=1e-10, max_it=500)
minres.setOperators(system, PETSc.Mat().createNest([[mass, None], [None, b * weighted]]))
split = minres.getPC()
split.setType(PETSc.PC.Type.FIELDSPLIT)
split.setFieldSplitType(PETSc.PC.CompositeType.ADDITIVE)
fields = system.getNestISs()[0]
split.setFieldSplitIS(("velocity", fields[0]), ("pressure", fields[1]))
on_velocity, on_pressure = split.getFieldSplitSubKSP()
on_velocity.getPC().setType(PETSc.PC.Type.JACOBI)
use_boomeramg(on_pressure.getPC())
solution = [dolfinx.fem.Function(space) for space in spaces]
minres.solve(load, PETSc.Vec().createNest([field.vector for field in solution]))
solved = time.perf_counter()

squared = dolfinx.fem.assemble_scalar(dolfinx.fem.form((solution[1] - pressure) ** 2 * dx))
error = mesh.comm.allreduce(squared) ** 0.5
PETSc.Sys.Print(f"{minres.its} iterations; assemble {assembled - began:.2f}, solve {solved - assembled:.2f}; pressure_l2 {error:.3g}")
if not (minres.converged and error < 2 / n):
    sys.exit("DOLFINx missed the solution")
