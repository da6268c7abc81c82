"""What the program tells the user, kept as data so that it can be said in any language."""

from sheetgen.base.words import Words


class Message:
    """A phrase and its values. Values may be messages themselves; floats are rounded for reading."""

    def __init__(self, phrase: str, /, **values: object) -> None:
        self.phrase = phrase
        self.values = values

    def text(self, language: str = "en") -> str:
        words = Words(language)
        return words(self.phrase, **{name: spoken(value, words) for name, value in self.values.items()})

    def __repr__(self) -> str:
        return f"Message({self.text()!r})"


def spoken(value: object, words: Words) -> str:
    if isinstance(value, Message):
        return value.text(words.language)
    if isinstance(value, float):
        return f"{float(f'{value:.4g}'):.10g}".replace(".", words.decimal_mark)
    if isinstance(value, list | tuple):
        return ", ".join(spoken(item, words) for item in value)
    return str(value)


class InputError(Exception):
    """Input that cannot be read, solved or written. `key` is its place in the file, such as `link.2.mass`."""

    def __init__(self, phrase: str, key: str = "", /, **values: object) -> None:
        super().__init__(phrase, key)
        self.message = Message(phrase, **values)
        self.key = key
        self.file = ""
        self.hints: tuple[Message, ...] = ()
        """Likely causes that were noticed elsewhere in the input."""

    def text(self, language: str = "en") -> str:
        said = ": ".join(part for part in (self.file, self.key, self.message.text(language)) if part)
        return " ".join([said, *(hint.text(language) for hint in self.hints)])

    def __str__(self) -> str:
        return self.text()
