"""Small faults in the RTL's source, and one copy of it that has many of them behind a selector.

A mutant changes one operator or operand of an assignment, a condition or an input's connection; or
it drops a register's assignment. What is computed during elaboration, the assertions, and the nets
named `unused`, which only quieten the lint, stay.
"""
import hashlib
import re
from typing import Iterable, Iterator, NamedTuple, Sequence

TOKEN = re.compile(r"\d*'[bdho]\w+|'[01]|[\w$]+|\*\*|<<<|>>>|<<|>>|[<>=!]=|&&|\|\||[+-]:|\S")
LEFT_ALONE = re.compile(
    r"//.*?$|/\*.*?\*/|\(\*.*?\*\)|^`ifdef.*?^`endif|\bfunction\b.*?endfunction", re.S | re.M)
BINARY = {"&&": "||", "||": "&&", "&": "|", "|": "&", "^": "|", "+": "-", "-": "+", "*": "+",
          "==": "!=", "!=": "==", "<": "<=", ">": ">=", ">=": ">", "<=": "<", "<<": ">>",
          ">>": "<<", "<<<": ">>>", ">>>": ">>"}
UNARY = {"!": "", "~": "", "-": "", "&": "|", "|": "&", "^": "|"}
CONSTANTS = {"1'b0": "1'b1", "1'b1": "1'b0", "'0": "'1", "'1": "'0"}
DEPTH = {"(": 1, "[": 1, "{": 1, "begin": 1, ")": -1, "]": -1, "}": -1, "end": -1}

# Only Verilator's build is mutated. The others see the RTL as it is.
SELECTOR = """`ifdef VERILATOR
  int mutant = $c32("std::atoi(std::getenv(\\"FFTSIM_MUTANT\\"))");
`else
  localparam mutant = 0;
`endif
"""


class Mutant(NamedTuple):
    file: str
    start: int  # of the text that it replaces
    end: int
    text: str
    is_statement: bool
    name: str

    def rank(self, seed: int) -> bytes:
        """A random order, which an edit elsewhere in the RTL does not change."""
        return hashlib.sha256(f"{seed} {self.name}".encode()).digest()


class Source:
    def __init__(self, file: str, text: str) -> None:
        self.file = file
        self.text = LEFT_ALONE.sub(lambda found: " " * len(found[0]), text)
        self.tokens = list(TOKEN.finditer(self.text))
        self.words = [token[0] for token in self.tokens]

    def past(self, at: int) -> int:
        """The token after this one, or after the group that it opens."""
        depth = DEPTH.get(self.words[at], 0)
        while depth > 0:
            at += 1
            depth += DEPTH.get(self.words[at], 0)
        return at + 1

    def find(self, word: str, at: int) -> int:
        while self.words[at] != word:
            at = self.past(at)
        return at

    def quote(self, first: int, end: int, at: int = -1, new: str = "") -> str:
        """These tokens in one line, with `new` in the place of the token `at`."""
        start, stop = self.tokens[first].start(), self.tokens[end - 1].end()
        cut = self.tokens[at].span() if at >= 0 else (stop, stop)
        return " ".join((self.text[start:cut[0]] + new + self.text[cut[1]:stop]).split())

    def changes(self, first: int, end: int) -> Iterator[tuple[int, str]]:
        """Tokens of an expression, and what each may become. Selects and sizes must be constant."""
        at = first
        while at < end:
            word, before = self.words[at], self.words[at - 1]
            if word == "[" or word == "(" and self.words[self.past(at)] in ("'", "{"):
                at = self.past(at)
                continue
            is_binary = at > first and re.fullmatch(r"[\w$']+|[)\]}]", before)
            swaps = {**CONSTANTS, **(BINARY if is_binary else UNARY)}
            other = "_".join({"re": "im", "im": "re"}.get(part, part) for part in word.split("_"))
            if word in swaps:
                yield at, swaps[word]
            elif other != word and other in self.words:
                yield at, other
            at += 1

    def mutants_of(self, first: int, end: int, context: str, *more: str,
                   value: int = 0) -> Iterator[Mutant]:
        """With `value`, the tokens are a statement, whose expression starts there."""
        edits = [self.quote(first, end, *change) for change in self.changes(value or first, end)]
        for text in [*edits, *more]:
            name = f"{self.file.split('/')[-1]}: {context}{self.quote(first, end)}  ->  {text}"
            yield Mutant(self.file, self.tokens[first].start(), self.tokens[end - 1].end(), text,
                         value > 0, name)

    def clocked(self, at: int) -> Iterator[Mutant]:
        """Those of the statement that starts here."""
        if self.words[at] == "begin":
            end, at = self.past(at) - 1, at + 1
            while at < end:
                yield from self.clocked(at)
                at = self.statement_end(at)
        elif self.words[at] == "if":
            body = self.past(at + 1)
            first = body + (self.words[body] == "begin")
            governed = self.quote(first, self.words.index("<=", first))
            yield from self.mutants_of(at + 2, body - 1, f"{governed}, if ", "1'b1")
            yield from self.clocked(body)
            if self.words[self.statement_end(body)] == "else":
                yield from self.clocked(self.statement_end(body) + 1)
        elif self.words[at] == "for":
            yield from self.clocked(self.past(at + 1))
        else:
            yield from self.mutants_of(at, self.find(";", at) + 1, "", ";",
                                       value=self.find("<=", at) + 1)

    def statement_end(self, at: int) -> int:
        if self.words[at] == "begin":
            return self.past(at)
        if self.words[at] not in ("if", "for"):
            return self.find(";", at) + 1
        end = self.statement_end(self.past(at + 1))
        has_else = self.words[at] == "if" and self.words[end] == "else"
        return self.statement_end(end + 1) if has_else else end

    def mutants(self) -> Iterator[Mutant]:
        for at, word in enumerate(self.words):
            if word == "assign" and not self.words[at + 1].startswith("unused"):
                value = self.find("=", at) + 1
                target = self.quote(at + 1, value)
                yield from self.mutants_of(value, self.find(";", at), target + " ")
            elif word == "always_ff":
                yield from self.clocked(self.past(at + 2))
            elif self.words[at - 1] == "." and word.endswith("_i") and self.words[at + 1] == "(":
                yield from self.mutants_of(at + 2, self.past(at + 1) - 1, f".{word} ")


def with_mutants(text: str, numbered: Iterable[tuple[int, Mutant]]) -> str:
    """The file's text, in which $FFTSIM_MUTANT selects one of these by its number."""
    sites: dict[tuple[int, int], list[tuple[int, Mutant]]] = {}
    for number, mutant in numbered:
        sites.setdefault((mutant.start, mutant.end), []).append((number, mutant))
    for (start, end), choices in sorted(sites.items(), reverse=True):
        text = text[:start] + choice(choices, text[start:end]) + text[end:]
    body = text.index("\n);\n") + 4
    return text[:body] + SELECTOR + text[body:]


def choice(choices: Sequence[tuple[int, Mutant]], original: str) -> str:
    if choices[0][1].is_statement:
        arms = "".join(f"if (mutant == {number}) begin {mutant.text.lstrip(';')} end else "
                       for number, mutant in choices)
        return f"begin {arms}{original} end"
    arms = "".join(f"mutant == {number} ? ({mutant.text}) : " for number, mutant in choices)
    return f"{arms}({original})"
