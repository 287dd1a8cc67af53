from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest
from matplotlib import image

import snapsweep
from snapsweep import plot

FEW_ARCHES = {"material.hardening_exponent": 0.1, "material.yield_ratio": 0.001}
FEW_NETS = {"geometry.rise": 160.0}


@pytest.mark.parametrize(
    ("number", "overrides", "titles"),
    [
        (1, FEW_ARCHES, ["Load-deflection paths", "Ultimate load"]),
        (3, {}, ["Load-deflection paths", "Ultimate load", "Loads", "Deformed", "Plastic zones", "Stresses at"]),
        (6, {"sampling.count": 512}, ["Probability of failure", "Sobol indices of ultimate"]),
        (7, {"sampling.count": 512}, ["Ultimate load of 512 cases", "Fragility curve"]),
        (8, FEW_NETS, ["Max force"]),
        (10, {}, ["Max force", "Forces in the members"]),
        (11, {"output.fields": True}, ["Load-deflection paths", "Forces in the members"]),
        (13, {}, ["Buckling modes"]),
        (16, {"arch.rise": [800, 3000]}, ["Value that meets", "Volume of the designs", "Importance at"]),
        (17, {}, ["Load-deflection paths", "Material"]),
        (
            22,
            {"geometry.rise": 9000},
            ["Load-deflection", "Ultimate load", "Forces", "Last shape", "Bending", "Buckling mode 1"],
        ),
        (24, {}, ["Max stress", "Forces in the members", "Last shape", "Bending moments", "Buckling mode 1"]),
    ],
)
def test_the_overview_picks_the_pictures_and_none_overlaps_another(config, number, overrides, titles):
    figure = plot.overview(snapsweep.run(config(number), overrides=overrides))
    figure.draw_without_rendering()
    panels = [ax for ax in figure.axes if ax.get_title("left")]
    assert [ax.get_title("left")[: len(title)] for ax, title in zip(panels, titles, strict=True)] == titles
    boxes = [ax.get_tightbbox() for ax in panels]
    for ax, box in zip(panels, boxes, strict=True):
        assert ax.get_xlabel()
        assert ax.get_ylabel()
        assert box.count_overlaps(boxes) == 1
        assert figure.bbox.count_contains(box.corners()) == 4


def test_the_moment_of_a_sagging_beam_hangs_below_it_and_its_middle_is_marked_as_yielded():
    beam = snapsweep.run(
        {
            "model": "frame",
            "geometry.nodes": [[1, 0, 0], [2, 4, 0]],
            "supports": {"xy": [1], "y": [2]},
            "materials.m": {"law": "bilinear", "youngs_modulus": 1.2e8, "yield_stress": 2e5, "hardening_ratio": 0},
            "groups.g": {"material": "m", "members": [[1, 2]], "section": {"width": 0.1, "thickness": 0.1}},
            "loads.p": {"kind": "line", "group": "g", "direction": [0, -1], "magnitude": 22.2},
            "output.fields": True,
        }
    )
    diagram = plot.moments(beam).patches[0].get_xy()
    assert diagram[diagram[:, 1].argmin()] == pytest.approx([2, -0.4], abs=1e-3)
    # The moment is over three quarters of its largest in the middle half.
    yielded = np.concatenate(plot.frame(beam).collections[-1].get_segments())[:, 0]
    assert (yielded.min(), yielded.max()) == pytest.approx((1, 3), abs=0.1)


def test_a_doubtful_tail_is_grey(arch):
    result = snapsweep.run(arch | {"load": {"kind": "uniform"}, "mesh": {"bars": 8}})
    ax = plot.paths(result)
    grey = [line for line in ax.lines if line.get_color() == plot._labels.GREY and len(line.get_xdata())]
    drawn = np.concatenate([line.get_xdata()[np.isfinite(line.get_ydata())] for line in grey])
    assert drawn.min() == pytest.approx(result.trusted_deflection.item(), abs=0.02 * result.height.item())
    assert "Doubtful tail" in ax.get_legend_handles_labels()[1]
    assert "Doubtful tail" not in plot.paths(snapsweep.run(arch)).get_legend_handles_labels()[1]


def test_a_path_has_its_ultimate_critical_and_yield_points(arch):
    result = snapsweep.run(arch)
    marks = {line.get_marker(): line.get_xydata()[0] for line in plot.paths(result).lines if len(line.get_xdata())}
    assert marks["s"].tolist() == [result.ultimate_deflection, result.ultimate_load]
    assert marks["o"].tolist() == [result.critical_deflection, result.critical_load]
    assert marks["^"].tolist() == [result.first_yield_deflection, result.first_yield_load]


