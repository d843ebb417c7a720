"""One pump's curves, from wherever among the files they stand."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from pumpsel._base.errors import Message, Problem
from pumpsel._importing.counterparts import which_frequency
from pumpsel._importing.drafts import Draft, Remarks, key_of
from pumpsel._pumps.keys import without_frequency
from pumpsel._pumps.pump import ATTRIBUTES


def merged_drafts(drafts: Sequence[Draft], remarks: Remarks) -> list[Draft]:
    """Return one draft for each curve. Those that a file repeats are left for the plan to report."""
    by_key: dict[str, Draft] = {}
    seen: set[tuple[str, str]] = set()  # each a file and a key
    repeated = []
    for as_read, draft in zip(drafts, with_frequencies(drafts, remarks), strict=True):
        first = by_key.setdefault(draft.key, draft)
        if (draft.file, as_read.key) in seen:
            repeated.append(draft)
        elif first is not draft:
            _add(first, draft, remarks)
        seen.add((draft.file, as_read.key))
    return [*_with_shared_npshr(list(by_key.values()), remarks), *repeated]


def with_frequencies(drafts: Sequence[Draft], remarks: Remarks) -> list[Draft]:
    """Give a draft that states no frequency the only one that other drafts of the same curve state."""
    stated: dict[str, set[float]] = defaultdict(set)
    for draft in drafts:
        if "frequency_hz" in draft.details:
            stated[without_frequency(draft.key)].add(draft.details["frequency_hz"])
    settled = []
    for draft in drafts:
        frequencies = stated.get(without_frequency(draft.key), set())
        if "frequency_hz" in draft.details or draft.is_whole or not frequencies:
            settled.append(draft)
        elif len(frequencies) == 1:
            settled.append(replace(draft, details=draft.details | {"frequency_hz": min(frequencies)}))
        else:
            remarks.errors.append(which_frequency(draft))
            settled.append(draft)
    return settled


def _add(first: Draft, draft: Draft, remarks: Remarks) -> None:
    _warn_of_other_details(first, draft, remarks)
    is_continued = first.file == draft.file  # as by a second table, under no title of its own
    first.details = draft.details | first.details
    if "head_m" not in first.points:
        first.file, first.page = draft.file, draft.page
    for quantity, points in draft.points.items():
        known = first.points.setdefault(quantity, points)
        if sorted(point[:2] for point in known) == sorted(point[:2] for point in points):
            continue
        if is_continued:
            first.points[quantity] = [*known, *points]
        else:
            twice = Message(
                "“{name}” has another such curve at {place}",
                name=draft.details.get("model", "?"),
                place=known[0].place,
            )
            remarks.errors.append(Problem(twice, points[0].place))


def _warn_of_other_details(first: Draft, draft: Draft, remarks: Remarks) -> None:
    """Another series or motor under the same name may well be another pump."""
    for name, value in draft.details.items():
        kept = first.details.get(name, value)
        if kept != value and ATTRIBUTES[name].section in ("build", "limit"):
            differs = Message(
                "“{found}” differs from “{first}” at {place}, which is kept; are these the same pump?",
                found=value,
                first=kept,
                place=first.place_of(name),
            )
            remarks.warnings.append(Problem(differs, draft.place_of(name)))


def _with_shared_npshr(drafts: Sequence[Draft], remarks: Remarks) -> list[Draft]:
    """One NPSHr curve is often drawn for all of a model's impellers, but never for two frequencies."""
    impellers: dict[str, list[Draft]] = defaultdict(list)
    for draft in drafts:
        if "head_m" in draft.points and "impeller_mm" in draft.details:
            impellers[without_frequency(key_of(draft.details | {"impeller_mm": None}))].append(draft)
    kept = []
    for draft in drafts:
        family = impellers.get(without_frequency(draft.key), []) if draft.points.keys() == {"npshr_m"} else []
        if hertz := draft.details.get("frequency_hz"):
            family = [one for one in family if one.details.get("frequency_hz", hertz) == hertz]
        if not family:
            kept.append(draft)
        elif len({one.details.get("frequency_hz") for one in family} - {None}) > 1:
            remarks.errors.append(which_frequency(draft))
        else:
            for one in family:
                one.points.setdefault("npshr_m", list(draft.points["npshr_m"]))
    return kept
