# Example 1 without stabilisation: the diagonal preconditioner is robust for RT_0 alone.
# fem study examples/paper/preconditioner.yaml
version: 1
definitions:
  gap: 1.0e-6
  R: 0.25 + gap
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
discretization: {stabilization: []}
output: {condition_number: true, preconditioned_condition_number: true}
study:
  variants:
    RT0: {discretization.element: {type: rt, degree: 0}}
    BDM1: {discretization.element: {type: bdm, degree: 1}}
    RT1: {discretization.element: {type: rt, degree: 1}}
  vary:
    definitions.gap: [1.0e-2, 1.5e-3, 1.0e-3, 3.0e-4, 1.0e-4, 3.0e-5, 1.0e-5, 5.0e-6]
  against: smallest_cut
