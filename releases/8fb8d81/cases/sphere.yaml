# Example 1 of Frachon, Hansbo, Nilsson and Zahedi in 3D: a spherical fracture at a given pressure.
version: 1
definitions:
  R: 0.25
  r2: (x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2
mesh: {type: box, min: [0, 0, 0], max: [1, 1, 1], cells: [20, 20, 20]}
interfaces:
  sphere:
    geometry: {type: level-set, formula: sqrt(r2) - R}
    model: {type: prescribed-pressure, pressure: 19/12, resistance: 2*R/3, xi: 1/8}
regions:
  outside:
    side: {sphere: positive}
    source: -3/R^2
    exact:
      pressure: r2/(2*R^2) + 3/2
      velocity: [-(x - 0.5)/R^2, -(y - 0.5)/R^2, -(z - 0.5)/R^2]
  inside:
    side: {sphere: negative}
    source: -6/R^2
    exact:
      pressure: r2/R^2
      velocity: [-2*(x - 0.5)/R^2, -2*(y - 0.5)/R^2, -2*(z - 0.5)/R^2]
boundaries:
  - {at: all, pressure: exact}
