"""Compare arc-consistency algorithms."""

import os
import sys

from .moved import Forwarder

# First, so that a file which an earlier build left under an old name is never loaded.
sys.meta_path.insert(0, Forwarder())

# Python started in a checkout finds this folder before the installed one, but the layers lie beside it.
if not os.path.exists(os.path.join(__path__[0], "solver", "__init__.py")):
    from pkgutil import extend_path

    __path__ = extend_path(__path__, __name__)
