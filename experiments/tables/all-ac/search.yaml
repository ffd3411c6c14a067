# Every algorithm searches the same tree, so the time to a node limit compares as well as the time to an answer.
instances:
  - {class: "random, loose", name: "rand-2-40-8-753-100-[012]"}
  - {class: "random, medium", name: "rand-2-40-25-180-500-[012]"}
  - {class: "random, tight", name: rand-2-40-180-84-900-0}
  - {class: frb, name: frb35-17-1}
  - {class: geo, generate: geo, n: 50, d: 20, distance: 0.4, tightness: 0.25, seed: 0..2}
  - {class: ehi, name: ehi-85-297-12}
  - {class: pigeons, generate: pigeons, n: 10}
  - {class: queenAttacking, generate: queen-attacking, n: 5}
  - {class: queensKnights, generate: queens-knights, n: 12, k: 5, variant: mul}
  - {class: qcp, name: qcp-15-120-5}
  - {class: qwh, name: qwh-20-166-1}
  - {class: blackHole, name: BlackHole-4-4-e-8}
  - {class: driver, name: driverlogw-08c}
  - {class: haystacks, name: haystacks-06}
  - {class: job-shop, name: e0ddr1-10-by-5-10}
  - {class: fapp, name: fapp01-0200-4}
  - {class: scen, name: [scen11, scen11-f8, scen2-f25]}
  - {class: graph, name: [graph8-f10, graph9-f9, graph14-f28]}
  - {class: MisteryShopper-4, name: MisteryShopper-4-06-1-6-0_c24}
  - {class: MisteryShopper-5, name: MisteryShopper-5-10-0-6-0_c24}
  - {class: MisteryShopper-6, name: MisteryShopper-6-12-0-6-0_c24}
  - {class: Subisomorphism-g08, name: Subisomorphism-g08-g43_c24}
  - {class: Subisomorphism-g11, name: Subisomorphism-g11-g30_c18}
  - {class: Subisomorphism-g19, name: Subisomorphism-g19-g43_c18}
  - {class: PSP2, name: PSP2-001_c23}
defaults: {var_order: dom/wdeg, node_limit: 20000, check_cost: [0, 4, 20, 100], repeats: 3, time_limit: 3600}
runs:
  - {alg: [ac3, ac3r, ac3rm, ac2001, ac3.2, resopt, ado, ado-residue, ac4, ac6, ac7, ac3bit, ac3bit-rm]}
  - {alg: ac3rm, residues: 4}
