# The regular network of Flemisch et al., Adv. Water Resour. 111 (2018) 239-258.
# --set definitions.K=1e-4 makes it blocking; 64 x 64 cells put the fractures on faces.
version: 1
definitions: {K: 1.0e+4}
mesh: {type: box, min: [0, 0], max: [1, 1], cells: [67, 67]}
interfaces:
  network:
    geometry:
      type: segments
      points:
        - [0, 0.5, 1, 0.5]
        - [0.5, 0, 0.5, 1]
        - [0.5, 0.75, 1, 0.75]
        - [0.75, 0.5, 0.75, 1]
        - [0.5, 0.625, 0.75, 0.625]
        - [0.625, 0.5, 0.625, 0.75]
    model: {type: fracture, aperture: 1.0e-4, permeability: K}
boundaries:
  - {at: xmin, flux: -1}
  - {at: xmax, pressure: 1}
output:
  probes:
    across: {from: [0, 0.7], to: [1, 0.7], samples: 400}
    diagonal: {from: [0, 0.1], to: [0.9, 1], samples: 400}
    in the fracture: {from: [0.5, 0], to: [0.5, 1], samples: 400, interface: network}
