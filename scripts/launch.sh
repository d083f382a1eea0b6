# shellcheck shell=bash
# How tammar's JVM is started, from a checkout and from the archive alike. It starts no other process.

# In the C locale, or in one that is not installed, the JVM cannot open a path with an accent.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
C | POSIX | *[Uu][Tt][Ff]*8*)
  if [[ -d /usr/lib/locale/C.utf8 || -d /usr/lib/locale/C.UTF-8 ]]; then
    export LC_ALL=C.UTF-8
  fi
  ;;
esac

# launch JAVA JAR ARGUMENT...: replaces the shell. The caller has put its JVM options in the array $options.
launch() {
  local extra
  [[ ! -t 2 ]] || options+=(-Dtammar.terminal=true)
  read -ra extra <<<"${TAMMAR_JAVA_OPTS:-}"
  # With a fixed threshold, glibc gives every large freed array back to the system, as --memory counts on.
  export MALLOC_MMAP_THRESHOLD_=1048576
  exec "$1" "${options[@]}" ${extra[@]+"${extra[@]}"} -cp "$2:${2%/*}/lib/sealed/*" dev.tammar.cli.Main "${@:3}"
}
