"""H. Rodemann, "MT-2-Schicht-Umkehrung": two layers from three impedances, in closed form."""

from retromt.rodemann.inversion import Estimates, Variant, invert_triples, point_cloud
from retromt.rodemann.reading import Reading, interpret, invert, three_layers
from retromt.rodemann.triples import Triples, make_triples, triple_frequencies

__all__ = [
    "Estimates",
    "Reading",
    "Triples",
    "Variant",
    "interpret",
    "invert",
    "invert_triples",
    "make_triples",
    "point_cloud",
    "three_layers",
    "triple_frequencies",
]
