# Shared by the job scripts, which are submitted from the folder that holds this file. Edit these four lines.
PERCOLATE=${PERCOLATE:-percolate}
CAMPAIGN=${CAMPAIGN:-gel.toml}
RESULTS=${RESULTS:-gel.results}
CERTS=${CERTS:-certs}

# Runs percolate, passes SLURM's warning on to it, and requeues the job if it stopped early.
run_and_requeue() {
  local child status warned
  trap 'warned=1; kill -TERM $!' USR1
  "$PERCOLATE" "$@" &
  child=$!
  while :; do
    warned=
    wait "$child"
    status=$?
    # A signal ends the wait, not the child.
    if [ -z "$warned" ] || [ "$status" -le 128 ]; then break; fi
  done
  if [ "$status" = 75 ]; then scontrol requeue "$SLURM_JOB_ID"; fi
  return "$status"
}

# Leaves this node's address in ROLE.address, where the workers look for it.
coordinate() {
  local role=$1 address
  address=$(hostname):$2
  shift 2
  echo "$address" > ".$role.address" && mv ".$role.address" "$role.address"
  run_and_requeue run "$CAMPAIGN" --out "$RESULTS" --listen "$address" --tls "$CERTS" --cores 0 "$@"
}
