import csv
import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import snapsweep


def euler(length, stiffness):
    return np.pi**2 * stiffness / length**2


def test_a_grid_has_its_own_axes_in_the_order_of_the_dict(column):
    column["column"] = {"length": {"from": 1, "to": 3, "count": 5}, "bending_stiffness": np.array([2.0, 7.0])}
    column["supports.left"] = ("pinned", "fixed")
    load = snapsweep.run(column).critical_load
    assert load.dims == ("column.length", "column.bending_stiffness", "supports.left")
    assert load.sel(length=2.5, bending_stiffness=7, left="pinned") == pytest.approx(euler(2.5, 7), rel=1e-4)
    propped = load.sel({"column.length": 1.5, "column.bending_stiffness": 2, "supports.left": "fixed"})
    assert propped == pytest.approx(20.1907 * 2 / 1.5**2, rel=1e-4)
    assert not list(Path().iterdir())


def test_a_value_of_a_logarithmic_range_is_found_as_it_is_typed(column):
    column["column"]["bending_stiffness"] = {"from": 1e-5, "to": 1e3, "count": 9, "scale": "log"}
    stiffnesses = [1e-4, 1e-3, 0.01, 0.1, 1, 10, 100]
    loads = snapsweep.run(column).critical_load.sel(bending_stiffness=stiffnesses)
    np.testing.assert_allclose(loads, euler(1, np.array(stiffnesses)), rtol=1e-4)


@pytest.mark.parametrize("table", [dict, pd.DataFrame])
def test_rows_axes_and_samples_each_have_a_dimension(column, table):
    column["column"] = {
        "bending_stiffness": {"distribution": "lognormal", "mean": 2, "cov": 0.1},
        "foundation_modulus": [0, 0, 0],
    }
    column["sampling"] = {"count": 8}
    result = snapsweep.run(column, cases=table({"column.length": np.array([1.25, 2.0])}))
    assert dict(result.critical_load.sizes) == {"row": 2, "column.foundation_modulus": 3, "sample": 8}
    assert (result["column.length"].dims, result["column.bending_stiffness"].dims) == (("row",), ("sample",))
    assert result["column.length"].values.tolist() == [1.25, 2.0]
    assert (
        abs(result.critical_load / euler(result["column.length"], result["column.bending_stiffness"]) - 1).max() < 1e-4
    )


@pytest.mark.parametrize(
    ("number", "options"),
    [
        (4, {}),
        (5, {}),
        (5, {"only": "1"}),
        (7, {}),
        (11, {}),
        (13, {}),
        (30, {}),
        (17, {}),
        (21, {}),
        (22, {"only": "0"}),
        (31, {}),
    ],
)
def test_results_in_memory_are_those_of_a_file(config, number, options):
    held, written = (snapsweep.run(config(number), output, **options) for output in (None, "out.h5"))
    xr.testing.assert_identical(held, written)
    assert {name: held[name].dtype for name in held.variables} == {
        name: written[name].dtype for name in written.variables
    }


def test_results_that_no_memory_holds_need_an_output(arch):
    arch["arch"]["rise"] = {"from": 200, "to": 300, "count": 10**6}
    arch["section"]["thickness"] = {"from": 70, "to": 90, "count": 1000}
    arch["path"] = {"points": 10**5}
    with pytest.raises(snapsweep.InputError, match="of memory. Give an output file"):
        snapsweep.run(arch)


def test_python_and_the_command_give_the_same_numbers(config, command):
    result = snapsweep.run(config(3), overrides={"load.position": [0.1, 0.3]})
    assert command("snapsweep", "run", config(3), "--set", "load.position=[0.1, 0.3]", "-o", "out.h5").returncode == 0
    rows = list(csv.DictReader(io.StringIO(command("snapsweep", "export", "out.h5").stdout)))
    assert len(rows) == result.status.size == 8
    for row in rows:
        case = result.sel({key: float(row[key]) for key in result.status.dims})
        assert (case.case, case.critical_kind, case.capacity) == (
            int(row["case"]),
            row["critical_kind"],
            float(row["capacity"]),
        )


@pytest.mark.parametrize("only", ["1,3-4", [4, 1, 3], np.array([1, 3, 4])])
def test_some_of_the_cases_come_by_their_numbers(column, only):
    result = snapsweep.run(column, overrides={"column.length": range(1, 7)}, only=only)
    assert result.case.values.tolist() == [1, 3, 4]
    assert result.critical_load.sel(case=3) == pytest.approx(euler(4, 1), rel=1e-4)


def test_a_file_is_replaced_only_by_force_and_an_open_result_keeps_its_values(column):
    first = snapsweep.run(column, "out.h5")
    with pytest.raises(snapsweep.InputError, match="is there already"):
        snapsweep.run(column, "out.h5")
    second = snapsweep.run(column, "out.h5", overrides={"column.length": 2}, force=True)
    assert [first.critical_load, second.critical_load] == pytest.approx([euler(1, 1), euler(2, 1)], rel=1e-4)


