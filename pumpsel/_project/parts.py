"""From a pipe or outlet as written to one that can be solved: tables looked up, defaults filled in."""

import math
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._base.text import unknown_name
from pumpsel._base.units import LPM, MM
from pumpsel._hydraulics.fittings import FITTINGS, LOSS_COEFFICIENTS, equivalent_length_m, orifice_k
from pumpsel._hydraulics.friction import Friction, nozzle_coefficient
from pumpsel._hydraulics.materials import MATERIALS, Material
from pumpsel._network.model import Hose, Outlet, Pipe
from pumpsel._project.pipe_entry import PipeEntry
from pumpsel._project.schema import OutletEntry

DEFAULT_CD = 0.98
DEFAULT_HOSE_C = 140.0


def _refuse(key: str, message: Message) -> NoReturn:
    raise PumpselError(Problem(message, (key,)))


def _needs(key: str) -> Message:
    return Message("needs “{key}” as well", key=key)


def build_pipe(entry: PipeEntry, friction: Friction, age_years: int) -> Pipe:
    material = _material(entry)
    bore_mm = _bore_mm(entry, material)
    fittings = list(fittings_of(entry, friction))
    c = roughness_mm = friction_factor = None
    if friction != "darcy-weisbach":
        c = entry.c or _tabled_c(material, age_years if entry.age_years is None else entry.age_years)
    elif entry.friction_factor:
        friction_factor = entry.friction_factor
    else:
        roughness_mm = (
            material.roughness_mm if material and entry.roughness_mm is None else entry.roughness_mm
        )
        if roughness_mm is None:
            _refuse(
                "roughness_mm",
                Message("Darcy-Weisbach needs “roughness_mm”, “friction_factor” or a “material”"),
            )
        if roughness_mm > bore_mm / 4:
            _refuse("roughness_mm", Message("{found} is too rough for this bore", found=roughness_mm))
    return Pipe(
        start=entry.start,
        end=entry.to,
        id=entry.id,
        length_m=entry.length_m,
        bore_m=bore_mm * MM,
        equivalent_length_m=entry.equivalent_length_m
        + sum(fitting.number * fitting.length_m for fitting in fittings),
        k=entry.k + sum(fitting.number * fitting.k for fitting in fittings) + _plate_k(entry, bore_mm),
        c=c,
        roughness_m=None if roughness_mm is None else roughness_mm * MM,
        friction_factor=friction_factor,
        check_valve=entry.check_valve or entry.reduces_to_mca is not None,
        closed=entry.closed,
        reduces_to_mca=entry.reduces_to_mca,
        dn=entry.dn,
        orifice_m=entry.orifice_mm and entry.orifice_mm * MM,
    )


def _plate_k(entry: PipeEntry, bore_mm: float) -> float:
    if entry.orifice_mm is None:
        return 0.0
    if entry.orifice_mm >= bore_mm:
        _refuse("orifice_mm", Message("must be less than the pipe's bore of {bore} mm", bore=bore_mm))
    return orifice_k(entry.orifice_mm / bore_mm)


def _tabled_c(material: Material | None, age_years: int) -> float:
    if material is None:
        _refuse("c", Message("Hazen-Williams needs “c” or a “material”"))
    if age_years not in material.c_by_age:
        _refuse(
            "c", Message("the table has no C for this material at {years} years; give “c”", years=age_years)
        )
    return material.c_by_age[age_years]


def _material(entry: PipeEntry) -> Material | None:
    if entry.material is not None and entry.material not in MATERIALS:
        _refuse(
            "material",
            Message("{found} is not one of {expected}", found=entry.material, expected=[*MATERIALS]),
        )
    return MATERIALS.get(entry.material or "")


def _bore_mm(entry: PipeEntry, material: Material | None) -> float:
    if entry.diameter_mm is not None:
        return entry.diameter_mm
    if material is None or entry.dn is None:
        _refuse("diameter_mm", Message("give “diameter_mm”, or “material” with “dn”"))
    if not material.bores_mm:
        _refuse("diameter_mm", Message("the table has no bores for this material; give “diameter_mm”"))
    if entry.dn not in material.bores_mm:
        _refuse(
            "dn", Message("{found} is not one of {expected}", found=entry.dn, expected=[*material.bores_mm])
        )
    return material.bores_mm[entry.dn]


class Fitting(NamedTuple):
    name: str
    number: int
    length_m: float  # of each
    k: float


def fittings_of(entry: PipeEntry, friction: Friction) -> Iterator[Fitting]:
    """Darcy-Weisbach takes K for each fitting that has one, and else its equivalent length."""
    material = _material(entry)
    for name, count in entry.fittings.items():
        if name not in FITTINGS:
            _refuse("fittings", unknown_name(Message("unknown fitting “{name}”", name=name), name, FITTINGS))
        if friction == "darcy-weisbach" and name in LOSS_COEFFICIENTS:
            yield Fitting(name, count, 0.0, LOSS_COEFFICIENTS[name])
            continue
        if material is None or entry.dn is None:
            _refuse("fittings", Message("fittings by name need the pipe's “material” and “dn”"))
        each_m = equivalent_length_m(material.fitting_table, name, entry.dn)
        if each_m is None:
            untabled = Message(
                "the table has no “{name}” at DN{dn} for this material; add it to “equivalent_length_m”",
                name=name,
                dn=entry.dn,
            )
            _refuse("fittings", untabled)
        yield Fitting(name, count, each_m, 0.0)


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
