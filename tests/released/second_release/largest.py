import numpy as np

SIGN = int(np.sign(-3))


def value_key(x, a):
    return SIGN * a
