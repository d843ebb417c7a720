"""The formulas that the calculation used, with their constants."""

import re

from pumpsel._base.units import GRAVITY_MS2
from pumpsel._hydraulics.fittings import ORIFICE_CD
from pumpsel._hydraulics.friction import hazen_williams
from pumpsel._network.model import Network
from pumpsel._project.study import Study
from pumpsel._render.documents.blocks import Block, Formula, Paragraph, Section
from pumpsel._views.memorial.stretches import whipple_notes
from pumpsel._wording.wording import Wording


def formula(math: str, plain: str, say: Wording) -> Formula:
    """Both forms with the reader's decimal mark."""
    mark = say.separators[0]
    return Formula(re.sub(r"(\d+)\.(\d+)", rf'"\1{mark}\2"', math), re.sub(r"(?<=\d)\.(?=\d)", mark, plain))


def _hazen_williams(network: Network, say: Wording) -> list[Block]:
    form = hazen_williams(network.friction)
    n, m = form.flow_exponent, form.bore_exponent
    if network.friction not in ("hazen-williams", "hazen-williams-10.641"):
        math, plain = "605 dot 10^4", "605·10⁴"
        units = say("Hazen-Williams: J is the unit loss in m/m, Q the flow in L/min and D the bore in mm.")
    else:
        math = plain = f"{form.constant}"
        units = say(
            "Hazen-Williams: J is the unit loss in m/m, Q the flow in m³/s (L/min ÷ 60000) and D the bore in m."
        )
    return [
        Paragraph(units),
        formula(
            f"J = {math} dot Q^({n}) dot C^(-{n}) dot D^(-{m})", f"J = {plain} · Q^{n} · C^−{n} · D^−{m}", say
        ),
    ]


def _darcy_weisbach(network: Network, say: Wording) -> list[Block]:
    explanation = say(
        "Darcy-Weisbach, in SI units, with a viscosity ν of {viscosity} mm²/s. The factor f is "
        "the pipe's own where one is given; else 64/Re up to Re 2000, Colebrook's from 4000, and "
        "a straight line between.",
        viscosity=round(network.liquid.viscosity_m2s * 1e6, 5),
    )
    return [
        Paragraph(explanation),
        formula(
            'J = f v^2 / (2 g D) wide "Re" = (v D) / nu wide '
            '1 / sqrt(f) = -2 log_10 (epsilon / (3.7 D) + 2.51 / ("Re" sqrt(f)))',
            "J = f·v²/(2·g·D);  Re = v·D/ν;  1/√f = −2·log10(ε/(3.7·D) + 2.51/(Re·√f))",
            say,
        ),
    ]


def _fair_whipple_hsiao(network: Network, say: Wording) -> list[Block]:
    blocks: list[Block] = [Paragraph(note) for note in whipple_notes(network, say)]
    surfaces = {pipe.surface for pipe in network.pipes}
    if "smooth" in surfaces:
        smooth = "J = 8.69 dot 10^5 dot Q^(1.75) dot D^(-4.75)"
        blocks.append(formula(smooth, "J = 8.69·10⁵ · Q^1.75 · D^−4.75", say))
    if "steel" in surfaces:
        rough = "J = 20.2 dot 10^5 dot Q^(1.88) dot D^(-4.88)"
        blocks.append(formula(rough, "J = 20.2·10⁵ · Q^1.88 · D^−4.88", say))
    return blocks


def _friction(network: Network, say: Wording) -> list[Block]:
    """Return the pipes' law, and Hazen-Williams too where a hose takes it."""
    if network.friction == "darcy-weisbach":
        blocks = _darcy_weisbach(network, say)
    elif network.friction == "fair-whipple-hsiao":
        blocks = _fair_whipple_hsiao(network, say)
    else:
        return _hazen_williams(network, say)
    if any(outlet.hose for outlet in network.outlets):
        blocks += _hazen_williams(network, say)
    return blocks


def _stretches(network: Network, say: Wording) -> list[Block]:
    explanation = say(
        "Along each stretch, in the direction of flow: Lt is the real length L plus the fittings' "
        "equivalent length Le, hf the loss, Δz the rise, and P1 and P2 the pressures upstream and "
        "downstream."
    )
    math, plain = "h_f = J dot L_t", "hf = J·Lt"
    if any(pipe.k for pipe in network.pipes):
        math += " + Sigma K dot v^2 / (2 g)"
        plain += " + ΣK·v²/(2·g)"
    return [
        Paragraph(explanation),
        formula(
            f"{math} wide P_1 = P_2 + h_f + Delta z wide v = (4 Q) / (pi D^2)",
            f"{plain};  P1 = P2 + hf + Δz;  v = 4·Q/(π·D²)",
            say,
        ),
    ]


def _orifice_plates(say: Wording) -> list[Block]:
    explanation = say(
        "An orifice plate adds to ΣK, by ISO 5167-2. β is its bore over the pipe's, and Cd is {cd}.",
        cd=ORIFICE_CD,
    )
    return [
        Paragraph(explanation),
        formula(
            "K = (sqrt(1 - beta^4 (1 - C_d^2)) / (C_d beta^2) - 1)^2",
            "K = (√(1 − β⁴·(1 − Cd²))/(Cd·β²) − 1)²",
            say,
        ),
    ]


def _outlets(study: Study, say: Wording) -> list[Block]:
    if study.has_hydrant_memorial:
        explanation = say(
            "Each jet, with Q in L/min and P in metres. Its factor K is the maker's, or that of a "
            "solid-jet nozzle of d mm, or else the one that gives the least flow at the least "
            "pressure."
        )
        after_the_hose = say("P is taken after the hose, whose loss is by Hazen-Williams.")
    else:
        explanation = say(
            "Each point of use, with Q in L/min and P in metres. Its factor K is the maker's, or that of an "
            "opening of d mm, or else the one that gives the least flow at the least pressure."
        )
        after_the_hose = say("P is taken after the flexible line, whose loss is by Hazen-Williams.")
    if any(outlet.hose for outlet in study.design.network.outlets):
        explanation += f" {after_the_hose}"
    return [
        Paragraph(explanation),
        formula(
            'Q = K sqrt(P) wide K = 0.208697 dot C_d dot d^2 wide K = Q_"min" \\/ sqrt(P_"min")',
            "Q = K·√P;  K = 0.208697·Cd·d²;  K = Qmin/√Pmin",
            say,
        ),
    ]


def method_section(study: Study, say: Wording) -> Section:
    """Return the formulas that this project's calculation used, and no others."""
    network = study.design.network
    if network.liquid.is_water:
        balance = say(
            "The network is solved as a whole: flows add up at every node, and each node has one pressure. "
            "Pressure is total head less elevation, in metres of water, and g is {gravity} m/s².",
            gravity=GRAVITY_MS2,
        )
    else:
        balance = say(
            "The network is solved as a whole: flows add up at every node, and each node has one pressure. "
            "Pressure is total head less elevation, and g is {gravity} m/s².",
            gravity=GRAVITY_MS2,
        )
        balance += " " + say("The liquid is not water: every head and pressure here is in metres of it.")
    blocks = [Paragraph(balance), *_friction(network, say), *_stretches(network, say)]
    if any(pipe.orifice_m for pipe in network.pipes):
        blocks += _orifice_plates(say)
    if network.valve_heads_m:
        valve = say(
            "A reducing valve takes off hv, so that P2 is no more than its setting; P1 then includes hv."
        )
        blocks.append(Paragraph(valve))
    if network.outlets:
        blocks += _outlets(study, say)
    return Section(say("Method and formulas"), blocks)