def test_the_picture_of_the_loads_has_each_joint_and_arrow_where_the_study_puts_it(arch):
    built = {"hinges.h.position": -0.25, "supports.left": "fixed", "output.snapshots": [0.1]}
    ax = plot.loads(result := snapsweep.run(arch, overrides=built | {"load.position": 0.25}))
    span = result.snapshot_initial_x.max().item()
    joints = {line.get_label(): line.get_xdata()[0] / span for line in ax.lines[1:] if len(line.get_xdata())}
    assert joints == pytest.approx({"Fixed support": 0, "Hinge": 0.25, "Pinned support": 1})
    (arrow,) = ax.collections
    assert (arrow.X.item() / span, arrow.U.item(), np.sign(arrow.V.item())) == pytest.approx((0.75, 0, -1))


def test_a_map_puts_each_load_in_its_cell_whatever_the_order_of_the_lists(column):
    result = snapsweep.run(column, overrides={"column.length": [2, 1, 4], "column.bending_stiffness": [3, 1]})
    cells = plot.parameter_map(result, "length", "bending_stiffness").collections[0].get_array()
    np.testing.assert_allclose(cells, np.pi**2 * np.outer([1, 3], [1, 1 / 4, 1 / 16]), rtol=1e-4)


def test_a_map_marks_unfinished_cases(config):
    with pytest.warns(snapsweep.StudyWarning):
        result = snapsweep.run(
            config(5), overrides={"section.wall_thickness": [5, 70], "section.thickness": [100, 200]}
        )
    (crosses,) = (
        line for line in plot.parameter_map(result, "wall_thickness").lines if line.get_label() == "Unfinished"
    )
    assert crosses.get_xydata().tolist() == [[70, 100]]


def test_the_cable_on_the_side_towards_the_load_is_drawn_slack():
    result = snapsweep.run(
        {
            "model": "cable_net",
            "geometry.nodes": [[7, 0, 0], [3, 1, 0], [5, 2, 0]],
            "supports": {"xy": [7, 5], "y": [3]},
            "materials.wire.youngs_modulus": 1000,
            "groups.pair": {"material": "wire", "area": 1, "members": [[7, 3], [3, 5]]},
            "loads.pull": {"nodes": [3], "direction": [1, 0], "magnitude": 10},
            "output.fields": True,
        }
    )
    taut, slack = plot.net(result).collections
    assert taut.get_array().tolist() == pytest.approx([10])
    np.testing.assert_allclose(slack.get_segments(), [[[1.01, 0], [2, 0]]])


def test_a_picture_without_its_data_says_how_to_get_them(column):
    with pytest.raises(snapsweep.InputError, match=r"output\.snapshots"):
        plot.shapes(snapsweep.run(column))


def test_the_command_writes_a_figure_or_says_why_not(config, command):
    snapsweep.run(config(12), "bars.h5")
    assert command("snapsweep-plot", "bars.h5").returncode == 0
    assert image.imread("bars.png").std() > 0.05
    for words, cause in ((["-o", "bars.h5"], "must end in"), (["--case", "6"], "holds the cases 0-5")):
        said = command("snapsweep-plot", "bars.h5", *words)
        assert (said.returncode, cause in said.stderr) == (2, True)
    assert sorted(path.name for path in Path().iterdir()) == ["bars.h5", "bars.png"]


def test_a_target_marks_the_lightest_design_that_meets_the_demand(arch):
    target = {"parameter": "section.width", "between": [100, 250], "response": "ultimate_load", "equals": 470e3}
    result = snapsweep.run(arch | {"target": target}, overrides={"section.thickness": [80, 30, 90]})
    marks = {line.get_label(): line.get_xydata() for line in plot.target(result).lines}
    assert marks["Lightest"].tolist() == [[90, result.target_value.sel(thickness=90)]]
    assert marks["Not met"][:, 0].tolist() == [30]


def test_the_names_of_rows_label_the_paths_as_plain_text(arch):
    names = ["=A1", '_$\\bad{ "x"\nmore$', "# 3"]
    result = snapsweep.run(arch, cases={"name": names, "arch.rise": [250, 300, 350]})
    assert result["name"].to_numpy().tolist() == names
    figure = plot.overview(result)
    figure.draw_without_rendering()
    labels = [text.get_text().strip() for text in figure.axes[0].get_legend().get_texts()]
    assert labels[:3] == ["=A1", '_\\$\\bad{ "x" more\\$', "# 3"]


def test_a_record_is_drawn_under_the_curve_that_is_used(config):
    record, curve = (line.get_xydata() for line in plot.material(snapsweep.run(config(17))).lines)
    flowing = record[(record[:, 0] > 0.005) & (record[:, 0] < 0.1)]
    assert len(curve) < 30 < len(flowing)
    np.testing.assert_allclose(np.interp(flowing[:, 0], *curve.T), flowing[:, 1], rtol=0.02)


