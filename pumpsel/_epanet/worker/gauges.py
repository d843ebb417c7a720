"""What gauges all over a model read after a solve, and a log of the readings that are amiss."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
from epanet_plus import EpanetConstants as EN
from numpy.typing import NDArray

from pumpsel._epanet.worker.session import Session

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
NO_PRESSURE_M = 0.005
_ABSURD_PRESSURE_M = (
    -1e4
)  # what the engine gives where it forces a demand through a valve that will not pass it

# The engine's codes for the state of a link. Those under `_OPEN` are shut.
_NO_HEAD, _OPEN, _PAST_ITS_CURVE, _SHORT_OF_FLOW, _SHORT_OF_PRESSURE = 0, 3, 5, 6, 7
_STRAINS = {
    _NO_HEAD: "pumps",
    _PAST_ITS_CURVE: "pumps",
    _SHORT_OF_FLOW: "valves",
    _SHORT_OF_PRESSURE: "valves",
}
_PRESSURE_VALVES = (EN.EN_PRV, EN.EN_PSV)


@dataclass(frozen=True, eq=False)
class Snapshot:
    """One solve of a model. Nodes and links are counted from 0, and figures are in SI."""

    heads_m: Floats
    pressures_m: Floats  # NaN at a tank, and at a junction that is cut off
    has_demand: Flags
    is_cut_off: Flags
    flows_m3s: Floats
    ways: Flags  # whether each link lets water pass forwards, and then backwards
    strained: dict[str, list[str]]  # the pumps and the valves that cannot do what is asked of them
    pressure_driven: list[float] | None


class Gauges:
    """Make it once every link is in the model."""

    def __init__(self, session: Session) -> None:
        self._session, engine = session, session.engine
        links = range(1, engine.getcount(EN.EN_LINKCOUNT) + 1)
        self.ids: list[str] = [engine.getnodeid(node) for node in session.nodes]
        self.is_junction = np.array([engine.getnodetype(node) == EN.EN_JUNCTION for node in session.nodes])
        self.elevations_m = self._of_nodes(EN.EN_ELEVATION) * session.length_m
        self.has_emitter = self._of_nodes(EN.EN_EMITTER) > 0
        self.link_ends = np.array([engine.getlinknodes(link) for link in links], dtype=int).reshape(-1, 2) - 1
        self.lengths_m = self._of_links(EN.EN_LENGTH) * session.length_m
        self._kinds = np.array([engine.getlinktype(link) for link in links], dtype=int)
        self.is_pump = self._kinds == EN.EN_PUMP
        self.is_pipe = self._kinds <= EN.EN_PIPE
        self._is_open_to_the_air = self._open_to_the_air()
        self.way_ends = np.array([self.link_ends, self.link_ends[:, ::-1]])  # forwards, and then backwards
        self._ways_out: list[list[tuple[int, int]]] = [[] for _ in self.ids]
        for way, (before, after) in enumerate(self.way_ends.reshape(-1, 2).tolist()):
            self._ways_out[before].append((way, after))
        self._last_cut_off: tuple[bytes, Flags] | None = None

    def _of_nodes(self, figure: int) -> Floats:
        return np.array(self._session.engine.getnodevalues(figure), dtype=float)

    def _of_links(self, figure: int) -> Floats:
        return np.array(self._session.engine.getlinkvalues(figure), dtype=float)

    def _open_to_the_air(self) -> Flags:
        """Return the emitters, and each junction that has one level with it behind a check valve, as we export jets."""
        starts, ends = self.link_ends[self._kinds == EN.EN_CVPIPE].T
        is_a_jet = self.has_emitter[ends] & (self.elevations_m[starts] == self.elevations_m[ends])
        found = self.has_emitter.copy()
        found[starts[is_a_jet]] = True
        return found

    def is_sealed(self, snapshot: Snapshot) -> Flags:
        """Return the nodes that can hold a vacuum. A dry emitter lets air in, unless a demand is forced there too."""
        return ~self._is_open_to_the_air | snapshot.has_demand

    def names(self, nodes: Flags) -> list[str]:
        return [self.ids[node] for node in np.flatnonzero(nodes)]

    def read(self) -> Snapshot:
        heads_m = self._of_nodes(EN.EN_HEAD) * self._session.length_m
        demands = np.where(self.is_junction, self._of_nodes(EN.EN_FULLDEMAND), 0.0)
        flows_m3s = self._of_links(EN.EN_FLOW) * self._session.flow_m3s
        states = self._of_links(EN.EN_PUMP_STATE)
        ways = self._ways(states, flows_m3s)
        is_cut_off = self._cut_off(ways, is_source=~self.is_junction | (demands < 0))
        is_cut_off = is_cut_off | (self.is_junction & (heads_m - self.elevations_m < _ABSURD_PRESSURE_M))
        pressures_m = np.where(self.is_junction & ~is_cut_off, heads_m - self.elevations_m, np.nan)
        return Snapshot(
            heads_m,
            pressures_m,
            demands > 0,
            is_cut_off,
            flows_m3s,
            ways,
            self._strained(states),
            self._pressure_driven(heads_m),
        )

    def _ways(self, states: Floats, flows_m3s: Floats) -> Flags:
        """A one-way link that the engine has shut would still open to let water forwards."""
        is_open = states >= _OPEN
        is_check_valve = self._kinds == EN.EN_CVPIPE
        is_pressure_valve = np.isin(self._kinds, _PRESSURE_VALVES)
        is_regulating = is_pressure_valve & (self._of_links(EN.EN_SETTING) > 0)
        forwards = is_open | is_check_valve | is_regulating | (self.is_pump & (states == _NO_HEAD))
        is_one_way = is_check_valve | is_pressure_valve | self.is_pump
        backwards = is_open & (~is_one_way | (is_pressure_valve & (flows_m3s < 0)))
        return np.array([forwards, backwards])

    def _cut_off(self, ways: Flags, is_source: Flags) -> Flags:
        key = ways.tobytes() + is_source.tobytes()  # few solves change either
        if self._last_cut_off is None or self._last_cut_off[0] != key:
            self._last_cut_off = key, ~self.reach(np.flatnonzero(is_source).tolist(), ways)
        return self._last_cut_off[1]

    def _strained(self, states: Floats) -> dict[str, list[str]]:
        found = defaultdict(list)
        for link in np.flatnonzero(np.isin(states, list(_STRAINS))).tolist():
            if link + 1 in self._session.links:  # the probe is not among those
                found[_STRAINS[int(states[link])]].append(self._session.engine.getlinkid(link + 1))
        return dict(found)

    def reach(self, origins: list[int], ways: Flags) -> Flags:
        """Return which nodes these ways lead to from the origins. A tank ends a way, unless it is an origin."""
        is_open, is_junction = ways.ravel().tolist(), self.is_junction.tolist()
        is_reached = [False] * len(self.ids)
        for origin in origins:
            is_reached[origin] = True
        waiting = list(origins)
        while waiting:
            for way, after in self._ways_out[waiting.pop()]:
                if is_open[way] and not is_reached[after]:
                    is_reached[after] = True
                    if is_junction[after]:
                        waiting.append(after)
        return np.array(is_reached)

    def _pressure_driven(self, heads_m: Floats) -> list[float] | None:
        """Return the metres for no demand and for all of it, and the exponent; None if demands are fixed."""
        model, least, required, exponent = self._session.engine.getdemandmodel()
        if model != EN.EN_PDA:
            return None
        # Its unit of pressure may be psi, kPa or metres, of water or of the liquid, so a node is asked.
        node = int(np.abs(heads_m - self.elevations_m).argmax())
        in_its_unit = self._session.engine.getnodevalue(node + 1, EN.EN_PRESSURE)
        unit_m = float(heads_m[node] - self.elevations_m[node]) / in_its_unit if in_its_unit else 1.0
        return [least * unit_m, required * unit_m, exponent]


class FaultLog:
    """The lowest pressure of each node that is ever amiss, kept apart for the pump running and not."""

    def __init__(self, gauges: Gauges) -> None:
        self._gauges = gauges
        self._lowest: dict[tuple[str, int, bool], tuple[float, int]] = {}
        self._strained: dict[str, dict[str, None]] = defaultdict(dict)

    def add(self, snapshot: Snapshot, time_s: int, is_pumping: bool) -> None:
        pressures_m = snapshot.pressures_m
        pressure_driven = snapshot.pressure_driven
        required_m = pressure_driven[1] if pressure_driven else -NO_PRESSURE_M
        amiss = {
            "junction": self._gauges.is_sealed(snapshot) & (pressures_m < -NO_PRESSURE_M),
            "draw_off": snapshot.has_demand & (pressures_m < required_m),
            "outlet": self._gauges.has_emitter & (pressures_m < NO_PRESSURE_M),
            "starved": snapshot.is_cut_off & (snapshot.has_demand | self._gauges.has_emitter),
        }
        pressures_m = np.nan_to_num(pressures_m)
        for kind, nodes in amiss.items():
            for node in np.flatnonzero(nodes).tolist():
                key, now = (kind, node, is_pumping), (float(pressures_m[node]), time_s)
                self._lowest[key] = min(self._lowest.get(key, now), now)
        for kind, links in snapshot.strained.items():
            self._strained[kind] |= dict.fromkeys(links)

    def answer(self) -> dict[str, Any]:
        return {
            "amiss": [
                [kind, self._gauges.ids[node], is_pumping, pressure_m, time_s]
                for (kind, node, is_pumping), (pressure_m, time_s) in self._lowest.items()
            ],
            "strained": {kind: list(links) for kind, links in self._strained.items()},
        }
