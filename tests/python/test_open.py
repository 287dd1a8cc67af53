import pickle
import shutil
import tracemalloc
from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray as xr
from scipy import stats

import snapsweep


@pytest.fixture(scope="module")
def sweep(config, tmp_path_factory):
    path = tmp_path_factory.mktemp("sweep") / "sweep.h5"
    snapsweep.run(config(1), path, overrides={"path.points": 401})
    return path


def test_plain_h5py_and_plain_xarray_read_a_result(column):
    snapsweep.run(column, "out.h5", overrides={"column.length": [1, 2]})
    with h5py.File("out.h5") as file:
        np.testing.assert_allclose(file["results/critical_load"], [np.pi**2, np.pi**2 / 4], rtol=1e-4)
        assert file["cases/column.length"][:].tolist() == [1, 2]
    with xr.open_datatree("out.h5", engine="h5netcdf") as tree:
        assert tree["modes/shape"].dims == ("case", "mode", "point")
        assert tree["results/critical_load"].sel(case=1) == pytest.approx(np.pi**2 / 4, rel=1e-4)


def test_a_group_that_plain_xarray_opens_alone_has_its_coordinates(command):
    Path("cases.csv").write_text("name,column.length\na,1\nb,2\nc,3\nd,4\ne,5\n")
    Path("study.toml").write_text('model = "column"\ncolumn.bending_stiffness = 1')
    command("snapsweep", "run", "study.toml", "--cases", "cases.csv", "--only", "1,3-4")
    with xr.open_dataset("study.h5", group="results", engine="h5netcdf") as results:
        assert results.critical_load.sel(case=3) == pytest.approx(np.pi**2 / 16, rel=1e-4)
    with xr.open_dataset("study.h5", group="rows", engine="h5netcdf") as rows:
        assert rows["name"].sel(row=3) == "d"


@pytest.mark.parametrize(
    "places",
    [
        {},
        {"arch.opening_angle": 3, "load.position": slice(None, None, -2), "point": [5, 1, 1]},
        {"section.thickness_ratio": [9, 0, 4], "material.yield_ratio": -1, "point": 7},
        {"load.position": slice(0, 0)},
    ],
)
def test_any_part_is_what_the_file_holds_there(sweep, places):
    loads = snapsweep.open(sweep).path_load
    with h5py.File(sweep) as file:
        whole = xr.DataArray(file["paths/load"][:].reshape(7, 10, 9, 4, 5, 401), dims=loads.dims)
    np.testing.assert_array_equal(loads.isel(places), whole.isel(places), strict=True)


def test_one_path_is_read_without_the_rest(sweep):
    snapsweep.open(sweep).close()
    tracemalloc.start()
    with snapsweep.open(sweep) as result:
        loads = result.path_load
        assert loads[1, 2, 3, 1, 2].max() > 0
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < loads.nbytes / 10


def test_a_result_is_copied_pickled_and_saved(config):
    result = snapsweep.run(config(2), "out.h5")
    pickled, copied = pickle.dumps(result), result.copy(deep=True)
    result.to_netcdf("out.nc", engine="h5netcdf")
    xr.testing.assert_equal(pickle.loads(pickled), copied)
    xr.testing.assert_equal(xr.load_dataset("out.nc", engine="h5netcdf").critical_load, result.critical_load)


def test_a_pickle_leaves_large_datasets_in_their_file(sweep):
    shutil.copy(sweep, "copy.h5")
    with snapsweep.open("copy.h5") as result:
        pickled, path = pickle.dumps(result), result.path_load[1, 2, 3, 1, 2].load()
    assert len(pickled) < sweep.stat().st_size / 20
    xr.testing.assert_equal(pickle.loads(pickled).path_load[1, 2, 3, 1, 2], path)
    Path("copy.h5").unlink()
    with pytest.raises(snapsweep.InputError, match="has changed or gone since the result was pickled"):
        pickle.loads(pickled).path_load.load()


