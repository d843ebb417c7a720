"""Two water levels and the two lines between them, as a project."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, ClassVar, Literal

from pumpsel._base.arrays import known
from pumpsel._base.errors import Message, PumpselError, translatable, within
from pumpsel._base.findings import Finding
from pumpsel._base.options import Option, check_options, one_of
from pumpsel._base.text import unknown_name
from pumpsel._base.units import M3H, MM
from pumpsel._base.worked_figures import WorkedFigure, WorkedSection
from pumpsel._hydraulics.fittings import FITTINGS
from pumpsel._hydraulics.liquids import LiquidName, liquid_of
from pumpsel._hydraulics.materials import MATERIALS, OTHER_NAMES
from pumpsel._hydraulics.sizes import written_size
from pumpsel._project.installation_kind import InstallationKind, Installed, NamedLine
from pumpsel._project.pipe_choice import AskedLine, choose_pipe
from pumpsel._selection.duty import (
    ALTITUDE,
    CONCENTRATION,
    DENSITY,
    DUTY_FLOW,
    LIQUID,
    LIQUID_FIELDS,
    TEMPERATURE,
    VAPOUR_PRESSURE,
    VISCOSITY,
)
from pumpsel._selection.operation import Operation
from pumpsel._selection.services import SERVICE, ServiceName

Line = Literal["suction", "delivery"]
LINES: tuple[Line, ...] = ("suction", "delivery")
CUSTOMARY_VELOCITIES_MS: dict[Line, float] = {"suction": 1.5, "delivery": 2.5}  # a habit of the trade
LINE_NAMES: dict[Line, str] = {
    "suction": translatable("Suction line"),
    "delivery": translatable("Delivery line"),
}
_VELOCITY_NAMES: dict[Line, str] = {
    "suction": translatable("Velocity in the suction line"),
    "delivery": translatable("Velocity in the delivery line"),
}
_ENDS: dict[Line, tuple[str, str]] = {"suction": ("R1", "S"), "delivery": ("B", "R2")}
# Darcy-Weisbach needs a roughness.
_MATERIALS = one_of(*(name for name, material in MATERIALS.items() if material.roughness_mm), *OTHER_NAMES)


def _parse_size(text: str) -> int | str:
    return written_size(text).key


def _parse_fitting(text: str) -> tuple[str, int]:
    match = re.fullmatch(r"(\w+)(?:=(\d{1,4}))?", text.strip())
    if match is None or match[1] not in FITTINGS:
        raise PumpselError(unknown_name(Message("unknown fitting “{name}”", name=text), text, FITTINGS))
    return match[1], int(match[2] or 1)


def _level(flag: str, label: str, help_: str) -> Option:
    return Option(flag, label, f"{help_}, above the pump's axis.", "M", unit="m", bounds=(-1e4, 1e4))


def _length(line: Line) -> Option:
    return Option(
        f"--{line}-length",
        translatable("Length"),
        "Of straight pipe.",
        "M",
        unit="m",
        bounds=(0, 1e7),
        largest_likely=1e5,
    )


def _material(line: Line) -> Option:
    help_ = "If not given, pvc wherever it has the size and holds the pressure."
    return Option(f"--{line}-material", translatable("Material"), help_, "MATERIAL", choices=_MATERIALS)


def _class(line: Line) -> Option:
    help_ = "Such as K9, PN 10 or SDR 17. If not given, the usual one, or a stronger one if need be."
    return Option(f"--{line}-class", translatable("Class"), help_, "CLASS", kind="text")


def _size(line: Line) -> Option:
    help_ = "As it is sold, such as 50 mm, DN50 or 1.1/2. Chosen by velocity if not given."
    return Option(f"--{line}-dn", translatable("Size"), help_, "SIZE", parse=_parse_size)


def _bore(line: Line) -> Option:
    help_ = "The inside diameter, in place of the table's."
    return Option(f"--{line}-bore", translatable("Bore"), help_, "MM", unit="mm", bounds=(3, 10_000))


def _fittings(line: Line) -> Option:
    help_ = "Such as elbow_90=3; may be repeated."
    return Option(
        f"--{line}-fitting", translatable("Fittings"), help_, "NAME[=N]", parse=_parse_fitting, gather=dict
    )


_SOURCE = _level("--from-level", translatable("Level drawn from"), "Of the water that is drawn")
_DESTINATION = _level("--to-level", translatable("Level delivered to"), "Of the water or outlet delivered to")


@dataclass(frozen=True, kw_only=True)
class Piping:
    """Levels are above the pump's axis. A material, class or size that is not given is chosen."""

    flow_m3h: Annotated[float, DUTY_FLOW]
    from_level_m: Annotated[float, _SOURCE]
    to_level_m: Annotated[float, _DESTINATION]
    suction_length_m: Annotated[float, _length("suction")]
    suction_material: Annotated[str | None, _material("suction")] = None
    suction_class: Annotated[str | None, _class("suction")] = None
    suction_dn: Annotated[int | str | None, _size("suction")] = None
    suction_bore_mm: Annotated[float | None, _bore("suction")] = None
    suction_fittings: Annotated[Mapping[str, int], _fittings("suction")] = field(default_factory=dict)
    delivery_length_m: Annotated[float, _length("delivery")]
    delivery_material: Annotated[str | None, _material("delivery")] = None
    delivery_class: Annotated[str | None, _class("delivery")] = None
    delivery_dn: Annotated[int | str | None, _size("delivery")] = None
    delivery_bore_mm: Annotated[float | None, _bore("delivery")] = None
    delivery_fittings: Annotated[Mapping[str, int], _fittings("delivery")] = field(default_factory=dict)
    temperature_c: Annotated[float | None, TEMPERATURE] = None
    altitude_m: Annotated[float | None, ALTITUDE] = None
    liquid: Annotated[LiquidName | None, LIQUID] = None
    concentration_pct: Annotated[float | None, CONCENTRATION] = None
    density_kgm3: Annotated[float | None, DENSITY] = None
    viscosity_cst: Annotated[float | None, VISCOSITY] = None
    vapour_pressure_kpa: Annotated[float | None, VAPOUR_PRESSURE] = None
    service: Annotated[ServiceName | None, SERVICE] = None

    def __post_init__(self) -> None:
        check_options(self)


