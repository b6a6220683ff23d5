# Intervals for the parameters of one isotherm: fitted to P and y, and to the G^E derived from them.
version: 1
stages:
  - name: measured
    load:
      files: ["bundled:mixtures/ethanol+water_vle_323K_kurihara1995.csv"]

  - name: direct
    fit:
      data: [measured]
      model: nrtl
      temperature_terms: fixed
      intervals: [profile, bootstrap]

  - name: reduced
    load:
      files: ["bundled:mixtures/ethanol+water_vle_323K_kurihara1995.csv"]
      derive: ge

  - name: from-ge
    fit:
      data: [reduced]
      model: nrtl
      temperature_terms: fixed
      intervals: [profile, bootstrap]

  # One isotherm cannot tell a from b in a + b/T. The report names them and gives them no error.
  - name: redundant
    fit:
      data: [measured]
      model: nrtl

  - name: report
    report: {title: How well one isotherm determines NRTL}
