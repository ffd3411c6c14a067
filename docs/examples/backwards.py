"""AC3r that seeks from the largest value down."""


def seek_support(arc, a):
    residue = arc.memory.get(a)
    if arc.is_valid(residue):
        return residue
    for b in reversed(arc.candidates()):
        if arc.check(a, b):
            arc.memory[a] = b
            return b
    return None
