"""The highest node that water has to climb over on its way from a pump."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Mapping

SAME_HEIGHT_M = 0.01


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
