version: 1
definitions: {K: 1.0e+4, a: 0.5, b: 0.625, c: 0.75}
mesh: {type: box, min: [0, 0, 0], max: [1, 1, 1], cells: [8, 8, 8]}
interfaces:
  network:
    geometry:
      type: polygons
      points:
        - [[a, 0, 0], [a, 1, 0], [a, 1, 1], [a, 0, 1]]
        - [[0, a, 0], [1, a, 0], [1, a, 1], [0, a, 1]]
        - [[0, 0, a], [1, 0, a], [1, 1, a], [0, 1, a]]
        - [[c, a, a], [c, 1, a], [c, 1, 1], [c, a, 1]]
        - [[a, c, a], [1, c, a], [1, c, 1], [a, c, 1]]
        - [[a, a, c], [1, a, c], [1, 1, c], [a, 1, c]]
        - [[b, a, a], [b, c, a], [b, c, c], [b, a, c]]
        - [[a, b, a], [c, b, a], [c, b, c], [a, b, c]]
        - [[a, a, b], [c, a, b], [c, c, b], [a, c, b]]
    model: {type: fracture, aperture: 1.0e-4, permeability: K}
regions:
  rock:
    permeability: "if((x > a && y < a) || (x > c && y > a && y < c && z > a) || (x > b && x < c && y > a && y < b && z > a && z < c), 0.1, 1)"
boundaries:
  - {at: all, where: "x < 0.25 && y < 0.25 && z < 0.25", flux: -1}
  - {at: all, where: "x > 0.875 && y > 0.875 && z > 0.875", pressure: 1}
discretization:
  element: {type: rt, degree: 0}
adapt: {tolerance: 0.5}
output:
  probes:
    diagonal: {from: [1/192, 1/192, 1/192], to: [191/192, 191/192, 191/192], samples: 96}
