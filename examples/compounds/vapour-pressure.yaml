# Fit vapour pressures, and use them in place of the bundled ones.
version: 1
constants: bundled
stages:
  - name: pure
    load: {files: ["bundled:pure/water_saturation*"], where: {T: {max: 400 K}}}

  - name: equations
    fit: {data: [pure], model: [antoine, wagner25, dippr101]}

  - name: water
    fit: {data: [pure], model: antoine}

  - name: measured
    load: {files: ["bundled:mixtures/ethanol+water_vle_3*"]}

  - name: nrtl
    fit: {data: [measured], model: nrtl, from: [water]}

  - name: report
    report: {formats: [xlsx, html]}
