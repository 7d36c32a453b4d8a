"""What the package must do on every engine. A test class gives `api`, `attach`, `table`, `select` and `column`."""

import base64
import gzip
import hashlib
import inspect
import io
import re
import struct
from decimal import Decimal
from pathlib import Path

import pytest
from PIL import Image

import bytea
from bytea.notebook import preview, profile

ROOT = Path(__file__).parents[2]
BAD_HEX = r'invalid hexadecimal digit "z" at offset 4 in "\xdezz"'


def png(width, height):
    Image.new("RGB", (width, height), "red").save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def literal(value):
    return "CAST(NULL AS BYTEA)" if value is None else f"bytea_decode('{value.hex()}', 'hex')"


class Contract:
    def values(self, *values):
        return self.table(" UNION ALL ".join(f"SELECT {literal(value)} AS b" for value in values))

    def test_every_function_of_the_reference_is_there_typed_and_documented(self):
        page = (ROOT / "docs/functions.md").read_text(encoding="utf-8")
        named = re.compile(r"(?:^\| |<br>)`((?:try_)?(?:bytea|uint256)\w*)[(`]")
        rows = {name: row for row in page.splitlines() for name in named.findall(row)}
        assert set(rows) == set(self.api.__all__)
        for name, row in rows.items():
            function = getattr(self.api, name)
            has_example = not row.endswith("|  |  |")
            assert f"{name}(" in function.__doc__ if has_example else function.__doc__.strip()
            assert set(function.__annotations__) == {*inspect.signature(function).parameters, "return"}

    def test_a_dump_is_attached(self, tmp_path):
        path = tmp_path / "it's ${a}.sql"
        path.write_text('CREATE TABLE t (n numeric, "a\\" int); INSERT INTO t VALUES (1, 2);')
        name = f"dump_{tmp_path.name}"
        with pytest.raises(bytea.ByteaError, match="unknown option"):
            self.attach(path, name, wide="string")
        self.attach(path, name, {"type.public.t.a\\": "string"}, wide_numerics="uint256")
        table = self.table(f"SELECT n, `a\\` AS a FROM {name}.public.t")
        assert self.select(table, self.column("n"), self.column("a")) == [((1).to_bytes(32, "big"), "2")]

    def test_python_values_are_arguments(self):
        f, b = self.api, self.column("b")
        cases = [
            (f.bytea_encode(b, "base64"), "3q0="),
            (f.bytea_concat(b, b"\x00\xff", bytearray(b"\\x"), b""), b"\xde\xad\x00\xff\\x"),
            (f.bytea_digest(b"\x80", "sha256"), hashlib.sha256(b"\x80").digest()),
            (f.bytea_decompress(gzip.compress(b"abc"), "auto"), b"abc"),
            (f.bytea_substring(b, from_=2), b"\xad"),
            (f.bytea_substring(b, 1, count=1), b"\xde"),
            (f.bytea_lpad(b, 3), b"\x00\xde\xad"),
            (f.bytea_text(b), "\\xdead"),
            (f.bytea_text(b, "escape"), "\\336\\255"),
            (f.bytea_to_decimal(b, 6, 2), Decimal("-85.31")),
            (f.bytea_from_decimal(Decimal("1.50")), b"\x00\x96"),
            (f.bytea_from_floats([1.5, -2.0], "little"), struct.pack("<2f", 1.5, -2)),
            (f.bytea_from_floats([]), b""),
            (f.bytea_from_varint(1 << 40), b"\x80\x80\x80\x80\x80\x20"),
            (f.bytea_length(b""), 0),
            (f.bytea_least(None, b), b"\xde\xad"),
            (f.try_bytea_to_double(b), None),
        ]
        rows = self.select(self.values(b"\xde\xad"), *(call for call, _ in cases))
        assert rows == [tuple(result for _, result in cases)]

    def test_aggregates_take_bytes(self):
        b = self.column("b")
        rows = self.select(
            self.values(b"\xff", b"a", None), self.api.bytea_string_agg(b, b"\x00"), self.api.bytea_max(b)
        )
        assert rows == [(b"a\x00\xff", b"\xff")]

    def test_our_errors_have_their_own_text(self, tmp_path):
        with pytest.raises(bytea.ByteaError) as planned:
            self.select(self.table("SELECT bytea_encode(x'00', 'hexx') AS b"), self.column("b"))
        assert str(planned.value).startswith('unknown format "hexx"; use one of: hex,')
        (tmp_path / "a.csv").write_text("\\xdezz\n")
        with pytest.raises(bytea.ByteaError) as running:
            self.select(self.file(tmp_path / "a.csv", "s STRING"), self.api.bytea(self.column("s")))
        assert str(running.value) == BAD_HEX
        assert "\tat " in str(running.value.engine_error)
        with pytest.raises(bytea.ByteaError, match=r"^\S*a\.csv.*invalid hexadecimal digit"):
            self.select(self.file(tmp_path / "a.csv", "b BYTEA"), self.column("b"))

    def test_the_manuals_example_gives_what_it_shows(self, capsys):
        page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
        (example,) = [
            block for block in re.findall("```python\n(.*?)```", page, re.DOTALL) if self.api.__name__ in block
        ]
        exec(example, {})  # noqa: S102
        assert capsys.readouterr().out == example.rpartition("# gives ")[2]

    def test_the_engines_errors_stay_its_own(self):
        with pytest.raises(Exception, match="no_such_table") as raised:
            self.select(self.table("SELECT * FROM no_such_table"))
        assert not isinstance(raised.value, bytea.ByteaError)

    def test_a_profile_totals_the_column(self):
        values = [b"aaaa", b"abcdefg", b"", None, None, bytes(range(256))]
        result = profile(self.values(*values), "B")
        assert (result.rows, result.nulls, result.empties, result.shortest, result.longest) == (6, 2, 1, 0, 256)
        assert result.lengths == {0: 1, 4: 2, 256: 1}
        assert result.entropies == {0: 1, 2.75: 1, 8: 1}
        assert result.media_types == {"text/plain": 2, "application/octet-stream": 1}
        assert result.byte_counts == [b"".join(filter(None, values)).count(byte) for byte in range(256)]
        assert Image.open(io.BytesIO(result._repr_png_())).size == (900, 520)

    def test_a_profile_of_nothing_under_an_odd_name(self):
        table = self.table("SELECT CAST(NULL AS BYTEA) AS `a.b $\\x$ ``'`, 1 AS n")
        result = profile(table, "a.b $\\x$ `'")
        assert repr(result).endswith("1 rows, 1 NULL, 0 empty")
        assert result._repr_png_().startswith(b"\x89PNG")
        with pytest.raises(ValueError, match="no binary column 'n'; its binary columns are: "):
            profile(table, "n")

    def test_a_preview_escapes_and_cuts(self):
        image = png(400, 200)
        table = self.table(
            f"SELECT {literal(b'<script>' + bytes(100))} AS `<i>`, {literal(image)} AS p, "
            f"{literal(image[:40])} AS cut, "
            f"{literal(None)} AS n, {literal(b'')} AS e, '<b>&' || repeat('x', 300) AS t, "
            "bytea_split(x'ff0080', x'00') AS a"
        )
        shown = preview(table, 5)
        page = shown._repr_html_()
        assert not re.search("<(script|i|b)>", page)
        for part in ["&lt;i&gt;", "108 bytes", "&lt;script&gt;", "00000030: ", ">NULL<", ">0 bytes<", "[\\xff, \\x80]"]:
            assert part in page
        assert "00000040: " not in page
        assert "&lt;b&gt;&amp;" + "x" * 196 + "…" in page
        (thumbnail,) = re.findall(r'base64,([^"]+)', page)
        assert Image.open(io.BytesIO(base64.b64decode(thumbnail))).size == (96, 48)
        assert "<i>: 108 bytes, application/octet-stream\n00000000: 3c73" in repr(shown)

    def test_a_preview_has_n_rows(self):
        table = self.values(b"a", b"b", b"c")
        assert [preview(table, n)._repr_html_().count("<pre") for n in (0, 2)] == [0, 2]
        with pytest.raises(ValueError, match="0 or more"):
            preview(table, -1)


class SparkContract(Contract):
    """A test class gives the fixture `spark`."""

    @pytest.fixture(autouse=True)
    def _use(self, spark):
        self.spark = spark
        self.api = bytea.spark.functions

    def attach(self, *arguments, **keywords):
        bytea.spark.attach(self.spark, *arguments, **keywords)

    def table(self, query):
        return self.spark.sql(query)

    def file(self, path, columns):
        return self.spark.read.format("bytea").schema(columns.replace("BYTEA", "BINARY")).load(str(path))

    def column(self, name):
        return name

    def select(self, table, *calls):
        return [tuple(row) for row in table.select(*calls).collect()]

    def test_a_dump_does_not_replace_a_catalog(self):
        with pytest.raises(ValueError, match="the name is taken"):
            self.attach("any", "spark_catalog")

    @pytest.mark.parametrize("value", ["x' or 1=1 --", "a\\b\\", "${x} $$ '' \\'"])
    def test_a_formatted_value_arrives_unchanged(self, value):
        assert self.spark.sql("SELECT {e}", e=value).first()[0] == value

    def test_the_dialect_is_set(self):
        assert self.spark.sql(r"SELECT encode('\xdead', 'base64'), position('\x80' IN x'c380')").first() == ("3q0=", 2)
