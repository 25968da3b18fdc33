# The single fracture of Berre et al., Adv. Water Resour. 147 (2021) 103759. The pressure is a head in m.
version: 1
mesh: {type: box, min: [0, 0, 0], max: [100, 100, 100], cells: [10, 10, 20]}
interfaces:
  fracture:
    geometry: {type: level-set, formula: z - 80 + 0.6*x}
    model: {type: fracture, aperture: 1.0e-2, permeability: 0.1}
  bed:
    geometry: {type: level-set, formula: z - 10}
    model: contact
regions:
  base: {side: {bed: negative}, permeability: 1.0e-5}
  rock: {permeability: 1.0e-6}
boundaries:
  - {at: xmin, where: z > 90, pressure: 4}
  - {at: ymin, where: z < 10, pressure: 1}
discretization:
  element: {type: rt, degree: 1}
output:
  probes:
    diagonal: {from: [0, 100, 100], to: [100, 0, 0], samples: 400}
