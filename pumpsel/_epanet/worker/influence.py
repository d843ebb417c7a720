"""Which junctions of a model a pump has to answer for.

A real model has nodes that are short of pressure whatever one pump does, and nodes that are negative only by a
modeller's habit. Those must not fail every pump, so they are left out of its readings, and told of apart.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pumpsel._epanet.worker.gauges import NO_PRESSURE_M, Flags, Floats, Gauges, Snapshot
from pumpsel._epanet.worker.probe import Point
from pumpsel._epanet.worker.session import NO_FLOW_M3S

_RULED_SHARE = 0.25  # of a rise in the pump's head, that reaches a node which it rules
_MAIN_WAY_SHARE = 0.25  # of the pump's flow, in a link that counts as its way
_LEAST_CHANGE_M = 0.01
_LEAST_CURE_M = 0.5
_LIKELY_RATIO = 2.0  # of the present flow and head, past which no pump would be chosen
_LONGEST_DUMMY_PIPE_M = 5.0


class Influence:
    """Sorts the nodes of a model by what one pump does to them.

    `pump` is its link, counted from 0. `now` is the model at the duty, and `curve` holds the probe's points. With no
    curve nothing is known of what the pump can change, so every node counts but those of habit.
    """

    def __init__(
        self, gauges: Gauges, now: Snapshot, pump: int | None, curve: Sequence[Point], has_own_axis: bool
    ) -> None:
        self._gauges, self._now, self._pump = gauges, now, pump
        self._has_pressure = np.isfinite(now.pressures_m)
        self._is_reached = self._reached_from_the_pump()
        self._is_past_the_pump = self._is_reached & gauges.is_junction
        self._is_on_its_way = self._on_its_way()
        self._is_moved = self._is_ruled = self._has_pressure
        self._lowest_m = self._highest_m = now.pressures_m
        if curve and pump is not None:
            self._measure(curve, pump)
        self._is_at_this_pump = np.zeros(len(gauges.ids), dtype=bool)
        if pump is not None:
            self._is_at_this_pump[gauges.link_ends[pump]] = True
        self._is_at_another_pump = self._at_another_pump()
        self._is_habit = self._negative_by_habit()
        self._is_off_the_axis = np.zeros(len(gauges.ids), dtype=bool)
        if has_own_axis and pump is not None:  # so its suction junction's elevation is not to be believed
            self._is_off_the_axis[gauges.link_ends[pump, 0]] = True
        counts = self._has_pressure & ~self._is_habit & ~self._is_off_the_axis

        required_m = now.pressure_driven[1] if now.pressure_driven else 0.0
        self._has_true_height = (self._answers_for(0.0) | self._is_on_its_way) & counts
        self._watched = {
            "junction": self._has_true_height & gauges.is_sealed(now),
            "draw_off": self._answers_for(required_m) & now.has_demand,
            "outlet": self._answers_for(0.0) & gauges.has_emitter,
        }
        self._watched["delivery"] = self._watched["junction"] & self._is_past_the_pump

    def _reached_from_the_pump(self) -> Flags:
        """Return the junctions and the tanks that its water can reach. With no pump, that is every junction."""
        gauges = self._gauges
        if self._pump is None:
            return gauges.is_junction
        suction, discharge = gauges.link_ends[self._pump].tolist()
        ways = self._now.ways & (gauges.way_ends[..., 1] != suction)
        origins = [discharge] if gauges.is_junction[discharge] else []
        return gauges.reach(origins, ways)

    def _ways_with_a_flow(self, least_m3s: float) -> Flags:
        return np.array([self._now.flows_m3s > least_m3s, self._now.flows_m3s < -least_m3s])

    def _on_its_way(self) -> Flags:
        """Return the nodes that a good part of its water passes, from the tank that it leaves to the one it fills."""
        gauges = self._gauges
        found = np.zeros(len(gauges.ids), dtype=bool)
        if self._pump is None:
            return found
        least_m3s = max(_MAIN_WAY_SHARE * self._now.flows_m3s[self._pump], NO_FLOW_M3S)
        ways = self._ways_with_a_flow(least_m3s)
        suction, discharge = gauges.link_ends[self._pump].tolist()
        if gauges.is_junction[discharge]:
            found |= gauges.reach([discharge], ways)
        if gauges.is_junction[suction]:
            found |= gauges.reach([suction], ways[::-1])
        return found

    def _measure(self, curve: Sequence[Point], pump: int) -> None:
        """Find how far each node's pressure moves along the part of the curve on which a pump might run."""
        now = self._now
        suction, discharge = self._gauges.link_ends[pump]
        head_m = now.heads_m[discharge] - now.heads_m[suction]
        most_head_m = head_m + (_LIKELY_RATIO - 1) * max(abs(head_m), 10.0)
        most_m3s = _LIKELY_RATIO * now.flows_m3s[pump]
        is_likely = [point.flow_m3s <= most_m3s and point.head_m <= most_head_m for point in curve]
        # The curve rises, so the likely points come first. One more takes in the stretch on which they end.
        likely = curve[: sum(is_likely) + 1]
        pressures_m = np.array([now.pressures_m, *(point.pressures_m for point in likely)])
        self._lowest_m, self._highest_m = pressures_m.min(axis=0), pressures_m.max(axis=0)
        self._is_moved = self._highest_m - self._lowest_m > _LEAST_CHANGE_M
        change_m = np.abs(likely[-1].pressures_m - now.pressures_m)
        self._is_ruled = self._is_moved & (change_m >= _RULED_SHARE * abs(likely[-1].head_m - head_m))

    def _answers_for(self, needed_m: float) -> Flags:
        """Return the nodes that it rules, and those that it moves and that some likely pump gives this pressure."""
        least_m = needed_m - NO_PRESSURE_M
        is_served = self._now.pressures_m >= least_m
        is_curable = (self._highest_m >= least_m) & (self._highest_m - self._lowest_m > _LEAST_CURE_M)
        return self._is_ruled | (self._is_moved & is_served) | is_curable

    def _at_another_pump(self) -> Flags:
        gauges = self._gauges
        found = np.zeros(len(gauges.ids), dtype=bool)
        found[gauges.link_ends[gauges.is_pump]] = True
        return found & ~self._is_at_this_pump

    def _negative_by_habit(self) -> Flags:
        """Return the junctions that draw nothing, that no likely pump makes positive, and whose place explains it."""
        gauges, now = self._gauges, self._now
        carries_flow = np.zeros(len(gauges.ids), dtype=bool)
        carries_flow[gauges.link_ends[np.abs(now.flows_m3s) > NO_FLOW_M3S]] = True
        is_explained = ~carries_flow | self._is_at_another_pump | self._on_a_dummy_pipe()
        draws_nothing = ~now.has_demand & ~gauges.has_emitter
        return is_explained & draws_nothing & (self._highest_m < -NO_PRESSURE_M)

    def _on_a_dummy_pipe(self) -> Flags:
        """Return the junctions that stand further above a tank's water than the short pipe to it is long."""
        gauges = self._gauges
        found = np.zeros(len(gauges.ids), dtype=bool)
        is_short = gauges.is_pipe & (gauges.lengths_m <= _LONGEST_DUMMY_PIPE_M)
        for tanks, junctions in (gauges.link_ends.T, gauges.link_ends.T[::-1]):
            heights_m = gauges.elevations_m[junctions] - self._now.heads_m[tanks]
            found[junctions[is_short & ~gauges.is_junction[tanks] & (heights_m > gauges.lengths_m)]] = True
        return found

    def lowest(self, pressures_m: Floats) -> dict[str, tuple[float, str]]:
        """Return the lowest of these pressures, and where it is, in each group of watched nodes that has any."""
        found = {}
        for group, nodes in self._watched.items():
            watched_m = np.where(nodes & np.isfinite(pressures_m), pressures_m, np.inf)
            node = int(watched_m.argmin())
            if np.isfinite(watched_m[node]):
                found[group] = float(watched_m[node]), self._gauges.ids[node]
        return found

    def answer(self) -> dict[str, Any]:
        names = self._gauges.names
        return {
            "watched": {group: names(nodes) for group, nodes in self._watched.items()},
            "ruled": names(self._is_ruled),
            "on_its_way": names(self._is_on_its_way),
            "past_the_pump": names(self._is_past_the_pump),
            "at_this_pump": names(self._is_at_this_pump),
            "at_another_pump": names(self._is_at_another_pump),
            "habit": names(self._is_habit),
            "off_the_axis": names(self._is_off_the_axis),
        }

    def delivery(self) -> dict[str, Any] | None:
        """Return what it takes to find the high point that this pump, with no other, lifts water over."""
        gauges, now = self._gauges, self._now
        if self._pump is None or not self._is_past_the_pump.any():
            return None
        # A junction that is left out counts as no higher than the water in it, and a tank as its water.
        heights_m = np.where(gauges.is_junction, np.minimum(gauges.elevations_m, now.heads_m), now.heads_m)
        heights_m = np.where(self._has_true_height, gauges.elevations_m, heights_m)
        is_beyond = self._is_past_the_pump[gauges.way_ends[..., 0]]
        steps = gauges.way_ends[self._ways_with_a_flow(NO_FLOW_M3S) & is_beyond & ~gauges.is_pump].tolist()
        is_an_end = ~gauges.is_junction | now.has_demand | gauges.has_emitter
        is_an_end[gauges.link_ends[gauges.is_pump, 0]] = True
        return {
            "start": gauges.ids[gauges.link_ends[self._pump, 1]],
            "steps": [[gauges.ids[before], gauges.ids[after]] for before, after in steps],
            "heights_m": dict(zip(gauges.ids, heights_m.tolist(), strict=True)),
            "ends": gauges.names(is_an_end),
            "tanks": gauges.names(self._is_reached & ~gauges.is_junction),
        }
