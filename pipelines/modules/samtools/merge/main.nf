include { versions } from '../common.nf'

// Merges sorted BAM files, keeping their read groups. 'index_type' is bai, csi or crai; only CRAM needs the FASTA.
// A CRAM's M5s are left to samtools, as they must be of that FASTA, which has N and T where the user's had X and U.
process SAMTOOLS_MERGE {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(parts, stageAs: 'parts/*', arity: '1..*'), val(index_type)
    tuple val(meta2), path(fasta, stageAs: 'reference/*')
    val format

    output:
    tuple val(meta), path("*.${format}"), path("*.${index_type}"), emit: alignments
    path 'versions.yml', emit: versions

    script:
    def args = task.ext.args ?: ''
    def merged = "${task.ext.prefix ?: meta.id}.${format}"
    def header = fasta ? "-h <(samtools view -H --no-PG ${parts[0]} | sed -E 's/\\tM5:[0-9a-f]+//')" : ''
    """
    samtools merge ${header} -c -p -@ ${task.cpus} ${fasta ? "--reference ${fasta}" : ''} -O ${format} ${args} \\
        --write-index -o '${merged}##idx##${merged}.${index_type}' ${parts}
    ${versions(task)}
    """

    stub:
    def merged = "${task.ext.prefix ?: meta.id}.${format}"
    """
    touch ${merged} ${merged}.${index_type}
    ${versions(task)}
    """
}
