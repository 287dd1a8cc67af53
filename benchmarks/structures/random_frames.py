"""Steel frames as engineers build them, in newtons and millimetres, each as the tables of a study."""

import itertools
import json
import math
from typing import Any

import numpy as np

Tables = dict[str, Any]
Dice = np.random.Generator

STRENGTH = 355.0


def as_toml(study: Tables) -> str:
    def text(value: object) -> str:
        if isinstance(value, dict):
            return "{ " + ", ".join(f"{key} = {text(each)}" for key, each in value.items()) + " }"
        return json.dumps(value)

    return "".join(f"{key} = {text(value)}\n" for key, value in study.items())


def section_of(dice: Dice, depth: float, shapes: str = "i i tube box rectangle") -> Tables:
    shape, width = str(dice.choice(shapes.split())), depth * dice.uniform(0.4, 1)
    sizes = {
        "i": {"width": width, "flange_thickness": depth * dice.uniform(0.03, 0.06), "web_thickness": depth / 40},
        "tube": {"wall_thickness": depth * dice.uniform(0.02, 0.06)},
        "box": {"width": width, "wall_thickness": depth * dice.uniform(0.025, 0.06)},
        "rectangle": {"width": width / 2},
    }
    return {"shape": shape, "thickness": depth, **sizes[shape]}


def beams(members: list[list[int]], section: Tables, **more: object) -> Tables:
    return {"material": "steel", "members": members, "section": section, **more}


def line(group: str, axes: int, magnitude: float, **more: object) -> Tables:
    return {"kind": "line", "group": group, "direction": [0] * (axes - 1) + [-1], "magnitude": magnitude, **more}


def chain(nodes: list[int]) -> list[list[int]]:
    return [list(pair) for pair in itertools.pairwise(nodes)]


def carried(depth: float, span: float) -> float:
    """About the load per length that a light beam of that depth takes."""
    return 0.2 * STRENGTH * depth**3 / span**2


def portal(dice: Dice) -> Tables:
    span, height = dice.uniform(8e3, 30e3), dice.uniform(3e3, 9e3)
    ridge, depth = height + span * dice.uniform(0, 0.2), span / dice.uniform(30, 60)
    load = carried(depth, span)
    return {
        "geometry": {"nodes": [[1, 0, 0], [2, 0, height], [3, span / 2, ridge], [4, span, height], [5, span, 0]]},
        "supports": {str(dice.choice(["xy", "fixed"])): [1, 5]},
        "groups": {
            "posts": beams([[1, 2], [5, 4]], section_of(dice, depth * dice.uniform(0.9, 1.4))),
            "roof": beams([[2, 3], [3, 4]], section_of(dice, depth)),
        },
        "loads": {
            "dead": line("roof", 2, load * dice.uniform(0, 0.3), constant=True),
            "snow": line("roof", 2, load),
            "wind": {"nodes": [2], "direction": [1, 0], "magnitude": load * span * dice.uniform(0.01, 0.3)},
        },
        "analysis": {"control": {"displacement": "y", "node": 3, "until": -span / 15}},
    }


def storeys(dice: Dice, *, in_space: bool = False) -> Tables:
    bays, floors, rows = (
        int(dice.integers(1, 3 if in_space else 4)),
        int(dice.integers(1, 3 if in_space else 5)),
        1 + in_space,
    )
    span, height = dice.uniform(4e3, 9e3), dice.uniform(3e3, 5e3)
    depth, axes = span / dice.uniform(15, 30), 2 + in_space
    ids = np.arange(1, 1 + (bays + 1) * rows * (floors + 1)).reshape(floors + 1, rows, bays + 1)
    nodes = [
        [int(ids[k, j, i]), i * span, *[0.8 * j * span] * in_space, k * height] for k, j, i in np.ndindex(ids.shape)
    ]

    def pairs(near: np.ndarray, far: np.ndarray) -> list[list[int]]:
        return np.stack([near.ravel(), far.ravel()], axis=1).tolist()  # type: ignore[no-any-return]

    shapes, load = "tube box box" if in_space else "i i tube box rectangle", carried(depth, span)
    floor_beams = pairs(ids[1:, :, :-1], ids[1:, :, 1:]) + pairs(ids[1:, :-1], ids[1:, 1:])
    groups = {
        "posts": beams(
            pairs(ids[:-1], ids[1:]),
            section_of(dice, depth * dice.uniform(0.5, 1.1), shapes),
            bow=dice.choice([0, 0.002]),
        ),
        "floors": beams(floor_beams, section_of(dice, depth, shapes)),
    }
    if not in_space and dice.random() < 0.4:
        braces = pairs(ids[:-1, :, 0], ids[1:, :, 1]) + pairs(ids[:-1, :, 1], ids[1:, :, 0])
        groups["braces"] = [
            {"material": "rod", "type": "cable", "area": depth**2 / 300, "members": braces},
            {"material": "steel", "type": "bar", "area": depth**2 / 300, "members": braces[:floors]},
            beams(braces[floors:], section_of(dice, depth / 3, "tube"), ends="pinned", bow=0.002),
        ][dice.integers(3)]
    wind = {"direction": [1, *[0.4] * in_space, 0], "magnitude": load * span * dice.uniform(0.05, 0.6)}
    return {
        "geometry": {"nodes": nodes},
        "supports": {str(dice.choice(["xyz", "fixed"])): ids[0].ravel().tolist()},
        "groups": groups,
        "loads": {"floors": line("floors", axes, load), "wind": {"nodes": ids[1:, 0, 0].tolist(), **wind}},
        "analysis": {"control": {"displacement": "x", "node": int(ids[-1, 0, 0]), "until": floors * height / 15}},
        "limits": {"displacement": height / 15},
    }


