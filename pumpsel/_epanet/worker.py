"""Runs one EPANET model, in a process and a folder of its own: job.json and model.inp in, answer.json out.

The engine keeps state in globals, writes scratch files into the working folder, prints to standard output,
cannot open every accented path on Windows, changes the process's locale, and can crash on a broken model.
So it never runs inside pumpsel, and this file imports nothing of pumpsel.
"""

import json
import locale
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
_UNBALANCED = 1
_PROBE = "~pumpsel"
_PROBE_HEAD = 1e5  # so steep a curve that it sets the flow, whatever head that takes
_HIGHEST_HEAD_M = 3000.0
_FLOW_RATIOS = [1e-3, *(step / 20 for step in range(1, 41)), *(2 * 1.12**step for step in range(1, 31))]
_FIVE_KW_MODEL = (
    "[JUNCTIONS]\nJ 0 10\n[RESERVOIRS]\nR 0\n[PUMPS]\nP R J POWER 5\n[OPTIONS]\nUNITS LPS\n[END]\n"
)
_FIVE_KW_HEAD_M = 5000 / (9802 * 0.010)


def _new_engine() -> Any:
    engine = EpanetAPI(use_project=True, ignore_error_codes=_WARNINGS)
    engine.createproject()
    # That took up the user's locale, in which a Brazilian computer cannot read the file's decimal points.
    locale.setlocale(locale.LC_NUMERIC, "C")
    return engine


def _power_excess() -> float:
    """EPANET 2.3.5 and 2.3.6 convert a POWER pump's kW twice. This measures it, so a mended engine is left alone."""
    Path("power.inp").write_text(_FIVE_KW_MODEL, encoding="ascii")
    engine = _new_engine()
    engine.open("power.inp", "power.rpt", "")
    engine.openH()
    engine.initH(EN.EN_NOSAVE)
    engine.runH()
    excess = engine.getnodevalue(1, EN.EN_HEAD) / _FIVE_KW_HEAD_M
    return float(excess) if abs(excess - 1) > 0.02 else 1.0


class _Model:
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
        self.warning = 0

    def correct_power_pumps(self) -> list[str]:
        engine = self.engine
        names = [name for name, link in self.pumps.items() if engine.getheadcurveindex(link) == 0]
        excess = _power_excess() if names and self.length_m == 1 else 1.0
        if excess == 1:
            return []
        for link in map(self.pumps.__getitem__, names):
            engine.setlinkvalue(link, EN.EN_PUMP_POWER, engine.getlinkvalue(link, EN.EN_PUMP_POWER) / excess)
        return names

    def add_probe(self, pump: int) -> int:
        """A second pump beside the chosen one, shut until the flow is to be set."""
        engine = self.engine
        probe = engine.addlink(_PROBE, EN.EN_PUMP, *map(engine.getnodeid, engine.getlinknodes(pump)))
        engine.addcurve(_PROBE)
        self._aim_probe(1.0)
        # Not setheadcurveindex, which epanet-plus 0.3.1 cannot call on a project.
        engine.setlinkvalue(probe, EN.EN_PUMP_HCURVE, engine.getcurveindex(_PROBE))
        engine.setlinkvalue(probe, EN.EN_INITSTATUS, EN.EN_CLOSED)
        return int(probe)

    def run_to(self, time_s: int) -> None:
        engine = self.engine
        engine.settimeparam(EN.EN_DURATION, max(time_s, 1))
        engine.openH()
        engine.initH(EN.EN_NOSAVE)
        while (now_s := self.solve()) < time_s and self.warning != _UNBALANCED:
            engine.settimeparam(EN.EN_HYDSTEP, min(engine.gettimeparam(EN.EN_HYDSTEP), time_s - now_s))
            engine.nextH()
        # From here on tanks, demands and the other pumps stay as they are at this time.
        for control in range(1, engine.getcount(EN.EN_CONTROLCOUNT) + 1):
            engine.setcontrolenabled(control, EN.EN_FALSE)
        if self.warning != _UNBALANCED:
            engine.setoption(EN.EN_ACCURACY, min(engine.getoption(EN.EN_ACCURACY), 1e-4))
            engine.setoption(EN.EN_TRIALS, max(engine.getoption(EN.EN_TRIALS), 200))
            self.solve()

    def solve(self) -> int:
        now_s = self.engine.runH()
        self.warning = self.engine.get_last_error_code()
        return int(now_s)

    def swap_for_probe(self, pump: int, probe: int) -> None:
        self.engine.setlinkvalue(pump, EN.EN_LINKPATTERN, 0)
        self.engine.setlinkvalue(pump, EN.EN_STATUS, EN.EN_CLOSED)
        self.engine.setlinkvalue(probe, EN.EN_STATUS, EN.EN_OPEN)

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

    def point_at(self, probe: int, flow_m3s: float) -> list[float] | None:
        """None where the network cannot take this flow."""
        head = 0.0
        for _ in range(2):  # the second time the probe's curve passes through the answer
            self._aim_probe(flow_m3s / self.flow_m3s, head)
            self.solve()
            point = self.point(probe)
            if self.warning == _UNBALANCED or not abs(point[1]) < _HIGHEST_HEAD_M:
                return None
            head = point[1] / self.length_m
        return [flow_m3s, *point[1:]] if abs(point[0] / flow_m3s - 1) < 1e-4 else None

    def _aim_probe(self, flow: float, head: float = 0.0) -> None:
        self.engine.setcurve(
            self.engine.getcurveindex(_PROBE), [0.0, 2 * flow], [head + _PROBE_HEAD, head - _PROBE_HEAD], 2
        )

    def state(self) -> dict[str, Any]:
        engine = self.engine

        def of_node(node: int, value: int) -> float:
            return float(engine.getnodevalue(node, value) * self.length_m)

        junctions = (node for node in self.nodes if engine.getnodetype(node) == EN.EN_JUNCTION)
        return {
            "pressures_mca": {
                engine.getnodeid(n): of_node(n, EN.EN_HEAD) - of_node(n, EN.EN_ELEVATION) for n in junctions
            },
            "pipes": [
                [
                    engine.getlinkid(link),
                    *map(engine.getnodeid, engine.getlinknodes(link)),
                    engine.getlinkvalue(link, EN.EN_FLOW) * self.flow_m3s,
                    *(
                        engine.getlinkvalue(link, value) * self.length_m
                        for value in (EN.EN_VELOCITY, EN.EN_HEADLOSS)
                    ),
                ]
                for link in self.pipes
            ],
        }

    def axis_m(self, pump: int) -> float | None:
        """The higher of its junctions. A pump that draws straight from a reservoir or tank has no known suction."""
        engine, ends = self.engine, self.engine.getlinknodes(pump)
        junctions = [node for node in ends if engine.getnodetype(node) == EN.EN_JUNCTION]
        return (
            max(float(engine.getnodevalue(node, EN.EN_ELEVATION)) for node in junctions) * self.length_m
            if ends[0] in junctions
            else None
        )

    def age(self, c_ratios: list[list[float]]) -> None:
        """`c_ratios` holds pairs of a new pipe's C and the share of it that is left."""
        for link in self.pipes:
            c = self.engine.getlinkvalue(link, EN.EN_ROUGHNESS)
            self.engine.setlinkvalue(
                link, EN.EN_ROUGHNESS, c * min(c_ratios, key=lambda pair: abs(pair[0] - c))[1]
            )


