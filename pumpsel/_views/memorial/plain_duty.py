"""The plain report's sections on what was worked out: the losses, the static head and the duty."""

from collections.abc import Sequence

import numpy as np

from pumpsel._base.arrays import known
from pumpsel._base.units import HEAD
from pumpsel._network.state import State
from pumpsel._network.supply_path import SupplyPath, supply_path
from pumpsel._network.system_curve import SystemCurve
from pumpsel._project.study import Study
from pumpsel._render.documents.blocks import Block, Facts, Figure, Paragraph, Section, Subheading, Table
from pumpsel._render.grid import Grid, Numbers, Texts, measures
from pumpsel._views.memorial.state_tables import plain_state_tables
from pumpsel._views.network.charts import head_profile
from pumpsel._wording.wording import Wording

_METRE = HEAD["m"]
_SHARES_OF_THE_DUTY = (0.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5)


def duty_facts(state: State, say: Wording) -> list[tuple[str, str]]:
    """Return the answer in a few lines: the duty of the pump or, with none, what flows by gravity."""
    network = state.network
    if network.pump:
        npsha = say.term("unknown") if known(state.npsha_m) is None else say.head(state.npsha_m)
        facts = [(say("Flow"), _flow_text(state.pump_flow_m3s, say))]
        if path := _whole_path(state):
            facts.append((_static_head_name(path, say), say.head(_rise_m(state, path))))
        facts += [(say("Total head"), say.head(state.pump_head_m)), (say("NPSH available"), npsha)]
    else:
        facts = [
            (say("Flow from {tank}", tank=tank.id), _flow_text(state.outflow_m3s(tank.id), say))
            for tank in network.tanks
            if state.outflow_m3s(tank.id) >= 0
        ]
    if tank := network.tank_of_unknown_level:
        level = say.measure(state.head_at_m(tank.id), _METRE)
        facts.append((say("Least level in {tank}", tank=tank.id), level))
    if state.open_set:
        facts.append((say("Points in use"), ", ".join(network.outlet_names(state.open_set))))
    return facts


def _flow_text(flow_m3s: float, say: Wording) -> str:
    return f"{say.flow(flow_m3s)} = {say.measure(flow_m3s, say.jet_unit)}"


def losses_section(study: Study, say: Wording) -> Section:
    """Return the table of stretches at the duty and, where the points in use vary, in the easiest case too."""
    worst, favourable = study.worst, study.given.favourable
    if favourable.open_set == worst.open_set:
        return Section(say("Head losses"), plain_state_tables(worst, say))
    names = worst.network.outlet_names
    blocks = [
        Subheading(say("Design case: {points} in use", points=names(worst.open_set))),
        *plain_state_tables(worst, say),
        Subheading(
            say(
                "The most favourable case, at the same head: {points} in use",
                points=names(favourable.open_set),
            )
        ),
        *plain_state_tables(favourable, say),
    ]
    return Section(say("Head losses"), blocks)


def duty_section(study: Study, say: Wording) -> Section:
    """Return what the head is made of, the piezometric line and, where there is a pump, the system's curve."""
    state, network = study.worst, study.design.network
    facts = duty_facts(state, say)
    blocks: list[Block] = [Facts(facts)]
    if parts := _parts_of_the_head(state, say):
        grid: Grid = [
            Texts(say("Part of the head"), list(parts)),
            Numbers(say.head_unit.symbol, list(parts.values()), 3),
        ]
        blocks = [Facts([(name, text) for name, text in facts if name not in parts]), Table(grid)]
    if profile := head_profile(state, say):
        blocks.append(Figure(profile, 5.5))
    if network.pump is None:
        return Section(say("Flow by gravity"), blocks)
    if state.pump_flow_m3s > 0:
        blocks += [Subheading(say("System curve")), Table(_system_curve_grid(state, say))]
    if len({network.elevation_m(point) for point in network.outlet_names(state.open_set)}) > 1:
        lowest = say(
            "At small flows only the lowest points are reached, so the curve starts from their level."
        )
        blocks.append(Paragraph(lowest, is_small=True))
    if any(node.demand_m3s for node in network.nodes):
        blocks.append(Paragraph(say("The fixed draws are the same at every flow."), is_small=True))
    return Section(say("Total head and duty"), blocks)


