# Example 1 of Frachon, Hansbo, Nilsson and Zahedi: a circular fracture at a given pressure.
version: 1
definitions:
  R: 0.25
  r2: (x - 0.5)^2 + (y - 0.5)^2
mesh: {type: box, min: [0, 0], max: [1, 1], cells: [20, 20]}
interfaces:
  circle:
    geometry: {type: level-set, formula: sqrt(r2) - R}
    model: {type: prescribed-pressure, pressure: 19/12, resistance: 2*R/3, xi: 1/8}
regions:
  outside:
    side: {circle: positive}
    source: -2/R^2
    exact:
      pressure: r2/(2*R^2) + 3/2
      velocity: [-(x - 0.5)/R^2, -(y - 0.5)/R^2]
  inside:
    side: {circle: negative}
    source: -4/R^2
    exact:
      pressure: r2/R^2
      velocity: [-2*(x - 0.5)/R^2, -2*(y - 0.5)/R^2]
boundaries:
  - {at: all, pressure: exact}
discretization: # these are the defaults
  element: {type: rt, degree: 0}
  stabilization:
    - {type: ghost-velocity, tau: 1}
    - {type: mixed-divergence, tau: 1}
  partitioner: {type: macro, delta: 0.25}
solver: {type: auto}
output:
  probes:
    middle: {from: [0, 0.51], to: [1, 0.51], samples: 201}
