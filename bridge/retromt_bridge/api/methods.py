"""The choices of `--method`, and their options."""

from typing import Any

from retromt import InputError
from retromt_bridge import papers
from retromt_bridge.api.keywords import Keywords
from retromt_bridge.methods.additions import AUTO, LAYERS, OCCAM
from retromt_bridge.methods.method import Method
from retromt_bridge.methods.side_by_side import side_by_side

_OF_PAPERS = [paper.method for paper in papers.load() if paper.method]
_ALL = side_by_side([AUTO, OCCAM, *_OF_PAPERS])
METHODS = {method.name: method for method in (AUTO, LAYERS, OCCAM, *_OF_PAPERS, _ALL)}
PORTED_METHODS = {name: method for name, method in METHODS.items() if method.plan}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"there is no method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]


def take_method_options(keywords: Keywords, method: Method) -> dict[str, Any]:
    """The method's own, checked. One that belongs to another method is refused."""
    own = {option.name: option for option in method.options}
    given = keywords.take(own)
    for other in METHODS.values():
        for option in other.options:
            if option.name not in own and keywords.take([option.name]):
                raise InputError(f"{option.flag} belongs to --method {other.name}, not {method.name}")
    return {name: own[name].checked(value) for name, value in given.items()}
