"""A pump and one pipe, for tests of what a pipe's keys give."""

from pumpsel._wording.wording import Wording
from tests.support.builders import project_of


def line_keys(pipe_keys):
    """1 L/s through 100 m, to a tank 10 m up."""
    return {
        "friction": "darcy-weisbach",
        "flow_m3h": 3.6,
        "tanks": [{"id": "R1", "level_m": 0}, {"id": "R2", "level_m": 10}],
        "pump": {"from": "R1", "to": "B"},
        "nodes": [{"id": "B", "elevation_m": 0}],
        "pipes": [{"from": "B", "to": "R2", "length_m": 100, **pipe_keys}],
    }


def design_of(pipe_keys, **project_keys):
    return project_of(line_keys(pipe_keys) | project_keys)._design


def pipe_of(pipe_keys, **project_keys):
    return design_of(pipe_keys, **project_keys).network.pipes[0]


def said(pipe_keys, **project_keys):
    """The design's findings in English, by their codes."""
    return {found.code: Wording().finding(found) for found in design_of(pipe_keys, **project_keys).findings}
