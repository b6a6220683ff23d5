# The 200-binary benchmark: Peng–Robinson with Twu's α and Wilson's mixing rule, five parameters
# a binary. Put jaubert-benchmark.xlsx beside this file. See docs/benchmark.md.
version: 1
constants: bundled
stages:
  # Each kind of data has a stage of its own, so that it can have a weight.
  - {name: vle, load: {files: [jaubert-benchmark.xlsx], kind: vle}}
  - {name: lle, load: {files: [jaubert-benchmark.xlsx], kind: lle}}
  - {name: vlle, load: {files: [jaubert-benchmark.xlsx], kind: vlle}}
  - {name: critical, load: {files: [jaubert-benchmark.xlsx], kind: critical}}
  - {name: azeotrope, load: {files: [jaubert-benchmark.xlsx], kind: azeotrope}}
  - {name: he, load: {files: [jaubert-benchmark.xlsx], kind: he}}
  - {name: cpe, load: {files: [jaubert-benchmark.xlsx], kind: cpe}}

  # Bubble pressures have a smooth objective, which leads from the ideal mixture to a good start.
  - name: start
    fit:
      data: [vle, he]
      each: system
      model: peng-robinson
      options: {alpha: twu, mixing: wilson}
      uncertainty: {P: 2%, x: 0.02, y: 0.02, HE: 20%}
      weights: {he: 0.3}
      loss: cauchy
      starts: 1

  # The deviations are relative, as the benchmark's are. The rare kinds of data weigh more,
  # because each property counts alike in the mark however few points it has.
  - name: fitted
    fit:
      data: [vle, lle, vlle, critical, azeotrope, he, cpe]
      each: system
      from: [start]
      parameters: {a_12: {}, b_12: {}, a_21: {}, b_21: {}, l_ij: {min: -0.25, max: 0.25}}
      objective: flash
      uncertainty: {x: 5%, y: 5%, P: 2%, Pc: 5%, HE: 10%, CpE: 25%}
      weights: {vlle: 20, azeotrope: 10, critical: 5, he: 0.7, cpe: 1.5}
      loss: cauchy
      starts: 1

  - name: export
    report: {of: [fitted], formats: [parameters]}