def _answer(engine: Any, job: dict[str, Any]) -> dict[str, Any]:
    engine.open("model.inp", "model.rpt", "")
    model = _Model(engine)
    if len(model.nodes) < 2:  # any text opens as an empty model
        raise RuntimeError(engine.geterror(223))
    answer: dict[str, Any] = {
        "pumps": list(model.pumps),
        "start_s": engine.gettimeparam(EN.EN_STARTTIME),
        "flow_unit_m3s": model.flow_m3s,
        "length_unit_m": model.length_m,
        "is_hazen_williams": engine.getoption(EN.EN_HEADLOSSFORM) == EN.EN_HW,
    }
    if "time_s" not in job:
        return answer
    answer["corrected_pumps"] = model.correct_power_pumps()
    if job.get("c_ratios"):
        model.age(job["c_ratios"])
    pump = model.pumps.get(job["link"], 0)
    probe = model.add_probe(pump) if pump else 0
    model.run_to(job["time_s"])
    answer |= {"warning": model.warning, **model.state()}
    if not pump or model.warning == _UNBALANCED:
        return answer
    answer |= {"present": model.point(pump), "axis_m": model.axis_m(pump)}
    duty_m3s = job.get("flow_m3s") or answer["present"][0]
    if duty_m3s > 1e-7 and job.get("wants_curve"):
        model.swap_for_probe(pump, probe)
        answer["duty"] = model.point_at(probe, duty_m3s)
        answer |= model.state() if job.get("flow_m3s") else {}
        points = (model.point_at(probe, ratio * duty_m3s) for ratio in _FLOW_RATIOS if ratio != 1)
        answer["curve"] = [point for point in points if point]
    return answer


def main() -> None:
    engine = _new_engine()
    try:
        answer = _answer(engine, json.loads(Path("job.json").read_text(encoding="utf-8")))
    except RuntimeError as error:
        answer = {"error": str(error)}
    engine.set_error_handling(False, False)
    engine.close()  # which writes out the report
    Path("answer.json").write_text(json.dumps(answer), encoding="utf-8")


if __name__ == "__main__":
    main()
