#!/usr/bin/env bash
# Submits a coordinator, a standby if the journal is in PostgreSQL, and the workers, which get any options: --array=1-5.
# While the coordinator is there, it only adds workers.
set -eu
cd "$(dirname "$0")"
source ./common.sh
[ -d "$CERTS" ] || "$PERCOLATE" certs "$CERTS"
if [ -s coordinators.jobs ] && has_coordinator; then
  exec sbatch "$@" workers.sbatch
fi
# Those of an earlier submission.
rm -f coordinator.address standby.address
coordinator=$(sbatch --parsable coordinator.sbatch)
echo "${coordinator%%;*}" > coordinators.jobs
case ${PERCOLATE_JOURNAL-} in *://* | *=*) sbatch --parsable standby.sbatch | cut -d';' -f1 >> coordinators.jobs ;; esac
# No worker takes a node before the coordinator has one.
sbatch --dependency="after:${coordinator%%;*}" "$@" workers.sbatch
