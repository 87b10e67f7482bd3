#!/usr/bin/env bash
#SBATCH --job-name=percolate-worker
#SBATCH --array=1-20
#SBATCH --cpus-per-task=16
#SBATCH --mem-per-cpu=1G
#SBATCH --time=24:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
source ./common.sh
while has_coordinator || { echo "The coordinator's job has ended."; exit 0; }; [ ! -s coordinator.address ]; do sleep 10; done
# An older status is that of a campaign which this coordinator may take further.
results=()
if [ "$RESULTS/state/status.json" -nt coordinator.address ]; then results=(--results "$RESULTS"); fi
# A requeued coordinator may land on another node. The worker then runs out of patience, is requeued, and reads the new address.
run_and_requeue worker --join "$(cat ./*.address | paste -sd, -)" --tls "$CERTS" --patience 15m "${results[@]}"
