version: 1
mesh: {type: box, min: [412000, 6650000], max: [412040, 6650030], cells: [40, 30]}
viscosity: 1.0e-3
interfaces:
  joints:
    geometry: {type: segments, file: pavement.geojson}
    model: {type: fracture, aperture: width_mm/1000, permeability: (width_mm/1000)^2/12}   # an attribute of each trace
regions:
  limestone: {permeability: 1.0e-14}
boundaries:
  - {at: xmin, pressure: 1.0e+4}
  - {at: xmax, pressure: 0}
adapt: {tolerance: 0.5}
