"""Searches, combinations and workbooks, as Python sees them."""

import numpy as np
import openpyxl
import pytest

import snapsweep


def test_a_workbook_has_numbers_as_numbers_and_names_as_text(column):
    snapsweep.run(column, "named.h5", cases={"name": ["=1+1", "007"], "column.length": [1, 2]}).close()
    snapsweep.export("named.h5", "named.xlsx")
    book = openpyxl.load_workbook("named.xlsx")
    header, first, second = book["cases"].rows
    cells = {heading.value: cell for heading, cell in zip(header, first, strict=True)}
    assert book.sheetnames == ["cases", "modes"]
    assert cells["critical_load"].value == pytest.approx(np.pi**2, rel=1e-4)
    assert (cells["name"].value, cells["name"].data_type, second[-1].value) == ("=1+1", "s", "007")


def test_an_optimum_lies_on_the_grid_without_its_combinations(config):
    result = snapsweep.run(config(33))
    assert result["utilisation"].dims == ("combination",)
    assert result["optimum_status"].item() == "ok"
    assert set(result["groups.rib.section.name"].to_numpy()) == {"HEA 220"}


def test_a_function_gives_the_loads_along_a_path():
    truss = {
        "model": "truss",
        "geometry.nodes": [[1, 0, 0], [2, 10, 1], [3, 20, 0]],
        "supports.xy": [1, 3],
        "groups.bars": {"material": "m", "area": "= 2 * size", "members": [[1, 2], [2, 3]]},
        "materials.m.youngs_modulus": 1000,
        "loads.top": {"nodes": [2], "direction": [0, -1], "magnitude": 1},
        "analysis.control": {"displacement": "y", "node": 2, "until": -1},
        "path.at": [0.2, 0.5],
    }
    loads = snapsweep.function(truss, "variables.size", ["status", "path_load"])
    heights = np.array([0.8, 0.5])
    exact = 4000 * heights * (1 / np.hypot(10, heights) - 1 / np.hypot(10, 1))
    assert loads([[1], [3]])[:, 1:] == pytest.approx(np.outer([1, 3], exact), rel=1e-3)
    assert loads.jacobian([1])[1:, 0] == pytest.approx(exact, rel=1e-3)


def test_the_error_of_a_jacobian_covers_the_slope_of_a_fine_sweep(arch):
    inputs, point = ["arch.rise", "section.thickness", "material.yield_stress"], np.array([270.0, 80, 355])
    fine = snapsweep.function(arch | {"mesh.accuracy": 1e-4}, inputs, "ultimate_deflection")
    steps = 0.1 * np.diag(point)
    slopes = (fine(point + steps) - fine(point - steps))[:, 0] / (0.2 * point)
    values, errors = snapsweep.function(arch, inputs, "ultimate_deflection").jacobian(point, error=True)
    assert (np.abs(values[0] - slopes) <= errors[0]).all()
    assert (errors[0] * point <= 0.2 * fine(point)).all()


def test_a_jacobian_warns_of_a_derivative_that_drowns_in_noise(arch):
    faint = {"variables.hair": 1, "section.width": "= 200 + 1e-3 * hair", "arch.rise": "= 270 + 1e-2 * hair"}
    with pytest.warns(RuntimeWarning, match="ultimate_deflection by variables.hair"):
        snapsweep.function(arch, "variables.hair", "ultimate_deflection", overrides=faint).jacobian([1])


@pytest.mark.parametrize(
    ("number", "title"), [(29, "Pareto front"), (31, "The fit"), (32, "Value that meets the demand")]
)
def test_a_search_has_its_own_picture(config, number, title):
    assert snapsweep.plot.overview(snapsweep.run(config(number))).axes[0].get_title("left") == title


def test_an_elastic_arch_has_forces_and_no_plastic_zones(config):
    overrides = {"output.snapshots": [{"load": 1}], "arch.span": 30, "arch.rise": 8}
    figure = snapsweep.plot.overview(snapsweep.run(config(32), overrides=overrides))
    titles = [ax.get_title("left") for ax in figure.axes]
    assert "Forces at a load of 1" in titles
    assert "Plastic zones" not in titles


def test_sampled_paths_are_coloured_by_their_strength(arch):
    scatter = {
        key: {"distribution": "lognormal", "mean": mean, "cov": 0.1}
        for key, mean in (("arch.rise", 270), ("section.thickness", 80))
    }
    ax = snapsweep.plot.paths(snapsweep.run(arch, overrides=scatter | {"sampling.count": 16}))
    assert ax.figure.axes[-1].get_ylabel() == "ultimate_load"


def test_a_map_of_a_signed_result_marks_zero(column):
    overrides = {"column.length": [1, 2, 3], "column.bending_stiffness": [1, 2], "results.margin": "critical_load - 4"}
    ax = snapsweep.plot.parameter_map(snapsweep.run(column, overrides=overrides), value="margin")
    assert ax.collections[0].norm(0) == 0.5
    assert "Zero" in ax.get_legend_handles_labels()[1]
