"""The first rows of a table, with its bytes made visible."""

import base64
import html
import io
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from PIL import Image

from bytea.notebook import _tables

_DUMPED_BYTES = 64
_SHOWN_CHARACTERS = 200
_LARGEST_IMAGE = 4 << 20
_MOST_PIXELS = 50_000_000
_THUMBNAIL = (96, 96)
_IMAGE_FORMATS = ["PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF"]
_CELL = 'style="text-align:left;vertical-align:top"'
_DUMP = 'style="margin:2px 0;white-space:pre;font-family:monospace;background:none"'
_CUTS = f"Bytes are cut at {_DUMPED_BYTES}, and other values at {_SHOWN_CHARACTERS} characters."


@dataclass(frozen=True)
class _Cell:
    text: str
    dump: str = ""
    thumbnail: bytes | None = None

    def as_html(self) -> str:
        parts = [html.escape(self.text)]
        if self.dump:
            parts.append(f"<pre {_DUMP}>{html.escape(self.dump)}</pre>")
        if self.thumbnail is not None:
            parts.append(
                f'<img alt="thumbnail" src="data:image/png;base64,{base64.b64encode(self.thumbnail).decode()}">'
            )
        return f"<td {_CELL}>{''.join(parts)}</td>"


@dataclass(frozen=True, repr=False)
class Preview:
    """Rows that a notebook shows as a table, and a terminal as text."""

    names: list[str]
    _rows: list[list[_Cell]]

    def _repr_html_(self) -> str:
        head = "".join(f"<th {_CELL}>{html.escape(_cut(name))}</th>" for name in self.names)
        body = "".join(f"<tr>{''.join(cell.as_html() for cell in row)}</tr>" for row in self._rows)
        # The classes keep Jupyter from reading text between dollar signs as a formula.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><table><thead><tr>{head}</tr></thead>'
            f"<tbody>{body}</tbody></table><small>{_CUTS}</small></div>"
        )

    def __repr__(self) -> str:
        rows = [
            "\n".join(
                f"{_cut(name)}: {cell.text}\n{cell.dump}".rstrip() for name, cell in zip(self.names, row, strict=True)
            )
            for row in self._rows
        ]
        return "\n\n".join([*rows, _CUTS])


def preview(df: Any, n: int = 10) -> Preview:  # noqa: ANN401
    """Shows the first n rows. A binary value has its size, its media type and a hex dump, and an image a thumbnail.

    The engine cuts bytes at 64, and hands over whole only images of up to 4 MiB. Other values are cut at 200
    characters.

    Raises:
        ValueError: if n is negative.
    """
    if n < 0:
        raise ValueError(f"n is {n}; it must be 0 or more")
    table = _tables.wrap(df)
    values = [
        value
        for i, is_binary in enumerate(table.is_binary)
        for value in (_parts_of_bytes(f"c{i}") if is_binary else [f"c{i}"])
    ]
    rows = []
    for row in table.first(n, values) if n > 0 else []:
        fields = iter(row)
        rows.append(
            [
                _bytes_cell(next(fields), next(fields), next(fields), next(fields))
                if is_binary
                else _Cell(_cut(_text(next(fields))))
                for is_binary in table.is_binary
            ]
        )
    return Preview(table.names, rows)


def _parts_of_bytes(value: str) -> list[str]:
    is_small_image = f"bytea_media_type({value}) LIKE 'image/%' AND bytea_length({value}) <= {_LARGEST_IMAGE}"
    return [
        f"bytea_length({value})",
        f"bytea_media_type({value})",
        f"bytea_hexdump({value}, {_DUMPED_BYTES})",
        f"CASE WHEN {is_small_image} THEN {value} END",
    ]


def _bytes_cell(length: int | None, media_type: str, dump: str, image: bytes | None) -> _Cell:
    if not length:
        return _Cell("NULL" if length is None else "0 bytes")
    size = "1 byte" if length == 1 else f"{length:,} bytes"
    more = "\n…" if length > _DUMPED_BYTES else ""
    return _Cell(f"{size}, {media_type}", dump + more, None if image is None else _thumbnail(image))


def _thumbnail(image: bytes) -> bytes | None:
    """Draws it anew, so none of the value's own bytes reach the browser."""
    try:
        with Image.open(io.BytesIO(image), formats=_IMAGE_FORMATS) as picture:
            if picture.width * picture.height > _MOST_PIXELS:
                return None
            picture.thumbnail(_THUMBNAIL)
            small = picture.convert("RGBA")
        small.info.clear()
        small.save(drawn := io.BytesIO(), "PNG")
        return drawn.getvalue()
    except Exception:  # noqa: BLE001 - Pillow has many errors for a broken image, whose dump is still shown.
        return None


def _text(value: object) -> str:
    if isinstance(value, bytes | bytearray):
        return "\\x" + value[:_SHOWN_CHARACTERS].hex()
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_text(key)}: {_text(each)}" for key, each in value.items()) + "}"
    if isinstance(value, Iterable) and not isinstance(value, str):
        return "[" + ", ".join(map(_text, value)) + "]"
    return "NULL" if value is None else str(value)


def _cut(text: str) -> str:
    shown = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text[:_SHOWN_CHARACTERS])
    return shown + "…" if len(text) > _SHOWN_CHARACTERS else shown
