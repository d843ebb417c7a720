"""From a pipe or outlet as written to one that can be solved: tables looked up, defaults filled in."""

import math
from typing import NamedTuple, NoReturn

from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._base.text import unknown_name
from pumpsel._base.units import LPM, MM
from pumpsel._hydraulics.ageing import c_at_age, loss_factor, share_left
from pumpsel._hydraulics.fittings import FITTINGS, Fitting, fitting_at, orifice_k
from pumpsel._hydraulics.friction import Friction, Surface, nozzle_coefficient
from pumpsel._hydraulics.liquids import Liquid
from pumpsel._hydraulics.materials import MATERIALS, Material
from pumpsel._network.model import Hose, Outlet, Pipe
from pumpsel._project.pipe_entry import PipeEntry
from pumpsel._project.schema import OutletEntry, ProjectFile

DEFAULT_CD = 0.98
DEFAULT_HOSE_C = 140.0
# A pipe of no stated material counts as plastic or copper from this C up, or from this roughness down.
LEAST_SMOOTH_C = 140.0
_MOST_SMOOTH_ROUGHNESS_MM = 0.02


def _refuse(key: str, message: Message) -> NoReturn:
    raise PumpselError(Problem(message, (key,)))


def _needs(key: str) -> Message:
    return Message("needs “{key}” as well", key=key)


def build_pipe(entry: PipeEntry, file: ProjectFile, liquid: Liquid) -> Pipe:
    """Return the pipe under the project's friction law, and rated for its liquid and temperature."""
    assert file.friction
    found = entry.found
    fittings = fittings_of(entry, file.friction)
    fittings_m = sum(fitting.number * fitting.length_m for fitting in fittings)
    fittings_k = sum(fitting.number * fitting.k for fitting in fittings)
    friction = _friction_of(entry, file)
    # A given bore is not the table's, so neither is its wall.
    tabled = found.reading.pipe if entry.diameter_mm is None else None
    return Pipe(
        start=entry.start,
        end=entry.to,
        id=entry.id,
        length_m=entry.length_m,
        bore_m=found.bore_mm * MM,
        equivalent_length_m=entry.equivalent_length_m + fittings_m,
        k=entry.k + fittings_k + _plate_k(entry, found.bore_mm),
        c=friction.c,
        roughness_m=friction.roughness_m,
        friction_factor=friction.factor,
        surface=friction.surface,
        age_factor=friction.age_factor,
        check_valve=entry.check_valve or entry.reduces_to_mca is not None,
        closed=entry.closed,
        reduces_to_mca=entry.reduces_to_mca,
        dn=found.dn,
        orifice_m=entry.orifice_mm and entry.orifice_mm * MM,
        rating_mca=found.rating_mca(file.temperature_c, liquid),
        is_rating_confirmed=found.is_rating_confirmed,
        material=entry.material,
        pipe_class=found.rated_as.pipe_class if found.rated_as else None,
        size=found.size,
        wall_m=tabled.wall_mm * MM if tabled and tabled.wall_mm else None,
        is_size_confirmed=tabled is None or tabled.is_size_confirmed,
    )


def age_of(entry: PipeEntry, file: ProjectFile) -> int:
    """Return the pipe's own age in years, or else the project's."""
    return file.age_years if entry.age_years is None else entry.age_years


def material_of(entry: PipeEntry) -> Material | None:
    return MATERIALS.get(entry.material or "")


class _PipeFriction(NamedTuple):
    """The figures of a pipe that its friction law asks for."""

    c: float | None = None
    roughness_m: float | None = None
    factor: float | None = None
    surface: Surface | None = None
    age_factor: float = 1.0


def _friction_of(entry: PipeEntry, file: ProjectFile) -> _PipeFriction:
    material, years = material_of(entry), age_of(entry, file)
    if file.friction == "darcy-weisbach":
        if entry.friction_factor:
            return _PipeFriction(factor=entry.friction_factor)
        return _PipeFriction(roughness_m=_roughness_mm(entry) * MM)
    if file.friction == "fair-whipple-hsiao":
        if material is None and entry.c is None:
            _refuse("material", Message("Fair-Whipple-Hsiao needs a “material” or “c”"))
        age_factor = loss_factor(share_left(material, entry.c, 0, years))
        return _PipeFriction(surface=surface_of(entry), age_factor=age_factor)
    if entry.c:
        return _PipeFriction(c=entry.c)
    if material is None:
        _refuse("c", Message("Hazen-Williams needs “c” or a “material”"))
    return _PipeFriction(c=c_at_age(material, years))


