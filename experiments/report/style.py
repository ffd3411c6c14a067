"""What all figures share. Draw inside `with styled():`, so that no name is read as a formula."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib.style
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

# Okabe and Ito's colours, which readers with a colour deficiency can tell apart; wine replaces yellow.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#444444")
FAINT = "#d5d5d5"
AXIS_LABELS = {"ccks": "constraint checks", "vcks": "validity checks", "cpu": "cpu (s)"}

_MARKERS = "os^Dv"
_DASHES = ("-", "--", ":")
_SETTINGS = {
    "text.parse_math": False,
    "font.family": ["sans-serif", "DejaVu Sans"],
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#eeeeee",
    "legend.frameon": False,
    "legend.handlelength": 3.5,
    "lines.linewidth": 1.3,
    "lines.markersize": 4.5,
    "savefig.dpi": 130,
    "svg.fonttype": "none",
    "svg.hashsalt": "acsolve",
    "pdf.fonttype": 42,
}
# A PDF is for a paper, so it has a face like Times. That also takes a third of the time to embed.
_FOR_PDF = {"font.sans-serif": ["STIXGeneral"]}
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


@contextmanager
def styled() -> Iterator[None]:
    with matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        yield


def line_style(colour: int, shape: int) -> dict[str, object]:
    """Markers are hollow and differ in shape, so that lines which coincide both show."""
    return {
        "color": COLOURS[colour % len(COLOURS)],
        "linestyle": _DASHES[shape % len(_DASHES)],
        "marker": _MARKERS[shape % len(_MARKERS)],
        "markerfacecolor": "none",
    }


def label_ticks(axis: Axis) -> None:
    """Ticks such as 0.01 and 2.5M. Set scale and limits first."""
    if axis.get_scale() == "log":
        low, high = axis.get_view_interval()
        subs = (1, 2, 5) if high / low < 30 else (1,)
        axis.set_major_locator(LogLocator(subs=subs, numticks=5))
        axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(FuncFormatter(lambda value, _: tick_label(value)))


def tick_label(value: float) -> str:
    for size, suffix in ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:g}"


def render(figure: Figure, kind: str) -> bytes:
    """The figure as svg, pdf or png: the same bytes for the same data."""
    stream = io.BytesIO()
    with styled(), matplotlib.style.context(_FOR_PDF if kind == "pdf" else {}):
        figure.savefig(stream, format=kind, metadata=_UNDATED[kind])
        # The layout is the slow part, and holds for the next format too.
        figure.set_layout_engine(None)
    return stream.getvalue()
