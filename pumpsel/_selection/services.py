"""What a pump is wanted for. The service decides which kinds of pump are offered, and which checks apply."""

from dataclasses import dataclass
from typing import Literal, get_args

from pumpsel._base.errors import translatable
from pumpsel._base.findings import Status
from pumpsel._base.options import Option, one_of

ServiceName = Literal["water", "fire", "well", "sewage", "drainage", "circulation"]
SERVICE_NAMES: tuple[ServiceName, ...] = get_args(ServiceName)
# Nobody states the jockey's service. It follows from that pump's place in a fire system.
AnyServiceName = ServiceName | Literal["jockey"]


@dataclass(frozen=True)
class Service:
    """One service, with the kinds of pump that are made for it."""

    label: str  # translatable
    kinds: tuple[str, ...]
    offers_unstated_kind: bool = False
    offers_submersible_under_water: bool = False
    wrong_kind: Status = "fail"  # what `check` says of any other kind


_SURFACE_KINDS = ("end-suction", "multistage", "in-line", "split-case")
_WATER_KINDS = (*_SURFACE_KINDS, "self-priming", "peripheral")

SERVICES: dict[AnyServiceName, Service] = {
    "water": Service(
        translatable("water supply"),
        _WATER_KINDS,
        offers_unstated_kind=True,
        offers_submersible_under_water=True,
        wrong_kind="warn",
    ),
    "fire": Service(translatable("fire fighting"), _SURFACE_KINDS, offers_unstated_kind=True),
    "well": Service(translatable("deep well"), ("borehole", "submersible")),
    "sewage": Service(translatable("sewage pumping"), ("sewage",)),
    "drainage": Service(translatable("drainage pumping"), ("drainage", "sewage")),
    "circulation": Service(
        translatable("closed-loop circulation"),
        ("circulator", "in-line", "end-suction", "multistage"),
        offers_unstated_kind=True,
        wrong_kind="warn",
    ),
    "jockey": Service(
        translatable("jockey pump"),
        _WATER_KINDS,
        offers_unstated_kind=True,
        offers_submersible_under_water=True,
    ),
}

SERVICE = Option(
    "--service",
    translatable("Service"),
    "What the pump is for, which decides the kinds offered and the checks; water if nothing says.",
    choices=one_of(*SERVICE_NAMES),
)
