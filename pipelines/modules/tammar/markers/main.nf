include { named ; quote ; resources ; versions } from '../common.nf'

// 'format' is tsv, bed or fasta.
process TAMMAR_MARKERS {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(targets, stageAs: 'target*/*', arity: '1..*')
    tuple val(meta2), path(neighbours, stageAs: 'neighbour*/*', arity: '1..*')
    val format

    output:
    tuple val(meta), path("*.${format}"), emit: markers
    tuple val(meta), path('*.html'), emit: report
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = quote(task.ext.prefix ?: meta.id)
    """
    tammar markers ${resources(task)} ${args} --format ${format} -o ${prefix}.${format} --report ${prefix}.html \\
        --targets ${named([], targets)} --neighbours ${named([], neighbours)}
    ${versions(task)}
    """

    stub:
    """
    touch ${quote(task.ext.prefix ?: meta.id)}.{${format},html}
    ${versions(task)}
    """
}
