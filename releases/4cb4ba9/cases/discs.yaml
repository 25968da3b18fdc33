version: 1
mesh: {type: box, min: [0, 0, 0], max: [100, 100, 100], cells: [3, 3, 3]}
viscosity: 1.0e-3
interfaces:
  joints:
    geometry:
      type: random
      seed: 1
      sets:
        - {intensity: 0.004, size: {min: 10, max: 40, exponent: 2.5}, orientation: {normal: [0, 0, 1], kappa: 20}}
        - {intensity: 0.004, size: {min: 10, max: 40, exponent: 2.5}, orientation: {normal: [1, 2, 0], kappa: 10}}
    # Larger joints are wider, and each obeys the cubic law.
    model: {type: fracture, aperture: 2.0e-5*sqrt(size), permeability: (2.0e-5)^2*size/12}
  fault:
    geometry:
      type: polygons
      points: [[[60, 0, 0], [60, 70, 0], [45, 70, 100], [45, 0, 100]]]
    model: {type: fracture, aperture: 0.5, permeability: 1.0e-19}
regions:
  granite: {permeability: 1.0e-16}
boundaries:
  - {at: xmin, pressure: 1.0e+5}
  - {at: xmax, pressure: 0}