def test_a_closed_result_says_so(column):
    with snapsweep.run(column, "out.h5") as result:
        pass
    with pytest.raises(snapsweep.InputError, match="is closed"):
        result.critical_load.item()


def test_a_threshold_before_an_axis_keeps_its_place(column):
    study = {
        "model": "column",
        "reliability": {"method": "form", "response": "critical_load", "fails_below": [1.5, 2.0, 2.2]},
        "column": {"length": [1.8, 2.0], "bending_stiffness": {"distribution": "normal", "mean": 1, "std": 0.1}},
        "sampling": {"count": 256},
        "sensitivity": {"responses": ["critical_load"]},
    }
    result = snapsweep.run(study)
    index = (1 - result["reliability.fails_below"] * result["column.length"] ** 2 / np.pi**2) / 0.1
    assert result.failure_probability.dims == index.dims
    np.testing.assert_allclose(result.reliability_index, index, atol=2e-3)
    np.testing.assert_allclose(result.failure_probability, stats.norm.sf(index), rtol=2e-2)
    assert result.sensitivity_total.sel(length=2, response="critical_load").item() == pytest.approx(1, abs=0.05)


def test_a_watch_may_take_the_name_of_a_dimension(config):
    watch = {"watch.node": {"displacement": "z", "node": 59}}
    result = snapsweep.run(config(10), overrides=watch)
    np.testing.assert_array_equal(result["results.node"], result.field_displacement.sel(node=59, axis=2))


def test_the_first_format_opens(root):
    table = np.genfromtxt(root / "tests/data/format_1/arch_cases.csv", delimiter=",", names=True)
    result = snapsweep.open(root / "tests/data/format_1/arch.h5").load()
    np.testing.assert_array_equal(result.capacity.values.ravel(), table["capacity"])


@pytest.mark.parametrize("name", ["foreign.h5", "newer.h5", "format_1/arch_cases.csv", "missing.h5", "cut.h5"])
def test_a_bad_file_has_the_message_of_the_command(root, command, name):
    Path("cut.h5").write_bytes((root / "tests/data/format_1/arch.h5").read_bytes()[:9000])
    path = Path(name) if name == "cut.h5" else root / "tests/data" / name
    with pytest.raises(snapsweep.InputError) as raised:
        snapsweep.open(path)
    assert command("snapsweep", "show", path).stderr == f"snapsweep: {raised.value}\n"


def test_a_target_and_a_swept_mean_lie_on_the_grid(column):
    stiffness = {"distribution": "normal", "mean": [1, 2], "std": 0.1}
    modes = {"reliability.modes.first.response": "critical_load", "reliability.modes.first.fails_below": [1, 3]}
    target = {"target.parameter": "column.length", "target.between": [0.5, 9], "target.reliability_index": 2}
    result = snapsweep.run(
        column, overrides={"column.bending_stiffness": stiffness, "reliability.method": "form", **modes, **target}
    )
    mean, threshold = result["column.bending_stiffness.mean"], result["reliability.modes.first.fails_below"]
    np.testing.assert_allclose(result.target_value, np.pi * np.sqrt((mean - 0.2) / threshold), rtol=1e-3)
    np.testing.assert_allclose(result["column.length"], result.target_value)
    np.testing.assert_allclose(result["column.bending_stiffness"], mean)
    np.testing.assert_allclose(result["failure_probability.first"], 0.02275, rtol=1e-2)


@pytest.mark.parametrize("example", [6, 7, 11, 12, 19])
def test_a_result_in_memory_is_that_of_its_file(config, example):
    in_memory = snapsweep.run(config(example))
    with snapsweep.run(config(example), "out.h5") as from_file:
        xr.testing.assert_identical(in_memory.drop_attrs(deep=False), from_file.drop_attrs(deep=False))
        for name, variable in from_file.variables.items():
            assert (in_memory[name].dtype, in_memory[name].attrs) == (variable.dtype, variable.attrs)
