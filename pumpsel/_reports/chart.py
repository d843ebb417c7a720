"""What a chart shows, before plotly draws it on a page or matplotlib in a document."""

from dataclasses import dataclass, field
from typing import Literal

from pumpsel._base.arrays import Floats

Style = Literal["line", "dashed", "points", "duty", "operating", "area", "gap"]

# Okabe and Ito's colours, which survive colour blindness and both themes.
PALETTE = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#8C8C3C")
SYSTEM_COLOUR = "#7F8794"
DUTY_COLOUR = "#D55E00"


@dataclass(frozen=True, eq=False)
class Trace:
    """In the reader's units. Traces of one name share one entry in the legend."""

    name: str
    x: Floats
    y: Floats
    style: Style
    colour: str


@dataclass(frozen=True, eq=False)
class Panel:
    title: str
    traces: list[Trace] = field(default_factory=list)
    note: str = ""  # shown across the panel, such as why it is empty
    weight: float = 1.0
    y_range: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Chart:
    """Panels stacked on one horizontal axis."""

    x_title: str
    panels: list[Panel]
    x_range: tuple[float, float] | None = None
    is_logarithmic: bool = False
