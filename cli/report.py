from pathlib import Path

import click


@click.command()
@click.argument("results", metavar="CSV", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write.  [default: NAME-report, beside NAME.csv]",
)
def command(results: Path, output: Path | None) -> None:
    """Turn a sweep's results into tables, figures and an HTML page.

    Prints a summary, and writes solved counts, PAR2, means, cactus and scatter plots and, if the sweep varied
    the number of residues, the cost of a constraint check at which each store size wins. Tables come as
    Markdown, CSV and LaTeX.

    \b
    Example:
      acsolve report results/multires.csv -o report
    """
    # Here, so that `acsolve --help` does not wait for pandas and matplotlib.
    from ..experiments.report.writing import write_report

    click.echo(write_report(results, output))
