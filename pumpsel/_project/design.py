"""A project: its keys as written, the network that they describe, and what its fire code asks."""

from dataclasses import dataclass, replace

from pumpsel._base.errors import within
from pumpsel._base.findings import Finding
from pumpsel._base.units import LPM
from pumpsel._fire.requirements import Requirements
from pumpsel._hydraulics.ageing import loss_factor, share_left
from pumpsel._network.model import Network, Outlet, Pipe
from pumpsel._project.assembly import build_network
from pumpsel._project.chosen_pump import ChosenPump
from pumpsel._project.fire_codes import completed, requirements_of
from pumpsel._project.parts import age_of, material_of
from pumpsel._project.pipe_entry import PipeEntry
from pumpsel._project.pipe_findings import pipe_findings
from pumpsel._project.schema import ProjectFile


@dataclass(frozen=True, eq=False)
class Design:
    origin: str  # the file's name, for messages
    file: ProjectFile
    filled_file: ProjectFile  # with what its code supplies
    network: Network
    needs: Requirements | None
    findings: tuple[Finding, ...] = ()  # about the pipes as they are written

    @classmethod
    def from_file(cls, file: ProjectFile, origin: str = "") -> "Design":
        with within(origin):
            needs = requirements_of(file)
            filled = completed(file, needs) if needs else file
            return cls(origin, file, filled, build_network(filled), needs, pipe_findings(filled))

    def aged(self, years: int) -> "Design":
        """Return the design with its pipes so many years old. A pipe that is older already stays as it is."""
        pairs = zip(self.network.pipes, self.file.pipes, strict=True)
        pipes = tuple(self._aged_pipe(pipe, entry, years) for pipe, entry in pairs)
        return replace(self, network=replace(self.network, pipes=pipes))

    def _aged_pipe(self, pipe: Pipe, entry: PipeEntry, years: int) -> Pipe:
        material = material_of(entry)
        if pipe.c:
            # A given C is that of new pipe, unless the pipe states its own age beside it.
            age_years = (entry.age_years or 0) if entry.c else age_of(entry, self.file)
            return replace(pipe, c=pipe.c * share_left(material, entry.c, age_years, years))
        # The other laws have no table for age, so a pipe loses more in the same proportion.
        factor = loss_factor(share_left(material, entry.c, 0, years))
        if pipe.surface:
            return replace(pipe, age_factor=max(pipe.age_factor, factor))
        if entry.roughness_mm is not None or entry.friction_factor:
            factor = loss_factor(share_left(material, entry.c, entry.age_years or 0, years))
        return replace(pipe, equivalent_length_m=pipe.total_length_m * factor - pipe.length_m)

    @property
    def chosen_pump(self) -> ChosenPump | None:
        return self.file.pump.chosen if self.file.pump else None

    @property
    def network_by_code(self) -> Network:
        """Every set of at least the code's count, with at least the code's minimums, whatever the file asks."""
        network, needs = self.network, self.needs
        if needs is None:
            return network

        def raised(outlet: Outlet) -> Outlet:
            least_m3s, least_mca = (
                (needs.value("min_flow_lpm") or 0.0) * LPM,
                needs.value("min_pressure_mca") or 0.0,
            )
            return replace(
                outlet,
                min_flow_m3s=max(outlet.min_flow_m3s, least_m3s),
                min_pressure_mca=max(outlet.min_pressure_mca, least_mca),
            )

        jets = sum(outlet.count for outlet in network.outlets)
        count = min(max(needs.open_jets, network.simultaneous or 0), jets)
        return replace(network, outlets=tuple(map(raised, network.outlets)), simultaneous=count)
