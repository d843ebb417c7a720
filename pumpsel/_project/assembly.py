"""From the keys of a project file to a network, with every inconsistency reported at once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from pumpsel._base.errors import Message, Place, Problem, PumpselError, placed, problems_of, within
from pumpsel._base.text import unknown_name
from pumpsel._base.units import LPM, M3H
from pumpsel._hydraulics.liquids import Liquid, liquid_of
from pumpsel._network.model import Network, Node, Outlet, PumpLink, Tank
from pumpsel._network.topology import unconnected_nodes
from pumpsel._project.parts import build_outlet, build_pipe
from pumpsel._project.pipe_entry import PipeEntry
from pumpsel._project.places import item_place
from pumpsel._project.schema import NodeEntry, ProjectFile, PumpEntry, TankEntry

_Entry = TypeVar("_Entry")
_Part = TypeVar("_Part")
MOST_TOP_LEVELS = 4  # a pump is checked at every combination of them
_MAX_SUGGESTIONS = 20  # each one searches every id


def build_network(file: ProjectFile) -> Network:
    friction = file.friction
    if friction is None:
        raise PumpselError(Problem(Message("this key is required"), ("friction",)))
    problems = [*_repeats(file), *_bad_references(file), *_unclear_question(file), *_bad_levels(file)]
    problems += [*_half_positions(file), *_valves_into_tanks(file)]
    with within("liquid" if file.liquid else "temperature_c"):
        liquid = liquid_of(
            file.temperature_c, file.site_altitude_m, **(file.liquid.model_dump() if file.liquid else {})
        )
    pipes = _build_each("pipes", file.pipes, lambda entry: build_pipe(entry, file, liquid), problems)
    outlets = _build_each("outlets", file.outlets, build_outlet, problems)
    problems += _only_for_water(file, liquid, outlets)
    if problems:
        raise PumpselError(*problems)
    if (density := liquid.relative_density) != 1:  # the solver works in metres of the liquid
        pipes = tuple(
            replace(p, reduces_to_mca=p.reduces_to_mca and p.reduces_to_mca / density) for p in pipes
        )
        outlets = tuple(replace(o, min_pressure_mca=o.min_pressure_mca / density) for o in outlets)
    opened = [i for i, outlet in enumerate(outlets) if file.open is None or outlet.node in file.open]
    network = Network(
        friction=friction,
        liquid=liquid,
        tanks=tuple(Tank(tank.id, tank.level_m, _top_m(tank)) for tank in file.tanks),
        nodes=tuple(map(_node, file.nodes)),
        pipes=pipes,
        outlets=outlets,
        pump=PumpLink(file.pump.start, file.pump.to) if file.pump else None,
        open_set=tuple(index for index in opened for _ in range(outlets[index].count)),
        simultaneous=file.simultaneous,
        wanted_flow_m3s=file.flow_m3h * M3H if file.flow_m3h else None,
    )
    if stranded := unconnected_nodes(network):
        raise PumpselError(
            Problem(Message("no path leads from {nodes} to a tank", nodes=stranded), ("nodes",))
        )
    return network


def _build_each(
    section: str, entries: Sequence[_Entry], build: Callable[[_Entry], _Part], problems: list[Problem]
) -> tuple[_Part, ...]:
    parts = []
    for index, entry in enumerate(entries):
        try:
            parts.append(build(entry))
        except PumpselError as error:
            problems += placed(problems_of(error), item_place(section, index, entry))
    return tuple(parts)


def _only_for_water(file: ProjectFile, liquid: Liquid, outlets: Sequence[Outlet]) -> Iterator[Problem]:
    if file.building and not liquid.is_water:
        yield Problem(Message("the fire codes are for water"), ("liquid",))
    if liquid.is_viscous and file.friction == "fair-whipple-hsiao":
        yield Problem(
            Message("Fair-Whipple-Hsiao is only for water; a viscous liquid needs “darcy-weisbach”"),
            ("friction",),
        )
    elif liquid.is_viscous and file.friction != "darcy-weisbach":
        yield Problem(
            Message("Hazen-Williams is only for water; a viscous liquid needs “darcy-weisbach”"),
            ("friction",),
        )
    if liquid.is_viscous and any(outlet.hose for outlet in outlets):
        yield Problem(
            Message("a hose's loss is by Hazen-Williams, which is only for water; make it a pipe"),
            ("outlets",),
        )


def _node(entry: NodeEntry) -> Node:
    plan_m = None if entry.x_m is None or entry.y_m is None else (entry.x_m, entry.y_m)
    return Node(entry.id, entry.elevation_m, entry.demand_lpm * LPM, plan_m)


def _half_positions(file: ProjectFile) -> Iterator[Problem]:
    for index, node in enumerate(file.nodes):
        if (node.x_m is None) != (node.y_m is None):
            given, lacking = ("y_m", "x_m") if node.x_m is None else ("x_m", "y_m")
            yield Problem(
                Message("needs “{key}” as well", key=lacking), (item_place("nodes", index, node), given)
            )


def _valves_into_tanks(file: ProjectFile) -> Iterator[Problem]:
    tanks = {tank.id for tank in file.tanks}
    for index, pipe in enumerate(file.pipes):
        if pipe.reduces_to_mca and pipe.to in tanks:
            at_a_tank = Message("the valve stands at the pipe's far end, which must be a node and not a tank")
            yield Problem(at_a_tank, (item_place("pipes", index, pipe), "reduces_to_mca"))


def _top_m(tank: TankEntry) -> float | None:
    return None if tank.top_level_m == tank.level_m else tank.top_level_m


def _bad_levels(file: ProjectFile) -> Iterator[Problem]:
    for index, tank in enumerate(file.tanks):
        if tank.level_m is not None and tank.top_level_m is not None and tank.top_level_m < tank.level_m:
            below = Message("must be at least {ge}, found {found}", ge=tank.level_m, found=tank.top_level_m)
            yield Problem(below, (item_place("tanks", index, tank), "top_level_m"))
    if sum(_top_m(tank) is not None for tank in file.tanks) > MOST_TOP_LEVELS:
        yield Problem(
            Message("at most {limit} tanks may have a top level", limit=MOST_TOP_LEVELS), ("tanks",)
        )


def _repeats(file: ProjectFile) -> Iterator[Problem]:
    for sections, key in ((("tanks", "nodes"), "id"), (("pipes",), "id"), (("outlets",), "node")):
        seen = set()
        for section in sections:
            for index, entry in enumerate(getattr(file, section)):
                name = getattr(entry, key)
                if name in seen:
                    yield Problem(
                        Message("“{name}” is repeated", name=name), (item_place(section, index, entry), key)
                    )
                if name is not None:
                    seen.add(name)
    names = file.open or []
    for name in sorted({name for name in names if names.count(name) > 1}):
        yield Problem(Message("“{name}” is repeated", name=name), ("open",))


def _bad_references(file: ProjectFile) -> Iterator[Problem]:
    nodes = {node.id for node in file.nodes}
    ends = nodes | {tank.id for tank in file.tanks}
    links: list[PipeEntry | PumpEntry] = [*file.pipes, *([file.pump] if file.pump else [])]
    unknown: list[tuple[str, set[str], Place]] = []
    for index, link in enumerate(links):
        if link.start == link.to or not {link.start, link.to} <= ends:
            item = "pump" if link is file.pump else item_place("pipes", index, link)
            if link.start == link.to:
                yield Problem(Message("starts and ends at “{name}”", name=link.to), (item, "to"))
            named = (("from", link.start), ("to", link.to))
            unknown += [(name, ends, (item, key)) for key, name in named if name not in ends]
    for index, outlet in enumerate(file.outlets):
        if outlet.node not in nodes:
            unknown.append((outlet.node, nodes, (item_place("outlets", index, outlet), "node")))
    for count, (name, known, place) in enumerate(unknown):
        complaint = Message("unknown node “{name}”", name=name)
        yield Problem(unknown_name(complaint, name, known if count < _MAX_SUGGESTIONS else ()), place)
    outlets = {outlet.node for outlet in file.outlets}
    for name in file.open or ():
        if name not in outlets:
            yield Problem(
                unknown_name(Message("“{name}” has no outlet", name=name), name, outlets), ("open",)
            )


def _unclear_question(file: ProjectFile) -> Iterator[Problem]:
    """A file leaves at most one thing to be found, and says what that thing has to achieve."""
    if file.open is not None and file.simultaneous:
        both = Message("give “{first}” or “{second}”, not both", first="open", second="simultaneous")
        yield Problem(both, ("simultaneous",))
    jets = sum(outlet.count or 1 for outlet in file.outlets)
    if file.simultaneous and file.simultaneous > jets:
        too_many = Message(
            "asks for {asked} open outlets, but there are {count}", asked=file.simultaneous, count=jets
        )
        yield Problem(too_many, ("simultaneous",))
    unknown_levels = [index for index, tank in enumerate(file.tanks) if tank.level_m is None]
    for index in unknown_levels[0 if file.pump else 1 :]:
        needed = Message(
            "is required: only one tank's level can be solved for, and only where there is no pump"
        )
        yield Problem(needed, (item_place("tanks", index, file.tanks[index]), "level_m"))
    is_inverse = bool(file.pump or unknown_levels)
    has_minimums = any(
        (outlet.min_flow_lpm or outlet.min_pressure_mca) and (file.open is None or outlet.node in file.open)
        for outlet in file.outlets
    )
    if file.flow_m3h and (has_minimums or file.simultaneous or not is_inverse):
        unused = Message("applies only where a pump or an unknown level serves no outlet with a minimum")
        yield Problem(unused, ("flow_m3h",))
    if is_inverse and not (has_minimums or file.flow_m3h):
        aimless = Message(
            "nothing sets the duty: open an outlet that has a minimum flow or pressure, or give “flow_m3h”"
        )
        yield Problem(aimless, ("outlets",))
