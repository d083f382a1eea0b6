include { quote ; resources ; versions } from '../common.nf'

// 'reference' is a FASTA or an index, 'length' that of the reads, and 'format' is bedgraph or bed.
process TAMMAR_MAPPABILITY {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(reference, stageAs: 'reference/*')
    val length
    val format

    output:
    tuple val(meta), path("*.${format}"), emit: track
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def output = quote("${task.ext.prefix ?: meta.id}.${format}")
    """
    tammar mappability ${quote(reference)} -l ${length} ${resources(task)} ${args} --format ${format} -o ${output}
    ${versions(task)}
    """

    stub:
    """
    touch ${quote("${task.ext.prefix ?: meta.id}.${format}")}
    ${versions(task)}
    """
}
