"""What a network asks of one pump, found with a second pump put in its place."""

from dataclasses import dataclass, replace
from itertools import pairwise

from epanet_plus import EpanetConstants as EN

from pumpsel._epanet.worker.gauges import Floats, Gauges
from pumpsel._epanet.worker.session import NO_FLOW_M3S, Session

_NAME = "~pumpsel"
_STEEP_HEAD_M = 3e4  # so steep a curve that it sets the flow, whatever head that takes
_HIGHEST_HEAD_M = 3000.0
_FIRST_SHARES = (0.02, 0.1, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 2, 3, 4, 6, 9, 14, 22, 40, 80)
_TOLERANCE = 1e-4  # of the duty's flow and head
_MOST_SOLVES = 300


@dataclass(frozen=True, eq=False)
class Point:
    """One solve of the model with the probe in it."""

    flow_m3s: float
    head_m: float
    suction_head_m: float
    pressures_m: Floats
    strained: dict[str, list[str]]


class Probe:
    """Add it before the model is run."""

    def __init__(self, session: Session, pump: int) -> None:
        self._session, self._pump, engine = session, pump, session.engine
        self.link = engine.addlink(_NAME, EN.EN_PUMP, *map(engine.getnodeid, engine.getlinknodes(pump)))
        engine.addcurve(_NAME)
        self._aim(1e-3, 0.0, _STEEP_HEAD_M / 1e-3)
        # Not setheadcurveindex, which epanet-plus 0.3.1 cannot call on a project.
        engine.setlinkvalue(self.link, EN.EN_PUMP_HCURVE, engine.getcurveindex(_NAME))
        engine.setlinkvalue(self.link, EN.EN_INITSTATUS, EN.EN_CLOSED)
        self.gauges = Gauges(session)

    def take_over(self) -> None:
        self._session.switch(self._pump, is_on=False)
        self._session.switch(self.link, is_on=True)

    def at_flow(self, flow_m3s: float) -> Point | None:
        """None where the network cannot take this flow."""
        slope = _STEEP_HEAD_M / flow_m3s
        point = self._on_line(flow_m3s, 0.0, slope)
        if point:  # the second time its curve passes through the answer
            point = self._on_line(flow_m3s, point.head_m, slope)
        if point is None or abs(point.flow_m3s / flow_m3s - 1) >= 1e-4:
            return None
        return replace(point, flow_m3s=flow_m3s)

    def curve(self, flow_m3s: float, head_m: float) -> list[Point]:
        """Around this point, from low to high.

        A valve or fixed demands can make it upright, and a short pipe flat. So it is cut by sloping lines.
        """
        scale_m = max(abs(head_m), 10.0)
        slope = scale_m / flow_m3s
        first = None
        # Forcing less than the fixed demands takes an absurd head, from which the engine may never recover.
        if not self._feeds_fixed_demands(flow_m3s, head_m - 2 * scale_m, scale_m):
            first = self.at_flow(1e-3 * flow_m3s)
        start_m = first.head_m + slope * (first.flow_m3s - flow_m3s) if first else head_m - 2 * scale_m
        span_m = max(head_m - start_m, scale_m)
        found: dict[float, Point | None] = {start_m: first or self._on_line(flow_m3s, start_m, slope)}
        for share in _FIRST_SHARES:
            found[start_m + share * span_m] = self._on_line(flow_m3s, start_m + share * span_m, slope)
        points = {cut: point for cut, point in found.items() if point}
        waiting = list(pairwise(points))
        while waiting and len(found) < _MOST_SOLVES:
            low, high = waiting.pop(0)
            cut = (low + high) / 2
            middle = found[cut] = self._on_line(flow_m3s, cut, slope)
            if middle is None:
                continue
            points[cut] = middle
            is_wide = high - low > _TOLERANCE * scale_m
            if is_wide and _off_the_chord(points[low], middle, points[high], flow_m3s, scale_m):
                waiting += [(low, cut), (cut, high)]
        return [points[cut] for cut in sorted(points)]

    def _feeds_fixed_demands(self, flow_m3s: float, low_head_m: float, scale_m: float) -> bool:
        """Return whether the network draws the same flow at this low head and at a lower one."""
        low = self._on_line(flow_m3s, low_head_m, scale_m / flow_m3s)
        if low is None or low.flow_m3s < 2e-3 * flow_m3s:
            return False
        lower = self._on_line(flow_m3s, low_head_m - 0.01 * scale_m, scale_m / flow_m3s)
        return lower is not None and low.flow_m3s - lower.flow_m3s < _TOLERANCE * flow_m3s

    def _on_line(self, flow_m3s: float, head_m: float, slope: float) -> Point | None:
        self._aim(flow_m3s, head_m, slope)
        self._session.solve_trial()
        found_m3s, found_m, suction_head_m = self._session.point(self.link)
        if not (
            self._session.is_balanced and abs(found_m) < _HIGHEST_HEAD_M and found_m3s > 1e-2 * NO_FLOW_M3S
        ):
            return None
        now = self.gauges.read()
        return Point(found_m3s, found_m, suction_head_m, now.pressures_m, now.strained)

    def _aim(self, flow_m3s: float, head_m: float, slope: float) -> None:
        """Its curve is the straight line through this point."""
        session, engine = self._session, self._session.engine
        heads = [(head_m + sign * slope * flow_m3s) / session.length_m for sign in (1, -1)]
        engine.setcurve(engine.getcurveindex(_NAME), [0.0, 2 * flow_m3s / session.flow_m3s], heads, 2)


def _off_the_chord(low: Point, middle: Point, high: Point, flow_m3s: float, head_m: float) -> bool:
    """Against the square of the flow, in which the curve is nearly straight."""
    (x0, y0), (x1, y1), (x2, y2) = (
        ((point.flow_m3s / flow_m3s) ** 2, point.head_m / head_m) for point in (low, middle, high)
    )
    length = ((x2 - x0) ** 2 + (y2 - y0) ** 2) ** 0.5
    return bool(abs((x2 - x0) * (y1 - y0) - (y2 - y0) * (x1 - x0)) > _TOLERANCE * length * max(1, y1 * y1))
