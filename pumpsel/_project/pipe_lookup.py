"""Which pipe of the table a material, a class, a size and a bore stand for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from pumpsel._base.errors import Message, Problem, PumpselError, within
from pumpsel._base.units import GRAVITY_MS2
from pumpsel._hydraulics.liquids import Liquid
from pumpsel._hydraulics.materials import MATERIALS, share_of_rating
from pumpsel._hydraulics.sizes import NOMINAL_SIZES, WrittenSize, standard_dn, written_size
from pumpsel._project.pipe_table import SoldPipe, class_named, classes_of, pipes_of

# Where PVC soldável ends, at 110 mm, the PVC that is laid instead.
LARGER_MATERIALS = {"pvc": "pvc-defofo"}
_MCA_PER_MPA = 1000 / GRAVITY_MS2
# A given bore this near to a tabled one is taken to be of that pipe. Sizes are about a fifth apart.
_SAME_PIPE_SHARE = 0.12

Remark = Literal["either", "no_such_outside", "dn_is_outside"]


@dataclass(frozen=True)
class SizeReading:
    """The pipe that a written size was taken for, and anything about that which its writer should hear."""

    pipe: SoldPipe | None
    remark: Remark | None = None
    other: SoldPipe | None = None  # the other reading, where it could be either


@dataclass(frozen=True)
class FoundPipe:
    """What the table says of a pipe as it was written."""

    material: str | None
    bore_mm: float
    size: str | None  # as it is shown
    dn: int | None  # None where none was written, or the pipe is not sold with one
    reading: SizeReading
    rated_as: SoldPipe | None  # the pipe that the size names, or else the one of the nearest bore

    @property
    def is_rating_confirmed(self) -> bool:
        """False also where the given bore is not that of any pipe of this material."""
        pipe = self.rated_as
        if pipe is None or pipe.rating_mpa is None:
            return True
        return pipe.is_rating_confirmed and abs(self.bore_mm / pipe.bore_mm - 1) <= _SAME_PIPE_SHARE

    @property
    def fitting_dn(self) -> int:
        """The size at which its fittings are looked up."""
        if self.dn in NOMINAL_SIZES:
            return self.dn
        if self.reading.pipe and (outside_mm := self.reading.pipe.outside_mm):
            steel = min(pipes_of("steel"), key=lambda pipe: abs((pipe.outside_mm or 0) - outside_mm))
            return steel.dn or 0
        return min(NOMINAL_SIZES, key=lambda dn: abs(math.log(dn / self.bore_mm)))

    def rating_mca(self, temperature_c: float, liquid: Liquid) -> float | None:
        """Return the rating in metres of the liquid; None if there is none, or none at this temperature."""
        if self.material is None or self.rated_as is None or self.rated_as.rating_mpa is None:
            return None
        share = share_of_rating(MATERIALS[self.material], temperature_c)
        if share is None:
            return None
        return share * self.rated_as.rating_mpa * _MCA_PER_MPA / liquid.relative_density


@lru_cache(maxsize=4096)
def find_pipe(
    material: str | None, pipe_class: str | None, size: int | str | None, bore_mm: float | None
) -> FoundPipe:
    """Look a pipe up by the keys `material`, `class`, `dn` and `diameter_mm`. A given bore overrules the table's."""
    pipes = _pipes_to_search(material, pipe_class)
    written = None if size is None else written_size(size)
    reading = read_size(written, pipes) if written else SizeReading(None)
    if pipe := reading.pipe:
        return FoundPipe(material, bore_mm or pipe.bore_mm, pipe.size_with_dn, pipe.dn, reading, pipe)
    if bore_mm is None:
        raise PumpselError(_why_no_bore(material, written, pipes))
    nearest = min(pipes, key=lambda pipe: abs(pipe.bore_mm - bore_mm), default=None)
    if written is None:
        return FoundPipe(material, bore_mm, None, None, reading, nearest)
    is_sold_by_outside = nearest is not None and nearest.sold_by == "outside"
    if written.way == "outside" or (written.way == "millimetres" and is_sold_by_outside):
        return FoundPipe(material, bore_mm, str(written.key), None, reading, nearest)
    if standard_dn(written.number) not in NOMINAL_SIZES:
        unknown = Message("“{text}” is not a nominal size such as 65, DN65 or 2½″", text=str(size))
        raise PumpselError(Problem(unknown, ("dn",)))
    return FoundPipe(material, bore_mm, f"DN{written.number}", written.number, reading, nearest)


