# shellcheck shell=bash
# Installs what the checks need, from Debian and conda-forge, and tells the tests where it is.

tools=${ECDNA_TEST_TOOLS:-${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/ecdna-sweep-ci}

# The programs from conda-forge arrive in the background: call await_tools before using them.
install_tools() {
  # Slurm's daemons are there.
  export PATH=$PATH:/usr/sbin
  install_debian_packages javac:default-jdk-headless mvn:maven git:git ps:procps \
    chromium:chromium chromedriver:chromium-driver firefox-esr:firefox-esr \
    slurmctld:slurmctld slurmd:slurmd sbatch:slurm-client munged:munge
  {
    install_conda_packages tools shellcheck=0.11 ruff=0.16 mypy=2.3 seaweedfs=4.18 biome=2.4 \
      geckodriver=0.37
    install_conda_packages spark3 python=3.11 pyspark=3.5.5 matplotlib-base python-duckdb \
      pandas-stubs setuptools pytest nbclient ipykernel biopython
    install_conda_packages spark4 python=3.11 pyspark=4.1.2 setuptools pytest
    install_conda_packages r r-base=4.5 r-arrow r-dplyr
  } &
  installer=$!
  trap wait EXIT

  export PATH=$tools/tools/bin:$PATH
  export ECDNA_TEST_HADOOP=$tools/hadoop ECDNA_TEST_RSCRIPT=$tools/r/bin/Rscript
  export ECDNA_TEST_WEED=$tools/tools/bin/weed
  export ECDNA_TEST_PYTHON=$tools/spark3/bin/python ECDNA_TEST_PYTHON4=$tools/spark4/bin/python
  export ECDNA_TEST_SPARK3=$tools/spark3/lib/python3.11/site-packages/pyspark
  export ECDNA_TEST_SPARK4=$tools/spark4/lib/python3.11/site-packages/pyspark
}

await_tools() {
  [ -z "$installer" ] || wait "$installer"
  installer=
}

install_mini_hadoop() {
  cmp -s src/test/hadoop/pom.xml "$ECDNA_TEST_HADOOP/pom.xml" && return
  rm -rf "$ECDNA_TEST_HADOOP"
  maven --quiet -f src/test/hadoop/pom.xml "-DoutputDirectory=$ECDNA_TEST_HADOOP"
  cp src/test/hadoop/pom.xml "$ECDNA_TEST_HADOOP"
}

# Each argument is COMMAND:PACKAGE.
install_debian_packages() {
  local missing=() pair
  for pair; do
    command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "=== installing ${missing[*]}"
  # One unreachable source among several must not stop the others.
  apt-get -qq update || true
  DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null
}

# An environment is kept until its list of packages changes.
install_conda_packages() {
  local prefix=$tools/$1
  shift
  [ "$(cat "$prefix/packages.txt" 2>/dev/null)" != "$*" ] || return 0
  if ! command -v micromamba >/dev/null; then
    echo "micromamba is needed to install $*. Put it on the PATH." >&2
    return 1
  fi
  echo "=== installing $*"
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$@"
  echo "$*" >"$prefix/packages.txt"
}
