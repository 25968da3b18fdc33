# The Hydrocoin case of Flemisch et al., Adv. Water Resour. 111 (2018) 239-258. The pressure is a head in m.
version: 1
mesh: {type: gmsh, file: hydrocoin.msh}
interfaces:
  zones:
    geometry: {type: segments, file: hydrocoin.csv}
    model: {type: fracture, aperture: width, permeability: 1.0e-6}
regions:
  rock: {permeability: 1.0e-8}
boundaries:
  - {at: top, pressure: y}
discretization:
  element: {type: rt, degree: 1}
output:
  probes:
    depth 200: {from: [0, -200], to: [1600, -200], samples: 400}
