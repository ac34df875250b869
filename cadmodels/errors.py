"""Failures that a user can mend. The command prints them with no traceback."""


class InputError(ValueError):
    """Bad input: the message names the key, its value and what would be accepted. Exit 2."""


class DeclarationError(InputError):
    """A declared machine breaks a rule, such as with a part that no joint holds. The message names the parts."""


class NoDesignError(ValueError):
    """The input is well formed, but no stock size gives a machine that can be put together. Exit 1."""


class FitError(NoDesignError):
    """Sizes that cannot be put together. `keys` names them, the one that should grow first."""

    def __init__(self, message: str, keys: tuple[str, ...]) -> None:
        super().__init__(message)
        self.keys = keys
