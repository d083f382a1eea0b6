include { versions } from '../common.nf'

process SAMTOOLS_STATS {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(alignments), path(index)
    tuple val(meta2), path(fasta, stageAs: 'reference/*')

    output:
    tuple val(meta), path('*.stats'), emit: stats
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('samtools'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_samtools, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    samtools stats -@ ${task.cpus} ${fasta ? "--reference ${fasta}" : ''} ${args} ${alignments} > ${prefix}.stats
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.stats
    ${versions(task)}
    """
}
