include { named ; resources ; versions } from '../../common.nf'

// The first round of 'shared' in steps: how far each place of the pivot matches one genome. Optional in meta: names.
process TAMMAR_SHARED_COMPARE {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(fastas, stageAs: 'genome*/*', arity: '1..*')
    tuple val(meta2), path(pivot, stageAs: 'pivot/*')

    output:
    tuple val(meta), path('*.compared'), emit: part
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar shared --step compare ${resources(task)} ${args} -o ${prefix}.compared -- ${pivot} ${named(meta.names, fastas)}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.compared
    ${versions(task)}
    """
}
