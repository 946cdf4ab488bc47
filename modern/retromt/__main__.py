"""`python -m retromt` is the `retromt` command.

The command lives in the bridge, which this package does not import, so it is looked up as the shell's is.
"""

import sys
from importlib.metadata import entry_points

if __name__ == "__main__":
    for command in entry_points(group="console_scripts", name="retromt"):
        command.load()()
    sys.exit(
        "retromt is not installed here: run `pip install .` in its folder, or `python -m retromt_bridge`"
    )
