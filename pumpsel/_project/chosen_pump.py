"""The keys of a pump that a project has chosen."""

from typing import Annotated

from pydantic import (
    Field,
    StringConstraints,
    model_validator,
)

from pumpsel._base.errors import Message, PumpselError
from pumpsel._project.curve_record import curve_record, is_same_curve
from pumpsel._project.key_types import Name, Number, Positive, Section, Whole
from pumpsel._pumps.keys import curve_key, without_frequency
from pumpsel._pumps.pump import Pump, Quantity

_FIGURE = r"-?[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?"
SWITCHES = ("stops_mca", "starts_mca", "main_starts_mca")
CurveText = Annotated[str, StringConstraints(pattern=rf"^{_FIGURE}:{_FIGURE}( {_FIGURE}:{_FIGURE})*$")]


class ChosenPump(Section):
    manufacturer: Name
    model: Name
    impeller_mm: Positive | None = None
    stages: Annotated[Whole, Field(ge=1)] | None = None
    speed_rpm: Positive | None = None
    frequency_hz: Positive | None = None  # where the speed does not tell it
    trimmed_mm: Positive | None = None  # cut down from `impeller_mm`
    speed_ratio: Annotated[Number, Field(ge=0.1, le=2)] = 1.0
    parallel: Annotated[Whole, Field(ge=1, le=10)] = 1
    series: Annotated[Whole, Field(ge=1, le=10)] = 1
    curve: dict[Quantity, CurveText] = Field(default_factory=dict)  # as it was when the pump was chosen

    def __str__(self) -> str:
        return f"{self.manufacturer} {self.model}"

    @property
    def key(self) -> str:
        return curve_key(
            self.manufacturer, self.model, self.impeller_mm, self.stages, self.speed_rpm, self.frequency_hz
        )

    def may_be(self, pump: Pump) -> bool:
        """Say whether a curve has these names and sizes, and is not known to be for another frequency."""
        if without_frequency(pump.key) != without_frequency(self.key):
            return False
        return self.frequency_hz is None or pump.supply_hz in (self.frequency_hz, None)

    def has_heads_of(self, pump: Pump) -> bool:
        """Say whether a curve's heads are those that were recorded when the pump was chosen."""
        return is_same_curve(self.curve.get("head_m", ""), curve_record(pump)["head_m"])


class JockeyEntry(ChosenPump):
    """Its switches are at the main pump's discharge. Left out, they follow that pump's shut-off head."""

    stops_mca: Positive | None = None
    starts_mca: Positive | None = None
    main_starts_mca: Positive | None = None

    @property
    def switches_mca(self) -> tuple[float, float, float] | None:
        stops, starts, main_starts = self.stops_mca, self.starts_mca, self.main_starts_mca
        return (stops, starts, main_starts) if stops and starts and main_starts else None

    @model_validator(mode="after")
    def _switches_are_in_order(self) -> "JockeyEntry":
        stops, starts, main_starts = self.switches_mca or (0, 0, 0)
        if (self.stops_mca or self.starts_mca or self.main_starts_mca) and not stops > starts > main_starts:
            raise ValueError(
                PumpselError(
                    Message("give all three switches, each lower than the one before: {keys}", keys=SWITCHES)
                )
            )
        return self
