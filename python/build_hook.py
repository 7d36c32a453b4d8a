"""Builds the jars for the wheel, and writes its two modules of functions from the function registry."""

import os
import shutil
import subprocess
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

MAVEN_RUNS = [["-pl", "udf-spark,udf-flink,udf-flink-client"], ["-Pspark-3.5", "-pl", "udf-spark"]]
JARS = {
    "spark_2.13": "udf-spark/target",
    "spark_2.12": "udf-spark/target/2.12",
    "flink": "udf-flink/target",
    "flink-client": "udf-flink-client/target",
}


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        package = root / "python" / "bytea"
        # The tests set this: they have built their jars, and Maven must not run twice at once.
        jars_built = "BYTEA_JARS_BUILT" in os.environ
        if not jars_built:
            self._run_maven()
        shutil.rmtree(package / "jars", ignore_errors=True)
        (package / "jars").mkdir()
        for name, folder in JARS.items():
            jar = root / folder / f"bytea-{name}-{self.metadata.version}.jar"
            if jar.exists() or not jars_built:
                shutil.copy(jar, package / "jars")
        engine = root / JARS["flink"] / f"bytea-flink-{self.metadata.version}.jar"
        java = Path(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
        class_path = f"generators/target/classes{os.pathsep}{engine}"
        subprocess.run([java, "-cp", class_path, "io.bytea.generators.PythonApi", package], cwd=root, check=True)
        build_data["extra_metadata"][str(self._unpack_licences(engine))] = "licenses"

    def _unpack_licences(self, engine: Path) -> Path:
        folder = engine.parent / "wheel"
        shutil.rmtree(folder, ignore_errors=True)
        with zipfile.ZipFile(engine) as jar:
            jar.extractall(folder, [name for name in jar.namelist() if name.startswith("META-INF/licenses/")])
        return folder / "META-INF" / "licenses"

    def _run_maven(self) -> None:
        if not os.environ.get("JAVA_HOME") and shutil.which("javac") is None:
            raise SystemExit("Building bytea needs JDK 17 or later; install it, or use a built wheel.")
        maven = shutil.which("mvn") or str(Path(self.root, "mvnw.cmd" if os.name == "nt" else "mvnw"))
        for modules in MAVEN_RUNS:
            command = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", *modules, "-am", "package"]
            subprocess.run(command, cwd=self.root, check=True)
