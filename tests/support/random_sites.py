"""Seeded projects of the awkward sorts: lone hydrants, tall risers, high points, draw-offs, valves, second tanks.

`random_site` states every figure, so that a test can build the same network without pumpsel. `in_trade_words` then
leaves figures to the tables and the fire code, as designers do.

A node's first letter tells what it is: S on the suction side, H an outlet, C a crest and D a draw-off.
"""

import copy
import os

import numpy as np

SHAPES = ("main", "lone outlet", "transfer", "riser", "ring")
# By material and by size as it is typed: the outside diameter less two walls, in the usual class.
SOLD_BORES_MM = {
    ("pvc", "50 mm"): 44.0,
    ("pvc", "60 mm"): 53.4,
    ("pvc", "DN65"): 66.6,
    ("pvc-pba", "DN75"): 75.6,
    ("pvc-defofo", "DN150"): 156.4,
    ("pead-pe100", "63 mm"): 55.4,
    ("pead-pe100", "90 mm"): 79.2,
    ("cpvc", "54 mm"): 44.2,
    ("ductile-iron", "DN100"): 100.0,
    ("steel", "1 1/2"): 40.94,
    ("steel", "2 1/2"): 62.68,
    ("galvanised-medium", "DN65"): 68.6,
}
# Each with figures for a jet that meet it, and the hose where the code measures after it.
_HOSE = {"hose_length_m": 30, "hose_diameter_mm": 38, "hose_c": 140}
_CODES = (
    ({"code": "SP-IT22-2025", "occupancy": "A-2", "area_m2": 2000}, 150, 30, {}),
    ({"code": "MG-IT17-2022", "occupancy": "C-1", "area_m2": 900, "brigade": True}, 125, 14, _HOSE),
    ({"code": "GO-NT22-2025", "occupancy": "A-2", "area_m2": 2000}, 150, 30, {}),
    ({"code": "RJ-NT202-2025", "risk": "medium-1"}, 200, 35, {}),
    ({"code": "PR-NPT022-2015", "occupancy": "A-2", "area_m2": 2000}, 150, 30, _HOSE),
    ({"code": "SP-IT22-2019", "occupancy": "A-2", "area_m2": 2000}, 150, 30, {}),
    ({"code": "NBR-13714-2000", "system_type": "2"}, 300, 30, _HOSE),
)
_SERVICES = (None, None, "water", "fire", "well", "sewage", "drainage", "circulation")
_STOREY_M = 3.0


def seeds(everyday):
    """Return the everyday seeds, or those of PUMPSEL_TEST_SEEDS. Either is a count, or `FIRST:END`."""
    limits = os.environ.get("PUMPSEL_TEST_SEEDS", str(everyday))
    return range(*map(int, limits.split(":")))


def random_site(seed):
    """Return the keys of a project. The shapes come by turns, and all else by chance."""
    site = _Site(seed)
    shape = SHAPES[seed % len(SHAPES)]
    has_pump = site.happens(0.8)
    source = site.add_supply(has_pump)
    if shape == "transfer":
        site.add_transfer(source)
    elif shape == "lone outlet":
        site.add_outlet(source, site.between(0, 25), site.between(10, 150))
    elif shape == "riser":
        site.add_riser(source)
    else:
        site.add_main(source, is_ring=shape == "ring")
    site.add_crest()
    site.add_draw_offs()
    site.add_valves()
    site.add_second_tank()
    site.set_levels(has_pump)
    site.state_the_question()
    site.add_oddities()
    return site.keys


