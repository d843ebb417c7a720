"""The sentence for each finding about an EPANET model."""

from pumpsel._base.errors import translatable

_BY_CODE = {
    "liquid": {
        "denser": translatable(
            "The model's specific gravity is {gravity}. Powers are for that; NPSH is not known, as a "
            "model gives no vapour pressure."
        ),
        "viscosity_unused": translatable(
            "The model's viscosity is {viscosity} times water's, but its friction formula is only for water. Neither "
            "its pipes nor the pump are corrected for it."
        ),
    },
    "epanet": {
        "unstable": translatable(
            "EPANET only balanced the model by holding its links' states, so it may be unstable."
        ),
        "disconnected": translatable("Some nodes that have a demand are cut off from every source."),
        "pumps": translatable("A pump of the model cannot give the flow or head asked of it at this time."),
        "valves": translatable("A valve of the model cannot pass the flow that it is set to."),
        "negative_pressures": translatable("The model has negative pressures at this time."),
        "no_flow": translatable("No flow: {reason}."),
        "axis": translatable(
            "The pump is taken to stand at its suction junction, at {suction_m}; its discharge junction is at "
            "{discharge_m}. If it stands higher, give its axis."
        ),
        "power": translatable(
            "This EPANET converts the kW of a POWER pump twice. That was corrected here for {pumps}, "
            "so other programs with the same engine will show 34 % more power."
        ),
        "raised": translatable(
            "EPANET refuses a flat or rising head curve, so this one was raised there by up to {raised_m}."
        ),
        "levelled": translatable(
            "The published curve starts at {flow_m3s}. So that EPANET can balance the model, it was continued "
            "level to zero flow; a result below that flow is not the maker's."
        ),
        "speeds": translatable(
            "The old pump's speeds were taken off. Whatever set them now only switches the new pump on."
        ),
    },
    "simulation": {
        "agrees": translatable(
            "EPANET runs the new pump at {flow_m3s} and {head_mca}, within 1 % of the flow predicted."
        ),
        "off_too": translatable("EPANET too runs it off its published curve, at {flow_m3s}."),
        "overrules": translatable(
            "EPANET runs it at {flow_m3s} and {head_mca}, which is not the point predicted. The run overrules the "
            "prediction, and it is checked at that point."
        ),
        "short": translatable(
            "EPANET runs it at {flow_m3s} and {head_mca}, short of the duty's {duty_m3s}. That is not the point "
            "predicted, and the run overrules the prediction."
        ),
        "closed": translatable("The model has this pump closed at that time, so it was opened to try it."),
        "unbalanced": translatable(
            "EPANET could not balance the model over its whole period with this pump."
        ),
        "on_its_curve": translatable("It runs for {hours} of the {period} h simulated, always on its curve."),
        "never_runs": translatable("The model never switches it on in the {period} h simulated."),
        "past_the_end": translatable(
            "For {hours} of the {period} h simulated, it runs past the end of its curve."
        ),
        "before_the_start": translatable(
            "For {hours} of the {period} h simulated, it runs below its published flows."
        ),
        "no_flow": translatable("For {hours} of the {period} h simulated, it is on and gives no flow."),
        "least_flow": translatable("For {hours} of the {period} h simulated, it runs under its least flow."),
        "npsh": translatable("For {hours} of the {period} h simulated, it lacks its NPSH margin."),
        "motor": translatable("For {hours} of the {period} h simulated, it overloads its motor."),
        "model_unstable": translatable("With this pump, EPANET finds the model unstable at some time."),
        "model_disconnected": translatable("With this pump, some demands are cut off at some time."),
        "model_valves": translatable(
            "With this pump, a valve cannot pass its set flow or pressure at some time."
        ),
        "model_negative_pressures": translatable(
            "With this pump, the model has negative pressures at some time."
        ),
    },
}

EPANET_SENTENCES = {
    (code, reason): text for code, reasons in _BY_CODE.items() for reason, text in reasons.items()
}
