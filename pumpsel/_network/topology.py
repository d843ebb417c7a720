"""Which parts of a network water can reach."""

from collections import defaultdict
from collections.abc import Iterable

from pumpsel._network.model import Network

_Step = tuple[str, str]


def unconnected_nodes(network: Network) -> list[str]:
    """Nodes with no path to a tank, whatever the valves do."""
    links = [(pipe.start, pipe.end) for pipe in network.pipes] + _pump_step(network)
    reached = _reach((tank.id for tank in network.tanks), links + [(end, start) for start, end in links])
    return [node.id for node in network.nodes if node.id not in reached]


def fed_ids(network: Network) -> set[str]:
    """Tanks, and the nodes that no closed pipe or check valve cuts off from them."""
    return _reach((tank.id for tank in network.tanks), _pipe_steps(network) + _pump_step(network))


def past_the_pump(network: Network) -> set[str]:
    """Nodes on the discharge side. With no pump, that is all of them."""
    if network.pump is None:
        return {node.id for node in network.nodes}
    barred = {tank.id for tank in network.tanks} | {network.pump.start}
    steps = [(start, end) for start, end in _pipe_steps(network) if start not in barred and end not in barred]
    return _reach([network.pump.end], steps) - barred


def pumps_everything(network: Network) -> bool:
    """All the water comes from one tank, passes the pump and leaves by the outlets."""
    beyond = past_the_pump(network)
    return (
        network.pump is not None
        and len(network.tanks) == 1
        and all(outlet.node in beyond for outlet in network.outlets)
        and not any(node.demand_m3s for node in network.nodes)
        and all((start in beyond) == (end in beyond) for start, end in _pipe_steps(network))
    )


def has_a_ring(network: Network) -> bool:
    """Of pipes that can flow either way, so that a by-pass is none."""
    group = {id_: {id_} for id_ in network.position}
    for pipe in (pipe for pipe in network.pipes if not (pipe.closed or pipe.check_valve)):
        smaller, larger = sorted((group[pipe.start], group[pipe.end]), key=len)
        if smaller is larger:
            return True
        larger |= smaller
        group |= dict.fromkeys(smaller, larger)
    return False


def _pump_step(network: Network) -> list[_Step]:
    return [(network.pump.start, network.pump.end)] if network.pump else []


def _pipe_steps(network: Network) -> list[_Step]:
    passable = [pipe for pipe in network.pipes if not pipe.closed]
    return [(p.start, p.end) for p in passable] + [(p.end, p.start) for p in passable if not p.check_valve]


def _reach(origins: Iterable[str], steps: Iterable[_Step]) -> set[str]:
    onward = defaultdict(list)
    for start, end in steps:
        onward[start].append(end)
    reached = set(origins)
    waiting = list(reached)
    while waiting:
        for end in onward[waiting.pop()]:
            if end not in reached:
                reached.add(end)
                waiting.append(end)
    return reached
