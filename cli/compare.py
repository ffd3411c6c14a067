import json
from dataclasses import asdict
from pathlib import Path

import click

from .common.help import examples


@click.command(epilog=examples("acsolve compare study.csv --baseline ac3rm --measure ccks"))
@click.argument("results", metavar="CSV...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "--baseline",
    metavar="LABEL",
    required=True,
    help="The variant to divide by: its label, or its options, as in 'ac3rm residues=2'.",
)
@click.option(
    "--measure",
    metavar="NAME",
    default="cpu",
    help="A time or a count of the results file, such as ccks, vcks or nodes. Default: cpu.",
)
@click.option("--json", "as_json", is_flag=True, help="Print a list with an object for each variant instead.")
def command(results: tuple[Path, ...], baseline: str, measure: str, as_json: bool) -> None:
    """Compare variants with a baseline, with intervals and verdicts.

    Each ratio is a geometric mean over instances, with its 95% interval. The verdict is less, more, same
    (within 5%) or inconclusive.
    """
    # Here, so that `acsolve --help` does not wait for pandas.
    from acsolve.experiments.compare import compare
    from acsolve.experiments.report.findings import on_objectives, ratios_table

    ratios = compare(results, baseline, measure)
    if as_json:
        click.echo(json.dumps([asdict(ratio) for ratio in ratios]))
        return
    tables = [
        ratios_table(
            {measure: [ratio for ratio in ratios if ratio.task == task]},
            f"{task}: {measure} of each variant over that of {name}",
        )
        for task, name in {ratio.task: ratio.baseline for ratio in ratios}.items()
    ]
    text = "\n".join([*(table.text(cell_width=None) for table in tables), *on_objectives(ratios)])
    click.echo(text.rstrip() or "There is no other variant to compare with.")
