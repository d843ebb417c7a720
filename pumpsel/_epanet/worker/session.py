"""One model, open in the engine."""

import locale
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from epanet_plus import EpanetAPI
from epanet_plus import EpanetConstants as EN

_GALLON_M3, _DAY_S = 3.785411784e-3, 86_400
_FLOW_UNITS_M3S = {
    EN.EN_CFS: 0.3048**3,
    EN.EN_GPM: _GALLON_M3 / 60,
    EN.EN_MGD: 1e6 * _GALLON_M3 / _DAY_S,
    EN.EN_IMGD: 4546.09 / _DAY_S,
    EN.EN_AFD: 1233.48183754752 / _DAY_S,
    EN.EN_LPS: 1e-3,
    EN.EN_LPM: 1e-3 / 60,
    EN.EN_MLD: 1000 / _DAY_S,
    EN.EN_CMH: 1 / 3600,
    EN.EN_CMD: 1 / _DAY_S,
    EN.EN_CMS: 1.0,
}
_WARNINGS = [1, 2, 3, 4, 5, 6]
NO_FLOW_M3S = 1e-7
_UNBALANCED = 1
_CLOSED = 2  # a state of a pump
# With these, valves change their state only once the flows have nearly settled.
_DAMPED = {EN.EN_DAMPLIMIT: 0.01, EN.EN_CHECKFREQ: 10, EN.EN_MAXCHECK: 100}
_FIVE_KW_MODEL = (
    "[JUNCTIONS]\nJ 0 10\n[RESERVOIRS]\nR 0\n[PUMPS]\nP R J POWER 5\n[OPTIONS]\nUNITS LPS\n[END]\n"
)
_FIVE_KW_HEAD_M = 5000 / (9802 * 0.010)


def new_engine() -> Any:
    engine = EpanetAPI(use_project=True, ignore_error_codes=_WARNINGS)
    engine.createproject()
    # That took up the user's locale, in which a Brazilian computer cannot read the file's decimal points.
    locale.setlocale(locale.LC_NUMERIC, "C")
    return engine


def _power_excess() -> float:
    """EPANET 2.3.5 and 2.3.6 convert a POWER pump's kW twice. This measures it, so a mended engine is left alone."""
    Path("power.inp").write_text(_FIVE_KW_MODEL, encoding="ascii")
    engine = new_engine()
    engine.open("power.inp", "power.rpt", "")
    engine.openH()
    engine.initH(EN.EN_NOSAVE)
    engine.runH()
    excess = engine.getnodevalue(1, EN.EN_HEAD) / _FIVE_KW_HEAD_M
    return float(excess) if abs(excess - 1) > 0.02 else 1.0


