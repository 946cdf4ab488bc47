"""The choices of `--method`."""

from retromt_bridge import papers
from retromt_bridge.least_squares import AUTO, LAYERS

METHODS = {
    method.name: method for method in (AUTO, LAYERS, *(paper.method for paper in papers.load())) if method
}
