"""Coverage-guided fuzzing of one family of parsers: python -m proving.fuzz FAMILY FOLDER [SECONDS].

A parser may refuse its input. Any other exception, or a slow answer, is a finding: its input is kept in
FOLDER/FAMILY/found, and the run goes on. With 0 seconds only those are tried again, with status 1 if one fails.
"""

import re
import sys
import time
import traceback
import warnings
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["retromt", "retromt_emulation", "retromt_bridge"]):
    from proving.parsers import FAMILIES, REFUSALS

from support import ROOT

DEFAULT_SECONDS = 600
LONGEST_INPUT = 6000  # bytes
SLOW = 2.0  # s of processor time; such an input takes a hundredth of that
HUNG = 60  # s, after which libFuzzer saves the input and stops


def fault_of(family, content, folder):
    """A name for what went wrong, which is the same for the same place; or None."""
    start = time.process_time()
    try:
        family.parse(content, folder)
    except REFUSALS:
        pass
    except Exception as error:
        ours = [
            frame
            for frame in traceback.extract_tb(error.__traceback__)
            if frame.filename.startswith(str(ROOT))
        ]
        return f"{type(error).__name__}-{Path(ours[-1].filename).stem}-{ours[-1].lineno}"
    return "slow" if time.process_time() - start > SLOW else None


def words_of(family):
    """libFuzzer sees no comparisons within regular expressions, so it gets the words of the parser's source."""
    sources = [path.read_text() for pattern in family.sources for path in ROOT.glob(pattern)]
    quoted = [text for source in sources for text in re.findall(r'"([^"\n]*)"', source)]
    return {word for text in quoted for word in re.findall(r"[$>=#]?[A-Za-z][A-Za-z.]{1,15}", text)}


def fuzz(family, folder, seconds):
    corpus = folder / "corpus"
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(family.seeds()):
        (corpus / f"seed-{number}").write_bytes(seed[:LONGEST_INPUT])
    words = [*sorted(words_of(family)), "nan", "inf", "1e308", "1e-320", "-999", "99999999999999999999"]
    (folder / "words").write_text("".join(f'"{word}"\n' for word in words))

    def try_one(content):
        fault = fault_of(family, content, folder)
        if fault and not (folder / "found" / fault).exists():
            (folder / "found" / fault).write_bytes(content)
            print(f"found: {fault}", flush=True)

    options = {
        "max_total_time": seconds,
        "max_len": LONGEST_INPUT,
        "timeout": HUNG,
        "dict": folder / "words",
        "artifact_prefix": f"{folder / 'found'}/",
        "print_final_stats": 1,
    }
    atheris.Setup(
        [sys.argv[0], str(corpus), *(f"-{name}={value}" for name, value in options.items())], try_one
    )
    atheris.Fuzz()  # it ends the process


def try_again(family, folder):
    faults = {path.name: fault_of(family, path.read_bytes(), folder) for path in (folder / "found").iterdir()}
    for name, fault in faults.items():
        print(f"{name}: {fault or 'mended'}")
    return any(faults.values())


def main(name, parent, seconds=DEFAULT_SECONDS):
    warnings.simplefilter("error", RuntimeWarning)  # NumPy's would reach the user
    folder = Path(parent, name)
    (folder / "found").mkdir(parents=True, exist_ok=True)
    if int(seconds):
        fuzz(FAMILIES[name], folder, int(seconds))
    sys.exit(try_again(FAMILIES[name], folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
