#!/usr/bin/env bash
#SBATCH --job-name=tammar-map
#SBATCH --cpus-per-task=8
#SBATCH --mem=24G
#SBATCH --time=8:00:00
#
# sbatch --array=1-N map-array.sbatch tammar.sif genome.tammar samples.tsv
#
# Task i maps line i of samples.tsv (SAMPLE, READS and perhaps MATES, parted by tabs) to SAMPLE.bam.
# The index is only read, and the tasks on one node share its pages.
set -euo pipefail
image=$1 index=$2 samples=$3

# Spreadsheets save a byte-order mark and CR LF.
lines=$(tr -d '\r' <"$samples")
lines=${lines#$'\xEF\xBB\xBF'}

IFS=$'\t' read -r sample reads mates <<<"$(sed -n "${SLURM_ARRAY_TASK_ID:?submit this with --array}p" <<<"$lines")"
if [[ -z $reads ]]; then
  echo "$samples: line $SLURM_ARRAY_TASK_ID: it needs a sample and its reads, parted by a tab" >&2
  exit 1
fi
if (($(cut -f 1 <<<"$lines" | grep -cxFe "$sample") > 1)); then
  echo "$samples: $sample is on several lines, which would write one file; the pipeline merges a sample's lanes" >&2
  exit 1
fi

apptainer exec "$image" tammar map "$index" "$reads" ${mates:+"$mates"} \
  -R "@RG\\tID:$sample\\tSM:$sample" --sort -o "$sample.bam" --stats "$sample.json"