def test_a_run_that_its_progress_stops_is_resumed(config):
    def stop_soon(done, total):
        if 0 < done < total:
            raise InterruptedError

    slow = {"path.steps": 200, "path.points": 0}  # so that it outlasts many reports of progress
    with pytest.raises(InterruptedError):
        snapsweep.run(config(1), "out.h5", overrides=slow, threads=1, progress=stop_soon)
    partial = snapsweep.open("out.h5")
    assert set(partial.status.values.ravel()) == {"ok", "pending"}
    assert (snapsweep.run(config(1), "out.h5", overrides=slow, resume=True).status == "ok").all()


@pytest.mark.parametrize("text", ['model = "arch"\n[arch]\nradios = 1', "model = \n", 'model = "column"'])
def test_bad_input_has_the_message_of_the_command(command, text):
    Path("bad.toml").write_text(text)
    with pytest.raises(snapsweep.InputError) as raised:
        snapsweep.run("bad.toml")
    said = command("snapsweep", "run", "bad.toml")
    assert (said.returncode, said.stderr) == (2, f"snapsweep: {raised.value}\n")


def endless():
    table = {}
    table["again"] = table
    return table


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        ({"column.lenght": 1}, {}, '^study: unknown key "column.lenght". Did you mean column.length'),
        ({"column.modes": None}, {}, "column.modes: must be a number.*not None"),
        ({"column.foundation_modulus": np.nan}, {}, "column.foundation_modulus: must be .*nan"),
        ({"column.foundation_modulus": []}, {}, "column.foundation_modulus"),
        ({"supports.left": 'pinned"\n\0\ud800'}, {}, "supports.left: must be"),
        ({"hinges": endless()}, {}, "nested deeper"),
        ({}, {"cases": {"column.length": [1, None, 2]}}, "^cases:3: column.length"),
        ({}, {"cases": {"column.length": [1, 2], "column.modes": [1]}}, "column.modes: must be a list"),
        ({}, {"cases": "missing\udcff.csv"}, "cannot be read"),
        ({}, {"output": "a\0b"}, "output: must be the path"),
        ({}, {"overrides": ["column.length=2"]}, "overrides: must be a dict"),
        ({}, {"only": []}, "at least one case"),
        ({}, {"threads": -1}, "threads"),
        ({}, {"backend": "abacus"}, "must be auto, cpu or cuda"),
        ({}, {"resume": True}, "resume needs"),
    ],
)
def test_a_bad_dict_or_option_is_named(column, change, options, message):
    with pytest.raises(snapsweep.InputError, match=message):
        snapsweep.run(column | change, **options)


def test_unfinished_cases_and_idle_keys_are_warned_of(config, column):
    with pytest.warns(snapsweep.StudyWarning, match="1 of 2 cases are unfinished.*\nCase 1: .*wall_thickness"):
        result = snapsweep.run(config(5), overrides={"section.wall_thickness": [5, 500]})
    assert result.status.values.tolist() == ["ok", "invalid"]
    assert np.isnan(result.snap_back[1])
    with pytest.warns(snapsweep.StudyWarning, match="sampling: has no effect"):
        snapsweep.run(column | {"sampling": {"count": 4}})


def test_the_command_ends_quietly_when_its_reader_does(config, command):
    snapsweep.run(config(3), "out.h5")
    piped = command("bash", "-c", "snapsweep export out.h5 --table paths | head -n 1")
    assert piped.stdout.startswith("case,")
    assert piped.stderr == ""


def test_a_record_may_be_a_file_arrays_or_named_columns(arch, root):
    path = root / "configs" / "17_tensile_test.csv"
    _, force, extension = np.loadtxt(path, delimiter=",", skiprows=5).T
    strain, stress = extension / 50, force * 1000 / 78.54
    scaled = {"curve": path, "curve_scale": [1 / 50, 1000 / 78.54]}
    records = [np.column_stack([strain, stress]), (strain, stress), {"Stress": stress, "Strain (%)": 100 * strain}]
    expected = snapsweep.run(arch | {"material": {"law": "table", **scaled}}).ultimate_load
    for record in records:
        found = snapsweep.run(arch | {"material": {"law": "table", "curve": record}}).ultimate_load
        np.testing.assert_allclose(found, expected, rtol=1e-3)


def test_columns_name_a_table_without_a_header(column):
    np.savetxt("samples.txt", [[2, 9], [4, 9]])
    result = snapsweep.run(column, cases="samples.txt", columns=["column.length", "-"])
    np.testing.assert_allclose(result.critical_load, np.pi**2 / np.array([4, 16]), rtol=1e-4)


def test_data_frames_give_nodes_and_members_by_their_names():
    nodes = pd.DataFrame({"Y": [0, 0, 0], "X": [0, 5, 10]}, index=[11, 12, 13])
    members = pd.DataFrame({"area": [3, np.nan], "to": [12, 13], "from": [11, 12]})
    study = {
        "model": "truss",
        "geometry": {"nodes": nodes},
        "supports": {"xy": [11, 13], "y": [12]},
        "materials.m.youngs_modulus": 1e6,
        "groups.g": {"material": "m", "area": 1, "members": members},
        "loads.p": {"nodes": [12], "direction": [1, 0], "magnitude": 100},
    }
    np.testing.assert_allclose(snapsweep.run(study).max_force, 75, rtol=1e-6)
