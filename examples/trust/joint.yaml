# Slow: a global search over ten mixtures at once, and one for each alone.
#
# Every bundled binary with an alcohol, fitted with one K and dH for each compound
# and eta and chi for each pair, beside the separate fits. docs/papers.md compares them.
version: 1
stages:
  - name: cross-associating
    load:
      files:
        - bundled:mixtures/*+water_vle_*.csv
        - bundled:mixtures/*+water_he_*.csv
        - bundled:mixtures/methanol+aniline_*.csv
        - bundled:mixtures/2-butanone+*.csv
        - bundled:mixtures/chloroform+methanol_*e_*.csv

  - name: with-alkanes
    load:
      files:
        - bundled:mixtures/ethanol+n-heptane_*.csv
        - bundled:mixtures/methanol+n-hexane_vle_*.csv
        - bundled:mixtures/methanol+n-hexane_he_*.csv

  - name: joint
    fit:
      data: [cross-associating, with-alkanes]
      model: ecalm
      systems:
        - [methanol, water]
        - [ethanol, water]
        - [1-propanol, water]
        - [1-butanol, water]
        - [methanol, aniline]
        - [2-butanone, methanol]
        - [2-butanone, ethanol]
        - [trichloromethane, methanol]
        - {components: [ethanol, heptane], model: calm}
        - {components: [methanol, hexane], model: calm}
      # The priors are our choice, not measurements. No mixture with an alkane pins down
      # the two larger alcohols, so they are asked to continue the series of the smaller.
      # The data alone do not tell dH of aniline, or of 2-butanone, from 0.
      parameters:
        1-propanol.K: {prior: 60 ± 10}
        1-propanol.dH: {prior: -25000 ± 1000}
        1-butanol.K: {prior: 45 ± 10}
        1-butanol.dH: {prior: -25000 ± 1000}
        aniline.dH: {prior: -8000 ± 1000}
        2-butanone.dH: {prior: -4000 ± 1000}

  - name: separate-ecalm
    fit: {data: [cross-associating], each: system, model: ecalm}

  - name: separate-calm
    fit: {data: [with-alkanes], each: system, model: calm}

  - name: report
    report: {title: One set of constants for all alcohol systems}
