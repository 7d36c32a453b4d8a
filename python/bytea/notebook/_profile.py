"""What a binary column holds, as totals that the engine computes."""

import io
from collections import Counter
from dataclasses import dataclass
from typing import Any

from matplotlib.figure import Figure

from bytea.notebook import _drawing, _tables

_ENTROPY_STEPS = 4
"""How many classes there are to a bit."""


@dataclass(frozen=True, repr=False)
class Profile:
    """The totals of one column. A notebook shows it as a picture.

    Attributes:
        lengths: How many values have each class of length, by its least: 0, 1, 2, 4, 8 and so on.
        byte_counts: How often each byte from 0x00 to 0xff occurs.
        entropies: How many values have each class of entropy, by its least, in steps of a quarter of a bit.
        media_types: How many values have each type, the commonest first.

    NULLs are in none of these, and empty values only in `lengths`.
    """

    column: str
    rows: int
    nulls: int
    empties: int
    shortest: int | None
    longest: int | None
    lengths: dict[int, int]
    byte_counts: list[int]
    entropies: dict[float, int]
    media_types: dict[str, int]

    def figure(self) -> Figure:
        """Returns the picture, to change or to save."""
        return _drawing.draw(
            self.column,
            self._summary(),
            self.lengths,
            self.byte_counts,
            self.entropies,
            1 / _ENTROPY_STEPS,
            self.media_types,
        )

    def _summary(self) -> str:
        sizes = f", {self.shortest:,} to {self.longest:,} bytes each" if self.rows > self.nulls else ""
        return f"{self.rows:,} rows, {self.nulls:,} NULL, {self.empties:,} empty{sizes}"

    def __repr__(self) -> str:
        types = "".join(f"\n  {name}: {count:,}" for name, count in self.media_types.items())
        return f"{self.column}: {self._summary()}{types}"

    def _repr_png_(self) -> bytes:
        picture = io.BytesIO()
        self.figure().savefig(picture, format="png", metadata={"Software": None})
        return picture.getvalue()


def profile(df: Any, column: str) -> Profile:  # noqa: ANN401
    """Describes a binary column: its lengths, byte frequencies, entropy, media types, NULLs and empty values.

    The engine reads the column twice, and hands over only totals.

    Raises:
        ValueError: if the table has no binary column of this name.
    """
    table = _tables.wrap(df)
    value = f"c{_find(table, column)}"
    length = f"bytea_length({value})"
    groups = table.grouped(
        [
            f"CASE WHEN {length} = 0 THEN 0 ELSE char_length(bin({length})) END",
            f"CAST(floor(bytea_entropy({value}) * {_ENTROPY_STEPS}) AS INT)",
            f"bytea_media_type({value})",
        ],
        ["count(*)", f"min({length})", f"max({length})"],
    )
    histogram = table.grouped([], [f"bytea_histogram({value})"])
    lengths: Counter[int] = Counter()
    entropies: Counter[float] = Counter()
    media_types: Counter[str] = Counter()
    present = [group for group in groups if group[0] is not None]
    for bits, entropy, media_type, count, _, _ in present:
        lengths[2**bits // 2] += count
        if bits > 0:
            entropies[entropy / _ENTROPY_STEPS] += count
            media_types[media_type] += count
    rows = sum(group[3] for group in groups)
    return Profile(
        column=column,
        rows=rows,
        nulls=rows - lengths.total(),
        empties=lengths[0],
        shortest=min((group[4] for group in present), default=None),
        longest=max((group[5] for group in present), default=None),
        lengths=dict(sorted(lengths.items())),
        byte_counts=list(histogram[0][0]) if present else [0] * 256,
        entropies=dict(sorted(entropies.items())),
        media_types=dict(sorted(media_types.items(), key=lambda item: (-item[1], item[0]))),
    )


def _find(table: _tables.Table, column: str) -> int:
    """An exact match comes before one that ignores case."""
    binary = [i for i, is_binary in enumerate(table.is_binary) if is_binary]
    exact = [i for i in binary if table.names[i] == column]
    matches = exact or [i for i in binary if table.names[i].lower() == column.lower()]
    if len(matches) != 1:
        names = ", ".join(repr(table.names[i]) for i in binary) or "none"
        fault = "more than one binary column" if matches else "no binary column"
        raise ValueError(f"the table has {fault} {column!r}; its binary columns are: {names}")
    return matches[0]
