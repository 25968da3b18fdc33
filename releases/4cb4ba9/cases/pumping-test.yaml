version: 1
definitions: {hour: 3600}
mesh: {type: box, min: [-500, -500], max: [500, 500], cells: [25, 25]}
viscosity: 1.0e-3
interfaces:
  fault:
    geometry: {type: segments, points: [[30, -400, 110, 400]]}
    model: {type: fracture, aperture: 1, permeability: 1.0e-17}
regions:
  aquifer: {permeability: 1.0e-12, storage: 1.0e-9}
wells:
  pumped: {at: [0, 0], radius: 0.1, rate: "if(t <= 12*hour, -1.0e-4, 0)"}
boundaries:
  - {at: all, pressure: 0}
time: {end: 24*hour, steps: 4, initial: 0}
output:
  probes:
    observed: {points: [[20, 0], [120, 0]]}   # before the fault, and behind it
