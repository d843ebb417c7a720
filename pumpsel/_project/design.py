"""A project: its keys as written, and the network that they describe."""

from dataclasses import dataclass
from pathlib import Path

from pumpsel._base.errors import within
from pumpsel._base.files import read_file, shipped
from pumpsel._network.model import Network
from pumpsel._network.solution import NetworkSolution, solve_network
from pumpsel._project.assembly import build_network
from pumpsel._project.reading import MAX_PROJECT_MB, read_project_file
from pumpsel._project.schema import ProjectFile


@dataclass(frozen=True, eq=False)
class Design:
    origin: str  # the file's name, for messages
    file: ProjectFile
    network: Network

    @classmethod
    def from_bytes(cls, content: bytes, origin: str) -> "Design":
        with within(origin):
            file = read_project_file(content)
            return cls(origin, file, build_network(file))

    @classmethod
    def from_path(cls, path: Path) -> "Design":
        with within(str(path)):
            content = read_file(path, MAX_PROJECT_MB)
        return cls.from_bytes(content, str(path))

    def solve(self) -> NetworkSolution:
        with within(self.origin):
            return solve_network(self.network)


def example_path(name: str) -> Path:
    return shipped("examples") / f"{name}.toml"
