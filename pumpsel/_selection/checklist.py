"""Which checks a pump gets. They are found in the modules of `checks`, so that none can be left off a list."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from importlib import import_module
from pkgutil import iter_modules

from pumpsel._pumps.sharing import Sharing
from pumpsel._selection import checks
from pumpsel._selection.checks.declaration import DeclaredCheck
from pumpsel._selection.judgement import Check, Judgement
from pumpsel._selection.operation import Conditions, Operation
from pumpsel._selection.side_by_side import at_its_share, by_itself, check_valve
from pumpsel._selection.system import System

Row = list[tuple[Operation, Judgement]]
"""The outcome of one check in each case that it applies to."""

# Any other check is told after these.
_TOLD_FIRST = (
    "head", "stop_pressure", "jockey_flow", "main_start", "switches", "in_curve", "npsh", "motor", "bep", "stable",
)  # fmt: skip


@cache
def declared_checks() -> tuple[DeclaredCheck, ...]:
    """Return every check that a module of `checks` declares."""
    found: dict[str, DeclaredCheck] = {}
    for module in iter_modules(checks.__path__, f"{checks.__name__}."):
        for value in vars(import_module(module.name)).values():
            if isinstance(value, DeclaredCheck):
                first = found.setdefault(value.code, value)
                assert first is value, f"two checks have the code {value.code}"
    return tuple(found.values())


def check_labels() -> dict[str, str]:
    """Return the translatable name of each declared check, by its code."""
    labels = {}
    for check in declared_checks():
        labels[check.code] = check.label
        if check.alone_label:
            labels[f"alone_{check.code}"] = check.alone_label
    return labels


def judge(system: System, conditions: Conditions) -> list[Row]:
    """Run every check that applies, and return their outcomes in the order in which they are told."""
    rows = []
    for declared in declared_checks():
        if conditions.service_name in declared.services:
            runs = _cases_of(declared, conditions)
            rows += [_row(check, runs) for check in _ways_to_run(declared, system.sharing)]
    further_checks = list(system.checks)
    if system.sharing:
        further_checks += [
            partial(check_valve, system.sharing, i) for i in range(len(system.sharing.members))
        ]
    rows += [_row(check, list(conditions.runs)) for check in further_checks]
    return sorted(filter(None, rows), key=_place_in_the_telling)


def _cases_of(declared: DeclaredCheck, conditions: Conditions) -> list[Operation]:
    if declared.only_design_case:
        return [conditions.runs[0]]
    if declared.on_further_duties:
        return [*conditions.runs, *conditions.further_runs]
    return list(conditions.runs)


def _ways_to_run(declared: DeclaredCheck, sharing: Sharing | None) -> Iterator[Check]:
    check = partial(_under_its_code, declared)
    if sharing is None:
        yield check
        if declared.alone_label:
            yield partial(_left_alone, partial(_one_of_equal_pumps, check))
        return
    if declared.among_unequal == "together":
        yield check
    for index, member in enumerate(sharing.members):
        if declared.among_unequal == "at_its_share":
            yield partial(at_its_share, check, sharing, index)
        if declared.among_unequal == "by_itself":
            yield partial(by_itself, check, member)
        if declared.alone_label:
            yield partial(_left_alone, partial(by_itself, check, member))


def _under_its_code(declared: DeclaredCheck, run: Operation) -> Judgement | None:
    judged = declared.judge(run)
    if judged is None:
        return None
    return replace(judged, code=declared.code, for_any_liquid=declared.for_any_liquid)


def _one_of_equal_pumps(check: Check, run: Operation) -> Judgement | None:
    return check(run.alone) if run.fleet.count > 1 else None


def _left_alone(check: Check, run: Operation) -> Judgement | None:
    """A pump runs alone at start-up and when another trips, not in service. So what would fail only warns."""
    judged = check(run)
    if judged is None:
        return None
    return replace(judged.softened(), code=f"alone_{judged.code}")


def _row(check: Check, runs: list[Operation]) -> Row:
    row = []
    for run in runs:
        judged = check(run)
        if judged is None:
            continue
        if not judged.for_any_liquid and run.is_unknown.any():
            judged = judged.without(run.is_unknown)
        row.append((run, judged))
    return row


def _place_in_the_telling(row: Row) -> int:
    code = row[0][1].code
    if code in _TOLD_FIRST:
        return _TOLD_FIRST.index(code)
    return len(_TOLD_FIRST) + code.startswith("alone_")
