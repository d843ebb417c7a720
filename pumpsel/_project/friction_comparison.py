"""The same network under the other friction law."""

from pumpsel._base.errors import within
from pumpsel._project.design import Design
from pumpsel._project.pipe_entry import PipeEntry
from pumpsel._project.reading import checked_project_file


def pipes_lacking_the_other_law(design: Design) -> list[PipeEntry]:
    if design.network.friction == "darcy-weisbach":
        return [pipe for pipe in design.file.pipes if not (pipe.c or pipe.material)]
    return [
        pipe
        for pipe in design.file.pipes
        if pipe.roughness_mm is None and not (pipe.friction_factor or pipe.material)
    ]


def under_the_other_law(design: Design, assumed: float | None) -> Design:
    """`assumed` is the C, or the roughness in mm, of the pipes that have none. Without it they are an error."""
    is_darcy = design.network.friction == "darcy-weisbach"
    lacking = {id(pipe) for pipe in pipes_lacking_the_other_law(design)}
    filled = {"c" if is_darcy else "roughness_mm": assumed}
    keys = design.file.model_dump(by_alias=True, exclude_none=True)
    keys["friction"] = "hazen-williams-nbr" if is_darcy else "darcy-weisbach"
    keys["pipes"] = [
        row | filled if id(pipe) in lacking else row
        for pipe, row in zip(design.file.pipes, keys["pipes"], strict=True)
    ]
    with within(design.origin):
        file = checked_project_file(keys)
    return Design.from_file(file, design.origin)