def _liquid_keys(piping: Piping) -> dict[str, Any]:
    described = ((name.replace("liquid", "name"), getattr(piping, name)) for name in LIQUID_FIELDS)
    return {key: value for key, value in described if value is not None}


def _asked_line(piping: Piping, line: Line) -> AskedLine:
    temperature_c = 20.0 if piping.temperature_c is None else piping.temperature_c
    liquid_keys = _liquid_keys(piping)
    with within("liquid" if liquid_keys else "temperature_c"):
        liquid = liquid_of(temperature_c, piping.altitude_m or 0.0, **liquid_keys)
    material, pipe_class = getattr(piping, f"{line}_material"), getattr(piping, f"{line}_class")
    return AskedLine(
        material=OTHER_NAMES.get(material, material),
        pipe_class=str(pipe_class) if pipe_class else None,
        size=getattr(piping, f"{line}_dn") or None,
        bore_mm=getattr(piping, f"{line}_bore_mm"),
        length_m=getattr(piping, f"{line}_length_m"),
        fittings=getattr(piping, f"{line}_fittings"),
        flow_m3s=piping.flow_m3h * M3H,
        most_velocity_ms=CUSTOMARY_VELOCITIES_MS[line],
        static_mca=piping.to_level_m if line == "delivery" else piping.from_level_m,
        is_pumped=line == "delivery",
        liquid=liquid,
        temperature_c=temperature_c,
    )


def _chosen_pipe(piping: Piping, line: Line) -> tuple[dict[str, Any], list[Finding]]:
    """Return the keys of a line's pipe, and why it was chosen."""
    asked, (start, end) = _asked_line(piping, line), _ENDS[line]
    with within(Message(LINE_NAMES[line])):
        choice, reasons = choose_pipe(asked, f"{start} → {end}")
    keys = {
        "from": start,
        "to": end,
        "length_m": asked.length_m,
        "material": choice.material,
        "class": choice.pipe_class,
        "dn": choice.size,
        "diameter_mm": asked.bore_mm,
        "fittings": dict(asked.fittings),
    }
    return {key: value for key, value in keys.items() if value is not None}, reasons