class Session:
    def __init__(self, engine: Any) -> None:
        self.engine = engine
        units = engine.getflowunits()
        self.flow_m3s, self.length_m = _FLOW_UNITS_M3S[units], 0.3048 if units < EN.EN_LPS else 1.0
        self.nodes = range(1, engine.getcount(EN.EN_NODECOUNT) + 1)
        self.links = range(1, engine.getcount(EN.EN_LINKCOUNT) + 1)
        self.pumps = {
            engine.getlinkid(link): link for link in self.links if engine.getlinktype(link) == EN.EN_PUMP
        }
        self.pipes = [link for link in self.links if engine.getlinktype(link) <= EN.EN_PIPE]
        self.is_balanced = True

    def correct_power_pumps(self) -> list[str]:
        engine = self.engine
        names = [
            name
            for name, link in self.pumps.items()
            if engine.getheadcurveindex(link) == 0 and engine.getlinkvalue(link, EN.EN_PUMP_POWER) > 0
        ]
        excess = _power_excess() if names and self.length_m == 1 else 1.0
        if excess == 1:
            return []
        for link in map(self.pumps.__getitem__, names):
            engine.setlinkvalue(link, EN.EN_PUMP_POWER, engine.getlinkvalue(link, EN.EN_PUMP_POWER) / excess)
        return names

    def steps(self, stop_s: int, end_s: int) -> Iterator[int]:
        """Yield the time of each step once it is solved. One falls on `stop_s`, and the last on `end_s`."""
        engine, usual_s = self.engine, self.engine.gettimeparam(EN.EN_HYDSTEP)
        engine.settimeparam(EN.EN_DURATION, max(end_s, 1))
        engine.setreport("MESSAGES YES")
        engine.openH()
        engine.initH(EN.EN_NOSAVE)
        while True:
            yield (now_s := self.solve())
            if now_s >= end_s or not self.is_balanced:
                return
            # Left to itself, the engine takes a whole last step, past the end.
            next_stop_s = stop_s if now_s < stop_s else end_s
            engine.settimeparam(EN.EN_HYDSTEP, min(usual_s, next_stop_s - now_s))
            if not engine.nextH():
                return

    def hold_at(self, time_s: int) -> None:
        """From here on tanks, demands and the links that controls switch stay as they are at this time."""
        engine = self.engine
        for _ in self.steps(time_s, time_s):
            engine.clearreport()  # so that only this time's warnings are left in it
        # Deleted, because one on a junction's pressure goes on acting when it is disabled.
        for control in range(engine.getcount(EN.EN_CONTROLCOUNT), 0, -1):
            engine.deletecontrol(control)
        if self.is_balanced:
            self.tighten()
            self.solve()
        engine.setreport("MESSAGES NO")

    def tighten(self) -> None:
        engine = self.engine
        engine.setoption(EN.EN_ACCURACY, min(engine.getoption(EN.EN_ACCURACY), 1e-4))
        engine.setoption(EN.EN_TRIALS, max(engine.getoption(EN.EN_TRIALS), 200))

    def solve(self) -> int:
        engine = self.engine
        engine._last_error_code = 0  # epanet-plus 0.3.1 never clears it, and cannot call getstatistic
        now_s = engine.runH()
        self.is_balanced = engine.get_last_error_code() != _UNBALANCED
        return int(now_s)

    def solve_trial(self) -> None:
        """Solve at a flow that the model was not made for. One that the engine gives up on is only unbalanced."""
        engine = self.engine
        try:
            self.solve()
            if not self.is_balanced:
                usual = {option: engine.getoption(option) for option in _DAMPED}
                self._set_options(_DAMPED)
                self.solve()
                self._set_options(usual)
        except RuntimeError:
            self.is_balanced = False

    def _set_options(self, options: dict[int, float]) -> None:
        for option, value in options.items():
            self.engine.setoption(option, value)

    def is_switched_off(self, pump: int) -> bool:
        """By its status, a control or its pattern; not for want of head."""
        engine = self.engine
        return bool(
            engine.getlinkvalue(pump, EN.EN_PUMP_STATE) == _CLOSED
            or not engine.getlinkvalue(pump, EN.EN_SETTING)
        )

    def switch(self, pump: int, is_on: bool) -> None:
        self.engine.setlinkvalue(pump, EN.EN_LINKPATTERN, 0)
        self.engine.setlinkvalue(pump, EN.EN_STATUS, EN.EN_OPEN if is_on else EN.EN_CLOSED)

    def point(self, pump: int) -> list[float]:
        """Flow, head and the head at the suction, in SI."""
        suction, discharge = (
            self.engine.getnodevalue(node, EN.EN_HEAD) for node in self.engine.getlinknodes(pump)
        )
        return [
            self.engine.getlinkvalue(pump, EN.EN_FLOW) * self.flow_m3s,
            (discharge - suction) * self.length_m,
            suction * self.length_m,
        ]

    def pipe_rows(self) -> list[list[Any]]:
        """Return each pipe's id, ends, flow, velocity, loss and bore, in SI."""
        engine = self.engine
        return [
            [
                engine.getlinkid(link),
                *map(engine.getnodeid, engine.getlinknodes(link)),
                engine.getlinkvalue(link, EN.EN_FLOW) * self.flow_m3s,
                engine.getlinkvalue(link, EN.EN_VELOCITY) * self.length_m,
                engine.getlinkvalue(link, EN.EN_HEADLOSS) * self.length_m,
            ]
            for link in self.pipes
        ]

    def elevations_m(self, pump: int) -> list[float | None]:
        """Of its suction and its discharge. A reservoir or a tank says nothing of where the pump stands."""
        engine = self.engine
        return [
            engine.getnodevalue(node, EN.EN_ELEVATION) * self.length_m
            if engine.getnodetype(node) == EN.EN_JUNCTION
            else None
            for node in engine.getlinknodes(pump)
        ]

    def age(self, c_ratios: list[list[float]]) -> None:
        """`c_ratios` holds pairs of a new pipe's C and the share of it that is left."""
        for link in self.pipes:
            c = self.engine.getlinkvalue(link, EN.EN_ROUGHNESS)
            self.engine.setlinkvalue(
                link, EN.EN_ROUGHNESS, c * min(c_ratios, key=lambda pair: abs(pair[0] - c))[1]
            )
