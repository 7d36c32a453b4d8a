"""Draws a profile's four charts."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator

_COLOUR = "#3b6ea5"
_MOST_TYPES = 8
_MOST_LABELS = 8
_LONGEST_TITLE = 60


def draw(
    column: str,
    summary: str,
    lengths: dict[int, int],
    byte_counts: list[int],
    entropies: dict[float, int],
    entropy_step: float,
    media_types: dict[str, int],
) -> Figure:
    figure = Figure(figsize=(9, 5.2), dpi=100, layout="constrained")
    name = column if len(column) <= _LONGEST_TITLE else column[:_LONGEST_TITLE] + "…"
    # A name with two dollar signs would be read as a formula.
    figure.suptitle(f"{name}: {summary}", parse_math=False, fontweight="bold")
    # Each row is laid out apart, so that long names of types do not narrow the chart below them.
    top_left, top_right, bottom_left, bottom_right = (
        row.add_subplot(1, 2, i) for row in figure.subfigures(2, 1, squeeze=False).flat for i in (1, 2)
    )
    _draw_lengths(top_left, lengths)
    _draw_types(top_right, media_types)
    _draw_bytes(bottom_left, byte_counts)
    bottom_right.bar(list(entropies), list(entropies.values()), entropy_step * 0.9, align="edge", color=_COLOUR)
    bottom_right.set(title="Entropy", xlabel="bits a byte", ylabel="values", xlim=(0, 8 + entropy_step))
    for axes in (top_left, bottom_left, bottom_right):
        axes.yaxis.set_major_formatter(EngFormatter(sep=""))
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def _draw_lengths(axes: Axes, lengths: dict[int, int]) -> None:
    bits = [least.bit_length() for least in lengths]
    axes.bar(bits, list(lengths.values()), 0.9, align="edge", color=_COLOUR)
    edges = range(min(bits, default=0), max(bits, default=0) + 2)
    labelled = edges[:: len(edges) // _MOST_LABELS + 1]
    axes.set_xticks(labelled, [_size(2**edge // 2) for edge in labelled])
    axes.set(title="Lengths", xlabel="bytes", ylabel="values")


def _size(count: int) -> str:
    unit = max(count.bit_length() - 1, 0) // 10
    return f"{count >> 10 * unit}{['', 'K', 'M', 'G'][unit]}"


def _draw_types(axes: Axes, media_types: dict[str, int]) -> None:
    counts = list(media_types.items())
    if len(counts) > _MOST_TYPES:
        counts[_MOST_TYPES - 1 :] = [("others", sum(count for _, count in counts[_MOST_TYPES - 1 :]))]
    bars = axes.barh([name for name, _ in counts], [count for _, count in counts], color=_COLOUR)
    axes.bar_label(bars, [f"{count:,}" for _, count in counts], padding=3)
    axes.invert_yaxis()
    axes.margins(x=0.15)
    axes.set(title="Media types", xticks=[])


def _draw_bytes(axes: Axes, byte_counts: list[int]) -> None:
    axes.bar(range(256), byte_counts, 1, color=_COLOUR)
    ticks = [0x00, 0x20, 0x40, 0x60, 0x80, 0xA0, 0xC0, 0xE0, 0xFF]
    axes.set_xticks(ticks, [f"{tick:02x}" for tick in ticks])
    axes.set(title="Byte frequencies", xlabel="byte", ylabel="count", xlim=(-3, 258))
