include { resources ; versions } from '../../common.nf'

// Merges the parts of TAMMAR_SHARED_COMPARE, in any order, into the strings that all genomes hold.
process TAMMAR_SHARED_CHOOSE {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(parts, stageAs: 'parts/*', arity: '1..*')
    tuple val(meta2), path(pivot, stageAs: 'pivot/*')

    output:
    tuple val(meta), path('*.chosen'), emit: strings
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar shared --step choose ${pivot} ${parts} ${resources(task)} ${args} -o ${prefix}.chosen
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.chosen
    ${versions(task)}
    """
}
