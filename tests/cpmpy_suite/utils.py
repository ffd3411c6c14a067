"""The three helpers that CPMpy's tests import, which its source distribution leaves out."""


def skip_on_missing_pblib(skip_on_exception_only=False):
    return lambda test: test


def inclusive_range(first, last):
    return range(first, last + 1)


def lambda_assert(condition):
    def check():
        assert condition()

    return check
