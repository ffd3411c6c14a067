"""Catalogue entries for content that a test chooses."""

import hashlib

from acsolve.experiments.catalogue import Entry, File


def entry_of(name, contents, archive=None):
    """`contents` maps each file's path, in the repository or else in the archive, to its bytes."""
    files = tuple(
        File(
            "owner/repo",
            "c0ffee",
            archive or path,
            path if archive else "",
            len(data),
            hashlib.sha256(data).hexdigest(),
        )
        for path, data in contents.items()
    )
    return Entry(name, None, None, files)
