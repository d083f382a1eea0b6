include { named ; resources ; versions } from '../../common.nf'

// The first step of 'core': how one genome differs from the reference. Optional in meta: names.
process TAMMAR_CORE_ALIGN {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(fastas, stageAs: 'genome*/*', arity: '1..*')
    tuple val(meta2), path(reference, stageAs: 'reference/*')

    output:
    tuple val(meta), path('*.aligned'), emit: part
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar core --step align ${resources(task)} ${args} -o ./${prefix}.aligned -- ${reference} ${named(meta.names, fastas)}
    ${versions(task)}
    """

    stub:
    """
    touch ./${task.ext.prefix ?: meta.id}.aligned
    ${versions(task)}
    """
}
