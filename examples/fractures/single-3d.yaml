# The single fracture of Berre et al., Adv. Water Resour. 147 (2021) 103759. The pressure is a head in m.
version: 1
mesh: {type: box, min: [0, 0, 0], max: [100, 100, 100], cells: [10, 10, 10]}
interfaces:
  fracture:
    geometry: {type: polygons, points: [[[0, 0, 80], [100, 0, 20], [100, 100, 20], [0, 100, 80]]]}
    model: {type: fracture, aperture: 1.0e-2, permeability: 0.1}
regions:
  rock: {permeability: "if(z < 10, 1e-5, 1e-6)"}
boundaries:
  - {at: xmin, where: z > 90, pressure: 4}
  - {at: ymin, where: z < 10, pressure: 1}
discretization:
  element: {type: rt, degree: 1}
adapt: {tolerance: 0.01}
output:
  probes:
    diagonal: {from: [0, 100, 100], to: [100, 0, 0], samples: 400}
