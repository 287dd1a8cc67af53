"""What differs on other people's machines."""

import sys

import pytest

SLOW_RUN = 'snapsweep.run(sys.argv[1], "slow.h5", overrides={"mesh.bars": 200}, threads=1)'
ENDLESS_CALLS = """study = {"model": "column", "column.bending_stiffness": 1}
    bar = snapsweep.function(study, "column.length", "critical_load")
    while True: bar([1.0])"""


@pytest.mark.parametrize("work", [SLOW_RUN, ENDLESS_CALLS])
def test_python_ends_cleanly_while_a_daemon_thread_works(work, command, config):
    script = f"""import sys, threading, time, snapsweep
def work():
    {work}
threading.Thread(target=work, daemon=True).start()
time.sleep(0.5)"""
    said = command(sys.executable, "-c", script, config(1))
    assert (said.returncode, said.stderr) == (0, "")


def test_a_result_survives_a_program_that_prints_to_closed_streams(command, config):
    script = """import contextlib, os, sys, snapsweep
def chatter(*_):
    for stream in (1, 2):
        with contextlib.suppress(OSError):
            os.write(stream, 4000 * b"x")
for stream in (0, 1, 2):
    os.close(stream)
snapsweep.run(sys.argv[1], "out.h5", only="0-9", progress=chatter)"""
    assert command(sys.executable, "-c", script, config(1)).returncode == 0
    assert "10 ok" in command("snapsweep", "show", "out.h5").stdout
