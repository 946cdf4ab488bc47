"""`invert`: one model a sounding."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from retromt import InputError, Sounding
from retromt.inputs import Data
from retromt_bridge.api.batches import for_each
from retromt_bridge.api.inputs import Item
from retromt_bridge.api.keywords import FILE_OPTIONS, SELECTING_OPTIONS, Keywords
from retromt_bridge.api.methods import method_named, take_method_options
from retromt_bridge.methods.screening import screen
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.batch import Batch
from retromt_bridge.targets import Names, idle_settings, one_target


def invert(
    data: Data | Iterable[Data],
    method: str = "auto",
    *,
    on: Names = None,
    keep_outliers: bool = False,
    progress: Progress | None = None,
    **options: Any,
) -> Result | Batch:
    """Find a 1-D model for a Curve, a Sounding or a file. A list, a folder or a file of several sites gives a Batch.

    `method` is auto, layers, occam, rodemann, fischer, janoth or siemon, or all for each beside the others. `on` is the
    target, by default python. The additions to the papers leave outliers out, unless `keep_outliers` is set.
    The options are those of `retromt invert --help`, with `_` for `-`:

    - the method's own, such as `layers=4`, `fix={"h1": 120}`, `rho1=100` or `dispersion=True`;
    - those of `retromt.read` and `Sounding.curve`, such as `component="xy"` or `error_floor=0.05`;
    - the target's, such as `rom="bundled"`, `precision="single"` or `sources="my/copy"`.
    """
    chosen = method_named(method)
    keywords = Keywords(options)
    file_options = keywords.take(FILE_OPTIONS)
    curve_options = keywords.take(SELECTING_OPTIONS)
    settings = keywords.take_target_settings()
    method_options = take_method_options(keywords, chosen)
    keywords.refuse_others()
    target = one_target(on, settings)
    if target.port and not (chosen.plan or chosen.takes_any_target):
        raise InputError(f"--method {method} runs in Python only; the papers' methods run on every target")
    target.require()
    idle = idle_settings(settings, [target])

    def inverted(item: Item, watching: Progress) -> Result:
        screening = screen(item.curve(curve_options), chosen, keep_outliers)
        curve = screening.curve
        result = screening.added_to(chosen.invert(curve, target, watching, **method_options))
        about = {"file": item.file, "site": curve.site, "method": method, "component": curve.component}
        what = f"{curve.component} data at {len(curve)} frequencies".strip()
        subject = f"{curve.site}, {what}" if curve.site else what
        return replace(
            result,
            title=f"{subject}: {method} {result.title}",
            fields={**about, **result.fields},
            notes=[*curve.notes, *result.notes],
            warnings=[*idle, *curve.warnings, *result.warnings],
            curve=curve,
            sounding=item.data if isinstance(item.data, Sounding) else None,
        )

    return for_each(data, file_options, inverted, progress or Progress(), chosen.draw_together)
