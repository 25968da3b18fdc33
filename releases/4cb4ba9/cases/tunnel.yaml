version: 1
definitions: {rho: 1000, g: 9.81}
mesh: {type: box, min: [-60, -100], max: [60, 0], cells: [24, 20]}
viscosity: 1.0e-3
density: rho
gravity: [0, -g]
domain:
  tunnel: {type: level-set, formula: 4 - sqrt(x^2 + (y + 40)^2)}
interfaces:
  joints:
    geometry:
      type: random
      seed: 2
      sets:
        - {intensity: 0.02, size: {min: 15, max: 80, exponent: 2}, orientation: {normal: [1, 0.3], kappa: 30}}
        - {intensity: 0.02, size: {min: 15, max: 80, exponent: 2}, orientation: {normal: [-0.2, 1], kappa: 30}}
    model: {type: fracture, aperture: 1.0e-4, permeability: (1.0e-4)^2/12}
regions:
  granite: {permeability: 1.0e-16}
boundaries:
  - {at: tunnel, pressure: 0}
  - {at: [xmin, xmax, ymax], pressure: -rho*g*y}
discretization:
  cut_integration: curved
  element: {type: rt, degree: 1}
adapt: {tolerance: 0.5}
