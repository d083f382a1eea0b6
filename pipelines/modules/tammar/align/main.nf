include { quote ; named ; resources ; versions } from '../common.nf'

// 'reference' is FASTA or an index, and 'format' is paf, delta, sam, bam, tsv or chain. meta.names may name the query.
process TAMMAR_ALIGN {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(query, stageAs: 'query/*')
    tuple val(meta2), path(reference, stageAs: 'reference/*')
    val format

    output:
    tuple val(meta), path("*.${format}"), emit: alignments
    tuple val(meta), path('*.vcf.gz'), emit: vcf
    tuple val(meta), path('*.json'), emit: summary
    tuple val(meta), path('*.html'), emit: report
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = quote(task.ext.prefix ?: meta.id)
    """
    tammar align ${resources(task)} ${args} --format ${format} -o ${prefix}.${format} --vcf ${prefix}.vcf.gz \\
        --summary ${prefix}.json --report ${prefix}.html -- ${quote(reference)} ${named(meta.names, [query])}
    ${versions(task)}
    """

    stub:
    """
    touch ${quote(task.ext.prefix ?: meta.id)}.{${format},vcf.gz,json,html}
    ${versions(task)}
    """
}
