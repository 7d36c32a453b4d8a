"""Prints the path of a jar, for an engine's own launcher."""

import argparse

from bytea._setup import JAR_NAMES, jar

parser = argparse.ArgumentParser(prog="python -m bytea", description=__doc__)
parser.add_argument("jar", choices=JAR_NAMES)
print(jar(parser.parse_args().jar))
