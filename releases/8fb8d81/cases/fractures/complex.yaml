# The complex network of Flemisch et al., Adv. Water Resour. 111 (2018) 239-258, with flow downwards.
version: 1
mesh: {type: box, min: [0, 0], max: [1, 1], cells: [160, 160]}
interfaces:
  conduits:
    geometry:
      type: segments
      points:
        - [0.05, 0.416, 0.22, 0.0624]
        - [0.05, 0.275, 0.25, 0.135]
        - [0.15, 0.63, 0.45, 0.09]
        - [0.7, 0.235, 0.849723, 0.167625]
        - [0.6, 0.38, 0.85, 0.2675]
        - [0.35, 0.9714, 0.8, 0.7143]
        - [0.75, 0.9574, 0.95, 0.8155]
        - [0.15, 0.8363, 0.4, 0.9727]
    model: {type: fracture, aperture: 1.0e-4, permeability: 1.0e+4}
  barriers:
    geometry:
      type: segments
      points:
        - [0.15, 0.9167, 0.4, 0.5]
        - [0.65, 0.8333, 0.849723, 0.167625]
    model: {type: fracture, aperture: 1.0e-4, permeability: 1.0e-4}
boundaries:
  - {at: ymax, pressure: 4}
  - {at: ymin, pressure: 1}
output:
  probes:
    line: {from: [0, 0.5], to: [1, 0.9], samples: 400}
