#!/usr/bin/env bash
#SBATCH --job-name=tammar-map
#SBATCH --cpus-per-task=8
#SBATCH --mem=24G
#SBATCH --time=8:00:00
#
# sbatch --array=1-N map-array.sbatch tammar.sif genome.tammar samples.tsv
#
# Task i maps line i of samples.tsv (SAMPLE, READS and perhaps MATES, separated by tabs) to SAMPLE.bam.
# The index is memory-mapped read-only, so the tasks on one node share one copy of it.
set -euo pipefail
image=$1 index=$2 samples=$3

# Remove the byte-order mark and the CR LF line ends that spreadsheets save.
lines=$(tr -d '\r' <"$samples")
lines=${lines#$'\xEF\xBB\xBF'}

IFS=$'\t' read -r sample reads mates <<<"$(sed -n "${SLURM_ARRAY_TASK_ID:?submit this with --array}p" <<<"$lines")"
if [[ -z $reads ]]; then
  echo "$samples: line $SLURM_ARRAY_TASK_ID: it needs a sample and its reads, separated by a tab" >&2
  exit 1
fi
if (($(cut -f 1 <<<"$lines" | grep -cxFe "$sample") > 1)); then
  echo "$samples: $sample is on several lines, which would write one file; the pipeline merges a sample's lanes" >&2
  exit 1
fi

apptainer exec "$image" tammar map "$index" "$reads" ${mates:+"$mates"} \
  -R "@RG\\tID:$sample\\tSM:$sample" --sort -o "$sample.bam" --stats "$sample.json"
