version: 1
definitions: {day: 86400}
mesh: {type: box, min: [412000, 6650000], max: [412040, 6650030], cells: [16, 12]}
viscosity: 1.0e-3
interfaces:
  joints:
    geometry: {type: segments, file: pavement.geojson}
    model: {type: fracture, aperture: width_mm/1000, permeability: (width_mm/1000)^2/12}
regions:
  limestone: {permeability: 1.0e-13, porosity: 0.02}
boundaries:
  - {at: xmin, pressure: 1.0e+4}
  - {at: xmax, pressure: 0}
transport:
  time: {end: 360*day, steps: 6}
  inflow: [{at: xmin, concentration: t <= 30*day}]
  diffusion: 1.0e-9
  dispersivity: [0.5, 0.05]
output:
  travel_time: true
  probes:
    spring: {points: [[412020, 6650015]]}
