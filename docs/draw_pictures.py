"""Draws the manual's pictures anew. After scripts/test, run it as `build/dev/bin/python docs/draw_pictures.py`."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from playwright.sync_api import sync_playwright
from scipy.interpolate import PchipInterpolator

import snapsweep
from snapsweep import plot

DOCS = Path(__file__).resolve().parent
ROOT = DOCS.parent
IMAGES = DOCS / "images"
BLUE, RED, GREY = "#0072B2", "#D55E00", "0.45"


def by_the_commands_of(page: Path) -> None:
    """Keeps each picture that the page's own commands draw."""
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    text = page.read_text()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name in ("build", "configs", "scripts"):
            (folder / name).symlink_to(ROOT / name)
        for name, study in re.findall(r"^```toml\n# (\S+\.toml)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            (folder / name).write_text(study)
        for command in re.findall(r"^(?:snapsweep (?:run|plot)|scripts/run) .*", text, re.MULTILINE):
            subprocess.run(["bash", "-c", command], cwd=folder, env=environment, check=True, capture_output=True)
        for picture in folder.glob("*.png"):
            shutil.copy(picture, IMAGES)


def arrow(ax: Axes, start: tuple[float, float], end: tuple[float, float], style: str, colour: str = GREY) -> None:
    ax.annotate("", end, start, arrowprops={"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0})


def sketch() -> Figure:
    figure, ax = pyplot.subplots(figsize=(9, 5.6), layout="constrained")
    half, load_angle, depth = np.radians(50), np.radians(22), 0.05
    half_span, drop = np.sin(half), np.cos(half)
    angles = np.linspace(-half, half, 200)
    ring = np.concatenate([(1 + depth / 2) * np.exp(1j * angles), (1 - depth / 2) * np.exp(1j * angles[::-1])])
    ax.fill(ring.imag, ring.real - drop, color=BLUE, alpha=0.35, linewidth=0)
    x, h = np.sin(load_angle), np.cos(load_angle) - drop
    ax.plot([-half_span, half_span], [-0.025] * 2, "k^", markersize=11)
    guides = [([-half_span, half_span], [0, 0]), ([-half_span, 0, half_span], [0, -drop, 0]), ([0, 0], [0, 0.47])]
    for xs, ys in guides:
        ax.plot(xs, ys, ":", color=GREY, linewidth=1)
    ax.plot(0.13 * np.sin(angles), 0.13 * np.cos(angles) - drop, color=GREY, linewidth=1)
    face = np.exp(-0.45j)
    dimensions = [
        ((-half_span, -0.1), (half_span, -0.1), "span L", (0, -0.14)),
        ((0, 0), (0, 1 - drop), "rise f", (-0.08, 0.17)),
        ((x, 0), (x, h), "h", (x - 0.03, 0.13)),
        ((0, 0.45), (x, 0.45), "d", (x / 2, 0.48)),
        ((0.97 * face.imag, 0.97 * face.real - drop), (1.03 * face.imag, 1.03 * face.real - drop), "H", (-0.47, 0.33)),
    ]
    for start, end, name, place in dimensions:
        arrow(ax, start, end, "<->")
        ax.text(*place, name, ha="center", va="center", fontsize=13)
    forces = [
        ((x, h + 0.27), (x, h + depth / 2), "load P", (x + 0.1, h + 0.24)),
        ((x + 0.04, h - 0.02), (x + 0.04, h - 0.14), "w", (x + 0.08, h - 0.13)),
        ((-half_span - 0.22, 0), (-half_span - 0.03, 0), "thrust T", (-half_span - 0.15, 0.05)),
        ((half_span + 0.22, 0), (half_span + 0.03, 0), "T", (half_span + 0.13, 0.05)),
    ]
    for start, end, name, place in forces:
        arrow(ax, start, end, "-|>", RED)
        ax.text(*place, name, ha="center", va="center", fontsize=13, color=RED)
    ax.text(-0.46, -0.38, "radius R", ha="center", fontsize=13)
    ax.text(0, 0.16 - drop, "angle \N{GREEK SMALL LETTER THETA}", ha="center", fontsize=13)
    ax.text(1.02, -0.62, "Each red arrow points the positive way.", ha="right", color=RED)
    ax.set(aspect="equal", xlim=(-1.05, 1.05), ylim=(-0.66, 0.58))
    ax.axis("off")
    return figure


def draw_law(ax: Axes, name: str, material: dict[str, Any]) -> None:
    """In a bent beam, the fibres trace the law out."""
    beam = {"arch": {"span": 1000, "rise": 20}, "supports.horizontal_stiffness": 0, "mesh.bars": 80}
    section = {"width": 50, "thickness": 100, "fibres": 256}
    study = {"model": "arch", **beam, "section": section, "material": material, "path.until": 6}
    result = snapsweep.run(study | {"output.snapshots": [6.0]}).squeeze()
    strains, stresses = (result[f"snapshot_{name}"].to_numpy().ravel() for name in ("strain", "stress"))
    is_loading = np.isin(result.snapshot_state.to_numpy().ravel(), ("elastic", "plastic_tension"))
    order = np.argsort(strains[is_loading])
    ax.plot(100 * strains[is_loading][order], stresses[is_loading][order], label=name)


def draw_crushing(ax: Axes, material: dict[str, Any]) -> None:
    """Likewise on both sides of zero. Strong bars hold a beam that cracks together."""
    beam = {"arch": {"span": 1000, "rise": 20}, "supports.horizontal_stiffness": 0, "path.until": 0.4}
    study = {"model": "arch", **beam, "section": {"width": 50, "thickness": 100}, "material": material}
    if material["law"] != "timber":
        study["rebars.main"] = {"area": 100, "face": "bottom", "cover": 30, "youngs_modulus": 2e5, "yield_stress": 5000}
    result = snapsweep.run(study | {"output.snapshots": [0.4]}).squeeze()
    strains, stresses = (result[f"snapshot_{name}"].to_numpy().ravel() for name in ("strain", "stress"))
    is_loading = np.isin(result.snapshot_state.to_numpy().ravel(), ("elastic", "plastic_compression", "cracked"))
    order = np.argsort(strains[is_loading])
    ax.plot(100 * strains[is_loading][order], stresses[is_loading][order], label=material["law"])


def laws() -> Figure:
    figure, axes = pyplot.subplots(1, 4, figsize=(15, 4), layout="constrained")
    steel = {"youngs_modulus": 210000, "yield_stress": 355}
    for exponent in (0.2, 0.1, 0.05):
        draw_law(axes[0], f"power, n = {exponent}", steel | {"hardening_exponent": exponent})
    draw_law(axes[1], "bilinear, r = 0.02", steel | {"law": "bilinear", "hardening_ratio": 0.02})
    draw_law(axes[1], "table", {"law": "table", "curve": [[0.00169, 355], [0.012, 355], [0.03, 410]]})
    draw_law(axes[1], "a2017", {"law": "a2017"})
    draw_law(axes[1], "elastic", {"law": "elastic", "youngs_modulus": 210000})
    draw_crushing(axes[2], {"law": "concrete", "compressive_strength": 35})
    draw_crushing(axes[2], {"law": "masonry", "youngs_modulus": 5000, "compressive_strength": 8})
    draw_crushing(
        axes[2], {"law": "timber", "youngs_modulus": 11500, "compressive_strength": 24, "tensile_strength": 30}
    )
    axes[2].set(xlim=(-0.35, 0.26), ylim=(-40, 32), xlabel="Strain, %", ylabel="Stress, MPa")
    axes[2].legend(loc="upper left", frameon=False)
    rope = {"youngs_modulus": 140000, "initial_modulus": 44800, "strength": 400, "breaking_strain": 0.01}
    cable = {
        "model": "cable_net",
        "geometry.nodes": [[1, 0, 0], [2, 100, 0]],
        "supports": {"xy": [1], "y": [2]},
        "materials.rope": {"law": "cable", "knee_exponent": 4, **rope},
        "groups.one": {"material": "rope", "area": 1, "members": [[1, 2]]},
        "loads.pull": {"nodes": [2], "direction": [1, 0], "magnitude": np.linspace(1, 398, 200)},
    }
    pulled = snapsweep.run(cable)
    axes[3].plot(pulled.max_displacement, pulled.max_force, label="cable")
    for ax, limits in zip(axes[[0, 1, 3]], ((3, 900), (3, 900), (0.8, 450)), strict=True):
        ax.set(xlim=(0, limits[0]), ylim=(0, limits[1]), xlabel="Strain, %", ylabel="Stress, MPa")
        ax.legend(loc="upper right" if ax is axes[1] else "lower right", frameon=False)
    return figure


def three_loads() -> Figure:
    """A sketch, since a real path seldom shows all three well apart."""
    figure, ax = pyplot.subplots(figsize=(9, 4.8), layout="constrained")
    ax.plot([0, 1], [0, 0.58], color=BLUE, linewidth=2)
    ax.plot([1, 1.45], [0.58, 0.84], ":", color=GREY)
    path = PchipInterpolator([1, 1.6, 2.5, 3.2, 4.6, 6, 7.2, 9], [0.58, 0.7, 0.77, 0.755, 0.9, 1, 0.93, 0.65])
    deflections = np.linspace(1, 9, 300)
    ax.plot(deflections, path(deflections), color=BLUE, linewidth=2)
    for deflection, name, meaning, place in (
        (1, "critical_load", "It starts to sway, and still gains load.", (1.6, 0.25)),
        (2.5, "limit_load", "The first peak, here a mere ripple.", (3.0, 0.5)),
        (6, "ultimate_load", "The most that it carries. Design with this.", (2.2, 1.1)),
    ):
        point = (deflection, float(path(deflection)))
        ax.plot(*point, "o", color=RED, zorder=3)
        ax.annotate(f"{name}\n{meaning}", point, place, fontsize=11, arrowprops={"arrowstyle": "-", "color": GREY})
    ax.text(8.9, 0.52, "Under a dead weight\nit would snap through.", ha="right", color=GREY)
    ax.set(xlabel="Deflection", ylabel="Load", xticks=[], yticks=[], xlim=(0, 9), ylim=(0, 1.25))
    return figure


def built() -> Figure:
    result = snapsweep.run(ROOT / "configs" / "19_roof_arch_as_built.toml")
    figure, axes = pyplot.subplots(1, 2, figsize=(12.8, 4.8), layout="constrained")
    plot.loads(result, ax=axes[0])
    plot.fragility(result, ax=axes[1])
    return figure


def bistable() -> Figure:
    beam = {"arch": {"shape": "cosine", "span": 100, "rise": 2}, "section": {"width": 1, "thickness": 0.3}}
    beam |= {"supports": {"left": "fixed", "right": "fixed"}, "material": {"law": "elastic", "youngs_modulus": 2e5}}
    result = snapsweep.run({"model": "arch", **beam, "path": {"mode": "symmetric", "until": 2.03}}).squeeze()
    deflection, load = result.path_deflection.to_numpy(), result.path_load.to_numpy()
    figure, ax = pyplot.subplots(figsize=(9, 4.8), layout="constrained")
    ax.plot(deflection, load, color=BLUE, linewidth=2)
    ax.axhline(0, color=GREY, linewidth=1)
    is_before_trough = deflection < float(result.minimum_deflection)
    ax.fill_between(deflection, load.clip(0), where=is_before_trough, color=BLUE, alpha=0.25, label="energy_barrier")
    ax.fill_between(deflection, load.clip(max=0), color=RED, alpha=0.25, label="energy_barrier less trapped_energy")
    ax.axhline(float(result.step_load), color=GREY, linestyle=":", label="step_load")
    ax.plot(result.minimum_deflection, result.minimum_load, "v", color=RED, label="minimum_deflection, minimum_load")
    ax.plot(result.second_stable_deflection, 0, "o", color=RED, label="second_stable_deflection")
    ax.set(xlabel="Deflection", ylabel="Load")
    ax.legend(loc="lower left", frameon=False)
    return figure


def states() -> Figure:
    figure, ax = pyplot.subplots(figsize=(10, 4.6), layout="constrained")
    boxes = {"Start": (0, 0), "Stepping": (3, 0), "Complete": (3, 2), "Relaxing": (8, 1.6), "On an arc": (8, -1.6)}
    boxes |= {"Stuck": (0, -2)}
    for name, (x, y) in boxes.items():
        ax.text(x, y, name, ha="center", va="center", fontsize=13, bbox={"boxstyle": "round,pad=0.6", "fc": "0.93"})
    for start, end, cause, middle in (
        ((0.5, 0), (2.3, 0), "first tangent", (1.4, 0.2)),
        ((3, 0.35), (3, 1.65), "the end, or\npath.stop", (2.35, 1)),
        ((3.7, 0.35), (7.3, 1.75), "a fold, or an\nunstable state", (5.1, 1.45)),
        ((7.3, 1.4), (3.7, 0.05), "a stable state", (6.3, 0.62)),
        ((3.7, -0.35), (7.25, -1.75), "the same, with\narc_length", (5.1, -1.45)),
        ((7.25, -1.4), (3.7, -0.05), "a stable, rising branch", (6.6, -0.62)),
        ((8, -1.25), (8, 1.25), "no branch\ngoes on", (8.6, 0)),
        ((1.5, -2), (0.55, -2), "from any state: out\nof rounds or knots", (2.5, -2)),
    ):
        arrow(ax, start, end, "-|>", BLUE)
        ax.annotate(cause, middle, ha="center", va="center", fontsize=11)
    ax.text(2.6, -0.8, "Each step stands, or is\ntaken again shorter.", ha="center", va="center", color=GREY)
    ax.set(xlim=(-0.7, 9.3), ylim=(-2.5, 2.5))
    ax.axis("off")
    return figure


def layers() -> Figure:
    """From the table of folders."""
    names: list[str] = []
    folders: list[set[str]] = []
    for layer, folder in re.findall(r"^\| ([\w ]*)\| `(\w+/\w+)", (DOCS / "architecture.md").read_text(), re.MULTILINE):
        if layer:
            names.append(layer.strip())
            folders.append(set())
        folders[-1].add(folder)
    figure, ax = pyplot.subplots(figsize=(10, 4.8), layout="constrained")
    for level, (name, own) in enumerate(zip(names, folders, strict=True)):
        ax.barh(level, 1, 0.86, color=RED if level == 0 else BLUE, alpha=0.18)
        ax.text(0.015, level, name, va="center", fontsize=12, weight="bold")
        ax.text(0.22, level, textwrap.fill("   ".join(sorted(own)), 78), va="center", family="monospace")
    arrow(ax, (1.03, len(names) - 0.6), (1.03, -0.4), "-|>")
    ax.text(1.06, (len(names) - 1) / 2, "may include", rotation=90, ha="center", va="center", color=GREY)
    ax.set(xlim=(0, 1.08), ylim=(-0.5, len(names) - 0.5))
    ax.axis("off")
    return figure


def pages() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as driver:
        sweep, hall = Path(scratch, "01_arch_sweep.h5"), Path(scratch, "32_glulam_hall.h5")
        for result in (sweep, hall):
            snapsweep.run(ROOT / "configs" / f"{result.stem}.toml", output=result).close()
        tab = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        for name, page, width, height in (
            ("explorer", snapsweep.explore(sweep, sweep.with_suffix(".html")), 1366, 1020),
            ("report", snapsweep.report(hall, hall.with_suffix(".html")), 820, 1100),
        ):
            tab.set_viewport_size({"width": width, "height": height})
            tab.goto(page.as_uri())
            tab.wait_for_timeout(2000)
            tab.screenshot(path=IMAGES / f"{name}.png")


def main() -> None:
    for draw in (sketch, laws, three_loads, built, bistable, states, layers):
        draw().savefig(IMAGES / f"{draw.__name__}.png", dpi=90)
    for name in ("../README", "tutorial", "recipes", "frames", "stone", "checks"):
        by_the_commands_of(DOCS / f"{name}.md")
    pages()


if __name__ == "__main__":
    main()
