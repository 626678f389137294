"""The network, the weights and the definitions that the keys of a claim name."""

import re
from collections.abc import Mapping, Sequence

from ..errors import FormatError, excerpt, suggestion
from ..networks.composite import COMPOSITES, composite, leaf_or_none
from ..networks.leaf import Leaf
from ..networks.network import CORES, Network, petal
from ..networks.parameters import parameter
from ..networks.structure import Structure
from ..networks.syntax import parse_leaf, plain_name
from .theory import Theory

Table = Mapping[str, object]

# The keys that describe a network, with those that take them.
_OWNERS = {
    "leaves": ("hub", "clique"),
    "start": ("chain",),
    "core": ("cored",),
    "leaf": (*CORES, *COMPOSITES),
}
# Between double quotes, TOML turns the start of \frac or \theta into a control character.
_EATEN = re.compile(
    r"\f(?=rac|orall)|\t(?=heta|an|imes|frac|ext|a[gu]\b|o\b)|\x08(?=eta|ig|egin)|\r(?=ight|ho\b)|\n(?=eq?\b|otag)"
)
_ESCAPES = {"\f": "\\f", "\t": "\\t", "\b": "\\b", "\r": "\\r", "\n": "\\n"}


def items_of(table: Table, key: str) -> Sequence[object]:
    value = table.get(key)
    return [] if value is None else value if isinstance(value, list | tuple) else [value]


def texts_of(table: Table, key: str) -> list[str]:
    """A key that holds one text or a list of them."""
    texts = []
    for item in items_of(table, key):
        if not isinstance(item, str):
            raise FormatError(f"{key} must be text in quotes, or a list of texts, not {excerpt(table[key])}.")
        texts += [_EATEN.sub(lambda found: _ESCAPES[found[0]], item)] * bool(item.strip())
    return texts


def theory_of(table: Table) -> Theory:
    network, branch, weights = _network(table), table.get("branch"), table.get("weights", "optimal")
    for key in (*_OWNERS, "branch", "weights"):
        if table.get(key) and not network:
            raise FormatError(f'{key} needs a network. Add network = "{_OWNERS.get(key, CORES)[0]}".')
    branch = parse_leaf(branch) if isinstance(branch, str) else branch
    if branch is not None and not (isinstance(branch, Leaf) and branch.is_concrete):
        raise FormatError('branch must be a leaf with no symbols, such as "tree(8) + path(1)".')
    if weights not in ("optimal", "free"):
        raise FormatError(f'weights must be "optimal" or "free", not {excerpt(weights)}.')
    if network and not isinstance(network, Network):
        is_general = any(leaf and leaf.is_general for _, leaf in network.kinds)
        if branch or weights == "free" or is_general:
            raise FormatError("a branch, free weights and general(...) are for symmetric and ccs only.")
    return Theory(network, free_weights=weights == "free", branch=branch)


def fixed_by(table: Table, theory: Theory) -> list[str]:
    """The keys n, m and k, and the table `set` for other parameters, are short for assumptions."""
    others = table.get("set", {})
    if not isinstance(others, Mapping) or (others and not theory.network):
        raise FormatError("set gives values to the parameters of a network, as in set = { p = 3 }.")
    given = [*((name, table[name]) for name in "nmk" if table.get(name) is not None), *others.items()]
    for name, _ in given:
        if theory.network and name not in theory.parameters:
            raise FormatError(f"{name} was given, but {theory.network} has no {name}. Leave it out.")
    return [f"{name} = {parameter(value, name)}" for name, value in given]


def _network(table: Table) -> Structure | None:
    network = table.get("network")
    given = {key: table[key] for key in _OWNERS if table.get(key) not in (None, "")}
    if isinstance(network, Structure):
        for key in given:
            raise FormatError(f"the network already has its {key}. Leave out {key}.")
        return network
    if network is None or (isinstance(network, str) and not network.strip()):
        return None
    core = plain_name(network) if isinstance(network, str) else ""
    if core not in _OWNERS["leaf"]:
        raise FormatError(f"unknown network {excerpt(network)}. {suggestion(core, _OWNERS['leaf'])}")
    for key in (key for key in given if core not in _OWNERS[key]):
        raise FormatError(f"{key} is for {' and '.join(_OWNERS[key])}, not for {core}. Leave it out.")
    if core in CORES:
        return petal(core, leaf=given.get("leaf"))
    leaf, base = leaf_or_none(given.get("leaf", "paths(m,k)")), given.get("core", "")
    if core == "cored" and not (base and isinstance(base, str)):
        raise FormatError('cored needs a core, as in core = "cycle(5)".')
    if "leaves" not in given:
        return composite(core, leaf, start=given.get("start", 1), base=str(base))
    if "leaf" in given:
        raise FormatError("leaves takes the place of leaf. Give one of them.")
    leaves = items_of(given, "leaves")
    texts = [item for item in leaves if isinstance(item, str)]
    return composite(core, leaves=", ".join(texts) if len(texts) == len(leaves) else leaves)
