"""Carries out the derivation, and writes down each result as a step for the checker."""

from collections.abc import Sequence

import sympy

from ..networks.leaf import Stretch
from ..networks.parameters import Count
from ..networks.structure import Structure
from ..progress import Progress
from ..proof.kernel.setting import Arm, Setting
from ..proof.kernel.syntax import Tree, replaced, times
from .centre import BRANCH, TRUNK, solve_centre
from .comparison import Stage, compare
from .equation_steps import (
    Runs,
    add_characteristic,
    add_closed_forms,
    add_polynomials,
    add_response,
    add_values,
)
from .formula_trees import to_tree
from .proof_file import ProofFile
from .quotient import Entries, layer_entries, link_entries, rescaled_grams
from .recurrences import rule_from
from .symbols import Expr, f, to_sympy


def search(network: Structure, trunk: int = 0, closed_forms: bool = True) -> dict[str, object]:
    """The content of a proof file, not yet checked. `trunk` is the kind of leaf that holds the centre.

    The theorem does not rest on the closed forms, and numbers come sooner without them.
    """
    setting = Setting(network, trunk)
    proof, premises = ProofFile(setting), []
    diagonals = {}
    for kind, arm in setting.arms.items():
        proof.kind = kind
        found, diagonals[kind] = _add_leaf(proof, arm, closed_forms)
        premises += found
    proof.kind = 1
    if setting.centre:
        premises += _add_centre(proof, setting)
    proof.kind = 1
    conditions = [proof.add("candidate", None, premises)]
    for kind, arm in setting.arms.items():
        proof.kind = kind
        if setting.may_outweigh(arm):
            conditions.append(proof.add("share", None, ["candidate"]))
        for first, last in arm.cells.values():
            formulas = {"diagonal": diagonals[kind].get(first) if first == last else None}
            conditions.append(proof.add("cells", Entries(first, last, {}), ["candidate"], formulas))
    proof.kind = 1
    last_flow = None if setting.centre else f(to_sympy(setting.arms[1].length + 1))
    proof.add("theorem", None, conditions, {"polynomial": last_flow})
    return proof.content()


def _add_leaf(proof: ProofFile, arm: Arm, closed_forms: bool) -> tuple[list[str], dict[Count, Expr]]:
    """Returns the steps that the candidate rests on, and W's diagonal in the layers that are ranges alone."""
    layers = layer_entries(arm)
    premises = [proof.add("vectors", each, [], each.formulas) for each in link_entries(arm)]
    premises += [proof.add("layers", each, [], each.formulas) for each in layers]
    links = list(arm.rows.values())
    stages = compare(*rescaled_grams(arm)) if links else ()
    rules = [rule_from(stage.first, stage.last, stage.following) for stage in stages]
    with Progress("writing steps", len(links)) as progress:
        for run, stage, rule in zip(links, stages, rules, strict=True):
            found = proof.add(
                "recurrence", run, [_add_stage(proof, run, stage)], {"recurrence": rule.equation}
            )
            premises.append(proof.add("flows", run, [found]))
            progress.advance()
    if closed_forms:
        _add_written_out(proof, arm, list(zip(links, rules, strict=True)), [stage.weight for stage in stages])
    return premises, _diagonals(arm, stages)


def _add_written_out(proof: ProofFile, arm: Arm, runs: Runs, weights: Sequence[Expr]) -> None:
    add_closed_forms(proof, runs)
    if not proof.setting.centre:
        add_values(proof, runs)
        add_polynomials(proof, runs)
        add_characteristic(proof, runs, weights)
    elif arm.leaf or not proof.setting.base:
        add_response(proof, runs)


def _add_stage(proof: ProofFile, links: Stretch, stage: Stage) -> str:
    rows = {"x_row": stage.rows[0], "y_row": stage.rows[1]}
    slackness = proof.add("slackness", links, [proof.id("vectors", links)], rows)
    coordinate, other = stage.dropped
    # Spelled out, as sympy would put the factors in an order of its own.
    sums, plain = sympy.sift(sympy.Mul.make_args(other.factor), lambda factor: factor.is_Add, binary=True)
    ordered = (sympy.Mul(stage.constant, coordinate.factor, *plain), stage.kept, *sums)
    formulas: dict[str, Expr | Tree] = {
        "left": stage.left,
        "right": stage.right,
        "difference": times(*map(to_tree, ordered)),
        "constant": stage.constant,
        "kept": stage.kept,
        "dropped": sympy.Eq(other.factor, other.value, evaluate=False),
        "weight": stage.weight,
    }
    return proof.add("comparison", links, [slackness], formulas)


def _diagonals(arm: Arm, stages: Sequence[Stage]) -> dict[Count, Expr]:
    """A layer that is a range alone lies between two runs, and keeps what its two links do not take."""
    found = {first: sympy.S.One for first, last in arm.cells.values() if first == last}
    for run, stage in zip(arm.rows.values(), stages, strict=True):
        for layer, degree in ((run.first - 1, run.a), (run.last, run.b)):
            if layer in found:
                found[layer] -= to_sympy(degree) * stage.weight
    return {layer: sympy.factor(entry) for layer, entry in found.items()}


def _add_centre(proof: ProofFile, setting: Setting) -> list[str]:
    assert setting.centre
    solution = solve_centre(setting.centre, bool(setting.branches))
    trunk: dict[Tree, Tree] = {to_tree(TRUNK): ("r", setting.trunk)}
    formulas = {name: replaced(formula, trunk) for name, formula in solution.formulas.items()}
    premises = [proof.add("centre", None, [], formulas)]
    for arm in setting.branches:
        proof.kind = arm.kind
        weight = replaced(solution.branch_weight, trunk | {to_tree(BRANCH): ("r", arm.kind)})
        premises.append(proof.add("branch", None, ["centre"], {"weight": weight}))
    return premises
