version: 1
definitions: {p: sin(x)*exp(y)}
mesh: {type: box, min: [0, 0], max: [1, 1], cells: [4, 4]}
regions:
  rock: {exact: {pressure: p, velocity: ["-diff(p, x)", "-diff(p, y)"]}}
boundaries: [{at: all, pressure: exact}]
study:
  variants:
    RT0: {}
    RT1: {discretization.element.degree: 1}
  vary:
    mesh.cells: [[4, 4], [8, 8]]
