# A gas in a solvent, up to the critical points of the mixture: methane in heptane
# with Peng–Robinson. The compounds' constants are bundled, so only k_ij is fitted.
version: 1
constants: bundled
stages:
  - name: measured
    load: {files: [bundled:critical/methane+heptane_vle_*]}

  # The objective flash compares x and y at the measured T and P.
  - name: classic
    fit: {data: [measured], model: peng-robinson, objective: flash}

  - name: diagram
    predict: {from: classic, T: [400 K]}

  - name: report
    report: {formats: [xlsx, html]}

  - name: export
    report: {of: [classic], formats: [teqp, clapeyron]}
