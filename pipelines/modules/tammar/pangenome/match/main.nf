include { named ; resources ; versions } from '../../common.nf'

// The second step of 'pangenome': aligns one genome to what TAMMAR_PANGENOME_BUILD collected. Optional in meta: names.
process TAMMAR_PANGENOME_MATCH {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(fastas, stageAs: 'genome*/*', arity: '1..*')
    tuple val(meta2), path(built, stageAs: 'built/*')

    output:
    tuple val(meta), path('*.matched'), emit: part
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar pangenome --step match ${resources(task)} ${args} -o ./${prefix}.matched -- ${built} ${named(meta.names, fastas)}
    ${versions(task)}
    """

    stub:
    """
    touch ./${task.ext.prefix ?: meta.id}.matched
    ${versions(task)}
    """
}
