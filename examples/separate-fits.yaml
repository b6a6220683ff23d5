# Browarzik's six systems and ethanol + heptane, each fitted alone with all its
# parameters free. These are the closest correlations of the data, but their K and dH
# differ from mixture to mixture and mean little. pipeline.yaml has the joint fit.
version: 1
stages:
  - name: mixtures
    load:
      files:
        - bundled:mixtures/methanol+water_*
        - bundled:mixtures/ethanol+water_*
        - bundled:mixtures/methanol+aniline_*
        - bundled:mixtures/2-butanone+methanol_*
        - bundled:mixtures/2-butanone+ethanol_*
        - bundled:mixtures/chloroform+methanol_vle_*
        - bundled:mixtures/chloroform+methanol_he_*
        - bundled:mixtures/ethanol+n-heptane_*

  - name: methanol-water
    fit: {data: [mixtures], model: ecalm, components: [methanol, water]}

  - name: ethanol-water
    fit: {data: [mixtures], model: ecalm, components: [ethanol, water]}

  - name: methanol-aniline
    fit: {data: [mixtures], model: ecalm, components: [methanol, aniline]}

  - name: butanone-methanol
    fit:
      data: [mixtures]
      model: ecalm
      components: [2-butanone, methanol]
      parameters:
        "*.dH": &undetermined
          value: fixed
          note: kept at its default, as data at one pressure with no H^E cannot determine it
        A1: *undetermined
        A2: *undetermined

  - name: butanone-ethanol
    fit: {data: [mixtures], model: ecalm, components: [2-butanone, ethanol]}

  - name: trichloromethane-methanol
    fit: {data: [mixtures], model: ecalm, components: [trichloromethane, methanol]}

  - name: ethanol-heptane
    fit: {data: [mixtures], model: calm, components: [ethanol, heptane]}

  - name: report
    report: {title: Each system fitted alone}
