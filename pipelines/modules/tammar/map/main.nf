include { quote ; resources ; versions } from '../common.nf'

// 'reads' is one file or two, and 'format' is sam, bam or cram. Optional in meta: read_group, interleaved, insert_size.
process TAMMAR_MAP {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(reads, stageAs: 'reads*/*', arity: '1..2')
    tuple val(meta2), path(reference, stageAs: 'reference/*')
    val format
    val sort

    output:
    tuple val(meta), path("*.${format}"), emit: alignments
    tuple val(meta), path('*.{bai,csi,crai}'), emit: index, optional: true
    tuple val(meta), path('*.json'), emit: stats
    path 'versions.yml', emit: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    def options = [
        meta.read_group ? "-R ${quote(meta.read_group)}" : '',
        meta.interleaved ? '-p' : '',
        meta.insert_size ? "-I ${quote(meta.insert_size)}" : '',
        sort ? '--sort' : '',
    ]
    """
    tammar map ${reference} ${reads} ${resources(task)} ${args} ${options.findAll().join(' ')} \\
        --stats ${prefix}.json -o ${prefix}.${format}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    def index = sort ? [bam: "${prefix}.bam.bai", cram: "${prefix}.cram.crai"][format] : null
    """
    touch ${prefix}.${format} ${index ?: ''}
    echo '{}' > ${prefix}.json
    ${versions(task)}
    """
}
