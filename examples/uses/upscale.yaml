# Which permeabilities stand for a jointed limestone in a model with blocks of 10 m? Run it with fem upscale. SI units.
version: 1
mesh: {type: box, min: [412000, 6650000], max: [412040, 6650030], cells: [80, 60]}
interfaces:
  joints:
    geometry: {type: segments, file: ../fractures/pavement.geojson}
    model: {type: fracture, aperture: width_mm/1000, permeability: (width_mm/1000)^2/12}
regions:
  limestone: {permeability: 1.0e-14}
upscale: {conditions: linear, blocks: [4, 3]}
