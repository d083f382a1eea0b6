include { named ; resources ; versions } from '../common.nf'

// Optional in meta: names, one for each file.
process TAMMAR_INDEX {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(fastas, stageAs: 'genome*/*', arity: '1..*')

    output:
    tuple val(meta), path('*.tammar'), emit: index
    path 'versions.yml', emit: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar index ${resources(task)} ${args} -o ${prefix}.tammar -- ${named(meta.names, fastas)}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.tammar
    ${versions(task)}
    """
}
