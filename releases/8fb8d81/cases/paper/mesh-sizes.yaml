# Example 1: the condition number over many mesh sizes, each of which cuts differently.
# fem study examples/paper/mesh-sizes.yaml
version: 1
definitions:
  n: 20
  R: 0.250001
  r2: (x - 0.5)^2 + (y - 0.5)^2
mesh: {type: box, min: [0, 0], max: [1, 1], cells: [n, n]}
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
    Method 2, macro: {discretization.partitioner: macro}
  vary:
    definitions.n: [10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29,
      30, 33, 36, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72, 75, 78]