def _whole_path(state: State) -> SupplyPath | None:
    """Return the way from a tank, through the pump if there is one, to where the head is set; None if none."""
    network, path = state.network, supply_path(state)
    if path is None:
        return None
    first, last = path.ids[0], path.ids[-1]
    if network.elevation_m(first) is not None:
        # A circuit returns to the tank that it left, and `supply_path` stops one link short of naming it twice.
        links: list[int | None] = [
            index
            for index, pipe in enumerate(network.pipes)
            if {pipe.start, pipe.end} == {first, last}
            and state.pipe_flows_m3s[index]
            and index not in path.pipes
        ]
        if network.pump and (network.pump.start, network.pump.end) == (last, first):
            links = [None]
        if not links:
            return None
        path = SupplyPath([last, *path.ids], [links[0], *path.pipes])
    if network.pump and None not in path.pipes:
        return None
    return path


def _static_head_name(path: SupplyPath, say: Wording) -> str:
    """It names its ends, as a network has a static head for each of its points."""
    return say("Static head, from {first} to {last}", first=path.ids[0], last=path.ids[-1])


def _rise_m(state: State, path: SupplyPath) -> float:
    return state.height_m(path.ids[-1]) - state.height_m(path.ids[0])


def _parts_of_the_head(state: State, say: Wording) -> dict[str, float]:
    """Return each part in metres, by its name. The last is what the others come to."""
    if path := _whole_path(state):
        return _parts_along(path, state, say)
    pump = state.network.pump
    if pump is None or state.pump_flow_m3s <= 0:
        return {}
    # No one point sets the head, as where there are only fixed draws, so it is told as gauges would show it.
    return {
        say("Rise from {first} to {last}", first=pump.start, last=pump.end): (
            state.height_m(pump.end) - state.height_m(pump.start)
        ),
        say("Pressure at {last}", last=pump.end): state.pressure_at_mca(pump.end),
        say("Less the pressure at {suction}", suction=pump.start): -state.pressure_at_mca(pump.start),
        say("Total head"): state.pump_head_m,
    }


def _parts_along(path: SupplyPath, state: State, say: Wording) -> dict[str, float]:
    first, last = path.ids[0], path.ids[-1]
    is_to_a_tank = state.network.elevation_m(last) is None
    rise_m, pressure_m = _rise_m(state, path), state.pressure_at_mca(last)

    def losses_m(links: Sequence[int | None]) -> float:
        return sum(float(state.whole_losses_m[index]) for index in links if index is not None)

    if state.network.pump:
        pump_at = path.pipes.index(None)
        rows = {
            _static_head_name(path, say): rise_m,
            say("Losses in the suction"): losses_m(path.pipes[:pump_at]),
            say("Losses in the delivery"): losses_m(path.pipes[pump_at:]),
        }
        total = {say("Total head"): state.pump_head_m}
    else:
        rows = {say("Losses in pipes and fittings"): losses_m(path.pipes)}
        total = {say("Static head: the fall from {first} to {last}", first=first, last=last): -rise_m}
    if not is_to_a_tank:
        rows[say("Pressure at {last}", last=last)] = pressure_m
    return rows | total


def _system_curve_grid(duty: State, say: Wording) -> Grid:
    """Return the head and the NPSH available at shares of the duty's flow, where the network can run at them."""
    curve = SystemCurve(duty)
    least_m3s, most_m3s = curve.flows_m3s.min(), curve.flows_m3s.max()
    slack_m3s = 1e-3 * duty.pump_flow_m3s
    shares = [
        share
        for share in _SHARES_OF_THE_DUTY
        if least_m3s - slack_m3s <= share * duty.pump_flow_m3s <= most_m3s + slack_m3s
    ]
    flows_m3s = np.array(shares) * duty.pump_flow_m3s
    return [
        Numbers(say("Share of the duty") + " (%)", [100 * share for share in shares], 0),
        measures(say("Flow"), flows_m3s, say.flow_unit),
        measures(say("Total head"), curve.head_m(flows_m3s), say.head_unit),
        measures(say("NPSH available"), curve.npsha_m(flows_m3s), say.head_unit),
    ]
