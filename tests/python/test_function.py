import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import openturns as ot
import pytest
from SALib import ProblemSpec
from scipy import optimize

import snapsweep

INPUTS = ["column.length", "column.bending_stiffness"]


@pytest.fixture
def euler(column):
    return snapsweep.function(column, INPUTS, ["critical_load"])


def test_rows_map_to_rows_and_no_file_is_written(column):
    function = snapsweep.function(column, INPUTS, ["load_2", "critical_load"], overrides={"column.modes": 2})
    rows = np.asfortranarray([[1, 3], [2, 5], [4, 1]])
    loads = np.pi**2 * rows[:, 1:] / rows[:, :1] ** 2 * [4, 1]
    np.testing.assert_allclose(function(rows), loads, rtol=1e-4, strict=True)
    np.testing.assert_allclose(function([2, 5]), loads[1], rtol=1e-4, strict=True)
    assert function(np.empty((0, 2))).shape == (0, 2)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(function))(rows), function(rows))
    assert not list(Path().iterdir())


def test_openturns_finds_the_exact_reliability_index(euler):
    inputs = ot.JointDistribution([ot.LogNormal(0.0, 0.05), ot.LogNormal(0.0, 0.1)])
    model = ot.PythonFunction(2, 1, func_sample=euler)
    model.setGradient(ot.CenteredFiniteDifferenceGradient(1e-3, model.getEvaluation()))
    event = ot.ThresholdEvent(ot.CompositeRandomVector(model, ot.RandomVector(inputs)), ot.Less(), 6.0)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(inputs.getMean())
    form = ot.FORM(solver, event)
    form.run()
    exact = np.log(np.pi**2 / 6) / np.hypot(2 * 0.05, 0.1)
    assert form.getResult().getHasoferReliabilityIndex() == pytest.approx(exact, rel=1e-3)


def test_salib_finds_the_exact_sobol_indices(euler):
    problem = ProblemSpec({"names": INPUTS, "bounds": [[1, 2], [1, 3]], "outputs": ["load"]})
    problem.sample_sobol(2048, calc_second_order=False, seed=1)
    problem.set_results(euler(problem.samples)[:, 0]).analyze_sobol(calc_second_order=False, seed=1)
    # The load is a product of 1/l^2 and EI, whose squared coefficients of variation are 1/6 and 1/12.
    shares = np.array([1 / 6, 1 / 12])
    np.testing.assert_allclose(problem.analysis["S1"], shares / (np.prod(1 + shares) - 1), atol=0.01)


def test_our_own_sobol_indices_are_those_of_openturns(arch):
    keys = ["section.thickness", "material.yield_stress"]
    inputs = ot.JointDistribution([ot.Normal(80, 2.4), ot.Uniform(300, 400)])
    design = ot.SobolIndicesExperiment(ot.LowDiscrepancyExperiment(ot.SobolSequence(), inputs, 2048)).generate()
    theirs = ot.SaltelliSensitivityAlgorithm(design, snapsweep.function(arch, keys, "capacity")(design), 2048)
    random = {
        keys[0]: {"distribution": "normal", "mean": 80, "std": 2.4},
        keys[1]: {"distribution": "uniform", "from": 300, "to": 400},
    }
    ours = snapsweep.run(arch | {"sampling.count": 2048, "sensitivity.responses": ["capacity"]}, overrides=random)
    np.testing.assert_allclose(
        ours.sensitivity_first_order.sel(response="capacity", parameter=keys), theirs.getFirstOrderIndices(), atol=0.02
    )


