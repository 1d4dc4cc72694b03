# shellcheck shell=bash disable=SC2034 # The launchers use the variables.
# What the launchers share: where the program is, which Java runs it, and building it when needed.
# Keep to bash 3.2 and to options that the BSD tools have too: that is what macOS ships.

ecdna_home=$(CDPATH='' cd -P -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)
if [ -f "$ecdna_home/pom.xml" ]; then
  ecdna_jar=$ecdna_home/target/ecdna-sweep.jar
  spark_jars=$ecdna_home/target/lib
else
  ecdna_jar=$ecdna_home/lib/ecdna-sweep.jar
  # The Python package has no Spark of its own, and names that of PySpark.
  spark_jars=${ECDNA_SPARK_JARS:-$ecdna_home/lib/spark}
fi

# The kernel is faster when it spills to the stack. A Java without that option skips it.
kernel_options=(-XX:+IgnoreUnrecognizedVMOptions -XX:-UseFPUForSpilling)

say() {
  printf 'ecdna-sweep: %s\n' "$*" >&2
}

fail() {
  say "$@"
  exit 1
}

# Spark and Log4j take a path for a URI, so a space, comma or # in it must be escaped.
file_uri() {
  case $1 in /*) ;; *) set -- "$PWD/$1" ;; esac
  printf 'file://'
  printf %s "$1" | od -An -v -tx1 | tr -s ' \n' '\n' | while read -r byte; do
    case $byte in
      '') ;;
      2[d-f] | 3[0-9] | [46][1-9a-f] | [57][0-9a] | 5f) printf %b "\\x$byte" ;;
      *) printf %%%s "$byte" ;;
    esac
  done
}

# Under an ASCII locale Java cannot even name a file that has an accent.
use_utf8_paths() {
  case $(locale charmap 2>/dev/null) in
    '' | ANSI_X3.4-1968 | *ASCII)
      local utf8
      utf8=$(locale -a 2>/dev/null | grep -iE '^(C|en_US)\.utf-?8$' | head -n 1)
      export LC_ALL=${utf8:-C.UTF-8}
      ;;
  esac
}

# Sets java, java_version (such as 17.0.15+6) and java_major.
find_java() {
  local install="Install Java 17 or later (conda install -c conda-forge openjdk=17,"
  install+=" or apt install openjdk-17-jdk-headless), or set JAVA_HOME."
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Correct it or unset it."
  else
    java=$(command -v java) || fail "found no Java. $install"
  fi
  # Unlike -version, this starts no virtual machine.
  java_version=$("$java" -fullversion 2>&1 | sed -n 's/.* full version "\(.*\)".*/\1/p')
  java_major=${java_version%%[!0-9]*}
  [ -n "$java_major" ] || fail "$java does not start. $install"
  [ "$java_major" -ge 17 ] ||
    fail "needs Java 17 or later, but $java is $java_version. Set JAVA_HOME to a newer one."
}

# Java 23 has switched off Subject.getSubject, which Hadoop calls before 3.4.3. Spark needs it for
# queries, for URIs, and for the secret that guards its ports. $1 holds Spark's jars.
require_java_that_suits_hadoop() {
  [ "$java_major" -ge 23 ] || return 0
  local jar
  for jar in "$1"/hadoop-client-api-3.{[0-3].*,4.[0-2]}.jar; do
    [ ! -f "$jar" ] ||
      fail "this Spark cannot run on Java $java_major, because of its ${jar##*/}." \
        "Set JAVA_HOME to Java 17 or 21 (conda install -c conda-forge openjdk=21)."
  done
}

# The kernel makes no garbage, so the collector with the cheapest writes suits it best. Java refuses
# two, so this prints none if the options $1, or those of the environment, have chosen one.
collector_option() {
  local chosen='-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC'
  [[ "$1 ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ $chosen ]] ||
    printf %s -XX:+UseParallelGC
}

# Sets terminal_option. Java cannot ask whether standard error, where progress goes, is a terminal.
find_terminal() {
  terminal_option=-Decdnasweep.terminal=false
  if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then terminal_option=-Decdnasweep.terminal=true; fi
}

# Makes sure that ecdna_jar is there and, in a clone, that no source is newer.
ensure_built() {
  case $ecdna_home in
    *:*) fail "Java cannot load programs from a path with a colon. Move or rename $ecdna_home." ;;
  esac
  if [ ! -f "$ecdna_home/pom.xml" ]; then
    [ -f "$ecdna_jar" ] || fail "$ecdna_jar is missing. Unpack the package again."
    return
  fi
  local lock=$ecdna_home/target/build.lock
  if [ ! -L "$lock" ] && is_built; then
    return
  fi
  if ! mkdir -p "$ecdna_home/target" 2>/dev/null || [ ! -w "$ecdna_home/target" ]; then
    [ -f "$ecdna_jar" ] || fail "cannot build in $ecdna_home, which is read-only. Use a copy."
    say "$ecdna_home is read-only: running its last build, although the sources are newer."
    return
  fi
  take_build_lock "$lock"
  trap 'rm -f "$ecdna_home/target/build.lock"' EXIT
  is_built || build
  rm -f "$lock"
  trap - EXIT
}

is_built() {
  [ -f "$ecdna_jar" ] && [ -d "$spark_jars" ] && [ ! -e "$ecdna_home/target/build.unfinished" ] &&
    [ -z "$(cd "$ecdna_home" &&
      find pom.xml src/main/{java,resources} jobs/paper -newer "$ecdna_jar" 2>/dev/null)" ]
}

# The lock is a symbolic link, which is made atomically and names its owner.
take_build_lock() {
  local owner waited=0
  until ln -s "$HOSTNAME:$$" "$1" 2>/dev/null; do
    if ! owner=$(readlink "$1"); then
      # Released meanwhile, or the file system has no links and so no lock.
      ln -s "$HOSTNAME:$$" "$1" 2>/dev/null || [ ! -L "$1" ] || continue
      return
    elif [ "${owner%:*}" = "$HOSTNAME" ] && ! kill -0 "${owner##*:}" 2>/dev/null; then
      rm -f "$1"
    else
      [ "$waited" -gt 0 ] || say "waiting for another build (process $owner)"
      [ "$waited" -lt 900 ] || fail "gave up waiting. If no build is running, delete $1."
      waited=$((waited + 1))
      sleep 1
    fi
  done
}

build() {
  local unfinished=$ecdna_home/target/build.unfinished
  say "building (the first time, Maven also downloads Spark)"
  touch "$unfinished"
  # A run in progress keeps the old file, which Maven would overwrite in place.
  rm -f "$ecdna_jar"
  maven -Dmaven.test.skip -Dassembly.skipAssembly package
  rm -f "$unfinished"
}

maven() {
  local log=$ecdna_home/target/build.log
  command -v mvn >/dev/null ||
    fail "must be built first, and found no Maven. Install Maven 3.8 or later."
  if ! MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" \
    mvn -B -q -f "$ecdna_home/pom.xml" "$@" </dev/null >"$log" 2>&1; then
    head -n 20 "$log" >&2
    fail "the build failed. It needs a JDK (17 or later), not only a JRE. The full log is $log."
  fi
}
