#!/usr/bin/env bash
#SBATCH --job-name=tammar-index
#SBATCH --cpus-per-task=8
#SBATCH --mem=16G
#SBATCH --time=2:00:00
#
# sbatch index.sbatch tammar.sif genome.fa genome.tammar
set -euo pipefail
image=$1 fasta=$2 index=$3

# Slurm's variables pass into the container, and tammar takes its threads and memory from them.
apptainer exec "$image" tammar index "$fasta" -o "$index"
