"""Options that travel together, each group declared once and read into the object that it stands for."""

import functools
import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, is_dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._base.units import FLOW, HEAD
from pumpsel._cli.options import number, quantity
from pumpsel._cli.output import progress_bar, tell
from pumpsel._selection.arrangement import Arrangement
from pumpsel._selection.criteria import Criteria, SortKey
from pumpsel._selection.demand import Demand, typed_demand
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._epanet.model import ModelStudy
    from pumpsel._project.study import Study


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Shows Typer the fields of each parameter that is a dataclass, in that parameter's place."""
    own = inspect.signature(command).parameters
    groups = {
        name: inspect.signature(own[name].annotation).parameters
        for name, one in own.items()
        if is_dataclass(one.annotation)
    }
    flat = [
        field for name, one in own.items() for field in (groups[name].values() if name in groups else [one])
    ]

    @functools.wraps(command)
    def call(**given: Any) -> None:
        gathered = {
            name: own[name].annotation(**{field: given.pop(field) for field in fields})
            for name, fields in groups.items()
        }
        command(**given, **gathered)

    signature = inspect.Signature(
        [parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY) for parameter in flat]
    )
    call.__dict__["__signature__"] = signature
    call.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return call


def _option(metavar: str, help_: str) -> Any:
    return typer.Option(metavar=metavar, help=help_)


def is_model(file: Path) -> bool:
    return file.suffix.lower() == ".inp"


def study_of(file: Path, say: Wording) -> "Study":
    from pumpsel._project.design import Design
    from pumpsel._project.study import Study

    if is_model(file):
        raise PumpselError(
            Problem(Message("this command takes a project file, not an EPANET model"), (str(file),))
        )
    design = Design.from_path(file)
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        return Study(design, progress)


def demands_of(study: "Study | ModelStudy", say: Wording) -> tuple[Demand, ...]:
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        return study.demands(progress)


@dataclass(frozen=True)
class ModelOptions:
    flow: Annotated[str | None, _option("Q", 'Duty flow: m³/h, or with a unit ("302 L/min").')] = None
    link: Annotated[str | None, _option("ID", "The pump of an EPANET model.")] = None
    time: Annotated[
        str | None, _option("HH:MM", "The time of day in an EPANET model; its start if not given.")
    ] = None

    def study(self, file: Path, say: Wording, **others: str | None) -> "Study | ModelStudy":
        """`others` are further options that a file leaves no room for."""
        unused = (
            others if is_model(file) else {"flow": self.flow, "link": self.link, "time": self.time, **others}
        )
        if flags := [f"--{name.replace('_', '-')}" for name, text in unused.items() if text is not None]:
            raise PumpselError(Message("this file gives the duty by itself; leave out {flags}", flags=flags))
        if not is_model(file):
            return study_of(file, say)
        from pumpsel._epanet.model import Model, ModelStudy

        return ModelStudy(Model.from_path(file), self.link, self.time, quantity("--flow", self.flow, FLOW))


@dataclass(frozen=True)
class SystemOptions(ModelOptions):
    head: Annotated[str | None, _option("H", 'Duty head: m, or with a unit ("4 bar").')] = None
    static_head: Annotated[str | None, _option("H", "Head at no flow; 0 if not given.")] = None
    npsha: Annotated[str | None, _option("H", "NPSH available; unknown if not given.")] = None

    def demands(self, file: Path | None, say: Wording) -> Sequence[Demand]:
        if file:
            study = self.study(file, say, head=self.head, static_head=self.static_head, npsha=self.npsha)
            tell(
                f"{say.term(f.code)}, {say.term(f.status)}: {say.finding(f)}"
                for f in study.findings
                if f.status in ("warn", "fail")
            )
            return demands_of(study, say)
        flow_m3s, head_m = quantity("--flow", self.flow, FLOW), quantity("--head", self.head, HEAD)
        if flow_m3s is None or head_m is None or self.link or self.time:
            raise PumpselError(Message("give a project file, or both --flow and --head"))
        static_head_m = quantity("--static-head", self.static_head, HEAD) or 0.0
        return [typed_demand(flow_m3s, head_m, static_head_m, quantity("--npsha", self.npsha, HEAD))]


