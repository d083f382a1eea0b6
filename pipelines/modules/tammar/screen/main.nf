include { named ; quote ; resources ; versions } from '../common.nf'

// 'format' is tsv, bed or fasta. Optional in meta: names.
process TAMMAR_SCREEN {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(genomes, stageAs: 'genome*/*', arity: '1..*')
    tuple val(meta2), path(genes, stageAs: 'genes/*')
    val format

    output:
    tuple val(meta), path("*.${format}"), emit: genes
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = quote(task.ext.prefix ?: meta.id)
    """
    tammar screen ${resources(task)} ${args} --genes ${quote(genes)} --format ${format} -o ./${prefix}.${format} -- ${named(meta.names, genomes)}
    ${versions(task)}
    """

    stub:
    """
    touch ./${quote(task.ext.prefix ?: meta.id)}.${format}
    ${versions(task)}
    """
}
