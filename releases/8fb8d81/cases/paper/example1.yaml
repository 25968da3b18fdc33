# Example 1: errors and condition number against h, for three pairs and every method.
# fem study examples/paper/example1.yaml
version: 1
definitions:
  R: 0.250001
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
output: {condition_number: true}
study:
  variants:
    Unstabilised: {discretization.stabilization: []}
    Method 1, full:
      discretization: {stabilization: [ghost-velocity, ghost-pressure], partitioner: full}
    Method 1, macro:
      discretization: {stabilization: [ghost-velocity, ghost-pressure], partitioner: macro}
    Method 2, full: {discretization.partitioner: full}
    Method 2, macro: {discretization.partitioner: macro}
  vary:
    discretization.element: [{type: rt, degree: 0}, {type: bdm, degree: 1}, {type: rt, degree: 1}]
    mesh.cells: [[10, 10], [20, 20], [40, 40], [80, 80]]
