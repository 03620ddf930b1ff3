#!/usr/bin/env bash
# One shard of a batch for each task of a Slurm job array, numbered from 1:
#
#   job=$(sbatch --parsable --array=1-16 slurm.sh cases --out results --timeout 600 --memory 1500M)
#   sbatch --dependency=afterany:$job --wrap 'orthic batch --summarize results'
#
# Submit the same array again to go on after a failure. Keep --memory below --mem-per-cpu.
#SBATCH --job-name=orthic
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
exec "${ORTHIC:-orthic}" batch "$@" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
