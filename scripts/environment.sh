# shellcheck shell=bash
# Finds a JDK. The other scripts source this after they set $root. It exports JAVA_HOME, and sets $java_version and
# $builds, the folder of the launcher's builds.
# It runs before every tammar command, so it starts as few processes as it can.

builds=${root:?}/target/builds

fail() {
  echo "tammar: $*" >&2
  exit 1
}

# try_jdk FOLDER: selects the JDK in FOLDER if it is version 25 or later. The version is read from its release file,
# which is faster than starting a JVM.
try_jdk() {
  local line
  [[ -x $1/bin/java && -r $1/release ]] || return 1
  # A Java runtime without javac is enough only if the checkout is already built.
  [[ -x $1/bin/javac || -f $builds/current ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"(([0-9]+)[0-9.]*) ]] && ((BASH_REMATCH[2] >= 25)); then
      export JAVA_HOME=$1
      java_version=${BASH_REMATCH[1]}
      return 0
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local folder java
  if [[ -n ${TAMMAR_JAVA_HOME:-} ]]; then
    try_jdk "$TAMMAR_JAVA_HOME"
    return
  fi
  for folder in "${JAVA_HOME:-}" "${CONDA_PREFIX:-}/lib/jvm" /usr/lib/jvm/* /usr/java/* /opt/java/* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    try_jdk "$folder" && return 0
  done
  java=$(command -v java) && java=$(readlink -f "$java") && try_jdk "${java%/bin/java}"
}

# Succeeds if no source is newer than the last build. The times of folders count too, which detects a deleted file.
build_is_current() {
  local build
  [[ -f $builds/current ]] && read -r build <"$builds/current" && [[ -e $builds/$build/$java_version.aot ]] &&
    [[ -z $(find "$root"/{pom.xml,.mvn,scripts} "$root"/modules/*/{pom.xml,src/main} \
      -newer "$builds/$build/started" -print -quit 2>/dev/null) ]]
}

find_jdk || fail "no JDK 25 or later was found${TAMMAR_JAVA_HOME:+ in $TAMMAR_JAVA_HOME}; install one" \
  "('apt install openjdk-25-jdk-headless', 'conda install -c conda-forge openjdk=25' or 'brew install openjdk@25')," \
  "or set TAMMAR_JAVA_HOME to its folder"

# shellcheck source=scripts/launch.sh
source "$root/scripts/launch.sh"
