def utility(residue):
    earlier = residue.score or 0
    return earlier / 2 + residue.level + residue.time / 1000 - residue.domain_size * (not residue.valid)
