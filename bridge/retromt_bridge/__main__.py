"""`python -m retromt_bridge` is the `retromt` command."""

from retromt_bridge.cli import main

main()
