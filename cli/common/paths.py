"""Arguments that name a file to write."""

import os

import click


class OutputPath(click.Path):
    """Other programs take `-` for standard output, so it must not silently become a file."""

    def convert(
        self, value: str | os.PathLike[str], param: click.Parameter | None, ctx: click.Context | None
    ) -> str | bytes | os.PathLike[str]:
        if value == "-":
            self.fail(
                "- does not stand for standard output here; name a file, or write ./- for one named so",
                param,
                ctx,
            )
        return super().convert(value, param, ctx)