class _TwoLevels(InstallationKind[Piping]):
    """A pump between two open tanks, with a suction line and a delivery line."""

    name = "piping"
    command = ("head",)
    title = translatable("Work out the head")
    help = translatable("Work out the head from two water levels, a suction line and a delivery line.")
    inputs = Piping
    first_values: ClassVar = {
        "flow_m3h": 15,
        "from_level_m": -2,
        "to_level_m": 25,
        "suction_length_m": 4,
        "delivery_length_m": 40,
    }

    def project_keys(self, inputs: Piping) -> dict[str, Any]:
        pumped = {
            "temperature_c": inputs.temperature_c,
            "altitude_m": inputs.altitude_m,
            "liquid": _liquid_keys(inputs) or None,
        }
        return {
            "service": inputs.service or "water",
            "friction": "darcy-weisbach",
            "flow_m3h": inputs.flow_m3h,
            **{name: value for name, value in pumped.items() if value is not None},
            "tanks": [
                {"id": "R1", "level_m": inputs.from_level_m},
                {"id": "R2", "level_m": inputs.to_level_m},
            ],
            "pump": {"from": "S", "to": "B"},
            "nodes": [{"id": "S", "elevation_m": 0}, {"id": "B", "elevation_m": 0}],
            "pipes": [_chosen_pipe(inputs, line)[0] for line in LINES],
        }

    def findings(self, installed: Installed[Piping]) -> list[Finding]:
        """Return why a line did not get the pipe that its velocity alone would give it."""
        if not installed.is_as_made:
            return []
        return [reason for line in LINES for reason in _chosen_pipe(installed.inputs, line)[1]]

    def lines(self, installed: Installed[Piping]) -> list[NamedLine]:
        if not installed.is_as_made:
            return []
        return [
            NamedLine(LINE_NAMES[line], index, CUSTOMARY_VELOCITIES_MS[line])
            for index, line in enumerate(LINES)
        ]

    def pump_figures(self, installed: Installed[Piping], run: Operation, pump: int) -> list[WorkedFigure]:
        """Return each line's velocity at the flow that this pump really gives."""
        if not installed.is_as_made:
            return []
        velocities_ms = run.flows_m3s[pump] / installed.duty.network.pipe_areas_m2
        return [
            WorkedFigure(f"{line}_velocity_ms", _VELOCITY_NAMES[line], known(velocity_ms), "m/s")
            for line, velocity_ms in zip(LINES, velocities_ms, strict=True)
        ]

    def report_sections(self, installed: Installed[Piping]) -> list[WorkedSection]:
        """Return how each size was arrived at."""
        if not installed.is_as_made:
            return []
        steps = [_sizing_step(installed, line) for line in LINES]
        return [WorkedSection(translatable("Sizes of the lines"), steps)]


def _sizing_step(installed: Installed[Piping], line: Line) -> Message:
    inputs, index, most_ms = installed.inputs, LINES.index(line), CUSTOMARY_VELOCITIES_MS[line]
    values = {
        "line": Message(LINE_NAMES[line]),
        "flow_m3s": inputs.flow_m3h * M3H,
        "most_ms": most_ms,
        "least": round(math.sqrt(4 * inputs.flow_m3h * M3H / (math.pi * most_ms)) / MM, 1),
        "bore": round(installed.duty.network.pipes[index].bore_m / MM, 2),
        "speed_ms": float(installed.duty.pipe_velocities_ms[index]),
    }
    return Message(
        "{line}: at the customary {most_ms}, {flow_m3s} needs a bore of √(4Q/πv) = {least} mm. "
        "The pipe taken has {bore} mm, in which it runs at {speed_ms}.",
        **values,
    )


KIND = _TwoLevels()