def test_scipy_puts_a_prop_at_the_middle(column):
    load = snapsweep.function(column, "props.brace.position", "critical_load")
    best = optimize.minimize(lambda x: -load(x), [0.3], bounds=[(0.1, 0.9)], method="Nelder-Mead")
    assert [best.x[0], -best.fun] == pytest.approx([0.5, 4 * np.pi**2], rel=2e-3)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[1, 1], [-1, 1]], "row 1: .*column.length: must be"),
        ([[np.nan, 1]], "row 0: .*column.length"),
        (np.ones((2, 3)), r"shape \(n, 2\).*\(2, 3\)"),
        (np.ones(4), r"shape \(n, 2\)"),
        ([["a", "b"]], "real numbers"),
        ([[1j, 1]], "real numbers"),
    ],
)
def test_bad_rows_are_refused_and_the_function_goes_on(euler, rows, message):
    with pytest.raises(snapsweep.InputError, match=message):
        euler(rows)
    assert euler([1, 1])[0] == pytest.approx(np.pi**2, rel=1e-4)


def test_an_invalid_row_has_no_value_if_the_status_is_asked_for(column):
    outputs = snapsweep.function(column, INPUTS, ["status", "critical_load"])([[-1, 1], [1, 1]])
    np.testing.assert_allclose(outputs, [[2, np.nan], [0, np.pi**2]], rtol=1e-4)


def test_other_threads_run_during_a_call(arch):
    function = snapsweep.function(arch, "load.position", "max_strain", threads=1)
    rows = np.linspace(0, 0.4, 2000)[:, None]
    called, seen = threading.Event(), threading.Event()

    def call():
        called.set()
        function(rows)
        return seen.is_set()

    # With so long an interval, the main thread runs before `call` returns only if the GIL is released.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        with ThreadPoolExecutor(1) as pool:
            result = pool.submit(call)
            called.wait()
            seen.set()
            assert result.result()
    finally:
        sys.setswitchinterval(interval)


def test_threads_share_a_function(euler):
    batches = np.random.default_rng(0).uniform(1, 2, (16, 100, 2))
    with ThreadPoolExecutor(4) as pool:
        loads = np.array(list(pool.map(euler, batches)))
    np.testing.assert_allclose(loads[..., 0], np.pi**2 * batches[..., 1] / batches[..., 0] ** 2, rtol=1e-4)


@pytest.mark.parametrize(
    "hours_of_work",
    [
        "snapsweep.function(study, 'load.position', 'max_strain', threads=1)(np.full((10**6, 1), 0.1))",
        "snapsweep.run(study, overrides={'load.position': {'from': 0, 'to': 0.4, 'count': 10**6}}, threads=1)",
    ],
)
def test_ctrl_c_stops_the_work_and_not_the_interpreter(arch, hours_of_work):
    # The note that names the CPU comes from inside the native call, so the signal cannot be early.
    script = f"""
import logging, signal, sys, numpy as np, snapsweep
signal.signal(signal.SIGINT, signal.default_int_handler)
logging.basicConfig(level="INFO", stream=sys.stdout)
study = {arch | {"path": {"steps": 2000, "points": 0}}}
try:
    {hours_of_work}
except KeyboardInterrupt:
    print("interrupted")
"""
    with subprocess.Popen(
        ["env", "CUDA_VISIBLE_DEVICES=", sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            assert "Running on the CPU" in child.stdout.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                child.wait(1)
            child.send_signal(signal.SIGINT)
            assert (child.communicate(timeout=120)[0], child.returncode) == ("interrupted\n", 0)
        finally:
            child.kill()


def test_ten_thousand_calls_leave_nothing_behind(euler):
    def resident_bytes():
        return int(Path("/proc/self/statm").read_text().split()[1]) * 4096

    rows = np.ones((16, 2))
    for _ in range(1000):
        euler(rows)
    before = resident_bytes()
    for _ in range(10_000):
        euler(rows)
    assert resident_bytes() - before < 10_000 * rows.nbytes / 4


def test_a_jacobian_has_the_derivatives_of_each_output_by_each_input(column):
    loads = snapsweep.function(column, ["column.length", "column.bending_stiffness"], ["critical_load"])
    expected = np.pi**2 * np.array([[[-2 * 3 / 8, 1 / 4]], [[-2, 1]]])
    np.testing.assert_allclose(loads.jacobian([[2, 3], [1, 1]]), expected, rtol=1e-3)
    np.testing.assert_allclose(loads.jacobian([1, 1]), expected[1], rtol=1e-3)