def _roughness_mm(entry: PipeEntry) -> float:
    roughness_mm, material = entry.roughness_mm, material_of(entry)
    if roughness_mm is None and material:
        roughness_mm = material.roughness_mm
    if roughness_mm is None:
        lacking = Message("Darcy-Weisbach needs “roughness_mm”, “friction_factor” or a “material”")
        _refuse("roughness_mm", lacking)
    if roughness_mm > entry.found.bore_mm / 4:
        _refuse("roughness_mm", Message("{found} is too rough for this bore", found=roughness_mm))
    return roughness_mm


def surface_of(entry: PipeEntry) -> Surface:
    """Return whether the pipe counts as steel or as smooth, by its material, its C or its roughness."""
    if material := material_of(entry):
        return material.surface
    if entry.c is not None:
        is_smooth = entry.c >= LEAST_SMOOTH_C
    else:
        is_smooth = entry.roughness_mm is not None and entry.roughness_mm <= _MOST_SMOOTH_ROUGHNESS_MM
    return "smooth" if is_smooth else "steel"


def _plate_k(entry: PipeEntry, bore_mm: float) -> float:
    if entry.orifice_mm is None:
        return 0.0
    if entry.orifice_mm >= bore_mm:
        _refuse("orifice_mm", Message("must be less than the pipe's bore of {bore} mm", bore=bore_mm))
    return orifice_k(entry.orifice_mm / bore_mm)


def fittings_of(entry: PipeEntry, friction: Friction) -> list[Fitting]:
    """Darcy-Weisbach takes K for each fitting that has one, and else its equivalent length."""
    if not entry.fittings:
        return []
    for name in entry.fittings:
        if name not in FITTINGS:
            _refuse("fittings", unknown_name(Message("unknown fitting “{name}”", name=name), name, FITTINGS))
    surface, dn = surface_of(entry), entry.found.fitting_dn
    takes_k = friction == "darcy-weisbach"
    return [fitting_at(name, number, surface, dn, takes_k) for name, number in entry.fittings.items()]


def build_outlet(entry: OutletEntry) -> Outlet:
    return Outlet(
        node=entry.node,
        coefficient=_coefficient(entry),
        min_flow_m3s=(entry.min_flow_lpm or 0.0) * LPM,
        min_pressure_mca=entry.min_pressure_mca or 0.0,
        hose=_hose(entry),
        count=entry.count or 1,
    )


def _coefficient(entry: OutletEntry) -> float:
    if entry.nozzle_mm and entry.k_factor:
        _refuse(
            "k_factor",
            Message("give “{first}” or “{second}”, not both", first="nozzle_mm", second="k_factor"),
        )
    if entry.nozzle_mm:
        return nozzle_coefficient(entry.nozzle_mm * MM, entry.cd or DEFAULT_CD)
    if entry.cd:
        _refuse("cd", _needs("nozzle_mm"))
    if entry.k_factor:
        return entry.k_factor * LPM
    if not (entry.min_flow_lpm and entry.min_pressure_mca):
        _refuse(
            "k_factor", Message("give “nozzle_mm”, “k_factor”, or both “min_flow_lpm” and “min_pressure_mca”")
        )
    return entry.min_flow_lpm * LPM / math.sqrt(entry.min_pressure_mca)


def _hose(entry: OutletEntry) -> Hose | None:
    if entry.hose_length_m is None:
        if entry.hose_diameter_mm or entry.hose_c:
            _refuse("hose_diameter_mm" if entry.hose_diameter_mm else "hose_c", _needs("hose_length_m"))
        return None
    if entry.hose_length_m == 0:
        return None
    if entry.hose_diameter_mm is None:
        _refuse("hose_length_m", _needs("hose_diameter_mm"))
    return Hose(entry.hose_length_m, entry.hose_diameter_mm * MM, entry.hose_c or DEFAULT_HOSE_C)