def _pipes_to_search(material: str | None, pipe_class: str | None) -> list[SoldPipe]:
    if material is None:
        if pipe_class is not None:
            raise PumpselError(Problem(Message("needs “{key}” as well", key="material"), ("class",)))
        return []
    if material not in MATERIALS:
        unknown = Message("{found} is not one of {expected}", found=material, expected=list(MATERIALS))
        raise PumpselError(Problem(unknown, ("material",)))
    if pipe_class is None:
        return pipes_of(material)
    with within("class"):
        return pipes_of(material, class_named(material, pipe_class))


def read_size(written: WrittenSize, pipes: Sequence[SoldPipe]) -> SizeReading:
    """Find the pipe that a size names, among those of one material."""
    dn = standard_dn(written.number)
    by_dn = next((pipe for pipe in pipes if pipe.dn and standard_dn(pipe.dn) == dn), None)
    by_outside = next((pipe for pipe in pipes if pipe.outside_mm == written.number), None)
    if written.way == "inches":
        return SizeReading(by_dn)
    if written.way == "outside":
        return SizeReading(by_outside)
    if written.way == "nominal":
        # Polyethylene, PPR and CPVC have no DN but their outside diameter.
        if by_outside and by_outside.dn is None:
            return SizeReading(by_outside, "dn_is_outside")
        return SizeReading(by_dn)
    if by_dn is None or by_dn is by_outside or by_dn.sold_by != "outside":
        return SizeReading(by_dn or by_outside)
    if written.way == "millimetres":
        return SizeReading(by_outside) if by_outside else SizeReading(by_dn, "no_such_outside")
    if by_outside is None:
        return SizeReading(by_dn)
    if written.number in NOMINAL_SIZES:
        return SizeReading(by_dn, "either", by_outside)
    return SizeReading(by_outside, "either", by_dn)  # 75, which few would mean as DN75


@lru_cache(maxsize=1024)
def plainest_key(written: WrittenSize, material: str | None) -> int | str:
    """Return the size as a project keeps it: a bare DN wherever that says the same, and else as written."""
    if written.way == "outside":
        return written.key
    pipes = pipes_of(material) if material in MATERIALS else []
    if not pipes or pipes[0].sold_by != "outside":
        is_a_dn = standard_dn(written.number) in NOMINAL_SIZES or any(p.dn == written.number for p in pipes)
        return written.number if is_a_dn else written.key
    if written.way == "millimetres" or pipes[0].dn is None:
        return written.key
    is_same = read_size(written, pipes) == read_size(WrittenSize(written.number, "bare"), pipes)
    return written.number if is_same else written.key


def _why_no_bore(material: str | None, written: WrittenSize | None, pipes: Sequence[SoldPipe]) -> Problem:
    if material is None or written is None:
        return Problem(Message("give “diameter_mm”, or “material” with “dn”"), ("diameter_mm",))
    if not pipes:
        no_table = Message("the table has no bores for this material; give “diameter_mm”")
        return Problem(no_table, ("diameter_mm",))
    sizes = [pipe.size_with_dn for pipe in pipes]
    complaint = Message("{found} is not one of {expected}", found=written.key, expected=sizes)
    classes = [name for name, others in classes_of(material).items() if read_size(written, others).pipe]
    larger = LARGER_MATERIALS.get(material)
    if classes:
        complaint = Message(
            "{complaint}; it is made in class {classes}", complaint=complaint, classes=classes
        )
    elif larger and read_size(written, pipes_of(larger)).pipe:
        complaint = Message("{complaint}; it is made in “{material}”", complaint=complaint, material=larger)
    return Problem(complaint, ("dn",))
