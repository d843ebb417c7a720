"""The sentence for each finding of a fire code."""

from pumpsel._base.errors import translatable
from pumpsel._fire.ruleset import EQUIPMENT

_VELOCITY = {
    "over_ms": translatable("Above {limit_ms} in {places_ms}."),
    "under_ms": translatable("The highest is in {places_ms}; the limit is {limit_ms}."),
    "alone_ms": translatable("With one jet open, above {limit_ms} in {places_ms}."),
    "with_pump_ms": translatable("With this pump, up to {value_ms} in {where}; the limit is {limit_ms}."),
}
_PRESSURE = {
    "over_mca": translatable("Above {limit_mca} at {places_mca}."),
    "over_and_perhaps_others": translatable(
        "Above {limit_mca} at {places_mca}, and perhaps at other outlets."
    ),
    "under_mca": translatable("The highest is at {places_mca}; the limit is {limit_mca}."),
    "over_at_rest": translatable("With the outlets closed, above {limit_mca} at {places_mca}."),
    "under_at_rest": translatable(
        "With the outlets closed, the highest is at {places_mca}; the limit is {limit_mca}."
    ),
    "alone_mca": translatable("With one jet open, above {limit_mca} at {places_mca}."),
    "with_pump_mca": translatable("With this pump, up to {value_mca} at {where}; the limit is {limit_mca}."),
}
_AT_SHUT_OFF = {
    "shut_off": translatable(
        "With every outlet shut, this pump gives {value_mca}; the limit is {limit_mca}."
    ),
    "no_shut_off": translatable(
        "No shut-off head is published. At its highest published head, the pressure in the network reaches "
        "{value_mca}; the limit is {limit_mca}."
    ),
}
_BORE = {"bore": translatable("The narrowest bore is {bore} mm ({where}); the least size is DN{dn}.")}
_EQUIPMENT = {
    "required": translatable("Required, and the project does not say that it is included."),
    "stated": translatable("Required, and the designer states that it is included."),
}
# Added to a finding that is unknown for want of this fact.
LACKING = {
    "brigade": translatable("The project does not say whether the building has an intermediate brigade."),
    "reserve": translatable("The project does not say how much is kept."),
    "reserve_duration": translatable("The project does not say how much is kept."),
    "draw_off": translatable("The project does not give its height."),
}
_BUILDING = translatable("More about the building")
_INCLUDES = "provided", _BUILDING, translatable("The design includes")
# The key of the project file, and the way to the dashboard's field, that settles an unknown.
ASKED_FOR: dict[str | tuple[str, str], tuple[str, ...]] = {
    **dict.fromkeys(EQUIPMENT, _INCLUDES),
    "brigade": ("brigade", _BUILDING, translatable("Intermediate brigade")),
    **dict.fromkeys(
        ("reserve", "reserve_duration"), ("reserve_m3", _BUILDING, translatable("Reserve kept (m³)"))
    ),
    "draw_off": ("draw_off_m", _BUILDING, translatable("Domestic draw-off (m)")),
    "suction_lift": ("top_level_m", translatable("Tanks"), translatable("Top level (m)")),
    "plastic": ("buried", translatable("Pipes"), translatable("All columns"), translatable("Buried outside")),
    ("hose_length", "unclaimed"): ("hose_exception", _BUILDING, translatable("Case for a longer hose")),
    **{
        ("jockey", why): ("pump.jockey", translatable("Jockey pump"))
        for why in ("needed", "by_type", "if_pressurised")
    },
}
_BY_CODE = {
    **dict.fromkeys(EQUIPMENT, _EQUIPMENT),
    "priming_tank": {
        "required": translatable(
            "Under suction lift, one of {litres} L is required, and the project does not say that it is included."
        ),
        "stated": _EQUIPMENT["stated"],
    },
    "standby_pump": {**_EQUIPMENT, "named": translatable("Required; the project has the {pump}.")},
    "level_x": {
        "required": translatable(
            "Water less than {depth} mm above the suction's mouth is no part of the reserve, unless an anti-vortex "
            "device is fitted. The project does not say that its lowest level allows for this."
        ),
        "stated": translatable(
            "The designer states that the lowest level is {depth} mm or more above the suction's mouth, or that an "
            "anti-vortex device is fitted."
        ),
    },
    "stop_pressure": {
        "reached": translatable(
            "It gives the {head_mca} that it takes to reach the pressure at which it stops."
        ),
        "not_reached": translatable(
            "It takes {head_mca} to stop it, and its published curve only reaches {highest_mca}."
        ),
        "far_above": translatable("Its whole published curve lies above the {head_mca} at which it stops."),
    },
    "jockey_flow": {
        "within": translatable("It gives {jet_m3s} as it stops; the limit is {limit_jet_m3s}."),
        "over": translatable("It gives {jet_m3s} as it stops, so it must be throttled to {limit_jet_m3s}."),
    },
    "main_start": {
        "falls": translatable(
            "One jet of {jet_m3s} draws the pressure under the {starts_mca} that start the main pump."
        ),
        "held_up": translatable(
            "It could feed a jet of {jet_m3s} above the {starts_mca} that start the main pump."
        ),
        "not_published": translatable(
            "Its curve does not show whether one jet of {jet_m3s} would start the main pump."
        ),
    },
    "switches": {
        "set": translatable(
            "It stops at {stops_mca} and starts at {starts_mca}; the main pump starts at {main_mca}."
        ),
        "other": translatable(
            "It stops at {stops_mca} and starts at {starts_mca}; the main pump starts at {main_mca}. These are not "
            "the usual steps down from the main pump's {shut_off_mca} at shut-off."
        ),
        "over": translatable(
            "Stopping at {stops_mca} puts {value_mca} in the network; the limit is {limit_mca}."
        ),
        "no_shut_off": translatable(
            "The main pump's shut-off head is not published, so a stop at {stops_mca} may be too low."
        ),
    },
    "code_text": {"contradiction": translatable("The code disagrees with itself. {note}")},
    "suction_lift": {
        "flooded": translatable("The suction counts as flooded."),
        "barred": translatable(
            "The axis is {lift_m} above the lowest water, and this type must have a flooded suction."
        ),
        "no_depth": translatable(
            "The axis is {lift_m} above the lowest water, which counts as flooded only within a third of the "
            "tank's depth. The project does not give the tank's top level."
        ),
    },
    "by_pass": {
        "missing": translatable(
            "A pump under an elevated tank needs a by-pass, a one-way pipe round it, and none is drawn."
        ),
        "narrow": translatable("Its bore is {bore} mm, less than the {least} mm of the pump's discharge."),
        "flows": translatable("With the pump stopped, {where} gets {jet_m3s} at {pressure_mca} through it."),
    },
    "plastic": {
        "riser": translatable(
            "Plastic is allowed only buried and outside the building, and these rise in it: {where}."
        ),
        "unstated": translatable(
            "Plastic is allowed only buried and outside the building. The project does not say that these are: {where}."
        ),
        "buried": translatable("The designer states that these are buried outside the building: {where}."),
    },
    "copper": {"barred": translatable("Copper is not allowed in this risk: {where}.")},
    "pump_head": {"advised": translatable("The duty's head is {head_mca}; over {limit_mca} is not advised.")},
    **dict.fromkeys(("min_diameter", "suction_diameter"), _BORE),
    **dict.fromkeys(("velocity", "suction_velocity", "discharge_velocity"), _VELOCITY),
    **dict.fromkeys(("max_pressure", "nozzle_pressure", "brigade"), _PRESSURE),
    **dict.fromkeys(("max_pressure_at_shut_off", "hose_rating_at_shut_off"), _AT_SHUT_OFF),
    "hose_rating": {
        **_PRESSURE,
        "reel": translatable("The working pressure of the hose reel's hose is not known."),
    },
    "code": {
        "none": translatable("The project names no building, so nothing was checked against a fire code.")
    },
    "pump": {"not_chosen": translatable("No pump has been chosen.")},
    "edition": {"superseded": translatable("{code} is superseded. {note}")},
    "overrides": {"listed": translatable("The designer replaced the code's figures for: {figures}.")},
    "friction": {"other": translatable("The calculation uses {used}; the code's formula is {expected}.")},
    "hydrants": {
        "needed": translatable("Required: the area, {area} m², is above {least} m²."),
        "not_needed": translatable("Not required by area: {area} m² is not above {least} m²."),
    },
    "open_count": {"count": translatable("Jets open: {count}. Required: {required}.")},
    "worst_set": {
        "worst": translatable("The worst is {where}, and the calculation covers it."),
        "easier": translatable("The outlets opened are not the worst: {where} needs {short_mca} more."),
        "further": translatable(
            "{lowest} have the lowest pressures, and are the code's design case. As a further check, {where} "
            "together need {short_mca} more."
        ),
        "not_all_drawn": translatable(
            "Only {drawn} of the {installed} hydrants are in the network. The worst among them is {where}; "
            "the others were not examined."
        ),
    },
    "double_outlets": {
        "single": translatable("This system type has double outlets, but these are single: {where}.")
    },
    "minimums": {"lax": translatable("The project asks for less flow or pressure than the code at {where}.")},
    "min_flow": {
        "valve": translatable("{where} gets {value_jet_m3s} at the valve; the least is {limit_jet_m3s}."),
        "nozzle": translatable("{where} gets {value_jet_m3s} at the nozzle; the least is {limit_jet_m3s}."),
    },
    "min_pressure": {
        "valve": translatable("{where} has {value_mca} at the valve; the least is {limit_mca}."),
        "nozzle": translatable("{where} has {value_mca} at the nozzle; the least is {limit_mca}."),
    },
    "pressure_ratio": {
        "ratio": translatable(
            "{where} has {highest_mca}, {times} times the worst outlet's {lowest_mca}; the limit is {most}."
        ),
        "with_pump": translatable(
            "With this pump, {highest_mca} is {times} times the worst outlet's {lowest_mca}; the limit is {most}."
        ),
    },
    "hose_length": {
        "length": translatable("The longest is {length_m} ({where}); the limit is {limit_m}."),
        "claimed": translatable(
            "The longest is {length_m} ({where}). The designer states that {limit_m} is allowed: {note}"
        ),
        "unclaimed": translatable(
            "The longest is {length_m} ({where}). Up to {limit_m} is allowed only so: {note} The project does "
            "not say whether that holds."
        ),
        "no_rule": translatable("The longest is {length_m}; the code's limit for it is not known."),
    },
    "hose_type": {"type_1": translatable("Type 1 hose is only for dwellings with a type 2 system.")},
    "npsh_overflow": {
        "flooded": translatable("Does not apply: the suction is flooded."),
        "no_pump": translatable(
            "At {factor} × the flow, {npsha_mca} is available; the pump must require less."
        ),
        "short": translatable(
            "At {factor} × the flow only {npsha_mca} is available, and the pump requires {npshr_mca}."
        ),
        "no_npshr": translatable(
            "At {factor} × the flow, {npsha_mca} is available; what the pump requires is not known."
        ),
        "short_there": translatable(
            "At {factor} × the flow, {flow_m3s}, only {npsha_mca} is available, and the pump requires at least "
            "{there_mca} there."
        ),
        "none": translatable(
            "At {factor} × the flow, {flow_m3s}, the NPSH available is {npsha_mca}: no pump can draw this water."
        ),
        "thin": translatable(
            "At {factor} × the flow, {npsha_mca} is available, barely above the {most_mca} required."
        ),
        "no_npshr_there": translatable(
            "At {factor} × the flow, {npsha_mca} is available. The pump requires at least {most_mca}, but its "
            "figure at that flow is not published."
        ),
        "no_npsha": translatable("The NPSH available at {factor} × the flow is not known."),
        "loss_not_given": translatable(
            "The suction loss is not given, and at {factor} × the flow it may take up to {doubt_mca} of the "
            "{npsha_mca} available. Give the suction loss to settle it."
        ),
        "enough": translatable(
            "At {factor} × the flow, {npsha_mca} is available; the pump requires {npshr_mca} at the operating "
            "point and {there_mca} at that flow."
        ),
    },
    "reserve": {
        "to_keep": translatable("Keep at least {required_m3} for fire."),
        "provided": translatable("{provided_m3} is kept; the least is {required_m3}."),
    },
    "reserve_duration": {
        "against_time": translatable(
            "At this pump's {flow_m3s}, {kept_m3} lasts {minutes} min; the code's time is {required} min."
        ),
    },
    "draw_off": {
        "to_keep": translatable(
            "In a tank of {area} m², put it at least {least} m above the lowest water level."
        ),
        "provided": translatable(
            "It is {height} m above the lowest water level; a tank of {area} m² needs {least} m."
        ),
    },
    "imbalance": {
        "balanced": translatable("None: each junction is solved for one pressure. The limit is {limit_mca}.")
    },
    "jockey": {
        "needed": translatable(
            "One is required: there are {count} outlets, more than {most}, and the tank is not elevated."
        ),
        "named": translatable("The project has the {pump}."),
        "few_outlets": translatable("None is required: there are {count} outlets, not more than {most}."),
        "elevated_tank": translatable("None is required: the tank stands above every outlet."),
        "by_type": translatable("One is required in this risk, of at most {flow} L/min."),
        "if_pressurised": translatable(
            "One of at most {flow} L/min is required where the mains must be kept pressurised."
        ),
        "starts": translatable(
            "The main pump would start at {starts_mca}, above the {column_mca} of water up to the highest outlet."
        ),
        "never_starts": translatable(
            "The main pump would start at {starts_mca}, which the {column_mca} of water up to the highest outlet "
            "may never let the pressure fall to. Set the switches closer together."
        ),
        "no_shut_off": translatable("The switches are set from the shut-off head, which is not published."),
    },
    "reach": {
        "not_checked": translatable(
            "Not checked: whether the jets reach every point can only be seen on the floor plan."
        )
    },
    "design": {"fails": translatable("Whatever the pump, the design itself fails: {checks}.")},
    "nfpa20": {
        "duty_past_overload": translatable(
            "The duty is {duty_ratio} of the rated flow of {rated_m3s}; the limit is 150 %."
        ),
        "steep": translatable(
            "Its shut-off head is {shut_off_ratio} of its head at the rated flow of {rated_m3s}; the limit is 140"
            " %."
        ),
        "falls_away": translatable(
            "At 150 % of the rated flow of {rated_m3s} it keeps {overload_ratio} of its head; the least is 65 %."
        ),
        "motor": translatable("Its curve takes up to {peak_w}, above its motor of {motor_w}."),
        "not_published": translatable(
            "The rule needs power, and head from no flow to 150 % of the rated flow; not all are published."
        ),
        "met": translatable(
            "Its shut-off head is {shut_off_ratio} of its head at the rated flow of {rated_m3s}, it keeps "
            "{overload_ratio} at 150 % of that flow, and the motor covers the curve."
        ),
    },
}

FIRE_SENTENCES = {
    (code, reason): text for code, reasons in _BY_CODE.items() for reason, text in reasons.items()
}
