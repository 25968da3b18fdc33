# Flow through tilted layers, whose permeability in mD comes from a table. SI units.
version: 1
mesh: {type: box, min: [0, 0], max: [200, 60], cells: [100, 48]}
viscosity: 1.0e-3
regions:
  rock:
    permeability:
      type: grid
      file: layers.csv
      column: [kh_mD, kv_mD]
      min: [0, 0]
      max: [200, 60]
      cells: [10, 12]
      scale: 9.869233e-16
boundaries:
  - {at: xmin, where: y < 20, flux: -1.0e-6}
  - {at: xmax, where: y > 40, pressure: 1.0e+6}
