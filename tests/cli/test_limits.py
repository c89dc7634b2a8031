"""A run whose steps a limit cuts short says so, and its certificate still holds."""

from tests.cli.command import dynbaker, records


def test_steps_that_have_no_time_end_uncertified_with_true_bounds(tmp_path):
    dynbaker("generate", "delaunay", 400, "--trace", "flip", "-n", 400, "-o", tmp_path)
    run = (tmp_path / "graph.txt", tmp_path / "trace.txt", "--eps=0.03")
    limited = (*run, "--step-limit=0.000001ms", "--certificate", tmp_path / "proof")
    hurried, unhurried = records(*limited, code=3), records(*run)
    assert hurried[0]["certified"] and not hurried[-1]["certified"]
    for short, full in zip(hurried, unhurried, strict=True):
        assert full["is"] <= short["is_upper"] and short["is"] <= full["is_upper"]
        assert full["ds"] >= short["ds_lower"] and short["ds"] >= full["ds_lower"]
    dynbaker("verify", tmp_path / "proof")
