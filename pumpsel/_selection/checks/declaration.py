"""How a check of a pump is declared: its code, its name, and where it applies."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from pumpsel._selection.judgement import Check
from pumpsel._selection.services import SERVICE_NAMES, AnyServiceName

AmongUnequal = Literal["together", "at_its_share", "by_itself", "never"]
ALSO_FOR_A_JOCKEY: tuple[AnyServiceName, ...] = (*SERVICE_NAMES, "jockey")


@dataclass(frozen=True)
class DeclaredCheck:
    """A check that runs wherever its declaration says. `pump_check` explains the fields."""

    judge: Check
    code: str
    label: str
    services: tuple[AnyServiceName, ...]
    among_unequal: AmongUnequal
    alone_label: str
    only_design_case: bool
    on_further_duties: bool
    for_any_liquid: bool


def pump_check(
    code: str,
    label: str,
    *,
    services: tuple[AnyServiceName, ...] = SERVICE_NAMES,
    among_unequal: AmongUnequal = "together",
    alone_label: str = "",
    only_design_case: bool = False,
    on_further_duties: bool = False,
    for_any_liquid: bool = False,
) -> Callable[[Check], DeclaredCheck]:
    """Declare a function in any module of this package as a check. By default it applies to every case.

    Parameters
    ----------
    code
        What the JSON calls it, and what its sentences are listed under.
    label
        Its translatable name.
    services
        The services that it applies to.
    among_unequal
        With unequal pumps in parallel, whether it judges them all together, each at its share of the flow, each by
        itself whatever it delivers, or does not apply.
    alone_label
        If given, one of several pumps is also checked running alone, under this translatable name.
    only_design_case
        Whether it is run on the design case only, because other sets of outlets and other levels change nothing.
    on_further_duties
        Whether it is also run on the duties that a draw-off or a high point adds.
    for_any_liquid
        Whether it holds even for a pump whose curves are not known for the liquid.
    """

    def declare(judge: Check) -> DeclaredCheck:
        return DeclaredCheck(
            judge,
            code,
            label,
            services,
            among_unequal,
            alone_label,
            only_design_case,
            on_further_duties,
            for_any_liquid,
        )

    return declare
