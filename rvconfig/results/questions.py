"""What a person must settle before a file's order can go out."""

from rvconfig.results.frozen import Frozen


class Answer(Frozen):
    """One way to settle a question: read the file again with `option` set to `value`."""

    label: str
    option: str
    value: str
    samples: tuple[str, ...] = ()
    needs_number: bool = False
    """The number of pieces is to be added to the end of `value`."""

    @property
    def flag(self) -> str:
        """As it is typed on the command line."""
        name, value = "--" + self.option.replace("_", "-"), self.value + "N" * self.needs_number
        if value == "true":
            return name
        is_bare = all(character.isalnum() or character in "=+-" for character in value)
        return f"{name} {value}" if is_bare else f'{name} "{value}"'


class Question(Frozen):
    """`option` is the key of ReadOptions that the first choice sets."""

    rule: str
    cause: str
    place: str
    option: str
    choices: tuple[Answer, ...]
    samples: tuple[str, ...] = ()
    rows: tuple[int, ...] = ()
    columns: tuple[str, ...] = ()

    def __str__(self) -> str:
        choices = "; ".join(f"{choice.flag} ({choice.label})" for choice in self.choices)
        return f"{self.place}: {self.cause} Settle it with {choices}."