class _Site:
    def __init__(self, seed):
        self._random = np.random.default_rng([19, seed])
        self.keys = {"friction": "hazen-williams", "tanks": [], "nodes": [], "pipes": [], "outlets": []}
        self._heights_m = {}
        self._delivery = []  # the pipes past the pump
        self._code = None
        if SHAPES[seed % len(SHAPES)] != "transfer" and self.happens(0.45):
            self._code = self.one_of(_CODES)

    def happens(self, chance):
        return bool(self._random.random() < chance)

    def between(self, least, most):
        return round(float(self._random.uniform(least, most)), 2)

    def one_of(self, choices):
        return choices[self._random.integers(len(choices))]

    def _add_node(self, letter, elevation_m):
        name = f"{letter}{len(self.keys['nodes'])}"
        self._heights_m[name] = round(elevation_m, 2)
        self.keys["nodes"].append({"id": name, "elevation_m": self._heights_m[name]})
        return name

    def _add_tank(self, name, level_m):
        self._heights_m[name] = round(level_m, 2)
        self.keys["tanks"].append({"id": name, "level_m": self._heights_m[name]})

    def _add_pipe(self, start, end, run_m, bore_mm):
        rise_m = abs(self._heights_m[start] - self._heights_m[end])
        pipe = {"from": start, "to": end, "length_m": round(run_m + rise_m, 2), "c": self.one_of((120, 140))}
        sold = [size for size, sold_mm in SOLD_BORES_MM.items() if abs(sold_mm / bore_mm - 1) < 0.15]
        if sold and not self._code and self.happens(0.4):
            pipe["material"], pipe["dn"] = self.one_of(sold)
        else:
            pipe["diameter_mm"] = bore_mm
        if self.happens(0.3):
            pipe["k"] = self.between(0.5, 5)
        self.keys["pipes"].append(pipe)
        if not end.startswith("S"):
            self._delivery.append(pipe)
        return pipe

    def _mains(self):
        return [node["id"] for node in self.keys["nodes"] if node["id"][0] not in "SH"]

    def add_supply(self, has_pump):
        """Add the first tank and any pump, and return the place from which the network is fed."""
        self._add_tank("R", self.one_of((-2.0, 0.5, 0.5, 3.0)))
        if not has_pump:
            return "R"
        suction = "R"
        if self.happens(0.8):
            suction = self._add_node("S", 0.0)
            self._add_pipe("R", suction, 3, 150)
        discharge = self._add_node("P", 0.0)
        self.keys["pump"] = {"from": suction, "to": discharge}
        return discharge

    def add_outlet(self, feeder, elevation_m, run_m):
        name = self._add_node("H", elevation_m)
        if self._code:
            _, flow_lpm, pressure_mca, hose = self._code
            self._add_pipe(feeder, name, run_m, 65)
        else:
            flow_lpm, pressure_mca, hose = self.one_of((60, 100, 150)), self.one_of((5, 10, 20)), {}
            self._add_pipe(feeder, name, run_m, self.one_of((40, 50, 65)))
        outlet = {"node": name, "min_flow_lpm": flow_lpm, "min_pressure_mca": pressure_mca, **hose}
        outlet["k_factor"] = round(flow_lpm / pressure_mca**0.5 * self.one_of((1.0, 1.0, 0.9, 1.2)), 3)
        outlet["count"] = self.one_of((1, 1, 1, 1, 1, 2))
        self.keys["outlets"].append(outlet)

    def add_transfer(self, source):
        """Add a line that fills a second tank."""
        self._add_tank("T", self.between(5, 45))
        foot = self._add_node("M", self.between(0, 5))
        bore_mm = self.one_of((50, 65, 80))
        self._add_pipe(source, foot, self.between(10, 200), bore_mm)
        self._add_pipe(foot, "T", self.between(10, 200), bore_mm)
        self.keys["flow_m3h"] = self.between(6, 20)

    def add_riser(self, source):
        """Add up to 40 floors, with an outlet on at most eight of them, the top one included."""
        floors = self.one_of((4, 8, 15, 25, 34, 40))
        below = source
        for floor in np.unique(np.linspace(1, floors, self.one_of((3, 5, 8))).round()).tolist():
            landing = self._add_node("M", floor * _STOREY_M)
            self._add_pipe(below, landing, 1, 80)
            self.add_outlet(landing, floor * _STOREY_M + 1.2, 2)
            below = landing

    def add_main(self, source, is_ring):
        """Add a branching main on uneven ground, or one that comes back to its start."""
        mains = [source]
        for _ in range(self.one_of((2, 3, 5))):
            junction = self._add_node("M", self.between(0, 22))
            feeder = mains[-1] if is_ring else self.one_of(mains)
            self._add_pipe(feeder, junction, self.between(10, 80), self.one_of((65, 80, 100)))
            self.add_outlet(junction, self._heights_m[junction] + 1.2, self.between(2, 15))
            mains.append(junction)
        if is_ring:
            self._add_pipe(mains[-1], source, self.between(30, 120), 65)

    def add_crest(self):
        """Perhaps take one pipe over a hill, whose top is near the pressure line."""
        if not self.happens(0.45):
            return
        pipe = self.one_of(self._delivery)
        crest = self._add_node("C", max(self._heights_m.values()) + self.between(-3, 30))
        self._add_pipe(crest, pipe["to"], self.between(5, 40), 65)
        pipe["to"] = crest
        pipe["length_m"] = round(pipe["length_m"] + self._heights_m[crest], 2)

    def add_draw_offs(self):
        """Perhaps draw water at a node of the main, and at a tap that may be too high for it."""
        if self._mains() and self.happens(0.25):
            name = self.one_of(self._mains())
            node = next(node for node in self.keys["nodes"] if node["id"] == name)
            node["demand_lpm"] = self.between(5, 60)
        if self._mains() and self.happens(0.35):
            feeder = self.one_of(self._mains())
            tap = self._add_node("D", max(self._heights_m.values()) + self.between(-10, 20))
            self.keys["nodes"][-1]["demand_lpm"] = self.between(5, 60)
            self._add_pipe(feeder, tap, self.between(5, 30), self.one_of((40, 65)))

    def add_valves(self):
        """Perhaps fit a check valve, and up to two reducing valves that are set to serve what is beyond them."""
        if self.happens(0.35):
            self.one_of(self._delivery)["check_valve"] = True
        to_nodes = [pipe for pipe in self._delivery if pipe["to"] != "T" and pipe["to"] != "R"]
        for _ in range(self.one_of((0, 0, 0, 1, 1, 2))):
            pipe = self.one_of(to_nodes)
            top_m = self._heights_m[pipe["to"]]
            if not pipe["to"].startswith("H"):
                top_m = max(self._heights_m.values())
            needed_mca = max((outlet["min_pressure_mca"] for outlet in self.keys["outlets"]), default=0)
            setting_mca = top_m - self._heights_m[pipe["to"]] + 1.25 * needed_mca + self.between(8, 30)
            pipe["reduces_to_mca"] = round(setting_mca)

    def add_second_tank(self):
        """Perhaps add a tank that floats on the main, or that only feeds it."""
        if self._mains() and self.happens(0.2):
            junction = self.one_of(self._mains())
            self._add_tank("U", max(self._heights_m.values()) + self.between(-5, 25))
            self._add_pipe("U", junction, self.between(20, 100), 50)["check_valve"] = self.happens(0.6)

    def set_levels(self, has_pump):
        """Without a pump, the first tank is high up or its level is sought. Any tank may have a top level."""
        first = self.keys["tanks"][0]
        if not has_pump:
            first["level_m"] = round(max(self._heights_m.values()) + self.between(5, 70), 2)
        for tank in self.keys["tanks"]:
            if self.happens(0.35):
                tank["top_level_m"] = round(tank["level_m"] + self.between(1, 6), 2)
        if not has_pump and self.happens(0.6):
            del first["level_m"]
        elif not has_pump:
            self.keys.pop("flow_m3h", None)

    def state_the_question(self):
        """Say which outlets are open, and under what code or service."""
        keys = self.keys
        jets = sum(outlet["count"] for outlet in keys["outlets"])
        if self._code:
            keys["building"] = dict(self._code[0])
            keys["friction"] = "hazen-williams-nbr"
            keys["simultaneous"] = min(2, jets)
            return
        if jets and self.happens(0.6):
            keys["simultaneous"] = min(self.one_of((1, 2, 2, 3)), jets)
        elif jets and self.happens(0.6):
            keys["open"] = sorted({self.one_of(keys["outlets"])["node"] for _ in range(2)})
        if service := self.one_of(_SERVICES):
            keys["service"] = service

    def add_oddities(self):
        """Perhaps draw pipes backwards, shut a spare one, by-pass the pump or draw water before it."""
        keys = self.keys
        for pipe in keys["pipes"]:
            if not (pipe.get("check_valve") or pipe.get("reduces_to_mca")) and self.happens(0.15):
                pipe["from"], pipe["to"] = pipe["to"], pipe["from"]
        if len(self._mains()) > 1 and self.happens(0.15):
            self._add_pipe(self._mains()[0], self._mains()[-1], 20, 65)["closed"] = True
        if "pump" not in keys:
            return
        if self.happens(0.15):
            self._add_pipe(keys["pump"]["from"], keys["pump"]["to"], 3, 65)["check_valve"] = True
        if keys["pump"]["from"] != "R" and self.happens(0.1):
            keys["nodes"][0]["demand_lpm"] = self.between(5, 30)


