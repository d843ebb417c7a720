"""The highest node that water has to climb over on its way from a pump."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Mapping

from pumpsel._network.model import Network
from pumpsel._network.topology import past_the_pump

SAME_HEIGHT_M = 0.01


def network_crest(network: Network) -> str | None:
    """Return the highest node between the pump and a lower outlet, draw-off or tank.

    A tank past the pump that stands above that node keeps the line full by itself, so then there is none.
    """
    beyond = past_the_pump(network)
    if network.pump is None or not beyond:
        return None
    steps = []
    for pipe in network.pipes:
        if not pipe.closed and pipe.start in beyond:
            steps.append((pipe.start, pipe.end))
        if not pipe.closed and not pipe.check_valve and pipe.end in beyond:
            steps.append((pipe.end, pipe.start))
    levels_m = {tank.id: tank.level_m or 0.0 for tank in network.tanks}
    heights_m = {node.id: node.elevation_m for node in network.nodes} | levels_m
    filled_tanks = {end for _, end in steps} & levels_m.keys()
    may_open = range(len(network.outlets)) if network.simultaneous else network.open_set
    ends = [
        *(network.outlets[index].node for index in may_open),
        *(node.id for node in network.nodes if node.demand_m3s > 0),
        *sorted(filled_tanks),
    ]
    crest = highest_crest(network.pump.end, steps, heights_m, ends)
    if crest is None or any(levels_m[tank] >= heights_m[crest] for tank in filled_tanks):
        return None
    return crest


def highest_crest(
    start: str, steps: Iterable[tuple[str, str]], heights_m: Mapping[str, float], ends: Iterable[str]
) -> str | None:
    """Return the highest node that stands between `start` and a lower end, or None if there is none.

    `steps` are the pairs of nodes between which water can pass, in that direction. `heights_m` holds each node's
    elevation and each tank's water level. `ends` are the places that the water is for. Where several ways lead to an
    end, the water takes the one whose top is lowest.

    >>> heights_m = {"pump": 0, "hill": 41, "tank": 15}
    >>> highest_crest("pump", [("pump", "hill"), ("hill", "tank")], heights_m, ["tank"])
    'hill'
    """
    onward = defaultdict(list)
    for before, after in steps:
        onward[before].append(after)
    top_on_the_way: dict[str, str] = {}
    waiting = [(heights_m[start], start, start)]
    while waiting:
        top_m, top, node = heapq.heappop(waiting)
        if node in top_on_the_way:
            continue
        top_on_the_way[node] = top
        for after in onward[node]:
            if heights_m[after] > top_m:
                heapq.heappush(waiting, (heights_m[after], after, after))
            else:
                heapq.heappush(waiting, (top_m, top, after))
    crests = []
    for end in ends:
        top = top_on_the_way.get(end, start)
        if top != start and heights_m[top] > heights_m[end] + SAME_HEIGHT_M:
            crests.append(top)
    return max(crests, key=heights_m.__getitem__, default=None)
