"""Sites and clients through every command."""

import json

import pytest

from tests.cli.command import dynbaker, records

CLIENTS = "name,x,y\na,0,0\nb,2,0\nc,4,0\nfar,9,9\n"
SITES = "name,x,y,cost\nwest,1,0,2\neast,3,0,2\nhub,2,0,3\nidle,2,5,1\n"
INPUTS = "clients.csv", "trace.txt", "--sites", "sites.csv", "--within", 2
# Each step with the cheapest cover after it, and the number of unmet clients.
STEPS = [
    ("forbid site:hub", 4, 1),
    ("demand client:b 3", 4, 2),
    ("release site:hub", 7, 1),
    ("remove-vertex client:b", 3, 1),
    ("begin\nadd-vertex site:new 5\nadd site:new client:far\ncommit", 8, 0),
    ("add-vertex client:late", 8, 1),
    ("remove-vertex site:idle", 8, 1),
]


@pytest.fixture
def town(folder):
    (folder / "clients.csv").write_text(CLIENTS)
    (folder / "sites.csv").write_text(SITES)
    (folder / "trace.txt").write_text("\n".join(step for step, _, _ in STEPS))
    return folder


def test_sites_close_and_clients_come_and_go(town):
    files = "--solution", "sets.json", "--certificate", "proof.jsonl", "--map", "map.svg"
    out, err = dynbaker("run", *INPUTS, "--eps", 0.01, "--format", "jsonl", *files)
    steps = [json.loads(line) for line in out.splitlines()]
    assert [(x["ds"], x.get("unmet", 0)) for x in steps] == [(3, 1), *(x[1:] for x in STEPS)]
    assert "is" not in steps[0] and "client:late" in err
    assert sorted(json.loads((town / "sets.json").read_text())["ds"]) == ["site:hub", "site:new"]
    assert "1 of 3 sites, with ranges of 2; 3 clients, 0 unmet" in (town / "map.svg").read_text()
    dynbaker("verify", "proof.jsonl", *INPUTS)
    # A run that goes on from the certificate still gives each new vertex its side.
    later = records("proof.jsonl", "-", "--add-vertices", feed="add site:x client:late\n")
    assert [(x["ds"], x.get("unmet", 0)) for x in later] == [(8, 1), (9, 0)]


def test_a_case_notices_other_sites(town):
    dynbaker("record", *INPUTS, "-o", "case.yaml")
    assert "passed" in dynbaker("check", "case.yaml")[0]
    (town / "sites.csv").write_text(SITES + "north,9,9,1\n")
    assert "sites.csv" in "".join(dynbaker("check", "case.yaml", code=2))


def test_a_hitting_set_is_detected_and_has_only_a_cover(folder):
    (folder / "sets.hgr").write_text("p hs 3 2\n1 2\n2 3\n")
    dynbaker("record", "sets.hgr", "-o", "case.yaml")
    assert "problem: ds" in (folder / "case.yaml").read_text()
    assert records("sets.hgr", "--changes")[0]["ds_in"] == ["site:2"]
    assert "no independent set" in dynbaker("run", "sets.hgr", "--problem", "is", code=2)[1]


def test_updates_that_would_mix_the_sides_do_not_apply(town):
    refused = {
        "add-vertex x": "must start with 'site:' or 'client:'",
        "add site:hub site:west": "an edge joins a site and a client",
        "release client:a": "only sites can be chosen",
        "demand site:hub 1": "only clients have a demand",
    }
    (town / "trace.txt").write_text("\n".join(refused))
    out, err = dynbaker("run", *INPUTS, "--lenient", "--eps", 0.01)
    assert all(reason in err for reason in refused.values())
    assert {line.split("\t")[2] for line in out.splitlines()[1:]} == {"3"}
