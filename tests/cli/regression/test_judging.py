"""`check` must catch an engine that is wrong, so these tests break one."""

import pytest

from dynbaker.certificates.writer import certificate_lines
from dynbaker.certified import CertifiedScheme
from dynbaker.engine import Engine
from dynbaker_cli.job import Job
from dynbaker_cli.regression import trial
from dynbaker_cli.regression.judging import judge
from dynbaker_cli.regression.recording import record_case
from dynbaker_cli.regression.saving import save_case
from dynbaker_cli.regression.verdicts import Demands
from dynbaker_cli.terminal.progress import Meter


def recorded(trace):
    return record_case(Job("graph.txt", trace), None, Meter(quiet=True), print)


@pytest.fixture
def failure(folder):
    save_case(recorded("trace.txt"), "case.yaml")

    def reason():
        verdict = judge("case.yaml", Demands(), alone=True, quiet=True)
        assert verdict.status == "failed"
        return verdict.reason

    return reason


def test_an_engine_that_loses_an_update(failure, monkeypatch):
    monkeypatch.setattr(Engine, "set_weight", lambda *_: None)
    assert "step 2 (weight d 0.1): IS fails the audit: the set weighs 2.6, not 3.5" in failure()


def test_a_final_set_that_is_not_the_reported_one(failure, monkeypatch):
    apply = Engine.apply

    def apply_and_forget(engine, update):
        apply(engine, update)
        if update.verb == "remove-vertex":
            engine.solution = lambda problem: []

    monkeypatch.setattr(Engine, "apply", apply_and_forget)
    assert "the final set is not the sum of its changes" in failure()


@pytest.mark.parametrize(("claim", "reason"), [(True, "wrongly"), (False, "not")])
def test_a_bound_that_proves_nothing(failure, monkeypatch, claim, reason):
    build = Engine.__init__

    def build_loosely(engine, *arguments, **keywords):
        build(engine, *arguments, **keywords)
        loose = type("Loose", (CertifiedScheme,), {"bound": 100, "certified": claim})
        engine.schemes["is"].__class__ = loose

    monkeypatch.setattr(Engine, "__init__", build_loosely)
    assert f"step 0 (the build): {reason} certified: IS 3.5 and its bound 100" in failure()


def test_a_crash(failure, monkeypatch):
    monkeypatch.setattr(Engine, "apply", lambda *_: 1 / 0)
    assert "ZeroDivisionError" in failure()


def test_a_long_trace_keeps_round_checkpoints_its_queries_and_its_end(folder):
    lines = ["query" if step == 7 else f"weight a {step}" for step in range(1, 524)]
    (folder / "long.txt").write_text("\n".join(lines))
    steps = [checkpoint.step for checkpoint in recorded("long.txt").checkpoints]
    assert steps == [0, 7, *range(10, 521, 10), 523]


@pytest.mark.parametrize(
    ("problem", "names", "reason"),
    [
        ("is", ["a", "b"], "IS fails the audit: 'a' and its neighbour 'b' are in the set"),
        ("is", ["a"], "IS fails the audit: the set weighs 1, which is beyond 3.5"),
        ("ds", ["a"], "DS fails the audit: 'c' is not dominated"),
        ("ds", ["b", "d"], "DS fails the audit: the set weighs 3.5, which is beyond 1.25"),
    ],
)
def test_a_wrong_set_of_the_paper_scheme(folder, monkeypatch, problem, names, reason):
    job = Job("graph.txt", "trace.txt", scheme="paper", problem=problem)
    save_case(record_case(job, None, Meter(quiet=True), print), "case.yaml")
    monkeypatch.setattr(Engine, "solution", lambda *_: names)
    verdict = judge("case.yaml", Demands(), alone=True, quiet=True)
    assert verdict.reason == f"case.yaml: step 0 (the build): {reason}"


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"is_upper": "3.6"', '"is_upper": "3.5"', "line 1: "),
        ('"is_upper": "3.6"', '"is_upper": "9"', "it bounds IS only by 9"),
        ('"ds_lower": "0.25"', '"ds_lower": "0"', "it bounds DS only by 0"),
        ('"d"', '"z"', "it is about another graph"),
    ],
)
def test_a_proof_that_falls_short_of_the_last_record(failure, monkeypatch, old, new, reason):
    def forged(snapshot):
        return [line.replace(old, new) for line in certificate_lines(snapshot)]

    monkeypatch.setattr(trial, "certificate_lines", forged)
    start = "step 6 (remove-vertex e): the certificate does not prove the bounds: "
    assert start + reason in failure()