def in_trade_words(keys, seed):
    """Return a like project with materials, fittings, plates and nozzles, and the rest left to its fire code."""
    random = np.random.default_rng([20, seed])
    keys = copy.deepcopy(keys)
    if "building" not in keys:
        keys["friction"] = str(random.choice(["hazen-williams", "darcy-weisbach", "fair-whipple-hsiao"]))
        keys["temperature_c"] = int(random.choice([20, 20, 20, 7, 40]))
    is_darcy = keys["friction"] == "darcy-weisbach"
    for pipe in keys["pipes"]:
        if "diameter_mm" in pipe and (is_darcy or random.random() < 0.7):
            pipe["material"], pipe["dn"] = "galvanised-medium", pipe.pop("diameter_mm")
        if "material" in pipe:
            del pipe["c"]
            pipe["fittings"] = {"elbow_90": int(random.integers(1, 5)), "gate_valve": 1}
        if pipe["to"].startswith("H") and random.random() < 0.1:
            pipe["orifice_mm"] = 24
    if "building" in keys:
        del keys["friction"], keys["simultaneous"]
        keys["outlets"] = [
            {"node": outlet["node"], "k_factor": outlet["k_factor"]} for outlet in keys["outlets"]
        ]
        if random.random() < 0.3:
            keys["open"] = [outlet["node"] for outlet in keys["outlets"][-2:]]
        if random.random() < 0.3:
            keys["building"] |= {"nfpa20": True, "tank_area_m2": 6}
    elif keys["outlets"] and random.random() < 0.3:
        del keys["outlets"][0]["k_factor"]
        keys["outlets"][0] |= {"nozzle_mm": 13, "hose_length_m": 15, "hose_diameter_mm": 38}
    return keys
