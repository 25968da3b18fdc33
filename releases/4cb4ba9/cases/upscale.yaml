version: 1
mesh: {type: box, min: [412000, 6650000], max: [412040, 6650030], cells: [16, 12]}
interfaces:
  joints:
    geometry: {type: segments, file: pavement.geojson}
    model: {type: fracture, aperture: width_mm/1000, permeability: (width_mm/1000)^2/12}
regions:
  limestone: {permeability: 1.0e-14}
upscale: {conditions: linear, blocks: [4, 3]}
