"""Compare a checked certificate's graph with the graph that it is meant to be about."""

from fractions import Fraction

from dynbaker.certificates.checker import Certificate
from dynbaker.model.snapshot import Constraints, Snapshot
from dynbaker.readers.text.messages import shown
from dynbaker.support.exact import exact_text
from dynbaker.support.ragged import Lists


def difference(proved: Certificate, graph: Snapshot) -> str | None:
    """Describe one difference in vertices, weights, edges or constraints, if there is one."""
    names = list(map(str, graph.names))
    if (missing := next((v for v in names if v not in proved.near), None)) is not None:
        return f"the certificate lacks the vertex {shown(missing)}"
    if extra := proved.near.keys() - names:
        return f"only the certificate has the vertex {shown(min(extra))}"
    near = Lists.of_edges(len(names), graph.edges)
    for i, (v, weight) in enumerate(zip(names, graph.weights, strict=True)):
        if proved.weight[v].as_integer_ratio() != weight.as_integer_ratio():
            stated = exact_text(Fraction(proved.weight[v]))
            return f"{shown(v)} weighs {stated} in the certificate, not {exact_text(weight)}"
        if odd := {names[u] for u in near.row(i).tolist()}.symmetric_difference(proved.near[v]):
            u = min(odd)
            has = "only the certificate has" if u in proved.near[v] else "the certificate lacks"
            return f"{has} the edge between {shown(v)} and {shown(u)}"
    return _constraint_difference(proved, graph.constraints, names)


def _constraint_difference(proved: Certificate, meant: Constraints, names: list[str]) -> str | None:
    roles = {
        "required": (proved.required, meant.required),
        "forbidden": (proved.forbidden, meant.forbidden),
    }
    for role, (stated, vertices) in roles.items():
        if odd := stated.symmetric_difference(names[v] for v in vertices):
            how = f"is {role} only" if min(odd) in stated else f"is not {role}"
            return f"{shown(min(odd))} {how} in the certificate"
    demands = {names[v]: demand for v, demand in meant.demands.items()}
    for v in sorted(demands.keys() | proved.demands.keys()):
        if (found := proved.demands.get(v, 1)) != (demand := demands.get(v, 1)):
            return f"the demand of {shown(v)} is {found} in the certificate, not {demand}"
    return None
