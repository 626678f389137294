"""Carries out the derivation, and writes down each result as a step for the checker."""

from collections.abc import Mapping

import sympy

from ..exact.formulas import Tree, replaced, times
from ..networks.names import name_of
from ..networks.parameters import Count
from ..networks.structure import Structure
from ..progress import tracked
from ..proof.kernel.file_format import FORMAT, VERSION
from ..proof.kernel.setting import Arm, Setting, Span
from .centre import BRANCH, TRUNK, solve_centre
from .comparison import Stage, compare_rows
from .equation_steps import add_written_out
from .formula_trees import to_tree
from .quotient import gram_rows, layer_entries, link_entries
from .recurrences import Rule, rule_from
from .step_writer import StepWriter
from .symbols import Expr, f, to_sympy


def search(network: Structure, trunk: int = 0, closed_forms: bool = True) -> dict[str, object]:
    """The content of a proof file, not yet checked. `trunk` is the kind of leaf that holds the centre.

    The theorem does not rest on the closed forms, and numbers come sooner without them.
    """
    setting, steps = Setting(network, trunk), list[dict[str, object]]()
    writers = {kind: StepWriter(steps, kind) for kind in setting.arms}
    premises, weights = [], {}
    for kind, arm in setting.arms.items():
        found, weights[kind], rules = _add_leaf(writers[kind], arm)
        premises += found
        if closed_forms:
            add_written_out(writers[kind], setting, arm, rules, weights[kind])
    premises += _add_centre(writers, setting)
    conditions = [writers[1].add("candidate", None, premises)]
    for kind, arm in setting.arms.items():
        if setting.may_outweigh(arm):
            conditions.append(writers[kind].add("share", None, ["candidate"]))
        diagonals = _diagonals(arm, weights[kind])
        for span, (first, _) in arm.cells.items():
            conditions.append(writers[kind].add("cells", span, ["candidate"], diagonal=diagonals.get(first)))
    last_flow = None if setting.centre else f(to_sympy(setting.arms[1].length + 1))
    writers[1].add("theorem", None, conditions, polynomial=last_flow)
    return {
        "format": FORMAT,
        "version": VERSION,
        "network": name_of(network),
        **({"centre": trunk} if trunk else {}),
        "ranges": {str(name): least for name, least in network.ranges.items()},
        "steps": steps,
    }


def _add_leaf(writer: StepWriter, arm: Arm) -> tuple[list[str], list[Expr], dict[Span, Rule]]:
    """Returns the steps that the candidate rests on, and the weight and the recurrence of each run."""
    premises = [writer.add("vectors", span, [], **link_entries(arm, run)) for span, run in arm.links.items()]
    premises += [
        writer.add("layers", span, [], **layer_entries(arm, run)) for span, run in arm.layers.items()
    ]
    weights, rules = [], {}
    for span, links in tracked("comparing", arm.rows.items()):
        stage = compare_rows(*gram_rows(arm, links))
        weights.append(stage.weight)
        rules[span] = rule_from(stage.first, stage.last, stage.following)
        compared = _add_stage(writer, span, stage)
        recurrence = writer.add("recurrence", span, [compared], recurrence=rules[span].equation)
        premises.append(writer.add("flows", span, [recurrence]))
    return premises, weights, rules


def _add_stage(writer: StepWriter, span: Span, stage: Stage) -> str:
    x_row, y_row = stage.rows
    slackness = writer.add("slackness", span, [writer.id("vectors", span)], x_row=x_row, y_row=y_row)
    coordinate, other = stage.dropped
    # Spelled out, as sympy would put the factors in an order of its own.
    sums, plain = sympy.sift(sympy.Mul.make_args(other.factor), lambda factor: factor.is_Add, binary=True)
    ordered = (sympy.Mul(stage.constant, coordinate.factor, *plain), stage.kept, *sums)
    return writer.add(
        "comparison",
        span,
        [slackness],
        left=stage.left,
        right=stage.right,
        difference=times(*map(to_tree, ordered)),
        constant=stage.constant,
        kept=stage.kept,
        dropped=sympy.Eq(other.factor, other.value, evaluate=False),
        weight=stage.weight,
    )


def _diagonals(arm: Arm, weights: list[Expr]) -> dict[Count, Expr]:
    """W's diagonal in each layer that is a range alone. It is what the two runs beside it do not take."""
    found = {first: sympy.S.One for first, last in arm.cells.values() if first == last}
    for run, weight in zip(arm.rows.values(), weights, strict=True):
        for layer, degree in ((run.first - 1, run.a), (run.last, run.b)):
            if layer in found:
                found[layer] -= to_sympy(degree) * weight
    return {layer: sympy.factor(entry) for layer, entry in found.items()}


def _add_centre(writers: Mapping[int, StepWriter], setting: Setting) -> list[str]:
    if not setting.centre:
        return []
    solution = solve_centre(setting.centre, bool(setting.branches))
    trunk: dict[Tree, Tree] = {to_tree(TRUNK): ("r", setting.trunk)}
    formulas = {name: replaced(formula, trunk) for name, formula in solution.formulas.items()}
    premises = [writers[1].add("centre", None, [], **formulas)]
    for arm in setting.branches:
        weight = replaced(solution.branch_weight, trunk | {to_tree(BRANCH): ("r", arm.kind)})
        premises.append(writers[arm.kind].add("branch", None, ["centre"], weight=weight))
    return premises
