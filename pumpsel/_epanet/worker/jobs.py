"""What the worker is asked: to describe a model, solve it as written, hold it at one time, or run it through."""

import json
import math
from pathlib import Path
from typing import Any

from epanet_plus import EpanetConstants as EN

from pumpsel._epanet.worker.gauges import FaultLog, Gauges, Snapshot
from pumpsel._epanet.worker.influence import Influence
from pumpsel._epanet.worker.no_flow import obstacles
from pumpsel._epanet.worker.probe import Point, Probe
from pumpsel._epanet.worker.session import NO_FLOW_M3S, Session, new_engine


def _answer(engine: Any, job: dict[str, Any]) -> dict[str, Any]:
    engine.open("model.inp", "model.rpt", "")
    session = Session(engine)
    if len(session.nodes) < 2:  # any text opens as an empty model
        raise RuntimeError(engine.geterror(223))
    if job.get("is_as_written"):
        return _as_written(session)
    if "time_s" not in job:
        return _described(session)
    corrected = session.correct_power_pumps()
    engine.setoption(EN.EN_EMITBACKFLOW, 0)  # a sprinkler above the water does not feed the network
    if job.get("c_ratios"):
        session.age(job["c_ratios"])
    pump = session.pumps.get(job["link"], 0)
    if job.get("is_whole_period"):
        found = _run_through(session, pump, job["time_s"])
    elif job.get("is_switched_on"):
        found = _switched_on(session, pump, job["time_s"])
    else:
        found = _held(session, pump, job)
    return {"corrected_pumps": corrected, **found}


def _described(session: Session) -> dict[str, Any]:
    engine = session.engine
    return {
        "pumps": list(session.pumps),
        "start_s": engine.gettimeparam(EN.EN_STARTTIME),
        "flow_unit_m3s": session.flow_m3s,
        "length_unit_m": session.length_m,
        "is_hazen_williams": engine.getoption(EN.EN_HEADLOSSFORM) == EN.EN_HW,
        "is_darcy_weisbach": engine.getoption(EN.EN_HEADLOSSFORM) == EN.EN_DW,
        "specific_gravity": engine.getoption(EN.EN_SP_GRAVITY),
        "relative_viscosity": engine.getoption(EN.EN_SP_VISCOS),
        "lets_emitters_feed": bool(engine.getoption(EN.EN_EMITBACKFLOW)),
    }


def _as_written(session: Session) -> dict[str, Any]:
    """Solve its start with none of its options changed, as anyone who opens the file would."""
    next(session.steps(0, 0))
    gauges = Gauges(session)
    now = gauges.read()
    link_ids = map(session.engine.getlinkid, session.links)
    return {
        "is_balanced": session.is_balanced,
        "heads_m": dict(zip(gauges.ids, now.heads_m.tolist(), strict=True)),
        "flows_m3s": dict(zip(link_ids, now.flows_m3s.tolist(), strict=True)),
    }


def _run_through(session: Session, pump: int, time_s: int) -> dict[str, Any]:
    end_s = max(session.engine.gettimeparam(EN.EN_DURATION), time_s)
    session.tighten()
    gauges = Gauges(session)
    log = FaultLog(gauges)
    rows = []
    answer: dict[str, Any] = {}
    for now_s in session.steps(time_s, end_s):
        if not session.is_balanced:
            break
        is_on = not session.is_switched_off(pump)
        rows.append([now_s, is_on, *session.point(pump)])
        now = gauges.read()
        log.add(now, now_s, is_on)
        if now_s == time_s:
            answer["then"] = _moment(session, gauges, now, pump)
    return {**answer, **log.answer(), "rows": rows, "end_s": end_s, "is_balanced": session.is_balanced}


def _switched_on(session: Session, pump: int, time_s: int) -> dict[str, Any]:
    """Solve the model at this time with the pump on, though the model has it off."""
    session.hold_at(time_s)
    if session.is_balanced:
        session.switch(pump, is_on=True)
        session.solve()
    gauges = Gauges(session)
    now, log = gauges.read(), FaultLog(gauges)
    log.add(now, time_s, is_pumping=True)
    return {**log.answer(), "is_balanced": session.is_balanced, "then": _moment(session, gauges, now, pump)}


