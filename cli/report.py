from pathlib import Path

import click

from .common.help import examples
from .common.paths import OutputPath


@click.command(
    epilog=examples("acsolve report study.csv --baseline ac3rm -o report", "acsolve report study.yaml")
)
@click.argument("results", metavar="CSV...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=OutputPath(file_okay=False, path_type=Path),
    help="The folder to write.  [default: NAME-report, beside the first NAME.csv]",
)
@click.option("--baseline", metavar="LABEL", help="The variant to compare with.  [default: the first]")
@click.option(
    "--all-figures", is_flag=True, help="Also draw store sizes for each class, and the estimates as bands."
)
def command(results: tuple[Path, ...], output: Path | None, baseline: str | None, all_figures: bool) -> None:
    """Turn sweeps' results into tables, figures and an HTML page.

    Prints the findings, and writes ratios to the baseline, solved counts, PAR2, means, cactus and scatter
    plots and, if the number of residues varies, the best store size at each cost of a constraint check.
    Tables come as Markdown, CSV and LaTeX.

    Give a config in place of its CSV file, or beside it, to cover only the runs that the config asks for.
    """
    # Here, so that `acsolve --help` does not wait for pandas and matplotlib.
    from acsolve.experiments.report.writing import write_report

    click.echo(write_report(results, output, baseline, all_figures))
