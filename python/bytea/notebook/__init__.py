"""Shows binary columns in a notebook. Both functions take a Spark DataFrame or a bounded Flink Table."""

from bytea._setup import require

require("notebook", "matplotlib", "PIL")

from bytea.notebook._preview import Preview, preview  # noqa: E402
from bytea.notebook._profile import Profile, profile  # noqa: E402

__all__ = ["Preview", "Profile", "preview", "profile"]
