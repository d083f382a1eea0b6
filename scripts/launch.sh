# shellcheck shell=bash
# Starts tammar's JVM, for a checkout, the archive and the conda package alike. It uses only bash builtins, for speed.

# Switch to the C.UTF-8 locale. In the C locale, or in one that is not installed, the JVM cannot open non-ASCII paths.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
C | POSIX | *[Uu][Tt][Ff]*8*)
  if [[ -d /usr/lib/locale/C.utf8 || -d /usr/lib/locale/C.UTF-8 ]]; then
    export LC_ALL=C.UTF-8
  fi
  ;;
esac

# Removes the -X options from the variables through which a cluster sets defaults for all Java programs. Their garbage
# collector or heap size would clash with tammar's own. Other options, such as -D properties, are kept.
drop_site_tuning() {
  local variable word words kept
  for variable in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; do
    [[ -n ${!variable:-} ]] || continue
    read -rd '' -a words <<<"${!variable}" || true
    kept=
    for word in ${words[@]+"${words[@]}"}; do
      [[ $word == -X* || $word == [\"\']-X*[\"\'] ]] || kept+=" $word"
    done
    if [[ -n $kept ]]; then export "$variable=${kept# }"; else unset "$variable"; fi
  done
}
drop_site_tuning

# use_native_libraries FOLDER: adds the options that load the native libraries that scripts/lay-out unpacked there.
use_native_libraries() {
  [[ ! -d $1/native ]] || options+=("-Djlibdeflate.library.path=$1/native" "-DZstdNativePath=$1/native/libzstd.so")
}

# Makes the JVM fit under 'ulimit -v', if that is set. By default the JVM and glibc reserve gigabytes of address space
# that they never use, and the limit counts those. Allowance.java gives the job whatever these options leave.
fit_address_space() {
  local kilobytes
  kilobytes=$(ulimit -v)
  [[ $kilobytes != unlimited ]] || return 0
  if ((kilobytes < 1000000)); then
    echo "tammar: error: 'ulimit -v' allows $((kilobytes / 1024))M of address space, and tammar needs 1G;" \
      "ask for more, as with Grid Engine's h_vmem" >&2
    exit 1
  fi
  options+=("-Xmx$((kilobytes < 4194304 ? kilobytes / 4096 : 1024))m" "-Dtammar.addressSpace=$((kilobytes / 1024))M"
    -XX:CompressedClassSpaceSize=32m -XX:ReservedCodeCacheSize=64m -XX:CICompilerCount=2)
  export MALLOC_ARENA_MAX=1
}

# Keeps the JVM's own messages, such as a crash report, out of the results. It points descriptor 1 at standard error,
# and moves the real standard output to a free descriptor, which StandardOutput.java writes to.
guard_standard_output() {
  local descriptor=3
  [[ -e /dev/fd/1 && -e /dev/fd/2 ]] || return 0
  while [[ -e /dev/fd/$descriptor ]]; do ((++descriptor)); done
  eval "exec $descriptor>&1 >&2"
  options+=("-Dtammar.output=$descriptor")
}

# launch JAVA JAR ARGUMENT...: replaces this shell with the JVM. The caller first puts JVM options in the array $options.
launch() {
  local extra
  [[ ! -t 2 ]] || options+=(-Dtammar.terminal=true)
  read -ra extra <<<"${TAMMAR_JAVA_OPTS:-}"
  use_native_libraries "${2%/*}"
  fit_address_space
  guard_standard_output
  # With a fixed threshold, glibc returns every large freed array to the system, which the planning for --memory assumes.
  export MALLOC_MMAP_THRESHOLD_=1048576
  exec "$1" "${options[@]}" ${extra[@]+"${extra[@]}"} -cp "$2:${2%/*}/lib/sealed/*" dev.tammar.cli.Main "${@:3}"
}
