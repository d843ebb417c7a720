"""Choosing what a line leaves open: its size, its class and its material."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.findings import Finding
from pumpsel._base.units import GRAVITY_MS2, MM
from pumpsel._hydraulics.fittings import FITTINGS, fitting_at
from pumpsel._hydraulics.friction import bore_area_m2, darcy_factor
from pumpsel._hydraulics.liquids import Liquid
from pumpsel._hydraulics.materials import MATERIALS
from pumpsel._project.pipe_lookup import LARGER_MATERIALS, FoundPipe, find_pipe
from pumpsel._project.pipe_table import class_named, classes_of, pipes_of, usual_classes

USUAL_MATERIAL = "pvc"
# Tried in turn where none is given. Steel has no rating to exceed, so it comes last.
_MATERIALS_IN_TURN = (USUAL_MATERIAL, "pvc-defofo", "pead-pe100", "ductile-iron", "steel")
# That of 1″. At the customary velocities, a smaller pipe loses a third of its length or more.
_LEAST_CHOSEN_BORE_MM = 23.0
# Both are from the utility norm NIT-0045, as a program quotes it.
_RATING_MARGIN = 1.15
_LEAST_MAIN_VELOCITY_MS = 0.6
# Where friction is a smaller share of the pressure than this, a stronger pipe helps and a wider one does not.
_FRICTION_WORTH_WIDENING = 0.1


@dataclass(frozen=True, kw_only=True)
class AskedLine:
    """One line as it was asked for, with None for whatever is left to us."""

    material: str | None
    pipe_class: str | None
    size: int | str | None
    bore_mm: float | None
    length_m: float
    fittings: Mapping[str, int]
    flow_m3s: float
    most_velocity_ms: float
    static_mca: float  # the pressure at the pump's end, with no flow
    is_pumped: bool  # whether its loss adds to that pressure
    liquid: Liquid
    temperature_c: float

    def velocity_ms(self, bore_mm: float) -> float:
        return self.flow_m3s / bore_area_m2(bore_mm * MM)


@dataclass(frozen=True)
class Choice:
    """A pipe for a line, and how it stands the line's pressure."""

    material: str
    size: int | str | None
    found: FoundPipe
    pressure_mca: float
    rating_mca: float | None

    @property
    def pipe_class(self) -> str | None:
        """None where the material has only one."""
        if self.found.rated_as and len(classes_of(self.material)) > 1:
            return self.found.rated_as.pipe_class
        return None

    def holds(self, margin: float) -> bool:
        return self.rating_mca is None or margin * self.pressure_mca <= self.rating_mca


def choose_pipe(line: AskedLine, route: str) -> tuple[Choice, list[Finding]]:
    """Return the line's pipe, and the reasons if it is not the first that anyone would think of.

    That first one is the least that keeps to the customary velocity, in the usual class. If its rating leaves no margin
    over the line's pressure, wider sizes, stronger classes and other materials are tried in that order, as far as the
    line leaves them open. If none holds, the first stands, and fails its check.
    """
    choices = list(_choices(line))
    if not choices:
        too_small = Message(
            "no size of {material} keeps this flow to {most} m/s; give a size, a bore or another material",
            material=line.material or Message("the table"),
            most=line.most_velocity_ms,
        )
        raise PumpselError(too_small)
    first = choices[0]
    holding = (choice for margin in (_RATING_MARGIN, 1) for choice in choices if choice.holds(margin))
    chosen = next(holding, first)
    return chosen, list(_reasons(line, first, chosen, route))


def _choices(line: AskedLine) -> Iterator[Choice]:
    is_sized = line.size is not None or line.bore_mm is not None
    if is_sized:
        yield from _in_each_class(line, line.material or USUAL_MATERIAL)
        return
    own, *others = _materials(line)
    yield from _in_each_size(line, own)
    for material in others:
        smallest_mm = pipes_of(material)[0].bore_mm
        is_only_for_mains = smallest_mm > _LEAST_CHOSEN_BORE_MM
        if not is_only_for_mains or line.velocity_ms(smallest_mm) >= _LEAST_MAIN_VELOCITY_MS:
            yield from _in_each_size(line, material)


