"""Formats whose vertices have attributes: JSON, GraphML, GEXF and GML."""

from fractions import Fraction

import pytest

WITH_ATTRIBUTES = {
    "g.json": '{"nodes": [{"id": "a", "pop": 0.10000000000000000001, "x": []},'
    '{"id": "b", "pop": "3"}, {"id": "c", "pop": null}], "edges": []}',
    "g.graphml": '<graphml><key id="d" for="node" attr.name="pop"/><graph><node id="a">'
    '<data key="d">0.10000000000000000001</data><data key="x"><y:shape/></data></node>'
    '<node id="b"><data key="d"> 3 </data></node><node id="c"/></graph></graphml>',
    "g.gexf": '<gexf><graph><attributes class="node"><attribute id="0" title="pop"/></attributes>'
    '<attributes class="edge"><attribute id="0" title="km"/></attributes><nodes><node id="a">'
    '<attvalues><attvalue for="0" value="0.10000000000000000001"/><attvalue for="x" value=""/>'
    '</attvalues><nodes><node id="b"><attvalues><attvalue for="0" value="3"/></attvalues></node>'
    '</nodes></node><node id="c"/></nodes></graph></gexf>',
    "g.gml": 'graph [ node [ id 0 label "a" pop 0.10000000000000000001 x [ pop 9 ] ]'
    'node [ id 1 label "&#98;" pop "3" ] node [ id 2 label "c" ] ]',
}


@pytest.mark.parametrize(("name", "content"), WITH_ATTRIBUTES.items(), ids=list(WITH_ATTRIBUTES))
def test_weights_come_exactly_from_the_named_attribute(folder, name, content):
    weights = folder.graph(name, content, weight_attr="pop").weights
    assert weights == {"a": Fraction(10**19 + 1, 10**20), "b": 3, "c": 1}
    assert "no value of 'pop' for 1 vertex" in folder.said
    assert set(folder.graph(name, content).weights.values()) == {1}
    assert "--weight-attr picks one of 'pop', 'x'" in folder.said
    assert "the attributes are 'pop', 'x'" in folder.fault(name, content, weight_attr="mass")


def test_graphml_defaults_and_undeclared_keys(folder):
    content = (
        '<graphml><key id="n" attr.name="weight"><default>4</default></key>'
        '<key id="e" for="edge" attr.name="weight"><default>9</default></key><graph>'
        '<node id="a"/><node id="b"><data key="weight">2</data></node></graph></graphml>'
    )
    assert folder.graph("g", content).weights == {"a": 4, "b": 2}


def test_json_names_tuples_and_nodes_without_ids(folder):
    content = '{"nodes": [{"id": [0, 1]}, {}], "links": [{"source": [0, 1], "target": 1}]}'
    assert folder.graph("g", content).edges == {("1", "[0,1]")}


def test_a_gml_reference_is_a_code_point_and_a_key_may_have_a_hyphen(folder):
    content = 'graph [ node [ id 1 In-Degree 2 label "&#150;&#x80;&eacute;&ampx;&#55296;" ] ]'
    assert folder.graph("g", content, weight_attr="In-Degree").weights == {
        "\x96\x80é&ampx;&#55296;": 2
    }


def test_json_links_give_positions_unless_they_give_names(folder):
    form = (
        '{{"nodes": [{{"name": "a"}}, {{"name": "b"}}], "links": [{{"source": {}, "target": {}}}]}}'
    )
    assert folder.graph("g", form.format(0, 1)).edges == {("0", "1")}
    assert folder.graph("g", form.format('"a"', '"b"')).edges == {("a", "b")}
