# Slow: each model is fitted once more for every dataset.
#
# Which model describes 2-butanone + ethanol best? A list of models is ranked by AICc,
# by BIC, and by how well each predicts a dataset that it was not fitted to.
version: 1
stages:
  - name: measured
    load:
      files: ["bundled:mixtures/2-butanone+ethanol_*.csv"]

  - name: models
    fit:
      data: [measured]
      model: [ecalm, calm, nrtl, wilson, uniquac]
      options: {vapour: virial}   # the hottest isotherm reaches 0.8 MPa

  - name: report
    report: {title: Five models of 2-butanone + ethanol}
