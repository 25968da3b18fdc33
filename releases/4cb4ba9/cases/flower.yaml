version: 1
definitions:
  X: x - 0.51
  Y: y - 0.48
  r: sqrt(X^2 + Y^2)
  p: log(r) + exp(3*X)*cos(3*Y) - r^2
mesh: {type: box, min: [0, 0], max: [1, 1], cells: [24, 24]}
domain:
  petals: {type: level-set, formula: "r - 0.4 - 0.04*cos(5*atan2(Y, X))"}
  hole: {type: level-set, formula: 0.17 - r}
regions:
  rock:
    source: 4
    exact: {pressure: p, velocity: ["-diff(p, x)", "-diff(p, y)"]}
boundaries:
  - {at: hole, pressure: exact}
  - {at: petals, flux: exact}
discretization:
  cut_integration: curved
  element: {type: rt, degree: 1}
study:
  vary:
    discretization.element.degree: [0, 1, 2, 3]
    mesh.cells: [[16, 16], [32, 32], [64, 64]]
