include { resources ; versions } from '../common.nf'

// The sequences of an index as FASTA, with the contig names that its alignments have.
process TAMMAR_EXPORT {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(reference, stageAs: 'reference/*')

    output:
    tuple val(meta), path('*.fa'), emit: fasta
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar export ${reference} ${resources(task)} ${args} -o ${prefix}.fa --fasta
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.fa
    ${versions(task)}
    """
}
