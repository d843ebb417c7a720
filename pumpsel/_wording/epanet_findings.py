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
    "outlets": {
        "dry_emitters": translatable("No water comes out at {nodes}: the pressure is down to {lowest_mca}.")
    },
    "draw_offs": {
        "dry_nodes": translatable(
            "No water can be drawn at {nodes}: the demand would take the pressure down to {lowest_mca}."
        )
    },
    "demands": {
        "short_nodes": translatable(
            "Demands are not met at {nodes}. The worst gets {share_ratio} of what it asks, with {lowest_mca} where "
            "{required_mca} is required."
        )
    },
    "epanet": {
        "unstable": translatable(
            "EPANET only balanced the model by holding its links' states, so it may be unstable."
        ),
        "disconnected": translatable(
            "Closed links or valves cut off {nodes}. EPANET still draws any fixed demand there, so the "
            "flows elsewhere include it."
        ),
        "other_nodes": translatable(
            "Pressure is lacking at {nodes}, down to {lowest_mca}. The choice of pump hardly changes that, or it "
            "comes of how the model is drawn, so no pump is failed for it."
        ),
        "at_other_pumps": translatable(
            "Below atmospheric pressure next to other pumps, at {nodes}, down to {lowest_mca}. That is usual in a "
            "model, and is not counted."
        ),
        "pumps": translatable(
            "A pump of the model cannot give the flow or head asked of it at this time: {links}."
        ),
        "valves": translatable(
            "A valve of the model cannot hold the flow or pressure that it is set to: {links}."
        ),
        "pumps_with_it": translatable(
            "At this pump's flow, another pump cannot give the flow or head asked of it: {links}."
        ),
        "valves_with_it": translatable(
            "At this pump's flow, a valve cannot hold the flow or pressure that it is set to: {links}."
        ),
        "axis_matters": translatable(
            "The pump is taken to stand at its suction junction, at {suction_m}. At its discharge junction, at "
            "{discharge_m}, it would have an NPSH of only {npsha_mca}, which is too little. Give its axis."
        ),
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
        "backflow": translatable(
            "EPANET lets a dry emitter feed the network, so its results will differ from these. From EPANET 2.3 "
            "on, the option BACKFLOW ALLOWED NO stops that."
        ),
        "not_run": translatable("The exported model could not be run in EPANET: {reason}."),
        "not_balanced": translatable(
            "EPANET cannot balance the exported model, so its results there are not to be used."
        ),
        "other_flow": translatable(
            "EPANET does not agree on the flow in {links}. In {link} it gives {their_jet_m3s}, and pumpsel "
            "{our_jet_m3s}."
        ),
        "other_pressure": translatable(
            "EPANET does not agree on the pressure at {nodes}. At {node} it gives {their_mca}, and pumpsel {our_mca}."
        ),
        "no_point": translatable(
            "This pump has no operating point on its published curve, so EPANET's results cannot be compared with "
            "pumpsel's."
        ),
        "valves_fixed": translatable(
            "So that EPANET can balance the model, valves that are shut at this flow were written as closed: "
            "{links}. Open them before you try other flows."
        ),
        "other_exponent": translatable(
            "EPANET does not have this project's friction formula. Each C was fitted to its pipe's present flow, "
            "so at other flows the losses will differ a little."
        ),
        "other_version": translatable(
            "The emitters and valves are written for EPANET 2.3. EPANET 2.2 scales their pressures by the specific "
            "gravity, and gives other flows."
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
        "model_pumps": translatable(
            "In the run with this pump, another pump cannot give the flow or head asked of it: {links}."
        ),
        "model_valves": translatable(
            "In the run with this pump, a valve cannot hold the flow or pressure that it is set to: {links}."
        ),
        "boils": translatable("With this pump the water boils at {nodes}, down to {lowest_mca} ({when})."),
        "vacuum": translatable("With this pump there is a vacuum at {nodes}, down to {lowest_mca} ({when})."),
        "dry": translatable(
            "With this pump no water can be drawn at {nodes}: the pressure is negative, down to {lowest_mca} "
            "({when})."
        ),
        "demands_short": translatable(
            "With this pump demands are not met at {nodes}, and the worst gets {share_ratio} of what it asks "
            "({when})."
        ),
        "dry_outlet": translatable("With this pump no water comes out at {nodes} ({when})."),
        "starved": translatable("With this pump the water is cut off from {nodes} ({when})."),
        "as_before": translatable(
            "Water or pressure is at times lacking at {nodes}. So it is with the model's own pump, and this one is "
            "not failed for it."
        ),
    },
}

EPANET_SENTENCES = {
    (code, reason): text for code, reasons in _BY_CODE.items() for reason, text in reasons.items()
}
