"""What both engines' `attach` take."""

import os
from collections.abc import Mapping

Path = str | os.PathLike[str]


def catalog_options(options: Mapping[str, Path] | None, keywords: Mapping[str, Path]) -> dict[str, str]:
    """A keyword has underscores where its option has hyphens."""
    named = {key.replace("_", "-"): value for key, value in keywords.items()}
    return {key: os.fspath(value) for key, value in {**(options or {}), **named}.items()}
