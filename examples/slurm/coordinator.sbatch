#!/usr/bin/env bash
#SBATCH --job-name=percolate-coordinator
#SBATCH --cpus-per-task=1
#SBATCH --mem=4G
#SBATCH --time=24:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
source ./common.sh
# With PostgreSQL, a requeued coordinator may find that the standby has taken over, and then stands by in its turn.
case ${PERCOLATE_JOURNAL-} in
  *://* | *=*) coordinate coordinator "$PORT" --standby ;;
  *) coordinate coordinator "$PORT" ;;
esac
