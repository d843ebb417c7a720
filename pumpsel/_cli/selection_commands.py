"""`pumpsel select` and `pumpsel check`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._base.units import FLOW, HEAD
from pumpsel._cli.network_commands import demands_of, study_of
from pumpsel._cli.options import (
    ANSWER_IS_NO,
    Db,
    Json,
    Lang,
    Manufacturers,
    PumpText,
    number,
    quantity,
    settings_of,
)
from pumpsel._cli.output import print_facts, print_grid, print_json, tell
from pumpsel._reports.catalogue_tables import provenance
from pumpsel._reports.network_tables import finding_grid, outlet_grid
from pumpsel._reports.selection_tables import (
    duty_assumptions,
    duty_facts,
    near_miss_grid,
    nothing_fits,
    operating_facts,
    ranking_grid,
)
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.demand import Demand, typed_demand
from pumpsel._selection.ranking import check_pump, rank
from pumpsel._wording.wording import Wording

_ROWS_SHOWN = 10

File = Annotated[
    Path | None, typer.Argument(metavar="[FILE]", help="A project file, in place of --flow and --head.")
]
Flow = Annotated[str | None, typer.Option(metavar="Q", help='Duty flow: m³/h, or with a unit ("302 L/min").')]
Head = Annotated[str | None, typer.Option(metavar="H", help='Duty head: m, or with a unit ("4 bar").')]
StaticHead = Annotated[str | None, typer.Option(metavar="H", help="Head at no flow; 0 if not given.")]
Npsha = Annotated[str | None, typer.Option(metavar="H", help="NPSH available; unknown if not given.")]
NpshMargin = Annotated[str | None, typer.Option(metavar="H", help="Least NPSH margin; 0.5 m if not given.")]
Efficiency = Annotated[
    str | None,
    typer.Option(metavar="PCT", help="Efficiency for estimating an unpublished power; 45 if not given."),
]
Nfpa20 = Annotated[bool, typer.Option("--nfpa20", help="Also check the fire-pump curve rule.")]
MotorEfficiency = Annotated[
    str | None, typer.Option(metavar="PCT", help="Gives electrical power from shaft power.")
]


def _demands(
    file: Path | None,
    flow: str | None,
    head: str | None,
    static_head: str | None,
    npsha: str | None,
    say: Wording,
) -> Sequence[Demand]:
    typed = {"--flow": flow, "--head": head, "--static-head": static_head, "--npsha": npsha}
    if file:
        if given := [flag for flag, text in typed.items() if text is not None]:
            raise PumpselError(
                Message("a project file gives the duty by itself; leave out {flags}", flags=given)
            )
        study = study_of(file, say)
        tell(
            f"{say.term(f.code)}, {say.term(f.status)}: {say.finding(f)}"
            for f in study.findings
            if f.status in ("warn", "fail")
        )
        return demands_of(study, say)
    flow_m3s, head_m = quantity("--flow", flow, FLOW), quantity("--head", head, HEAD)
    if flow_m3s is None or head_m is None:
        raise PumpselError(Message("give a project file, or both --flow and --head"))
    static_head_m = quantity("--static-head", static_head, HEAD) or 0.0
    return [typed_demand(flow_m3s, head_m, static_head_m, quantity("--npsha", npsha, HEAD))]


def _criteria(
    npsh_margin: str | None,
    efficiency: str | None,
    motor_efficiency: str | None,
    nfpa20: bool,
    weights: str | None = None,
) -> Criteria:
    given = {
        "min_npsh_margin_m": quantity("--npsh-margin", npsh_margin, HEAD),
        "estimate_efficiency_pct": number("--estimate-efficiency", efficiency),
        "motor_efficiency_pct": number("--motor-efficiency", motor_efficiency),
    }
    if weights is not None:
        parts = weights.split(":")
        if len(parts) != 3:
            raise PumpselError(Problem(Message("give three weights, such as 2:1:1"), ("--weights",)))
        names = ("head_weight", "power_weight", "npsh_weight")
        given |= {name: number("--weights", part) for name, part in zip(names, parts, strict=True)}
    return Criteria(nfpa20=nfpa20, **{name: value for name, value in given.items() if value is not None})


def _print_duty(demand: Demand, say: Wording) -> None:
    print_facts(duty_facts(demand, say))
    for assumption in duty_assumptions(demand, say):
        print(assumption)


def select(
    context: typer.Context,
    file: File = None,
    flow: Flow = None,
    head: Head = None,
    static_head: StaticHead = None,
    npsha: Npsha = None,
    manufacturer: Manufacturers = None,
    limit: Annotated[int | None, typer.Option(min=1, help="Pumps to list; 10, or with --json all.")] = None,
    weights: Annotated[
        str | None, typer.Option(metavar="H:P:N", help="Weights of head, power and NPSH.")
    ] = None,
    npsh_margin: NpshMargin = None,
    estimate_efficiency: Efficiency = None,
    motor_efficiency: MotorEfficiency = None,
    nfpa20: Nfpa20 = False,
    as_json: Json = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Rank the catalogue for a network or a duty."""
    from pumpsel._api.selection import Ranking

    settings = settings_of(context)
    say = settings.say
    criteria = _criteria(npsh_margin, estimate_efficiency, motor_efficiency, nfpa20, weights)
    demands = _demands(file, flow, head, static_head, npsha, say)
    snapshot = settings.open_store().snapshot()
    shortlist = rank(snapshot.fleet, demands, criteria, snapshot.made_by(manufacturer or ()))
    count = len(shortlist.order.candidates)
    if as_json:
        print_json(Ranking(shortlist, limit, say).to_dict())
    else:
        candidates = shortlist.candidates(limit or _ROWS_SHOWN)
        _print_duty(demands[0], say)
        title = say("Pumps that fit: {count}. Best first:", count=count)
        print_grid(ranking_grid(shortlist.assessment, candidates, say), say, title)
        print_grid(near_miss_grid(shortlist.near_misses(limit or _ROWS_SHOWN), say), say, say("Near misses"))
        if candidates:
            print("\n" + say("Confirm the curve with the maker's current catalogue before you buy."))
    if not count:
        tell([nothing_fits(shortlist.closest, say)])
    if not count or demands[0].is_faulty:
        raise typer.Exit(ANSWER_IS_NO)


