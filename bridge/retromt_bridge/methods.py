"""The choices of `--method`."""

from retromt_bridge import papers

METHODS = {paper.method.name: paper.method for paper in papers.load() if paper.method}
