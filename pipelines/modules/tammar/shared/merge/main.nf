include { excluding ; resources ; versions } from '../../common.nf'

// Merges the parts of TAMMAR_SHARED_LOCATE, in the order of their genomes, into the outputs of TAMMAR_SHARED.
process TAMMAR_SHARED_MERGE {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(parts, stageAs: 'parts/*', arity: '1..*')
    tuple val(meta2), path(pivot, stageAs: 'pivot/*')
    tuple val(meta3), path(strings)
    path excluded, stageAs: 'excluded*/*', arity: '0..*'
    val format

    output:
    tuple val(meta), path("*.${format}"), emit: shared
    tuple val(meta), path('*.html'), emit: report
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar shared --step merge ${pivot} ${strings} ${parts} ${resources(task)} ${args} \\
        ${excluding(excluded)} --report ${prefix}.html -o ${prefix}.${format}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.${format} ${prefix}.html
    ${versions(task)}
    """
}
