"""A section fitted to a profile, and how well the data fix it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from retromt import impedances
from retromt.arrays import Complexes, Floats
from retromt.forward import response
from retromt.plots.pracser import Boundaries, SiteFits, profile_figure
from retromt.positions import Gap, in_gaps
from retromt.pracser.profile import Profile
from retromt.pracser.section import Boreholes, Section
from retromt.summaries import counted, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DRAWN_POSITIONS = 150
_DRAWN_INTO_A_GAP = 0.04  # of its width, at each end, so that a lone site has a column
_WIDEST_SPREAD = 14  # in ln rho: a factor of a million says as much as any larger one


@dataclass(frozen=True, slots=True, repr=False)
class ProfileFit:
    profile: Profile
    section: Section
    covariance: Floats  # of the section's parameters, scaled by the residuals
    boreholes: Boreholes = field(default_factory=dict)  # for the figure
    static_shift: Floats | None = None  # each site's measured rho_a over the section's, if that was fitted
    best_possible_rms: Floats | None = None  # of each site: the least that any layered earth reaches

    def __repr__(self) -> str:
        sites = counted(len(self.profile.curves), "site")
        return summary("ProfileFit", sites, counted(self._layers, "layer"), f"rms {self.rms:.3g}")

    @property
    def impedance(self) -> Complexes:
        """For the data of all sites in a row, with any static shift."""
        thickness = self.section.thickness_at(self.profile.position)[self.profile.site]
        frequency = self.profile.column("frequency")
        impedance = response(self.section.rho, thickness, frequency[:, None])[:, 0]
        if self.static_shift is None:
            return impedance
        return impedance * np.sqrt(self.static_shift)[self.profile.site]

    @property
    def misfit(self) -> float:
        """As in `Curve.misfit`, over all sites."""
        return float(impedances.misfit(self.impedance, self.profile.column("impedance")))

    @property
    def rms(self) -> float:
        """As in `Curve.rms`, over all sites."""
        pairs = zip(self.profile.curves, self.by_site(), strict=True)
        squares = sum(len(curve) * curve.rms(model) ** 2 for curve, model in pairs)
        return float(np.sqrt(squares / len(self.profile.site)))

    @property
    def depth(self) -> Floats:
        """(site, boundary), in m."""
        return np.cumsum(self.section.thickness_at(self.profile.position), axis=1)

    @property
    def node_thickness(self) -> Floats:
        """(layer, node), in m. At a node in a gap it is that of the section, which need not follow its series."""
        section = self.section
        if section.anchors is None:
            return section.thickness
        in_a_gap = in_gaps(section.nodes, self.profile.gaps)
        return np.where(in_a_gap, section.thickness_at(section.nodes).T, section.thickness)

    @property
    def site_misfits(self) -> Floats:
        pairs = zip(self.profile.curves, self.by_site(), strict=True)
        return np.array([curve.misfit(model) for curve, model in pairs])

    @property
    def site_rms(self) -> Floats:
        pairs = zip(self.profile.curves, self.by_site(), strict=True)
        return np.array([curve.rms(model) for curve, model in pairs])

    @property
    def depth_spread(self) -> Floats:
        """(site, boundary): one standard deviation of ln depth."""
        return np.array([self._depth_spread_at(position) for position in self.profile.position])

    def by_site(self) -> list[Complexes]:
        """The `impedance`, cut into its sites."""
        first_of_site = np.flatnonzero(np.diff(self.profile.site)) + 1
        return np.split(self.impedance, first_of_site)

    def data_misfit(self, noise: float = 0.05) -> float:
        """Eq. 9: the root mean square of the relative errors of rho_a and phase, over the noise."""
        model = self.impedance
        data = self.profile.column("impedance")
        ratios = np.array([np.abs(model / data) ** 2, np.angle(model) / np.angle(data)])
        return float(np.sqrt(np.mean((ratios - 1) ** 2)) / noise)

    def covariance_at(self, position: float) -> Floats:
        """Of ln rho and ln thickness beneath one point (eq. 16)."""
        layers = self._layers
        to_local = np.zeros((2 * layers - 1, len(self.covariance)))
        to_local[:layers, :layers] = np.eye(layers)
        to_local[layers:, layers:] = np.kron(np.eye(layers - 1), self.section.weights(position))
        return to_local @ self.covariance @ to_local.T

    def correlation_at(self, position: float) -> Floats:
        return correlation(self.covariance_at(position))

    def table(self) -> Table:
        """A row for each site, with the depths of the layers' bases."""
        bases = {f"base_{number}_m": depth for number, depth in enumerate(self.depth.T, 1)}
        columns = {
            "site": np.array([curve.site for curve in self.profile.curves], dtype=object),
            "km": np.divide(self.profile.position, 1e3),
            **bases,
            "misfit": self.site_misfits,
            "rms": self.site_rms,
        }
        if self.best_possible_rms is not None:
            columns["best_possible_rms"] = self.best_possible_rms
        if self.static_shift is not None:
            columns["static_shift"] = self.static_shift
        return Table.of_columns("Sites", columns)

    def layer_table(self) -> Table:
        """A row for each layer, with the factor within which the data fix its resistivity."""
        deviation = np.sqrt(np.diag(self.covariance)[: self._layers])
        columns = {
            "layer": np.arange(1, self._layers + 1),
            "rho_ohm_m": self.section.rho,
            "within_factor": np.exp(np.where(deviation < _WIDEST_SPREAD, deviation, np.inf)),
        }
        return Table.of_columns("Layers", columns, f"misfit {self.misfit:.3g}, rms {self.rms:.3g}")

    def plot(
        self, title: str = "Prácser's profile inversion", truth: Callable[[Floats], Floats] | None = None
    ) -> Figure:
        """The section over the fit at each site. `truth` gives true depths (position, boundary) to draw.

        Nothing is drawn beyond the outermost sites, or in a gap between them, where no data hold the series.
        """
        sites = np.asarray(self.profile.position)
        gaps = self.profile.gaps
        blanks = [_narrowed(gap) for gap in gaps]
        evenly = np.linspace(sites.min(), sites.max(), _DRAWN_POSITIONS)
        at = np.unique([*evenly, *sites, *self.boreholes, *np.ravel(blanks), *(np.mean(gap) for gap in gaps)])
        held = at.copy()  # what is drawn at the edge of a gap is the site's own column
        for gap in gaps:
            inside = in_gaps(at, [gap])
            held[inside] = np.where(at[inside] < np.mean(gap), gap.start, gap.end)
        depth = np.cumsum(self.section.thickness_at(held), axis=1)
        depth[in_gaps(at, blanks)] = np.nan
        boundaries = Boundaries(
            position=at,
            rho=self.section.rho,
            depth=depth,
            spread=np.array([self._depth_spread_at(position) for position in held]),
            true_depth=truth(at) if truth else None,
            boreholes=self.boreholes,
            blanks=blanks,
        )
        pairs = zip(self.profile.curves, self.by_site(), strict=True)
        models = [curve.with_impedance(model) for curve, model in pairs]
        fits = SiteFits(
            position=sites,
            rms=self.site_rms,
            best_possible_rms=self.best_possible_rms,
            data=self.profile.curves,
            outliers=[curve.outliers for curve in self.profile.curves if curve.outliers is not None],
            models=models,
        )
        return profile_figure(title, boundaries, fits)

    @property
    def _layers(self) -> int:
        return len(self.section.rho)

    def _depth_spread_at(self, position: float) -> Floats:
        """One standard deviation of ln depth, for each boundary."""
        [thickness] = self.section.thickness_at(position)
        shares = np.tril(thickness / np.cumsum(thickness)[:, None])  # d ln depth / d ln thickness
        of_thicknesses = self.covariance_at(position)[self._layers :, self._layers :]
        return np.sqrt(np.abs(np.diag(shares @ of_thicknesses @ shares.T)))


def _narrowed(gap: Gap) -> Gap:
    margin = _DRAWN_INTO_A_GAP * (gap.end - gap.start)
    return Gap(gap.start + margin, gap.end - margin)


def correlation(covariance: Floats) -> Floats:
    """0 in the row and the column of what is fixed."""
    variance = np.diag(covariance)
    deviation = np.sqrt(np.where(variance > 0, variance, np.inf))
    return covariance / np.outer(deviation, deviation)


def mean_correlation(matrix: Floats) -> float:
    """The paper's s: the root mean square of the correlations off the diagonal."""
    off_diagonal = matrix[~np.eye(len(matrix), dtype=bool)]
    return float(np.sqrt(np.mean(off_diagonal**2)))
