# Example 2: a divergence outside the pressure space, and flux on the whole boundary.
# fem study examples/paper/example2.yaml
version: 1
definitions:
  g: 100*x^6 + 20*x^2 - 42*y^2 + 200*y^4
  c: 10
  eta: 2*c/100
  xi: 1/8
  slope: sqrt(diff(g, x)^2 + diff(g, y)^2)
  p: g/100
  u: -diff(g, x)/slope
  v: -diff(g, y)/slope
mesh: {type: box, min: [-1, -1], max: [1, 1], cells: [40, 40]}
interfaces:
  saddle:
    geometry: {type: level-set, formula: g - c}
    # The paper prints c/200 + xi*eta, which its exact solution does not satisfy.
    model: {type: prescribed-pressure, pressure: c/200 - xi*eta, resistance: eta, xi: xi}
regions:
  outside:
    side: {saddle: positive}
    source: diff(u, x) + diff(v, y)
    force: ["u + diff(p, x)", "v + diff(p, y)"]
    exact: {pressure: p, velocity: [u, v]}
  inside:
    exact: {pressure: 0, velocity: [0, 0]}
boundaries:
  - {at: all, flux: exact}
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
    mesh.cells: [[20, 20], [40, 40], [80, 80], [160, 160]]
