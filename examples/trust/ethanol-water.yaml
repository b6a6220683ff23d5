# Slow: the cross-validation repeats a search in twelve parameters eight times.
#
# Ethanol + water, whose H^E changes sign between 286 and 373 K. ECALM with its nine
# default parameters cannot follow that; with a heat capacity of bonding for each
# compound and the size of water freed, it can.
version: 1
stages:
  - name: measured
    load:
      files: ["bundled:mixtures/ethanol+water_*.csv"]

  - name: nine
    fit:
      data: [measured]
      model: ecalm
      cross_validation: true

  - name: twelve
    fit:
      data: [measured]
      model: ecalm
      parameters:
        ethanol.dCp: {}
        water.dCp: {}
        water.r: {}
      cross_validation: true

  - name: report
    report: {title: Ethanol + water with nine and twelve parameters}
