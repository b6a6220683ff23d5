# A mixture with no data. UNIFAC predicts it from the groups of its molecules.
version: 1
constants: bundled
stages:
  - name: prediction
    predict: {model: unifac-dortmund, components: [ethyl acetate, 2-butanol], P: 101.325 kPa}

  # How far to trust it: the same model beside measurements on a like mixture.
  - name: measured
    load: {files: ["bundled:mixtures/2-butanone+ethanol_vle_101kPa*", "bundled:mixtures/2-butanone+ethanol_he_298K*"]}

  - name: check
    compare: {data: [measured], model: [unifac, unifac-dortmund]}

  # NRTL for a simulator, from data on one pair. UNIFAC stands in for the other two.
  - name: ternary
    fit:
      data: [measured]
      model: nrtl
      components: [2-butanone, ethanol, ethyl acetate]
      missing_pairs: unifac-dortmund

  - name: report
    report: {formats: [xlsx, html]}
