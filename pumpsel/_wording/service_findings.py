"""The sentence for each finding about a liquid, a load profile or unequal pumps."""

from pumpsel._base.errors import translatable

_NO_VAPOUR_PRESSURE = {
    "no_vapour_pressure": translatable(
        "The liquid's vapour pressure is not given, so the NPSH available is not known."
    )
}
_BY_CODE = {
    "npsh": _NO_VAPOUR_PRESSURE,
    "npsha": _NO_VAPOUR_PRESSURE,
    "viscosity": {
        "corrected": translatable(
            "Corrected for {viscosity} cSt by HI 9.6.7 (B = {b}): it keeps {flow_ratio} of its flow and "
            "{efficiency_ratio} of its efficiency. NPSHr is that on water, and may be higher."
        ),
        "as_water": translatable(
            "Its curves cannot be corrected for {viscosity} cSt. The figures are those on water, and are "
            "a little too good."
        ),
        "short_on_water": translatable(
            "It falls short of the duty even on water, and gives less at {viscosity} cSt."
        ),
        "too_thick": translatable(
            "How it runs at {viscosity} cSt is not known: HI 9.6.7 ends at {most_viscosity} cSt."
        ),
        "no_speed": translatable("How it runs at {viscosity} cSt is not known: HI 9.6.7 needs its speed."),
        "no_peak": translatable(
            "How it runs at {viscosity} cSt is not known: HI 9.6.7 needs its best-efficiency point, which "
            "is not published."
        ),
        "past_the_method": translatable(
            "How it runs at {viscosity} cSt is not known: its B is {b}, and HI 9.6.7 ends at {most_b}."
        ),
        "not_radial": translatable(
            "How it runs at {viscosity} cSt is not known: its specific speed is {specific}, and HI 9.6.7 "
            "ends at {most_specific}."
        ),
    },
    "profile": {
        "served": translatable("It serves every step."),
        "short": translatable("It cannot give the step of {flow_m3s} at {needed_mca}."),
        "least_flow": translatable("Throttled to {flow_m3s}, it is under its least flow of {least_m3s}."),
        "npsh": translatable("At the step of {flow_m3s}, its NPSH margin is {margin_mca}."),
        "motor": translatable(
            "At the step of {flow_m3s} it takes {shaft_w}, which is more than its motor gives."
        ),
        "better_on_a_drive": translatable(
            "It serves every step. Throttled to {flow_m3s} it would run at under {least_ratio} of its best-efficiency "
            "flow, which a drive avoids."
        ),
        "far_left": translatable(
            "For {hours_ratio} of its hours it runs at under {least_ratio} of its best-efficiency flow, as at the"
            " step of {flow_m3s}."
        ),
        "far_left_no_power": translatable(
            "For {hours_ratio} of its hours it runs at under {least_ratio} of its best-efficiency flow. No power "
            "is published at the step of {flow_m3s}, so the year's energy is not known."
        ),
        "no_power": translatable(
            "It serves every step. No power is published at the step of {flow_m3s}, so the year's energy is not "
            "known."
        ),
        "not_published": translatable("Its curve is not published at the step of {flow_m3s}."),
    },
    "volume": {"hours": translatable("It takes {hours} h to deliver a day's {volume_m3}.")},
    "check_valve": {
        "delivers": translatable("It delivers {flow_m3s} at {head_mca}."),
        "stays_shut": translatable(
            "It would run against its shut check valve: its shut-off head is {first_mca}, and the others "
            "hold {head_mca}."
        ),
        "cannot_open": translatable(
            "Started last, it would run against its shut check valve: its shut-off head is {first_mca}, "
            "and the others hold {held_mca}."
        ),
        "off_its_curve": translatable(
            "The others hold {head_mca}, and its published curve starts at {first_mca}, so it may run "
            "against its shut check valve."
        ),
        "unsteady": translatable(
            "It gives {flow_m3s} at {head_mca}, which is above its shut-off head of {first_mca}, so its "
            "flow may not be steady."
        ),
        "no_shut_off": translatable(
            "Its shut-off head is not published, and it has to open against {held_mca}."
        ),
    },
}

SERVICE_SENTENCES = {
    (code, reason): text for code, reasons in _BY_CODE.items() for reason, text in reasons.items()
}