def check(
    context: typer.Context,
    pump: PumpText,
    file: File = None,
    flow: Flow = None,
    head: Head = None,
    static_head: StaticHead = None,
    npsha: Npsha = None,
    speed_ratio: Annotated[str, typer.Option(metavar="R", help="Speed over rated speed.")] = "1",
    npsh_margin: NpshMargin = None,
    estimate_efficiency: Efficiency = None,
    motor_efficiency: MotorEfficiency = None,
    nfpa20: Nfpa20 = False,
    as_json: Json = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Check one pump against a network or a duty."""
    from pumpsel._api.selection import pump_result

    settings = settings_of(context)
    say = settings.say
    criteria = _criteria(npsh_margin, estimate_efficiency, motor_efficiency, nfpa20)
    demands = _demands(file, flow, head, static_head, npsha, say)
    ratio = number("--speed-ratio", speed_ratio, largest_likely=2)
    candidate = check_pump(settings.open_store().snapshot().find(pump), demands, criteria, ratio or 0.0)
    if as_json:
        print_json(pump_result(candidate, say).to_dict())
    else:
        print(f"{say.pump(candidate.pump, with_speed=True)}: {say.term(candidate.verdict).upper()}\n")
        _print_duty(demands[0], say)
        print()
        print_facts(operating_facts(candidate, say))
        print_grid(finding_grid(candidate.findings, say), say)
        if candidate.network_state:
            print_grid(outlet_grid(candidate.network_state, say), say)
        print("\n" + provenance(candidate.pump, say))
    if candidate.verdict == "fail" or demands[0].is_faulty:
        raise typer.Exit(ANSWER_IS_NO)
