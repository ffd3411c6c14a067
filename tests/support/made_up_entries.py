"""Catalogue entries for content that a test chooses."""

import hashlib
from dataclasses import replace

from acsolve.experiments.catalogue import Entry, File
from acsolve.experiments.catalogue.reconstruction import built_text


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


def reconstructed_entry(name, rule, path, data, archive=None):
    content = built_text(name, rule, path, data)
    (built,) = entry_of(name, {f"{name}.xml": content}).files
    return replace(entry_of(name, {path: data}, archive), rule=rule, built=built)