def _moment(session: Session, gauges: Gauges, now: Snapshot, pump: int) -> dict[str, Any]:
    return {"point": session.point(pump), "pressures_mca": _pressures(gauges, now)}


def _pressures(gauges: Gauges, now: Snapshot) -> dict[str, float | None]:
    """Return the pressure of each junction, or None where it is cut off."""
    rows = zip(gauges.ids, now.pressures_m.tolist(), gauges.is_junction, strict=True)
    return {
        id_: None if math.isnan(pressure_m) else pressure_m
        for id_, pressure_m, is_junction in rows
        if is_junction
    }


def _held(session: Session, pump: int, job: dict[str, Any]) -> dict[str, Any]:
    """Solve the model at one time, find its system curve, and give its state at the duty."""
    probe = Probe(session, pump) if pump else None
    gauges = probe.gauges if probe else Gauges(session)
    session.hold_at(job["time_s"])
    answer: dict[str, Any] = {"is_balanced": session.is_balanced, "pipes": session.pipe_rows()}
    if not session.is_balanced:
        return answer
    now, running_link = gauges.read(), pump
    curve: list[Point] = []
    duty = None
    if probe:
        answer |= {
            "is_off": session.is_switched_off(pump),
            "obstacles": obstacles(session, pump),
            "present": session.point(pump),
            "elevations_m": session.elevations_m(pump),
        }
        answer["suction_head_m"] = answer["present"][2]
        typed_m3s = job.get("flow_m3s")
        duty_m3s = typed_m3s or answer["present"][0]
        if duty_m3s > NO_FLOW_M3S and answer["obstacles"] is None:
            duty, curve = _system_curve(probe, duty_m3s, answer["present"])
        if typed_m3s and (typed := _held_at_the_flow(probe, curve, typed_m3s)):
            now, running_link = gauges.read(), probe.link
            answer |= {"pipes": session.pipe_rows(), "suction_head_m": typed.suction_head_m}

    influence = Influence(gauges, now, running_link - 1 if pump else None, curve, job["has_own_axis"])
    log = FaultLog(gauges)
    log.add(now, job["time_s"], is_pumping=True)

    def listed(point: Point) -> dict[str, Any]:
        return {
            "point": [point.flow_m3s, point.head_m, point.suction_head_m],
            "lowest": influence.lowest(point.pressures_m),
            "strained": point.strained,
        }

    return {
        **answer,
        **log.answer(),
        "pressures_mca": _pressures(gauges, now),
        "pressure_driven": now.pressure_driven,
        "places": influence.answer(),
        "delivery": influence.delivery(),
        "curve": [listed(point) for point in curve],
        "duty": listed(duty) if duty else None,
    }


def _system_curve(probe: Probe, duty_m3s: float, present: list[float]) -> tuple[Point | None, list[Point]]:
    """Return the point at the duty's flow, if the network can take that, and the curve around it."""
    probe.take_over()
    duty = probe.at_flow(duty_m3s)
    present_m3s, near_m, _ = present
    if duty and abs(present_m3s / duty_m3s - 1) > 1e-3:
        near_m = duty.head_m
    return duty, probe.curve(duty_m3s, near_m)


def _held_at_the_flow(probe: Probe, curve: list[Point], flow_m3s: float) -> Point | None:
    """Leave the model solved at this flow, unless it cannot take it, or takes it at any head."""
    if not curve or curve[0].flow_m3s >= 0.999 * flow_m3s:
        return None
    if (
        curve[-1].flow_m3s < 1.01 * flow_m3s
    ):  # just short of a valve's limit, the head is the least that gives it
        flow_m3s *= 1 - 1e-4
    return probe.at_flow(flow_m3s)


def main() -> None:
    engine = new_engine()
    Path("started").touch()
    try:
        answer = _answer(engine, json.loads(Path("job.json").read_text(encoding="utf-8")))
    except RuntimeError as error:
        answer = {"error": str(error)}
    engine.set_error_handling(False, False)
    engine.close()  # which writes out the report
    # The engine's own code names only one warning, and keeps it from an earlier hour.
    report = Path("model.rpt").read_bytes() if Path("model.rpt").is_file() else b""
    answer["is_unstable"] = b"WARNING: Maximum trials exceeded" in report
    Path("answer.json").write_text(json.dumps(answer, ensure_ascii=False), encoding="utf-8", errors="replace")
