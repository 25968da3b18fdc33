version: 1
definitions: {rho: 1000, g: 9.81}
mesh: {type: box, min: [0, 0, -40], max: [200, 200, 0], cells: [2, 2, 1]}
viscosity: 1.0e-3
density: rho
gravity: [0, 0, -g]
interfaces:
  joints:
    geometry:
      type: discs
      discs:
        - {center: [95, 100, -12], normal: [0.1, 0, 1], radius: 60}
        - {center: [110, 95, -28], normal: [0, 0.15, 1], radius: 45}
        - {center: [150, 100, -20], normal: [0.2, 1, 0], radius: 70}
    model: {type: fracture, aperture: 3.0e-4, permeability: (3.0e-4)^2/12}
regions:
  sandstone: {permeability: [5.0e-14, 5.0e-14, 1.0e-14]}
wells:
  supply: {path: [[95, 105, 0], [105, 105, -40]], radius: 4, skin: 1, pressure: -10*rho*g}
boundaries:
  - {at: [xmin, xmax, ymin, ymax], pressure: -rho*g*z}
discretization:
  element: {type: rt, degree: 0}
