# shellcheck shell=bash
# Helpers for the scripts that start services. Those keep all their files in a new temporary folder, $state, so a killed
# run cannot disturb the next. On exit, the services are stopped and the folder is removed.

state=$(mktemp -d)
services=()

before_stopping() { :; }

stop() {
  set +e
  before_stopping
  for ((i = ${#services[@]} - 1; i >= 0; i--)); do
    kill "${services[i]}"
    timeout 20 tail --pid "${services[i]}" -s 0.1 -f /dev/null || kill -KILL "${services[i]}"
  done 2>/dev/null
  rm -rf --one-file-system "$state"
}
trap stop EXIT

# start COMMAND...: runs a service in the background.
start() {
  "$@" </dev/null >>"$state/services.log" 2>&1 &
  services+=($!)
}

# await COMMAND...: waits until a command succeeds, for two minutes at most.
await() {
  local deadline=$((SECONDS + 120))
  until "$@" >/dev/null 2>&1; do
    ((SECONDS < deadline)) || { tail -n 40 "$state/services.log" >&2 && fail "no answer to: $*"; }
    sleep 0.2
  done
}

# step WHAT COMMAND...: runs a command, and shows its output only if it fails.
step() {
  echo "[$SECONDS s] $1" >&2
  "${@:2}" >"$state/step.log" 2>&1 || { tail -n 40 "$state/step.log" >&2 && fail "$1 failed"; }
}

# retry COMMAND...: runs a command that downloads something, and tries twice more if it fails.
retry() {
  "$@" || { sleep 10 && "$@"; } || { sleep 60 && "$@"; }
}
