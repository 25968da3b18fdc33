# A well draws from an aquifer through a curved fracture that the mesh ignores. SI units.
version: 1
mesh: {type: gmsh, file: well.msh}
viscosity: 1.0e-3
interfaces:
  fault:
    geometry: {type: level-set, formula: y - 170 - 0.00035*(x - 100)^2 + 0.1*x}
    model: {type: fracture, aperture: 0.05, permeability: 1.0e-8}
regions:
  reservoir: {group: sandstone, permeability: 1.0e-13}
boundaries:
  - {at: aquifer, pressure: 2.0e+7}
  - {at: well, pressure: 1.5e+7}
discretization:
  element: {type: rt, degree: 1}
output:
  probes:
    approach: {from: [60, 100], to: [644, 300], samples: 200}
