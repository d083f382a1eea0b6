include { resources ; versions } from '../common.nf'

// 'genomes' is several FASTA files or one index, and 'format' is tsv, bed or sam.
process TAMMAR_SEARCH {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(queries, stageAs: 'queries/*')
    tuple val(meta2), path(genomes, stageAs: 'genome*/*', arity: '1..*')
    val format

    output:
    tuple val(meta), path("*.${format}"), emit: sites
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar search ${genomes} --queries ${queries} ${resources(task)} ${args} --format ${format} -o ${prefix}.${format}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.${format}
    ${versions(task)}
    """
}
