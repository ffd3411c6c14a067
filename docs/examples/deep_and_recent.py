"""Keep the residues found deepest in the tree, but let old ones fade."""


def utility(residue):
    return residue.level + residue.time / 1000
