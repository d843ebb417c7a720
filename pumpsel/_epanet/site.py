"""What a project knows of its pump's suction and a model has no place for. An export keeps it in its title."""

import math
import re
from dataclasses import dataclass

from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._epanet.lines import lines_of
from pumpsel._hydraulics.liquids import Liquid

_NUMBER = r"-?\d+(?:\.\d+)?"
_NOTE = re.compile(
    rf"pumpsel: axis=discharge air_kpa=({_NUMBER}) temperature_c=({_NUMBER})"
    rf"(?: vapour_kpa=({_NUMBER}|unknown))?"
)


@dataclass(frozen=True)
class Site:
    """The air and the liquid at a pump that stands at its discharge junction, as a project's does."""

    air_kpa: float
    temperature_c: float
    vapour_kpa: float | None  # None for water, and NaN where it is not known

    @classmethod
    def of(cls, liquid: Liquid, temperature_c: float) -> "Site":
        vapour_kpa = None if liquid.is_water else liquid.vapour_pa / 1000
        return cls(liquid.atmospheric_pa / 1000, temperature_c, vapour_kpa)

    @classmethod
    def noted_in(cls, text: str) -> "Site | None":
        """Return what a model's title notes, or None if it has no such line."""
        title = (line.text.strip() for line in lines_of(text) if line.section == "[TITL")
        note = next(filter(None, map(_NOTE.fullmatch, title)), None)
        if note is None:
            return None
        air_kpa, temperature_c = float(note[1]), float(note[2])
        if not (40 <= air_kpa <= 110 and -60 <= temperature_c <= 100):
            complaint = Message(
                "“{text}” gives an air pressure or a temperature that cannot be", text=note[0]
            )
            raise PumpselError(Problem(complaint, ("[TITLE]",)))
        if note[3] is None:
            return cls(air_kpa, temperature_c, None)
        return cls(air_kpa, temperature_c, math.nan if note[3] == "unknown" else float(note[3]))

    @property
    def note(self) -> str:
        """A line of the title, which EPANET keeps when it saves the model."""
        note = f"pumpsel: axis=discharge air_kpa={self.air_kpa:.3f} temperature_c={self.temperature_c:.1f}"
        if self.vapour_kpa is None:
            return note
        if math.isnan(self.vapour_kpa):
            return f"{note} vapour_kpa=unknown"
        return f"{note} vapour_kpa={self.vapour_kpa:.3f}"
