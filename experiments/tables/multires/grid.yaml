# Section 7: the 15 policies that the paper measures, with stores of 1 to 10 residues.
instances:
  - {class: P15, name: scen11}
  - {class: R1, name: "rand-2-40-8-753-100-*"}
  - {class: R2, name: "rand-2-40-11-414-200-*"}
  - {class: R3, name: "rand-2-40-16-250-350-*"}
  - {class: R4, name: "rand-2-40-25-180-500-*"}
  - {class: R5, name: "rand-2-40-40-135-650-*"}
  - {class: R6, name: "rand-2-40-80-103-800-*"}
  - {class: R7, name: "rand-2-40-180-84-900-*"}
  - {class: P1, name: ehi-85-297-12}
  - {class: P2, name: ehi-85-297-13}
  - {class: P3, name: frb40-19-3}
  - {class: P4, name: frb35-17-5}
  - {class: P5, generate: pigeons, n: 10}
  - {class: P6, generate: pigeons, n: 11}
  - {class: P7, name: queenAttacking-5}
  - {class: P8, generate: queen-attacking, n: 6}
  - {class: P9, name: queensKnights-20-5-add}
  - {class: P10, name: queensKnights-25-5-add}
  - {class: P11, name: fapp01-0200-8}
  - {class: P12, name: fapp01-0200-9}
  - {class: P13, name: graph10-xcsp2}
  - {class: P14, name: graph14-xcsp2}
  - {class: P16, name: scen05}
defaults: {var_order: dom/deg, time_limit: 3600}
runs:
  - {alg: ac3rm, residues: 1..10, policy: fifo, update: [static, dynamic, full]}
  - {alg: ac3rm, residues: 1..10, policy: [levelmin, levelmax, dommin, dommax], update: [static, dynamic]}
  - {alg: ac3rm, residues: 1..10, policy: [validmin, validmax], update: [dynamic, full]}
