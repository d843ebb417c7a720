"""Made-up networks and pumps, and short ways to solve, check and import them."""

import numpy as np

import pumpsel
from pumpsel._importing.files.sources import Source
from pumpsel._importing.options import ImportOptions
from pumpsel._importing.preview import preview_files
from pumpsel._jobs.selecting import system_of
from pumpsel._project.design import Design
from pumpsel._project.reading import checked_project_file
from pumpsel._project.writing import project_text
from pumpsel._pumps.pump import Points, Pump
from pumpsel._selection.ranking import check_pump
from pumpsel._selection.what_if import rechecks
from pumpsel._views.selection.results import pump_result
from pumpsel._wording.wording import Wording
from tests.support.files import example

LPS = 3.6  # m³/h
EFFICIENCY = [(10, 50), (20, 75), (30, 60)]  # for pump A
HEADS = [(0, 50), (10, 49), (20, 46), (30, 40), (40, 31)]
WHOLE = {
    "head_m": HEADS,
    "shaft_kw": [(0, 2.6), (10, 3.4), (20, 4.3), (30, 5.1), (40, 5.8)],
    "npshr_m": [(0, 1.5), (10, 1.7), (20, 2.2), (30, 3), (40, 4.5)],
}


def project_of(keys):
    file = checked_project_file(keys if "building" in keys else {"friction": "hazen-williams", **keys})
    return pumpsel.Project(Design.from_file(file, "test.toml"))


def solved(keys, **changes):
    return pumpsel.solve(project_of({**keys, **changes}))


def solved_example(name):
    return pumpsel.solve(pumpsel.load_project(example(name)))


def saved_project(keys, path):
    path.write_text(project_text(checked_project_file(keys)), encoding="utf-8")
    return path


def pipe(start, end, length_m, diameter_mm, **more):
    return {"from": start, "to": end, "length_m": length_m, "diameter_mm": diameter_mm, "c": 120, **more}


def nodes(**elevations_m):
    return [{"id": name, "elevation_m": elevation} for name, elevation in elevations_m.items()]


def pump_of(model="P", flow_scale=1.0, **fields):
    """Each quantity is a list of (flow, value)."""
    points = {
        name: Points(tuple(float(flow * flow_scale) for flow, _ in pairs), tuple(float(v) for _, v in pairs))
        for name in ("head_m", "efficiency_pct", "shaft_kw", "input_kw", "npshr_m")
        if (pairs := fields.pop(name, None))
    }
    return Pump(fields.pop("manufacturer", "Test"), model, points, **fields)


def pump_a(**fields):
    """H = 40 − 0.025 Q², with Q in L/s."""
    return pump_of("A", LPS, head_m=[(q, 40 - 0.025 * q**2) for q in np.arange(0, 30.1, 2.5)], **fields)


def system(static_m, per_lps2, duty_lps, npsha_m=None):
    return pumpsel.Duty(duty_lps * LPS, static_m + per_lps2 * duty_lps**2, static_m, npsha_m)


def checked(pump, duty, criteria=None, with_rechecks=False, **options):
    asked = system_of(duty if isinstance(duty, pumpsel.Duty) else duty._study)
    candidate = check_pump(pump, asked, criteria or pumpsel.Criteria(), pumpsel.Arrangement(**options))
    return pump_result(candidate, Wording(), rechecks(candidate) if with_rechecks else ())


def statuses(result):
    """The gravest status under each code."""
    gravity = ["pass", "warn", "unknown", "fail"]
    return {c.code: c.status for c in sorted(result.checks, key=lambda check: gravity.index(check.status))}


def message(result, code):
    return " ".join(check.message for check in result.checks if check.code == code)


def plan_for(content, stored=None, **options):
    content = content.encode() if isinstance(content, str) else content
    return preview_files(
        [Source("table", content)], ImportOptions(**{"manufacturer": "Acme", **options}), stored or {}
    ).plan
