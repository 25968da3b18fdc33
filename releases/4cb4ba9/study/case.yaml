version: 1
mesh: {type: box, min: [0, 0], max: [100, 100], cells: [8, 8]}
viscosity: 1.0e-3
interfaces:
  joints:
    geometry:
      type: random
      sets: [{count: 10, size: {min: 10, max: 60, exponent: 2}}]
    model: {type: fracture, aperture: 1.0e-4, permeability: (1.0e-4)^2/12}
regions:
  rock: {permeability: 1.0e-15}
boundaries:
  - {at: xmin, pressure: 1.0e+5}
  - {at: xmax, pressure: 0}
study: {samples: 3, seed: 1}
