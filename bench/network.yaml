# 1,000 short conduits in a unit square.
mesh: {type: box, min: [0, 0], max: [1, 1], cells: [500, 500]}
interfaces:
  network:
    geometry: {type: random, seed: 1, sets: [{count: 1000, size: {min: 0.02, max: 0.1, exponent: 0}}]}
    model: {type: fracture, aperture: 1e-4, permeability: 1e4}
boundaries: [{at: [xmin, xmax], pressure: 1 - x}]
output: {fields: false, report: false, estimate: false}
