# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # It shares variables with ecdna-sweep.
# Keeps an archive of Spark's parsed classes (AppCDS), which halves the start-up time.
# It holds nothing of our own jar, so a new build leaves it valid.

# Sets class_archive if there is one. If not, has one made for the next start.
find_class_archive() {
  class_archive=
  local mode=${ECDNA_CDS:-background} cache=${ECDNA_CACHE:-} name archive
  case $mode in
    off) return ;;
    background | now) ;;
    *) fail "ECDNA_CDS is '$mode'. It can be background, now or off." ;;
  esac
  # Java 17 can crash when this archive meets a tool that rewrites classes, as profilers do.
  case "${ECDNA_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *FlightRecord* | *-javaagent* | *-agentlib* | *-agentpath*) return ;;
  esac
  if [ -z "$cache" ]; then
    [ -n "${XDG_CACHE_HOME:-${HOME:-}}" ] || return
    cache=${XDG_CACHE_HOME:-$HOME/.cache}/ecdna-sweep
  fi
  # Java silently ignores an archive once a jar's size or time has changed.
  name=$({ echo "$java $java_version" && LC_ALL=C TZ=UTC ls -lLn "$spark_jars"/*.jar; } | cksum)
  archive=$cache/classes-${name%% *}.jsa
  if [ ! -f "$archive" ]; then
    (umask 077 && mkdir -p "$cache") 2>/dev/null || return
    if [ "$mode" = now ]; then
      make_class_archive "$archive" 0 </dev/null >/dev/null 2>&1 || return
    else
      make_class_archive_later "$archive"
      return
    fi
  fi
  class_archive=$archive
}

# A failure leaves the lock in place, so the next try comes only when it has expired.
make_class_archive_later() {
  local lock=$1.lock
  find "$lock" -prune -mmin +30 -exec rmdir {} \; 2>/dev/null
  mkdir "$lock" 2>/dev/null || return
  (
    trap '' HUP INT
    { make_class_archive "$1" 19 && rmdir "$lock"; } &
  ) </dev/null >/dev/null 2>&1
}

# Notes which classes a tiny run and a query load, and archives those. $2 is the niceness.
make_class_archive() (
  cache=$(dirname -- "$1") niceness=$2
  find "$cache" -maxdepth 1 -name 'classes-*' -mtime +30 -exec rm -rf {} +
  work=$(mktemp -d "$cache/classes-new.XXXXXX") || exit
  trap 'rm -rf "$work"' EXIT
  brief_java() {
    SPARK_LOCAL_IP=127.0.0.1 nice -n "$niceness" "$java" "${java_options[@]}" \
      -XX:TieredStopAtLevel=1 "$@"
  }
  train() {
    brief_java "-XX:DumpLoadedClassList=$work/$1.list" -cp "$class_path" ecdnasweep.cli.Main "$@"
  }
  printf 'seed = 1\nrealisations = 4\nstop.cells = 16\ngrid.s_y = [1, 2]\n' >"$work/job.conf"
  train run "$work/job.conf" --out "$work/out" &&
    train sql "$work/out" 'SELECT s_y, avg(mean) FROM moments WHERE n > 0 GROUP BY 1 ORDER BY 1' &&
    # The numbers that newer Javas give to classes would clash between the two lists.
    awk '!/ source: |ecdnasweep/ { sub(/ id: [0-9]+$/, ""); if (!seen[$0]++) print }' \
      "$work/run.list" "$work/sql.list" >"$work/classes" &&
    brief_java -Xshare:dump "-XX:SharedClassListFile=$work/classes" \
      "-XX:SharedArchiveFile=$work/archive" -cp "$spark_jars/*" &&
    mv -f "$work/archive" "$1"
)
