# Slow: about 3 s. ECALM with all nine parameters free, and CALM, beside NRTL with five.
version: 1
stages:
  - name: associating
    load:
      files:
        - bundled:mixtures/methanol+water_*
        - bundled:mixtures/ethanol+water_*
        - bundled:mixtures/methanol+aniline_*
        - bundled:mixtures/2-butanone+*
        - bundled:mixtures/chloroform+methanol_vle_*
        - bundled:mixtures/chloroform+methanol_he_*
        - bundled:mixtures/1-propanol+water_*
  - name: inert
    load: {files: ["bundled:mixtures/ethanol+n-heptane_*"]}
  - name: ecalm
    fit: {data: [associating], each: system, model: ecalm}
  - name: calm
    fit: {data: [inert], model: calm}
  - name: nrtl
    fit: {data: [associating, inert], each: system, model: nrtl}
  - name: report
    report: {}
