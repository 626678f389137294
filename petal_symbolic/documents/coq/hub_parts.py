"""What is generated for leaves of several kinds on a hub, where each kind occurs at least twice."""

from ...exact.formulas import Tree, replaced
from ...networks.parameters import count_of
from .subject import Parts, Subject
from .terms import integer, real, wrapped


def hub_parts(subject: Subject) -> Parts:
    proof = subject.proof
    names = {number: f"kind_{number}" for number in range(1, len(proof.network.kinds) + 1)}
    kinds = subject.applied("network_kinds")
    listed = "; ".join(map(subject.called, names.values()))
    # The derivation gives every kind the same formula in its own r.
    (first_weight,) = {
        real(replaced(weight.formula, {("r", weight.kind): ("coq", "answer")}))
        for weight in proof.weights
        if weight.first == 1
    }
    tables = (
        subject.lemma(
            f"{name}_is_sound",
            f"sound_kind {subject.applied(name)}",
            [f"cbv [sound_kind {name} copies first_fan depth_of later_runs]. split; [lia | check_table]."],
        )
        for name in names.values()
    )
    return Parts(
        definitions=[
            *(_kind(subject, number, name) for number, name in names.items()),
            wrapped(f"Definition network_kinds{subject.binders} := [{listed}].", ""),
            f"Definition first_link_weight (s answer : R) := {first_weight}.",
            subject.define("characteristic", real(_equation(subject, names)), " (s : R)"),
        ],
        shape=f"hub_of G leaf layer {kinds}",
        weights=f"by_kind {kinds} first_link_weight s leaf layer",
        claims=[],
        lemmas=list(tables),
        script=[
            f"apply (hub_theorem {kinds} first_link_weight {subject.applied('characteristic')}).",
            "- discriminate.",
            "- unfold network_kinds.",
            *(f"  constructor; [exact {subject.fact(name + '_is_sound')}|]." for name in names.values()),
            "  constructor.",
            "- intros. unfold first_link_weight, Rdiv. ring.",
            "- intros s. unfold characteristic, network_kinds.",
            f"  cbn [total fold_right copies first_fan {' '.join(names.values())}].",
            "  apply (same_equation 1 1); [lra | lra | unfold Rdiv; ring].",
        ],
        files={"hub", "sweep", "kinds"},
    )


def _kind(subject: Subject, number: int, name: str) -> str:
    copies, leaf = subject.proof.network.kinds[number - 1]
    assert leaf
    first, *later = leaf.numbered_runs()
    counts = " ".join(map(integer, (count_of(copies), count_of(first.a), leaf.length)))
    return subject.table(name, later, number, f" Kind {counts}")


def _equation(subject: Subject, names: dict[int, str]) -> Tree:
    stated = subject.proof.stated("centre")
    assert isinstance(stated["total"], tuple)
    _, total, value = stated["total"]
    responses: dict[Tree, Tree] = {
        ("r", number): ("coq", f"response {subject.applied(name)} s") for number, name in names.items()
    }
    return replaced(stated["equation"], {total: replaced(value, responses)})
