# The coefficients that a paper on excess enthalpies gives. An F-test chooses
# the number of terms, and how they depend on temperature.
version: 1
stages:
  - name: measured
    load: {files: ["bundled:mixtures/2-butanone+ethanol_he_*"]}

  - name: series
    fit: {data: [measured], model: redlich-kister}

  - name: report
    report: {formats: [xlsx, html]}
