include { named ; resources ; versions } from '../../common.nf'

// The second round: where one genome holds the strings of TAMMAR_SHARED_CHOOSE. Optional in meta: names.
process TAMMAR_SHARED_LOCATE {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(fastas, stageAs: 'genome*/*', arity: '1..*')
    tuple val(meta2), path(pivot, stageAs: 'pivot/*')
    tuple val(meta3), path(strings)

    output:
    tuple val(meta), path('*.located'), emit: part
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar shared --step locate ${resources(task)} ${args} -o ${prefix}.located -- ${pivot} ${strings} ${named(meta.names, fastas)}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.located
    ${versions(task)}
    """
}
