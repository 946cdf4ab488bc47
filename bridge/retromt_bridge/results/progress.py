"""How far a piece of work has got."""


class Progress:
    """This one tells nobody. To follow a long call, give it a subclass as `progress=`."""

    def expect(self, steps: int) -> None:
        """The work will have so many steps. Where that is not known, this is never called."""

    def advance(self, steps: int = 1) -> None:
        """So many more steps are done."""

    def say(self, text: str) -> None:
        """What is being done just now."""
