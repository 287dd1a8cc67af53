"""Drives the explorer and the report in a browser that has no network."""

import csv
import io
import shutil
from pathlib import Path

import h5py
import pytest
from IPython.core.interactiveshell import InteractiveShell
from playwright.sync_api import sync_playwright

import snapsweep

NAME = "</script><b>"


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("the pages are tested in Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser):
    """Opens a page, and fails the test if that reports an error or asks for any other address."""
    context = browser.new_context(offline=True, viewport={"width": 1366, "height": 900})
    faults = []

    def opened(path):
        page = context.new_page()
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda request: request.url.startswith(("file:", "blob:")) or faults.append(request.url))
        page.goto(Path(path).absolute().as_uri())
        return page

    yield opened
    context.close()
    assert faults == []


@pytest.fixture(scope="module")
def sweep(tmp_path_factory, config):
    result = tmp_path_factory.mktemp("sweep") / "sweep.h5"
    snapsweep.run(config(1), result).close()
    return result, snapsweep.explore(result, result.with_suffix(".html"))


def type_into(field, text):
    field.fill(text)
    field.press("Enter")


def test_dragging_along_an_axis_filters_every_view(visit, sweep):
    page = visit(sweep[1])
    assert page.inner_text("#count") == "12,600 of 12,600 selected"
    axis = page.locator('[data-axis="arch.opening_angle"]').bounding_box()
    page.mouse.move(axis["x"] + 16, axis["y"] + axis["height"] / 2 - 10)
    page.mouse.down()
    page.mouse.move(axis["x"] + 16, axis["y"] + axis["height"] / 2 + 10)
    page.mouse.up()
    assert page.inner_text("#count") == "1,800 of 12,600 selected"
    assert set(page.locator("#cases td:nth-child(3)").all_inner_texts()) == {"30"}


def test_a_selection_is_typed_and_saved_as_a_table_of_cases(visit, sweep, config):
    page = visit(sweep[1])
    for end in ("from", "to"):
        type_into(page.get_by_label(f"arch.opening_angle {end}"), "30")
    with page.expect_download() as download:
        page.get_by_text("Save selection").press("Enter")
    again = snapsweep.run(config(1), cases=download.value.path())
    with snapsweep.open(sweep[0]) as first:
        assert (again.ultimate_load.to_numpy() == first.ultimate_load.sel(opening_angle=30).to_numpy().ravel()).all()


def test_the_chosen_case_has_the_numbers_of_the_export(visit, sweep, command):
    page = visit(sweep[1])
    type_into(page.get_by_label("Number"), "4321")
    shown = page.eval_on_selector_all("#values data", "all => all.map(each => [each.dataset.name, each.value])")
    row = list(csv.DictReader(io.StringIO(command("snapsweep", "export", sweep[0]).stdout)))[4321]

    def value(text):
        return text if text.replace("_", "").isalpha() or not text else float(text)

    assert {name: value(text) for name, text in shown} == {key: value(row[key]) for key in row if key != "case"}


def test_a_name_shows_as_written(visit, column):
    snapsweep.run(column, "named.h5", cases={"name": [NAME, "other"], "column.length": [2, 1]}).close()
    assert visit(snapsweep.explore("named.h5")).inner_text("#chosen h3") == NAME
    assert visit(snapsweep.report("named.h5")).inner_text(".subject").endswith(NAME)


def test_the_slider_goes_from_one_stored_shape_to_the_next(visit, arch):
    snapsweep.run(arch | {"output.snapshots": [0.02, "ultimate"]}, "arch.h5").close()
    page = visit(snapsweep.explore("arch.h5"))
    assert "Yielded" not in page.inner_text("#shape")
    page.get_by_label("State along the path").press("ArrowRight")
    assert page.inner_text(".stepper").startswith("Ultimate: load")
    assert "Yielded" in page.inner_text("#shape")


def test_a_collapsed_case_is_shown_and_governs(visit, arch):
    loads = {"dead": {"kind": "uniform", "magnitude": [1, 1e4, 2], "constant": True}}
    snapsweep.run(arch | {"loads": loads}, "arch.h5").close()
    assert visit(snapsweep.explore("arch.h5")).inner_text("#cases tbody tr").split()[:2] == ["1", "collapsed"]
    assert "status is collapsed" in visit(snapsweep.report("arch.h5")).inner_text("main")


@pytest.mark.parametrize("number", [32, 33])
def test_a_report_has_the_checks_and_reactions_in_balance(visit, config, number):
    snapsweep.run(config(number), "design.h5").close()
    page = visit(snapsweep.report("design.h5"))
    assert page.inner_text("#checks .conclusion") == "The design passes."
    assert "gave the same answer" in page.inner_text("main")
    balances = page.locator("tr", has_text="Out of balance").all_inner_texts()
    assert [row.split()[3:] for row in balances] == [["0", "0"]] * 2
    assert page.locator("pre").first.text_content() == config(number).read_text()


def test_a_report_says_where_the_answer_has_changed(visit, column):
    snapsweep.run(column, "column.h5").close()
    with h5py.File("column.h5", "r+") as file:
        file["results/critical_load"][0] = 12
    assert "critical_load is 12 in the file, and 9.869" in visit(snapsweep.report("column.h5")).inner_text(
        "#differences"
    )


@pytest.mark.parametrize("release", ["format_1", "format_2"])
def test_files_of_earlier_releases_have_both_pages(visit, root, command, release):
    files = sorted((root / "tests/data" / release).glob("*.h5"))
    assert files
    for file in files:
        assert visit(snapsweep.explore(file)).inner_text("h1") == file.name
        done = command("snapsweep", "report", file, "-o", "report.html")
        assert "not yet run" in done.stderr or "All results" in visit("report.html").inner_text("main")


def test_a_page_never_replaces_a_result_or_its_study(command):
    Path("study.toml").write_text('model = "column"\ncolumn = { length = 1, bending_stiffness = 1 }')
    snapsweep.run("study.toml", "study.h5").close()
    for name in ("study.toml", "study.h5"):
        assert command("snapsweep", "explore", "study.h5", "-o", name).returncode == 2
    with pytest.raises(snapsweep.InputError, match="holds the cases 0, and not 7"):
        snapsweep.report("study.h5", case=7)
    assert sorted(path.name for path in Path().iterdir()) == ["study.h5", "study.toml"]


def test_in_a_notebook_a_result_shows_the_explorer(visit, column, monkeypatch, tmp_path):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    shell = InteractiveShell.instance()
    try:
        result = snapsweep.run(column, overrides={"column.length": [1, 2]})
        whole, part = (shell.display_formatter.format(each)[0]["text/html"] for each in (result, result.sel(length=1)))
    finally:
        InteractiveShell.clear_instance()
    Path("cell.html").write_text(whole, "utf-8")
    assert visit("cell.html").frame_locator("iframe").locator("#count").inner_text() == "2 of 2 selected"
    assert "xarray.Dataset" in part
