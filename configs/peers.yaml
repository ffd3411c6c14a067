# acsolve's default solver against ACE, Choco and cosoco, all timed as whole processes. It needs Java, and
#   pip install --no-deps pycsp3==2.6.1 cosoco==2.6.1
# Run it with -j 1, since the Java solvers use a second core if there is one.
instances:
  - {generate: random, n: 37, d: 12, density: 0.4, tightness: 0.27, seed: 1..4}
  - {generate: queens, n: 30}
  - {generate: pigeons, n: 8}
  - {name: scen11, optional: true}
defaults: {time_limit: 30, memory_limit: 4000}
runs:
  - {alg: fast}
  - {solver: ACE, command: "java -jar {package:pycsp3}/solvers/ace/ACE-2.6.jar {xcsp3} -npc"}
  - solver: Choco
    command: >-
      java -cp {package:pycsp3}/solvers/choco/choco-parsers-4.10.15-beta.jar
      org.chocosolver.parser.xcsp.ChocoXCSP {xcsp3} -f
  - {solver: cosoco, command: "{package:cosoco_bin}/cosoco {xcsp3} -model=2"}
baseline: fast
output: ../results/peers.csv
