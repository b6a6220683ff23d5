# Two mixtures that split into two liquids, each fitted to VLE and LLE at once, and
# one that does not split although a careless fit says so.
version: 1
stages:
  - name: measured
    load:
      files:
        - bundled:mixtures/methanol+n-hexane_?le_*.csv
        - bundled:mixtures/1-butanol+water_?le_*.csv
        - bundled:mixtures/ethanol+n-heptane_vle_*.csv

  - name: methanol-hexane
    fit: {data: [measured], model: calm, components: [methanol, hexane]}

  - name: butanol-water
    fit: {data: [measured], model: ecalm, components: [1-butanol, water]}

  # With so small an alpha, NRTL meets the pressures by forming two liquids. The report warns of it.
  - name: false-split
    fit:
      data: [measured]
      model: nrtl
      components: [ethanol, heptane]
      parameters: {alpha_12: 0.2}

  - name: report
    report: {title: True and false liquid splits}
