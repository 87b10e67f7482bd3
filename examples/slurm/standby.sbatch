#!/usr/bin/env bash
#SBATCH --job-name=percolate-standby
#SBATCH --cpus-per-task=1
#SBATCH --mem=4G
#SBATCH --time=24:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
# Needs a PostgreSQL connection in PERCOLATE_JOURNAL, as its coordinator does.
source ./common.sh
coordinate standby $((PORT + 1)) --standby
