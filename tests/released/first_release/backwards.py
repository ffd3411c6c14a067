def seek_support(arc, a):
    residue = arc.memory.get(a)
    if arc.is_valid(residue):
        return residue
    for b in reversed(arc.candidates()):
        if arc.check(a, b):
            arc.memory[a], arc.reverse.memory[b] = b, a
            return b
    return None
