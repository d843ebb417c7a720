"""A warning about a file that was written all the same."""

from pumpsel._base.errors import Message


class PumpselWarning(UserWarning):
    """Python shows it in English, and the command line in the user's language."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message
