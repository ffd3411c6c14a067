quick:
  grid:
    - {instances: 1, time_limit: 10, only: {residues: [1, 3, 5, 10]}}
    - {classes: [R2, P4], only: {residues: [1, 3, 5, 10], policy: fifo}}
    - {classes: [P15], only: {residues: [1, 3, 5, 10], policy: [fifo, levelmin, dommax]}}
    - {classes: [P1, P2, P3, P6, P7, P8, P9, P10, P11, P14], instances: 0}
    # Easy files, and easy seeds for a machine that lacks the files.
    - {classes: [R1], use: rand-2-40-8-753-100-5, seed: 15}
    - {classes: [R2], use: rand-2-40-11-414-200-8, seed: 8}
    - {classes: [R3], use: rand-2-40-16-250-350-4, seed: 0}
    - {classes: [R4], use: rand-2-40-25-180-500-9, seed: 12}
    - {classes: [R5], use: rand-2-40-40-135-650-3, seed: 14}
    - {classes: [R6], use: rand-2-40-80-103-800-3, seed: 10}
    - {classes: [R7], use: rand-2-40-180-84-900-3, seed: 3}
  abscon:
    - {instances: 1, time_limit: 8}
    - classes: [qwh-20-166-0-extall10, qcp-20-187-0-ext, frb50-23-1-mgd-extall5, aim-200-2-0-1]
      instances: 0
    - {classes: [rand-2-40-25-180-500-0-extall100], use: rand-2-40-25-180-500-9}
    - {classes: [dubois-24-ext], use: {generate: dubois, n: 16}}
    - {classes: [ruler-55-11-a4], use: {generate: ruler, length: 34, marks: 8, variant: a4}}
    - {classes: [tsp-25-715-ext], use: tsp-20-1}

two-hours:
  grid:
    - {time_limit: 60}
    - {classes: [P1, P2, P3], only: {policy: fifo, update: static, residues: [1, 2, 3, 5, 10]}}
    - {classes: [P6], only: {policy: [fifo, levelmin, dommax]}}
    - {classes: [P8, P9, P10], instances: 0}
    # Of the first ten files of a class, one or both of the two with the median number of checks by ac3rm.
    - {classes: [R1], use: "rand-2-40-8-753-100-[13]"}
    - {classes: [R2], use: "rand-2-40-11-414-200-[34]"}
    - {classes: [R3], use: "rand-2-40-16-250-350-1"}
    - {classes: [R4], use: "rand-2-40-25-180-500-4"}
    - {classes: [R5], use: "rand-2-40-40-135-650-[47]"}
    - {classes: [R6], use: "rand-2-40-80-103-800-[12]"}
    - {classes: [R7], use: "rand-2-40-180-84-900-[39]"}
  abscon:
    - {instances: 10, time_limit: 30}
    - {classes: [qwh-20-166-0-extall10, qcp-20-187-0-ext, frb50-23-1-mgd-extall5], instances: 0}
    - {classes: [aim-200-2-0-1], use: aim-100-1-6-1}
    - {classes: [dubois-24-ext], use: {generate: dubois, n: 20}}
    - {classes: [ruler-55-11-a4], use: {generate: ruler, length: 44, marks: 9, variant: a4}}
    - {classes: [tsp-25-715-ext], use: tsp-20-1}
