quick:
  grid:
    - {instances: 1, time_limit: 10, only: {residues: [1, 3, 10]}}
    - {classes: [R2, P4], only: {residues: [1, 3, 10], policy: fifo}}
    - {classes: [P15], only: {residues: [1, 3, 10], policy: [fifo, levelmin, dommax]}}
    - &long {classes: [P1, P2, P3, P6, P7, P8, P9, P10], instances: 0}
    # Easy files, and easy seeds for a machine that lacks the files.
    - &easy1 {classes: [R1], use: rand-2-40-8-753-100-5, seed: 15}
    - &easy2 {classes: [R2], use: rand-2-40-11-414-200-8, seed: 8}
    - &easy3 {classes: [R3], use: rand-2-40-16-250-350-4, seed: 0}
    - &easy4 {classes: [R4], use: rand-2-40-25-180-500-9, seed: 12}
    - &easy5 {classes: [R5], use: rand-2-40-40-135-650-3, seed: 14}
    - &easy6 {classes: [R6], use: rand-2-40-80-103-800-3, seed: 10}
    - &easy7 {classes: [R7], use: rand-2-40-180-84-900-3, seed: 3}
  timed:
    - {instances: 1, timed: 0, time_limit: 10}
    - {classes: [P5], timed: 1, repeats: 2}
    - *long
    - *easy1
    - *easy2
    - *easy3
    - *easy4
    - *easy5
    - *easy6
    - *easy7
  abscon:
    - {instances: 1, time_limit: 8}
    - classes: [qwh-20-166-0-extall10, qcp-20-187-0-ext, frb50-23-1-mgd-extall5, pret-60-75-ext]
      instances: 0
    - {classes: [rand-2-40-25-180-500-0-extall100], use: rand-2-40-25-180-500-9}
    - {classes: [dubois-24-ext], use: {generate: dubois, n: 16}}
    - {classes: [ruler-55-11-a4], use: {generate: ruler, length: 34, marks: 8, variant: a4}}

two-hours:
  grid:
    - {time_limit: 600, instances: 1, only: {residues: [1, 2, 3, 5, 10]}}
    - {classes: [P1, P2, P3, P8, P9, P10], instances: 0}
  timed:
    - {time_limit: 600, repeats: 2}
    - {classes: &random [R1, R2, R3, R4, R5, R6, R7], instances: 3, timed: 0}
    - {classes: [P6, P7], only: {check_cost: 0}}
    - {classes: [P1, P2, P3, P8, P9, P10], instances: 0}
  abscon:
    - {instances: 10, time_limit: 600}
    - classes: [qwh-20-166-0-extall10, qcp-20-187-0-ext, frb50-23-1-mgd-extall5, dubois-24-ext, ruler-55-11-a4]
      instances: 0

six-hours:
  grid:
    - {time_limit: 600, instances: 1}
    - {classes: [P1, P2, P3, P8, P9, P10], instances: 0}
  timed:
    - &limit {time_limit: 600}
    - {classes: *random, instances: 6, timed: 3, repeats: 1}
    # Two claims are about R7 alone. Its 17th file takes minutes for each run.
    - {classes: [R7], instances: 16, timed: 6}
    - {classes: [P1, P2, P3], timed: 0}
    - {classes: [P8, P9, P10], instances: 0}
  abscon:
    - *limit
    - {classes: [frb50-23-1-mgd-extall5, ruler-55-11-a4], instances: 0}
