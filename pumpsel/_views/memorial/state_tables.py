"""The tables of one state of a network, as a hydrant memorial and as a plain report word them."""

from dataclasses import replace

import numpy as np

from pumpsel._base.arrays import floats
from pumpsel._base.units import LPM
from pumpsel._network.state import State
from pumpsel._render.documents.blocks import Block, Table
from pumpsel._render.grid import Grid, Numbers, Texts, measures
from pumpsel._views.memorial.stretches import jet_grid, stretch_grid
from pumpsel._wording.wording import Wording


def hydrant_state_tables(state: State, say: Wording) -> list[Block]:
    """Return the stretches, and the jets that are open."""
    tables: list[Block] = [Table(stretch_grid(state, say))]
    if state.open_set:
        tables.append(Table(jet_grid(state, say)))
    return tables


def plain_state_tables(state: State, say: Wording) -> list[Block]:
    """Return the stretches, and the points of use that are open. Flows are in m³/h, and in the formulas' L/min."""
    flows_m3s = np.abs(state.pipe_flows_m3s[state.pipe_flows_m3s != 0])
    names, *figures = stretch_grid(state, say)
    stretches = [names, measures("Q", flows_m3s, say.flow_unit)]
    # Of another liquid, a head is no pressure of water.
    stretches += [
        replace(column, heading=column.heading.replace("(mca)", f"({say.head_unit.symbol})"))
        for column in figures
    ]
    tables: list[Block] = []
    if flows_m3s.size:
        tables.append(Table(stretches))
    if state.open_set:
        tables.append(Table(_use_grid(state, say)))
    return tables


def _use_grid(state: State, say: Wording) -> Grid:
    outlets = [state.network.outlets[index] for index in state.open_set]
    unit = say.head_unit.symbol
    grid: Grid = [Texts(say("Point"), [outlet.node for outlet in outlets])]
    if any(outlet.hose for outlet in outlets):
        at_nodes_mca = floats(state.pressure_at_mca(outlet.node) for outlet in outlets)
        losses_m = np.maximum(at_nodes_mca - state.jet_pressures_mca, 0)
        grid.append(Numbers(f"{say('Loss in the flexible line')} (m)", list(losses_m), 3))
    return [
        *grid,
        Numbers(f"P ({unit})", list(state.jet_pressures_mca), 3),
        Numbers("K", [outlet.coefficient / LPM for outlet in outlets], 4),
        Numbers("Q (L/min)", list(state.jet_flows_m3s / LPM), 2),
        measures("Q", state.jet_flows_m3s, say.flow_unit),
    ]
