#!/usr/bin/env bash
# Submits a coordinator, a standby if the journal is in PostgreSQL, and the workers, which get any options: --array=1-5.
set -eu
cd "$(dirname "$0")"
source ./common.sh
[ -d "$CERTS" ] || "$PERCOLATE" certs "$CERTS"
# Those of an earlier submission.
rm -f coordinator.address standby.address
coordinator=$(sbatch --parsable coordinator.sbatch)
case ${PERCOLATE_JOURNAL-} in *://* | *=*) sbatch standby.sbatch ;; esac
# No worker takes a node before the coordinator has one.
sbatch --dependency="after:${coordinator%%;*}" "$@" workers.sbatch