def tied_arch(dice: Dice) -> Tables:
    span, panels = dice.uniform(30e3, 100e3), 2 * int(dice.integers(2, 6))
    rise, depth = span * dice.uniform(0.1, 0.25), span / dice.uniform(80, 160)
    shares = np.linspace(0, 1, panels + 1).tolist()
    rib, deck = list(range(1, panels + 2)), [1, *range(101, 100 + panels), panels + 1]
    nodes = [[node, span * share, 4 * rise * share * (1 - share)] for node, share in zip(rib, shares, strict=True)]
    nodes += [[node, span * share, 0] for node, share in zip(deck[1:-1], shares[1:-1], strict=True)]
    section, load = section_of(dice, depth * dice.uniform(0.7, 1.5)), 8 * carried(depth, span)
    hangers = [list(pair) for pair in zip(deck[1:-1], rib[1:-1], strict=True)]
    return {
        "geometry": {"nodes": nodes},
        "supports": {"xy": [1], "y": [panels + 1]},
        "groups": {
            "rib": beams(chain(rib), section_of(dice, depth)),
            "left": beams(chain(deck[: panels // 2 + 1]), section),
            "right": beams(chain(deck[panels // 2 :]), section),
            "hangers": {"material": "rod", "type": "cable", "area": depth**2 / 100, "members": hangers},
        },
        "loads": {
            **{side: line(side, 2, load / 2, constant=True) for side in ("left", "right")},
            "crowd": line("left", 2, load),
        },
        "analysis": {"control": {"displacement": "y", "node": 100 + panels // 4, "until": -span / 25}},
    }


def free_arch(dice: Dice) -> Tables:
    span, count = dice.uniform(15e3, 50e3), 8
    rise, depth, lean = span * dice.uniform(0.12, 0.3), span / dice.uniform(60, 130), span / dice.uniform(300, 1000)
    shares = np.linspace(0, 1, count + 1).tolist()
    nodes = [
        [node, span * x, lean * math.sin(math.pi * x) ** 2, 4 * rise * x * (1 - x)] for node, x in enumerate(shares, 1)
    ]
    down = {"direction": [0, 0, -1], "magnitude": 2 * carried(depth, span) * span}
    return {
        "geometry": {"nodes": nodes},
        "supports": {"fixed": [1, count + 1]},
        "groups": {"rib": beams(chain(list(range(1, count + 2))), section_of(dice, depth, "tube box rectangle i"))},
        "loads": {
            "deck": {"nodes": list(range(2, count + 1)), **down},
            "hoist": {"nodes": [int(dice.integers(3, 6))], **down},
        },
        "analysis": {"control": {"displacement": "z", "node": 5, "until": -span / 20}},
        "limits": {"displacement": span / 25},
    }


def dome(dice: Dice) -> Tables:
    span, sides = dice.uniform(8e3, 20e3), int(dice.integers(5, 9))
    rise = span * dice.uniform(0.08, 0.25)
    inner, outer = list(range(2, 2 + sides)), list(range(2 + sides, 2 + 2 * sides))
    nodes = [[1, 0, 0, rise]]
    for ring, (radius, height, turn) in ((inner, (0.25, 0.75, 0)), (outer, (0.5, 0, 0.5))):
        for place, node in enumerate(ring):
            angle = 2 * math.pi * (place + turn) / sides
            nodes.append(
                [
                    node,
                    span * radius * math.cos(angle),
                    span * radius * math.sin(angle),
                    rise * (height + dice.normal(0, 0.01)),
                ]
            )
    members = [[1, node] for node in inner] + chain([*inner, inner[0]])
    members += [[node, outer[place - back]] for place, node in enumerate(inner) for back in (0, 1)]
    depth = span / dice.uniform(100, 250)
    down = {"direction": [0, 0, -1], "magnitude": 2 * depth**2}
    return {
        "geometry": {"nodes": nodes},
        "supports": {"xyz": outer},
        "groups": {"tubes": beams(members, section_of(dice, depth, "tube tube box"), bow=dice.choice([0, 0.002]))},
        "loads": {
            "roof": {"nodes": [1, *inner], **down},
            "drift": {"nodes": inner[: int(dice.integers(1, 4))], **down},
        },
        "analysis": {"control": {"displacement": "z", "node": 2, "until": -rise}},
        "limits": {"displacement": span / 25},
    }


def space_storeys(dice: Dice) -> Tables:
    return storeys(dice, in_space=True)


def draw(number: int, seed: int, *, in_space: bool) -> tuple[str, Tables]:
    """The name of its family, and the study."""
    dice = np.random.default_rng([seed, number, in_space])
    family = ((portal, storeys, tied_arch), (free_arch, space_storeys, dome))[in_space][number % 3]
    steel = {"law": "bilinear", "youngs_modulus": 210e3, "yield_stress": STRENGTH}
    materials = {
        "steel": steel | {"hardening_ratio": dice.choice([0, 0.002, 0.002, 0.01])},
        "rod": {"youngs_modulus": 160e3},
    }
    study = {"model": "frame", "path": {"stop": "ultimate", "points": 0}, "materials": materials, **family(dice)}
    study["analysis"]["modes"] = 0
    return family.__name__, study
