# Sourced by the scripts beside it. Sets $root, the repository, and $work, a folder that is removed on exit.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The modules that are published as jars, for Maven's -pl. Add -am, for the modules that their tests name.
libraries=core,reactor-adapter,rxjava-adapter,spring-adapter,kafka-adapter

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# maven FOLDER ARGUMENT...
maven() {
  (cd "$1" && mvn -B -q -Dstyle.color=never "${@:2}")
}