def test_a_net_marks_its_slack_and_broken_members(config):
    result = snapsweep.run(
        config(18),
        overrides={"loads.drift.magnitude.mean": 10.0, "sampling.count": 1, "reliability.method": "monte_carlo"},
    )
    labels = [text.get_text() for text in plot.net(result).get_legend().get_texts()]
    assert labels == [f"Slack ({result.slack_members.item():.0f})", f"Broken ({result.broken_members.item():.0f})"]


def test_many_curves_are_all_drawn_and_a_colour_bar_names_them(column):
    sweep = {"column.length": [1, 2], "column.bending_stiffness": list(range(1, 21))}
    ax = plot.curves(snapsweep.run(column, overrides=sweep), "length")
    assert [line.get_ydata()[0] for line in ax.lines] == pytest.approx(np.pi**2 * np.arange(1, 21), rel=1e-4)
    bar = ax.figure.axes[-1]
    assert (bar.get_ylabel(), bar.get_ylim()) == ("column.bending_stiffness", (1, 20))


def test_many_paths_are_all_drawn(arch):
    result = snapsweep.run(arch, overrides={"arch.rise": {"from": 250, "to": 400, "count": 12}})
    peaks = [
        line.get_ydata()[0] for line in plot.paths(result).lines if line.get_marker() == "s" and len(line.get_ydata())
    ]
    assert peaks == result.ultimate_load.to_numpy().tolist()


def test_a_picture_says_how_many_lines_it_leaves_out(column):
    sweep = {"column.length": [1, 2], "column.bending_stiffness": {"from": 1, "to": 2, "count": 301}}
    ax = plot.curves(snapsweep.run(column, overrides=sweep), "length")
    assert "Only 300 of 301" in ax.texts[-1].get_text()


def test_the_command_draws_a_design_chart_with_the_axes_that_it_is_given(column, command, root):
    sweep = {"column.length": [1, 2], "column.bending_stiffness": [3, 4], "supports.left": ["pinned", "fixed"]}
    snapsweep.run(column, "bars.h5", overrides=sweep)
    chart = ["plot", "bars.h5", "-o", "chart.svg", "--value", "elements", "-x", "length", "--lines", "left"]
    for program in ("snapsweep", root / "build/snapsweep"):
        assert command(program, *chart, "--at", "bending_stiffness=3").returncode == 0
        for text in ("Elements", "column.length", "supports.left", "column.bending_stiffness\xa0=\xa03"):
            assert text in Path("chart.svg").read_text()
        Path("chart.svg").unlink()
    for words, cause in ((["--at", "length=7"], "Its values are 1, 2"), (["--picture", "modes"], "no meaning")):
        said = command("snapsweep", *chart, *words)
        assert (said.returncode, cause in said.stderr) == (2, True)


def test_a_fragility_curve_shows_each_mode(column):
    modes = {
        "first": {"response": "critical_load", "fails_below": 8.0},
        "second": {"response": "critical_load", "fails_above": 12.0},
    }
    stiffness = {"distribution": "normal", "mean": [0.9, 1.0], "std": 0.1}
    overrides = {"column.bending_stiffness": stiffness, "reliability": {"method": "form", "modes": modes}}
    lines = {
        line.get_label(): line
        for line in plot.fragility(snapsweep.run(column | overrides | {"column": {"length": 1.0}})).lines
    }
    exact = [NormalDist(mean, 0.1).cdf(8 / np.pi**2) for mean in (0.9, 1.0)]
    assert lines["first"].get_ydata() == pytest.approx(exact, rel=0.01)
    assert "second" in lines


def test_the_thrust_of_a_three_hinged_ring_passes_through_its_pins_and_nears_a_face_at_each_quarter():
    study = {
        "model": "arch",
        "arch": {"shape": "parabolic", "span": 100, "rise": 10},
        "section": {"width": 1, "thickness": 1},
        "hinges.crown.position": 0,
        "material": {"law": "masonry", "youngs_modulus": 1e9},
        "loads.dead": {"kind": "uniform", "magnitude": 1, "constant": True},
        "loads.live": {"kind": "uniform", "magnitude": 1, "to": 0},
        "output.snapshots": ["critical"],
    }
    result = snapsweep.run(study)
    line, hinges = plot.thrust_line(result).lines
    assert np.interp([0, 50, 100], *line.get_data()) == pytest.approx([0, 10, 0], abs=0.02)
    assert hinges.get_xdata() == pytest.approx([25, 75], abs=3)
    assert hinges.get_ydata() - 0.004 * hinges.get_xdata() * (100 - hinges.get_xdata()) == pytest.approx(
        [0.47, -0.47], abs=0.05
    )
    assert "Cracked" in [line.get_label() for line in plot.plastic_zones(result).lines]