@dataclass(frozen=True)
class ArrangementOptions:
    trim: Annotated[bool, typer.Option("--trim", help="Cut the impeller to the duty.")] = False
    parallel: Annotated[int, _option("N", "So many equal pumps side by side.")] = 1
    series: Annotated[int, _option("N", "So many equal pumps one after another.")] = 1
    speed_ratio: Annotated[
        str, _option("R|fit", "Speed over rated speed, or the one that meets the duty.")
    ] = "1"
    speed: Annotated[str | None, _option("RPM", "The speed, for pumps whose rated one is known.")] = None
    overspeed: Annotated[
        bool, typer.Option("--overspeed", help="Let a fitted or rpm speed exceed the rated one.")
    ] = False

    def read(self) -> Arrangement:
        ratio: float | Literal["fit"] = (
            "fit" if self.speed_ratio == "fit" else number("--speed-ratio", self.speed_ratio, 2) or 0.0
        )
        speed_rpm = number("--speed", self.speed, largest_likely=1e5)
        return Arrangement(
            trim=self.trim,
            parallel=self.parallel,
            series=self.series,
            speed_ratio=ratio,
            speed_rpm=speed_rpm,
            overspeed=self.overspeed,
        )


@dataclass(frozen=True)
class CriteriaOptions:
    weights: Annotated[str | None, _option("H:P:N", "Weights of head, power and NPSH in the score.")] = None
    npsh_margin: Annotated[str | None, _option("H", "Least NPSH margin [0.5 m].")] = None
    nfpa20: Annotated[bool, typer.Option("--nfpa20", help="Also check the fire-pump curve rule.")] = False
    estimate_efficiency: Annotated[
        str | None, _option("PCT", "For estimating a power that is not published [45].")
    ] = None
    motor_efficiency: Annotated[
        str | None, _option("PCT", "Gives electrical power from shaft power [90, for costs].")
    ] = None
    hours: Annotated[str | None, _option("H", "Hours of running a day; with --tariff it gives costs.")] = None
    tariff: Annotated[str | None, _option("PRICE", "The price of a kWh.")] = None
    years: Annotated[int, _option("N", "Years of the life-cycle cost.")] = Criteria.life_years
    discount: Annotated[str | None, _option("PCT", "Yearly discount rate [0].")] = None
    drive_efficiency: Annotated[str | None, _option("PCT", "Of a variable-speed drive [97].")] = None
    flow_tolerance: Annotated[str | None, _option("PCT", "Test tolerance on flow [8].")] = None
    head_tolerance: Annotated[str | None, _option("PCT", "Test tolerance on head [5].")] = None
    aged_years: Annotated[int, _option("10|20", "The pipes' age in the re-check.")] = Criteria.aged_years

    def read(self, sort_by: SortKey = "score") -> Criteria:
        fields = {"hours": "hours_per_day", "tariff": "tariff_per_kwh"}
        percentages = (
            "estimate_efficiency",
            "motor_efficiency",
            "discount",
            "drive_efficiency",
            "flow_tolerance",
            "head_tolerance",
        )
        fields |= {name: f"{name}_pct" for name in percentages}
        given: dict[str, Any] = {
            field: number(f"--{name.replace('_', '-')}", getattr(self, name))
            for name, field in fields.items()
        }
        given["min_npsh_margin_m"] = quantity("--npsh-margin", self.npsh_margin, HEAD)
        if self.weights is not None:
            parts = self.weights.split(":")
            if len(parts) != 3:
                raise PumpselError(Problem(Message("give three weights, such as 2:1:1"), ("--weights",)))
            given |= {
                f"{name}_weight": number("--weights", part)
                for name, part in zip(("head", "power", "npsh"), parts, strict=True)
            }
        given = {name: value for name, value in given.items() if value is not None}
        return Criteria(
            nfpa20=self.nfpa20, sort_by=sort_by, life_years=self.years, aged_years=self.aged_years, **given
        )
