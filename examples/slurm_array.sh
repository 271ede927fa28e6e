#!/usr/bin/env bash
# Runs one shard of `verify` or `sweep` for each task of a Slurm job array:
#   job=$(sbatch --parsable --array=1-16 slurm_array.sh verify --cases 100000 --out shards)
#   sbatch --dependency=afterok:$job --wrap 'certmdp merge shards --out report'
# The array must be a range without gaps. To run task 7 again, do `certmdp … --shard 7/16` by itself.
#SBATCH --job-name=certmdp
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
set -euo pipefail
index=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
exec "${CERTMDP:-certmdp}" "$@" --shard "$index/$SLURM_ARRAY_TASK_COUNT" --threads "${SLURM_CPUS_PER_TASK:-1}"
