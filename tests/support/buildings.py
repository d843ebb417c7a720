"""Made-up buildings under the fire codes."""

from tests.support.builders import nodes

GO, MG, RJ, PR, SP = "GO-NT22-2025", "MG-IT17-2022", "RJ-NT202-2025", "PR-NPT022-2015", "SP-IT22-2025"


def steel(start, end, length_m, dn=65, **more):
    return {"from": start, "to": end, "length_m": length_m, "material": "galvanised-medium", "dn": dn, **more}


def storeys(code, count=3, level_m=0.5, is_on_the_roof=False, **building):
    """A riser with a hydrant every 3 m, and a pump at its foot or its head."""
    hydrants = [f"H{n + 1}" for n in range(count)]
    along = hydrants[::-1] if is_on_the_roof else hydrants
    axis_m = 3 * count + 2.5 if is_on_the_roof else 0
    return {
        "building": {"code": code, "occupancy": "A-2", "area_m2": 2000, **building},
        "tanks": [{"id": "R", "level_m": axis_m + level_m}],
        "pump": {"from": "S", "to": "B"},
        "nodes": nodes(S=axis_m, B=axis_m, **{name: 1.3 + 3 * n for n, name in enumerate(hydrants)}),
        "pipes": [
            steel("R", "S", 3, 100),
            steel("B", along[0], 35),
            *map(steel, along, along[1:], [3] * count),
        ],
        "outlets": [{"node": name} for name in hydrants],
    }


def by_gravity(level_m, **building):
    """One long pipe, and two hydrants at its end."""
    return {
        "building": {"code": MG, "occupancy": "C-3", "area_m2": 2000, "brigade": False, **building},
        "tanks": [{"id": "R", "level_m": level_m}],
        "nodes": nodes(H1=0, H2=0),
        "pipes": [steel("R", "H1", 150), steel("H1", "H2", 1)],
        "outlets": [{"node": "H1"}, {"node": "H2"}],
    }