def _materials(line: AskedLine) -> tuple[str, ...]:
    if line.pipe_class is not None:
        return (line.material or USUAL_MATERIAL,)
    if line.material is None:
        return _MATERIALS_IN_TURN
    if line.material in LARGER_MATERIALS:
        return line.material, LARGER_MATERIALS[line.material]
    return (line.material,)


def _in_each_class(line: AskedLine, material: str) -> Iterator[Choice]:
    """For a line whose size or bore is given."""
    first = _choice(line, material, line.pipe_class, line.size)
    yield first
    if line.pipe_class is None:
        sold = first.found.reading.pipe
        for pipe_class in usual_classes(material)[1:]:
            if sold is None or sold.size in {pipe.size for pipe in pipes_of(material, pipe_class)}:
                yield _choice(line, material, pipe_class, line.size)


def _in_each_size(line: AskedLine, material: str) -> Iterator[Choice]:
    if not classes_of(material):
        raise PumpselError(Message("the table has no sizes for this material; give the bore"))
    classes = [class_named(material, line.pipe_class)] if line.pipe_class else usual_classes(material)
    for pipe_class in classes:
        for pipe in pipes_of(material, pipe_class):
            if pipe.bore_mm < _LEAST_CHOSEN_BORE_MM or line.velocity_ms(pipe.bore_mm) > line.most_velocity_ms:
                continue
            choice = _choice(line, material, pipe_class, pipe.size)
            yield choice
            if choice.pressure_mca - line.static_mca <= _FRICTION_WORTH_WIDENING * abs(choice.pressure_mca):
                break


def _choice(line: AskedLine, material: str, pipe_class: str | None, size: int | str | None) -> Choice:
    found = find_pipe(material, pipe_class, size, line.bore_mm)
    pressure_mca = line.static_mca
    if line.is_pumped:
        pressure_mca += _loss_m(line, material, found)
    return Choice(material, size, found, pressure_mca, found.rating_mca(line.temperature_c, line.liquid))


def _loss_m(line: AskedLine, material: str, found: FoundPipe) -> float:
    """By Darcy-Weisbach, as the line will be solved. A fitting that is not known is refused there."""
    made_of, bore_m = MATERIALS[material], found.bore_mm * MM
    fittings = [
        fitting_at(name, number, made_of.surface, found.fitting_dn, takes_k=True)
        for name, number in line.fittings.items()
        if name in FITTINGS
    ]
    length_m = line.length_m + sum(fitting.number * fitting.length_m for fitting in fittings)
    k = sum(fitting.number * fitting.k for fitting in fittings)
    velocity_ms = line.velocity_ms(found.bore_mm)
    reynolds = velocity_ms * bore_m / line.liquid.viscosity_m2s
    relative_roughness = (made_of.roughness_mm or 0.0) / found.bore_mm
    factor, _ = darcy_factor(np.array(reynolds), np.array(relative_roughness))
    return (float(factor) * length_m / bore_m + k) * velocity_ms**2 / (2 * GRAVITY_MS2)


def _reasons(line: AskedLine, first: Choice, chosen: Choice, route: str) -> Iterator[Finding]:
    asked_material = line.material or USUAL_MATERIAL
    taken = {"where": route, "kind": chosen.material}
    if first.material != asked_material:
        values = taken | {"wanted_kind": asked_material, "most_ms": line.most_velocity_ms}
        yield Finding("pipe_choice", "pass", "no_such_size", values, where=(route,))
    if chosen is not first:
        assert first.found.rated_as
        assert chosen.found.rated_as
        over = {
            "wanted_kind": first.material,
            "first_class": first.found.rated_as.class_name,
            "first_bore": first.found.bore_mm,
            "pressure_mca": first.pressure_mca,
            "rating_mca": first.rating_mca,
            "margin_ratio": _RATING_MARGIN - 1,
            "pipe_class": chosen.found.rated_as.class_name,
            "bore": chosen.found.bore_mm,
        }
        yield Finding("pipe_choice", "pass", "over_rating", taken | over, where=(route,))
