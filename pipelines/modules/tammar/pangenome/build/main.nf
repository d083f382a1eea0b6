include { named ; resources ; versions } from '../../common.nf'

// The first step of 'pangenome': collects the sequence of all genomes, in their order. Optional in meta: names.
process TAMMAR_PANGENOME_BUILD {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(fastas, stageAs: 'genome*/*', arity: '1..*')

    output:
    tuple val(meta), path('*.built'), emit: built
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar pangenome --step build ${resources(task)} ${args} -o ./${prefix}.built -- ${named(meta.names, fastas)}
    ${versions(task)}
    """

    stub:
    """
    touch ./${task.ext.prefix ?: meta.id}.built
    ${versions(task)}
    """
}
