# Every fit screens its VLE data first. Here the quality factors also weight the sets.
version: 1
stages:
  - name: measured
    load:
      files: ["bundled:mixtures/methanol+water_*.csv"]

  - name: weighted
    fit:
      data: [measured]
      model: nrtl
      weights: quality

  - name: report
    report: {title: Screening of methanol + water}
