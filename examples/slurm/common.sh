# Shared by the job scripts, which are submitted from the folder that holds this file. Edit these lines.
PERCOLATE=${PERCOLATE:-percolate}
CAMPAIGN=${CAMPAIGN:-gel.toml}
RESULTS=${RESULTS:-gel.results}
CERTS=${CERTS:-certs}
# Where the coordinator listens, as seen on its own node. For another network, try $(hostname)-ib, or
# $(ip -4 -o address show ib0 | awk -F '[ /]+' '{ print $4 }')
ADDRESS=${ADDRESS:-$(hostname)}
# A standby takes the next one.
PORT=${PORT:-4053}

# Whether a coordinator or a standby is queued or running. In doubt it is.
has_coordinator() {
  local jobs
  [ -s coordinators.jobs ] && jobs=$(squeue -h -u "$(id -u)" -o %A) || return 0
  grep -qxFf coordinators.jobs <<< "$jobs"
}

# Runs percolate, passes SLURM's warning on to it, and requeues the job if it stopped early.
run_and_requeue() {
  local child status warned ended=
  trap 'warned=1; kill -TERM $!' USR1
  # Cancelled or preempted: there is time for a checkpoint, and SLURM decides what comes next.
  trap 'warned=1 ended=1; kill -TERM $!' TERM
  "$PERCOLATE" "$@" &
  child=$!
  while :; do
    warned=
    wait "$child"
    status=$?
    # A signal ends the wait, not the child.
    if [ -z "$warned" ] || [ "$status" -le 128 ]; then break; fi
  done
  # An array's last task has the array's own id, which would requeue all of it.
  local job=${SLURM_ARRAY_JOB_ID:+${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID}
  if [ "$status" = 75 ] && [ -z "$ended" ] && has_coordinator; then scontrol requeue "${job:-$SLURM_JOB_ID}"; fi
  return "$status"
}

# Leaves this node's address in ROLE.address, where the workers look for it.
coordinate() {
  local role=$1 address
  address=$ADDRESS:$2
  shift 2
  echo "$SLURM_JOB_ID" >> coordinators.jobs
  echo "$address" > ".$role.address" && mv ".$role.address" "$role.address"
  run_and_requeue run "$CAMPAIGN" --out "$RESULTS" --listen "$address" --tls "$CERTS" --cores 0 "$@"
}
