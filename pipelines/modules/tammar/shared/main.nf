include { excluding ; named ; resources ; versions } from '../common.nf'

// 'genomes' is several FASTA files or one index, 'excluded' the files for --not, and 'format' tsv, bed or fasta.
// Optional in meta: names, one for each file.
process TAMMAR_SHARED {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(genomes, stageAs: 'genome*/*', arity: '1..*')
    path excluded, stageAs: 'excluded*/*', arity: '0..*'
    val format

    output:
    tuple val(meta), path("*.${format}"), emit: shared
    tuple val(meta), path('*.html'), emit: report
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar shared ${resources(task)} ${args} ${excluding(excluded)} \\
        --report ${prefix}.html -o ${prefix}.${format} -- ${named(meta.names, genomes)}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.${format} ${prefix}.html
    ${versions(task)}
    """
}
