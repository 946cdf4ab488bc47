"""`doctor`: what is at hand, and how to get the rest."""

from retromt import Table
from retromt_bridge.results import Result
from retromt_bridge.results.charts import bars_figure
from retromt_bridge.targets import target_classes
from retromt_emulation import cache_folder, cache_is_writable


def doctor() -> Result:
    """Tell which targets, engines and ROMs are at hand, and how to get the rest."""
    checks = dict.fromkeys(check for kind in target_classes().values() for check in kind.availability())
    rows = [(check.what, "yes" if check.at_hand else "no", check.detail) for check in checks]
    keys = [{"what": check.what, "at_hand": check.at_hand, "detail": check.detail} for check in checks]
    at_hand = {
        "at hand": [float(check.at_hand) for check in checks],
        "missing": [float(not check.at_hand) for check in checks],
    }
    caption = f"Built programs and ROMs are kept in {cache_folder()}"
    if not cache_is_writable():
        caption = f"{cache_folder()} cannot be written, so every run builds anew: set RETROMT_CACHE to another folder"
    return Result(
        title="What is at hand",
        fields={"checks": keys, "cache": str(cache_folder())},
        tables=[Table("", ("what", "at hand", "detail"), rows, caption)],
        draw=lambda: bars_figure("What is at hand", [check.what for check in checks], at_hand, ""),
        remarks_in_json=False,
    )
