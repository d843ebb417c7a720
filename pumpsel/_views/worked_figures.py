"""An installation's own figures, as facts and as JSON."""

from collections.abc import Sequence

from pumpsel._base.worked_figures import WorkedFigure
from pumpsel._wording.wording import Wording


def figure_facts(figures: Sequence[WorkedFigure], say: Wording) -> list[tuple[str, str]]:
    """Return each figure under its name. A pressure is shown in the reader's own unit."""
    facts = []
    for figure in figures:
        if figure.value is None:
            text = say.term("unknown")
        elif figure.unit == "mca":
            text = say.head(figure.value)
        else:
            text = f"{say.number(figure.value)} {figure.unit}".strip()
        facts.append((say(figure.label), text))
    return facts


def figure_values(figures: Sequence[WorkedFigure]) -> dict[str, float | None]:
    """Return the figures as the JSON has them."""
    return {figure.key: figure.value for figure in figures}
