"""The plain report's sections on what was given: the installation, its liquid and its pipes."""

from pumpsel._base.arrays import known
from pumpsel._base.units import HEAD, LPM, MM
from pumpsel._hydraulics.liquids import CST
from pumpsel._network.model import Network, Outlet
from pumpsel._project.parts import DEFAULT_CD
from pumpsel._project.schema import OutletEntry
from pumpsel._project.study import Study
from pumpsel._render.documents.blocks import Block, Facts, Paragraph, Section, Subheading, Table
from pumpsel._render.grid import Grid, Numbers, Texts, measures
from pumpsel._views.memorial.network_sections import drawing_blocks
from pumpsel._views.memorial.stretches import pipe_list, pipe_sources
from pumpsel._wording.wording import UNKNOWN, Wording

_METRE = HEAD["m"]


def service_name(study: Study, say: Wording) -> str:
    """Return the service, and say so if it was only assumed."""
    if study.design.file.known_service:
        return say.service(study.service)
    return say("not stated; checked as {service}", service=say.service(study.service))


def liquid_name(study: Study, say: Wording) -> str:
    """Return what is pumped, with its temperature."""
    file = study.design.file
    if study.design.network.liquid.is_water:
        name = say.term("water")
    elif file.liquid and file.liquid.name and file.liquid.concentration_pct:
        name = f"{say.term(file.liquid.name)}, {say.figure(file.liquid.concentration_pct)} %"
    else:
        name = say("a liquid of stated properties")
    return say("{liquid}, at {temperature} °C", liquid=name, temperature=file.temperature_c)


def installation_section(study: Study, say: Wording) -> Section:
    """Return the service, the levels, the drawing and what is to be supplied."""
    file, network = study.design.file, study.design.network
    facts = [(say("Service"), service_name(study, say))]
    if network.wanted_flow_m3s is not None:
        facts.append((say("Flow wanted"), say.flow(network.wanted_flow_m3s)))
    facts += _tank_levels(network, say)
    if network.pump:
        facts.append((say("Elevation of the pump's axis"), say.measure(network.pump_axis_m, _METRE)))
    facts.append((say("Altitude of the site"), f"{say.figure(file.site_altitude_m)} m"))
    if network.pump and file.frequency_hz:
        facts.append((say("Frequency"), f"{file.frequency_hz} Hz"))
    blocks: list[Block] = [Facts(facts), *drawing_blocks(study, say)]
    if any(node.demand_m3s for node in network.nodes):
        blocks += [Subheading(say("Fixed draws")), Table(_draw_grid(network, say))]
    if network.outlets:
        blocks += [Subheading(say("Points of use")), Table(_outlet_grid(study, say), wide_column=2)]
    return Section(say("Installation"), blocks)


def _tank_levels(network: Network, say: Wording) -> list[tuple[str, str]]:
    facts = []
    for tank in network.tanks:
        level = say("to be found") if tank.level_m is None else say.measure(tank.level_m, _METRE)
        if tank.other_level_m is not None:
            level = say("{level}; at most {top_m}", level=level, top_m=tank.other_level_m)
        facts.append((say("Level in {tank}", tank=tank.id), level))
    return facts


def _draw_grid(network: Network, say: Wording) -> Grid:
    nodes = [node for node in network.nodes if node.demand_m3s]
    return [
        Texts(say("Node"), [node.id for node in nodes]),
        measures(say("Elevation"), (node.elevation_m for node in nodes), _METRE),
        measures(say("Flow"), (node.demand_m3s for node in nodes), say.flow_unit),
    ]


def _outlet_grid(study: Study, say: Wording) -> Grid:
    network, entries = study.design.network, study.design.filled_file.outlets
    outlets = network.outlets
    grid: Grid = [
        Texts(say("Point"), [outlet.node for outlet in outlets]),
        measures(say("Elevation"), (network.elevation_m(outlet.node) for outlet in outlets), _METRE),
        Texts(say("K from"), [_source_of_k(entry, say) for entry in entries]),
        Numbers("K", [outlet.coefficient / LPM for outlet in outlets], 4),
        measures(say("Least flow"), (outlet.min_flow_m3s or None for outlet in outlets), say.flow_unit),
        measures(
            say("Least pressure"), (outlet.min_pressure_mca or None for outlet in outlets), say.head_unit
        ),
    ]
    if any(outlet.count > 1 for outlet in outlets):
        grid.append(Numbers(say("How many"), [outlet.count for outlet in outlets]))
    if any(outlet.hose for outlet in outlets):
        grid.append(Texts(say("Flexible line"), [_flexible_line(outlet, say) for outlet in outlets]))
    return grid


def _source_of_k(entry: OutletEntry, say: Wording) -> str:
    if entry.nozzle_mm:
        return f"d = {say.figure(entry.nozzle_mm)} mm; Cd = {say.figure(entry.cd or DEFAULT_CD)}"
    if entry.k_factor:
        return say("the maker's factor")
    return f"{say.figure(entry.min_flow_lpm)} L/min ÷ √{say.figure(entry.min_pressure_mca)}"


def _flexible_line(outlet: Outlet, say: Wording) -> str:
    line = outlet.hose
    if line is None:
        return UNKNOWN
    return f"{say.figure(line.length_m)} m; D = {say.figure(line.bore_m / MM)} mm; C = {say.figure(line.c)}"


def liquid_section(study: Study, say: Wording) -> Section:
    """Return the liquid, and the properties that the calculation took for it."""
    liquid = study.design.network.liquid
    vapour = say.term("unknown")
    if known(liquid.vapour_pa) is not None:
        vapour = f"{say.number(liquid.vapour_pa / 1000, 3)} kPa"
    facts = [
        (say("Liquid"), liquid_name(study, say)),
        (say("Density"), f"{say.number(liquid.density_kgm3, 1)} kg/m³"),
        (say("Kinematic viscosity"), f"{say.figure(liquid.viscosity_m2s / CST, 4)} mm²/s (cSt)"),
        (say("Vapour pressure"), vapour),
    ]
    return Section(say("Liquid"), [Facts(facts)])


def pipes_section(study: Study, say: Wording) -> Section:
    """Return each pipe with its size, its bore and its fittings."""
    if not study.design.network.pipes:
        return Section("", [])
    blocks: list[Block] = [Table(pipe_list(study.design, say), wide_column=2)]
    if sources := pipe_sources(study.design, say, names_fire_code=False):
        blocks.append(Paragraph(" ".join(sources), is_small=True))
    return Section(say("Pipes and fittings"), blocks)
