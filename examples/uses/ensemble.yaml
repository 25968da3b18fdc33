# How much flows through 100 m of rock whose joints are known only statistically? Run it with fem study. SI units.
version: 1
mesh: {type: box, min: [0, 0], max: [100, 100], cells: [64, 64]}
viscosity: 1.0e-3
interfaces:
  joints:
    geometry:
      type: random
      sets: [{count: 100, size: {min: 10, max: 60, exponent: 2}}]
    model: {type: fracture, aperture: 1.0e-4, permeability: (1.0e-4)^2/12}
regions:
  rock: {permeability: 1.0e-15}
boundaries:
  - {at: xmin, pressure: 1.0e+5}
  - {at: xmax, pressure: 0}
study: {samples: 100, seed: 1}
