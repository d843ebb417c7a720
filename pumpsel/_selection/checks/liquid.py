"""Whether a pump's curves are known for the liquid."""

import numpy as np

from pumpsel._base.errors import translatable
from pumpsel._hydraulics.liquids import CST
from pumpsel._pumps.viscosity import MOST_B, MOST_SPECIFIC_SPEED, MOST_VISCOSITY_CST
from pumpsel._selection.checks.declaration import pump_check
from pumpsel._selection.crossing import HEAD_TOLERANCE_M
from pumpsel._selection.judgement import NARROW_HEAD_RATIO, Judgement
from pumpsel._selection.operation import Operation


@pump_check("viscosity", translatable("Viscosity"), among_unequal="by_itself", for_any_liquid=True)
def viscosity(run: Operation) -> Judgement | None:
    """Viscosity only takes head away, so a pump that is short on water fails with no correction."""
    fleet, demand, correction = run.fleet, run.demand, run.fleet.correction
    if correction is None or fleet.liquid is None:
        return None
    viscosity_cst, heads = fleet.liquid.viscosity_m2s / CST, fleet.head_m
    on_water_m = heads.at(demand.flow_m3s)
    ends_early = heads.last_flows_m3s < demand.flow_m3s
    is_short = ends_early | (
        np.fmin(on_water_m, np.where(heads.first_flows_m3s == 0, heads.highest_values, np.nan))
        < demand.head_m - HEAD_TOLERANCE_M
    )
    is_alone = run.conditions.runs[0].fleet is fleet and not run.conditions.is_unknown
    return Judgement(
        [
            (correction.is_known, "pass", "corrected"),
            (~fleet.is_uncorrected, "unknown", "as_water"),
            (is_short & is_alone, "fail", "short_on_water"),
            (viscosity_cst > MOST_VISCOSITY_CST, "unknown", "too_thick"),
            (np.isnan(fleet.column("speed_rpm")), "unknown", "no_speed"),
            (np.isnan(correction.b), "unknown", "no_peak"),
            (correction.b > MOST_B, "unknown", "past_the_method"),
            (True, "unknown", "not_radial"),
        ],
        {
            "viscosity": viscosity_cst,
            "b": correction.b.round(2),
            "flow_ratio": correction.flow,
            "efficiency_ratio": correction.efficiency,
            "specific": correction.specific_speeds.round(),
            "most_b": MOST_B,
            "most_specific": MOST_SPECIFIC_SPEED,
            "most_viscosity": MOST_VISCOSITY_CST,
        },
        np.nan_to_num(1 - on_water_m / max(demand.head_m, 1e-9), nan=1.0) / NARROW_HEAD_RATIO,
    )
