include { named ; resources ; versions } from '../common.nf'

// It takes the place of nf-core's BWA_INDEX. Optional in meta: names, one for each file.
process TAMMAR_INDEX {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(fastas, stageAs: 'genome*/*', arity: '1..*')

    output:
    tuple val(meta), path('*.tammar'), emit: index
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_bwa, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id ?: fastas[0].baseName.replaceAll('[^\\w.]', '_')
    """
    tammar index ${resources(task)} ${args} -o ${prefix}.tammar -- ${named(meta.names, fastas)}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id ?: fastas[0].baseName.replaceAll('[^\\w.]', '_')
    """
    touch ${prefix}.tammar
    ${versions(task)}
    """
}
