"""Small instances as text, and their solutions by plain enumeration."""

import itertools

from acsolve.parsers import Source


def read(text, name="test.xml"):
    return Source("test", {name: text if isinstance(text, bytes) else text.encode()}).load()


def enumerate_solutions(network):
    """Every solution, as a tuple of values in order of declaration. The core plays no part."""
    rows = itertools.product(*(variable.values.tolist() for variable in network.variables))
    return [row for row in rows if network.first_violated(row) is None]


def xcsp2(domains, constraints, definitions=""):
    """`domains` maps a variable's name to the text of its domain."""
    return (
        '<instance>\n<presentation format="XCSP 2.1"/>\n<domains>'
        + "".join(f'<domain name="D{name}">{text}</domain>' for name, text in domains.items())
        + "</domains>\n<variables>"
        + "".join(f'<variable name="{name}" domain="D{name}"/>' for name in domains)
        + f"</variables>\n{definitions}\n<constraints>\n{constraints}</constraints>\n</instance>"
    )


def xcsp2_predicate(domains, expression):
    """One predicate on all the variables; a bare expression is the functional rendering."""
    rendering = expression if expression.startswith("<") else f"<functional>{expression}</functional>"
    names, formals = " ".join(domains), " ".join(f"int {name}" for name in domains)
    return xcsp2(
        domains,
        f'<constraint name="C" scope="{names}" reference="P"><parameters>{names}</parameters></constraint>',
        f'<predicates><predicate name="P"><parameters>{formals}</parameters>'
        f"<expression>{rendering}</expression></predicate></predicates>",
    )


def xcsp2_table(domains, semantics, tuples):
    return xcsp2(
        domains,
        f'<constraint name="C" scope="{" ".join(domains)}" reference="R"/>',
        f'<relations><relation name="R" arity="{len(domains)}" semantics="{semantics}">'
        f"{tuples}</relation></relations>",
    )


def xcsp2_global(domains, kind, parameters):
    head = f'<constraint name="C" scope="{" ".join(domains)}" reference="global:{kind}">'
    return xcsp2(domains, f"{head}<parameters>{parameters}</parameters></constraint>")


def xcsp3(variables, constraints=""):
    """`variables` is XML, or maps a name to the text of its domain."""
    if isinstance(variables, dict):
        variables = "".join(f'<var id="{name}"> {text} </var>' for name, text in variables.items())
    return (
        f'<instance format="XCSP3" type="CSP">\n<variables>{variables}</variables>\n'
        f"<constraints>\n{constraints}</constraints>\n</instance>"
    )


XCSP2_SAMPLE = """<?xml version="1.0" encoding="UTF-8"?>
<instance>
<presentation name="café" maxConstraintArity="3" format="XCSP 2.1" type="CSP"/>
<domains nbDomains="2">
<domain name="small" nbValues="4">-1..2</domain>
<domain name="odd" nbValues="3">1 3 5</domain>
</domains>
<variables nbVariables="4">
<variable name="a" domain="small"/>
<variable name="b" domain="small"/>
<variable name="c" domain="odd"/>
<variable name="d" domain="small"/>
</variables>
<relations nbRelations="1">
<relation name="R" arity="2" nbTuples="4" semantics="supports">-1 1|0 3|1 3|2 5</relation>
</relations>
<predicates nbPredicates="1">
<predicate name="P">
<parameters>int p int gap int q</parameters>
<expression><functional>le(add(p,gap),q)</functional></expression>
</predicate>
</predicates>
<constraints nbConstraints="6">
<constraint name="k0" arity="2" scope="b c" reference="R"/>
<constraint name="k1" arity="2" scope="a b" reference="P"><parameters>b 1 a</parameters></constraint>
<constraint name="k2" arity="3" scope="a b d" reference="global:allDifferent"/>
<constraint name="k3" arity="2" scope="a d" reference="global:weightedSum">
<parameters>[{2 a} {-1 d}] <ge/> 1</parameters></constraint>
<constraint name="k4" arity="2" scope="a b" reference="global:element">
<parameters>a [b 0] b</parameters></constraint>
<constraint name="k5" arity="2" scope="a d" reference="global:cumulative">
<parameters>[{a 1 <nil/> 1} {d 1 <nil/> 2}] 2</parameters></constraint>
</constraints>
</instance>
"""
XCSP2_SOLUTIONS = [(1, -1, 1, 0), (1, 0, 3, -1), (2, 0, 3, -1), (2, 0, 3, 1)]

XCSP3_SAMPLE = """<?xml version="1.0" encoding="UTF-8"?>
<instance format="XCSP3" type="CSP">
<variables>
<array id="g" size="[2][2]" note="café">
<domain for="g[0][]"> 0..2 </domain>
<domain for="g[1][0]"> 1 2 </domain>
</array>
<var id="n"> 0..3 </var>
<var id="hue" type="symbolic"> teal plum </var>
</variables>
<constraints>
<block class="symmetry-breaking">
<ordered><list> g[0][] </list><operator> lt </operator></ordered>
</block>
<group id="apart">
<intension> ne(%0,add(%1,%2)) </intension>
<args> g[0][0..1] 1 </args>
<args> n g[1][0] 0 </args>
</group>
<extension><list> n hue </list><supports> (0,teal)(3,*) </supports></extension>
<extension><list> n g[0][0] </list><conflicts> (0,1)(1,1) </conflicts></extension>
<slide><list> g[][] </list><intension> le(%0,%1) </intension></slide>
<sum><list> g[][0] </list><coeffs> 1x2 </coeffs><condition> (ge,2) </condition></sum>
<element><list> 1 2 2 </list><index> g[0][0] </index><value> g[0][1] </value></element>
<allDifferent> g[0][] </allDifferent>
</constraints>
</instance>
"""
XCSP3_SOLUTIONS = [(0, 1, 2, 0, 0), (0, 1, 2, 3, 0), (0, 1, 2, 3, 1), (1, 2, 2, 3, 0), (1, 2, 2, 3, 1)]

CNF_SAMPLE = """c a démo
p cnf 4 6
3 -1 2 0
-4 1 0
1 1 -2 0
2 -2 3 0
-1 -2 -3 0
-3 0
"""
FRB_SAMPLE = """  1   2: (0 1) (2 2)
  0   2: (1 0) (0 0)
  1   2: (1 1) (0 1)
  0   1: (2 0) (1 2)
"""
FAPP_SAMPLE = """DM 0 10
DM 0 14
DM 0 30
TR 0 0 0
TR 1 0 1
TR 2 0 -1
CE 1 0 20 20 20 4 4 4 4 4 4 4 0
CD 1 0 16 16 16 16 16 0 0 0 0 0 0
CI 1 2 F I 0
"""
RLFAP_SAMPLE = {
    "var.txt": "1 0\n2 0 30 0\n5 1 10 2\n",
    "dom.txt": "0 3 10 20 30\n1 2 10 40\n",
    "ctr.txt": "1 2 D = 10 0\n1 5 C > 10 3\n",
}
RLFAP_SOLUTIONS = [(20, 30, 40)]
