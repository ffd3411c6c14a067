title: Arc Consistency during Search
about:
  - >-
    The paper asks how best to enforce arc consistency during search. It compares AC-3 (ACS-3) and AC-3.1
    (ACS-3.1record) with three new algorithms: one that keeps the last support found as a residue (ACS-residue), an
    optimal one with residues (ACS-resOpt), and one that reorders the domains (ACS-ADO). All run under dom/deg with a
    queue of arcs, and search the same tree.
sweeps: [scen11, transition, random, repeats]
cheap_checks: true
own_instances_only: true

classes:
  d=5: &random
    count: 50
    about: >-
      Random binary problems with 50 variables of d values and 125 constraints, at the phase transition. The paper's
      draws were not published, and the copy that was read lacks the figure with its values of d, so both are ours.
  d=10: *random
  d=20: *random
  d=30: *random
  d=40: *random
  scen11: {about: "A radio link frequency assignment problem, with 680 variables and 4,103 constraints."}

tables:
  transition:
    title: "The phase transition of n = 50, e = 125"
    sweep: transition
    classes: &sizes [d=5, d=10, d=20, d=30, d=40]
    transition_for: random
  figure3:
    title: "Figure 3: random problems with n = 50, e = 125 at the phase transition"
    sweep: random
    classes: *sizes
    measures: [ccks, cpu]
    totals: [cpu]
    columns: &algorithms
      ACS-3: {alg: ac3}
      ACS-3.1record: {alg: ac2001}
      ACS-resOpt: {alg: resopt}
      ACS-residue: {alg: ac3r}
      ACS-ADO: {alg: ado}
    plot: {along: classes, label: domain size}
    notes:
      - The copy of the paper that was read lacks this figure, so the domain sizes are ours and no figure is compared.
  scen11:
    title: "The table of section 6: scen11"
    sweep: scen11
    classes: [scen11]
    measures: [ccks, cpu]
    columns: *algorithms
  by-cost:
    title: Time by the cost of a check, on random problems
    sweep: random
    classes: [{d = 20 to 40: [d=20, d=30, d=40]}]
    measures: [cpu]
    columns:
      ACS-3: {alg: ac3}
      ACS-3.1record: {alg: ac2001}
      ACS-resOpt: {alg: resopt}
      ACS-residue: {alg: ac3r}
      ACS-ADO: {alg: ado}
      ADO with residues: {alg: ado-residue}
    by_cost: ACS-residue
  repeats:
    title: Checks that repeat an earlier one
    sweep: repeats
    measures: [ccks, positive_repeats, negative_repeats]
    columns: *algorithms

sides:
  ACS-residue: {alg: ac3r}
  ACS-3.1record: {alg: ac2001}
  ACS-resOpt: {alg: resopt}
  ACS-ADO: {alg: ado}
  ADO with residues: {alg: ado-residue}
  the better of ACS-3 and ACS-ADO: {alg: [ac3, ado]}
  the worst of the other three: {alg: [ac2001, resopt, ac3r], take: max}
  the quickest of the other four: {alg: [ac3, ac2001, resopt, ac3r, ado]}
  the slowest of the other four: {alg: [ac3, ac2001, resopt, ac3r, ado], take: max}
  the worse of ACS-residue and ACS-resOpt: {alg: [ac3r, resopt], take: max}

claims:
  - claim: ACS-3 and ACS-ADO make significantly more checks than the rest.
    section: "6"
    quote: ACS-3 and ACS-ADO are significantly worse than the rest
    test:
      - &worse {<<: &drawn {sweep: random, where: on random problems}, measure: ccks, subject: the better of ACS-3 and ACS-ADO, against: the worst of the other three, is: clearly more}
      - {<<: *worse, sweep: scen11, where: null}
  - claim: ACS-residue makes about as many checks as the two optimal algorithms.
    section: "6"
    quote: the difference among ACS-3.1record, ACS-resOpt, and ACS-residue is marginal
    test:
      - &record {<<: *drawn, measure: ccks, subject: ACS-residue, against: ACS-3.1record, is: about the same}
      - &resopt {<<: *record, against: ACS-resOpt}
      - {<<: *record, sweep: scen11, where: null}
      - {<<: *resopt, sweep: scen11, where: null}
    note: The paper's ACS-residue starts with a pass of AC-3.1, and ours with its own revisions.
  - claim: ACS-residue is clearly the quickest.
    section: "6"
    quote: a clear winner over other algorithm in terms of clock time
    headline: true
    test:
      - &winner {<<: *drawn, measure: cpu, subject: ACS-residue, against: the quickest of the other four, is: clearly less, allowance: 1.1}
      - {<<: *winner, sweep: scen11, where: null}
    note: >-
      Our ACS-residue runs on code for any number of residues, which costs it about a tenth. The paper's larger lead may come
      from its ACS-3.1record, which copies all its supports before each decision. Ours saves only those that change.
  - claim: On random problems ACS-resOpt takes about the time of ACS-3.1record.
    section: "6"
    quote: very close to that of AC-3.1record
    test: {sweep: random, measure: cpu, subject: ACS-resOpt, against: ACS-3.1record, is: about the same}
  - claim: On random problems ACS-ADO is the slowest.
    section: "6"
    quote: its running time becomes the worst
    test: {sweep: random, measure: cpu, subject: ACS-ADO, against: the slowest of the other four, is: more}
  - claim: On scen11 ACS-resOpt makes fewer checks than ACS-3.1record, and yet is the slowest.
    section: "6"
    quote: uses less number of checks than ACS-3.1record but is the slowest
    test:
      - {sweep: scen11, measure: ccks, subject: ACS-resOpt, against: ACS-3.1record, is: less}
      - {sweep: scen11, measure: cpu, subject: ACS-resOpt, against: the slowest of the other four, is: more}
    note: The paper's ACS-resOpt copies every support at the start of each call, and ours only those that it needs.
  - claim: Residues improve ACS-ADO significantly.
    section: "7"
    quote: residue and ADO, which significantly improved the performance of ADO
    test:
      - &combined {sweep: random, measure: ccks, subject: ADO with residues, against: ACS-ADO, is: clearly less}
      - {<<: *combined, measure: cpu}
    note: The paper does not say how it combined them, so the algorithm is our reading.
  - claim: ACS-residue and ACS-resOpt repeat no positive check, ACS-ADO no negative one, and ACS-3.1record both kinds.
    section: Theorems 1 to 4
    quote: [It fully avoids positive repeats, ACS-ADO fully avoids negative repeats]
    theorem: true
    test:
      - {sweep: repeats, measure: positive_repeats, per: ccks, subject: the worse of ACS-residue and ACS-resOpt, is: none, share: 1}
      - {sweep: repeats, measure: negative_repeats, per: ccks, subject: ACS-ADO, is: none, share: 1}
      - {sweep: repeats, measure: positive_repeats, per: ccks, subject: ACS-3.1record, is: some, share: 0}
      - {sweep: repeats, measure: negative_repeats, per: ccks, subject: ACS-3.1record, is: some, share: 0}
  - claim: In search ACS-residue needs less memory than ACS-3.1record.
    section: "4.1"
    quote: ACS-residue has a better space complexity
    theorem: true
    test: {sweep: random, measure: structure_bytes, subject: ACS-residue, against: ACS-3.1record, is: less}
    note: The paper speaks of the worst case. This measures the bytes that the runs took.
