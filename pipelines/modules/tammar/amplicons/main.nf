include { quote ; named ; resources ; versions } from '../common.nf'

// 'genomes' is several FASTA files or one index, and 'format' is tsv, bed or fasta. meta2.names may name the genomes.
// '--dropouts dropouts.txt' in ext.args fills the output 'dropouts'.
process TAMMAR_AMPLICONS {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(primers, stageAs: 'primers/*')
    tuple val(meta2), path(genomes, stageAs: 'genome*/*', arity: '1..*')
    val format

    output:
    tuple val(meta), path("*.${format}"), emit: products
    tuple val(meta), path('dropouts.txt'), emit: dropouts, optional: true
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def output = quote("${task.ext.prefix ?: meta.id}.${format}")
    """
    tammar amplicons --primers ${quote(primers)} ${resources(task)} ${args} --format ${format} -o ${output} -- ${named(meta2.names, genomes)}
    ${versions(task)}
    """

    stub:
    """
    touch ${quote("${task.ext.prefix ?: meta.id}.${format}")}
    ${versions(task)}
    """
}
