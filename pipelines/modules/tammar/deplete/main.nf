include { quote ; resources ; versions } from '../common.nf'

// Removes a host's reads. 'reads' is one file or two, and so are the kept reads. 'host' is an index or a FASTA. Optional in meta: interleaved.
process TAMMAR_DEPLETE {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(reads, stageAs: 'reads*/*', arity: '1..2')
    tuple val(meta2), path(host, stageAs: 'host/*')

    output:
    tuple val(meta), path('*.kept{,_1,_2}.fq.gz', arity: '1..2'), emit: reads
    tuple val(meta), path('*.deplete.json'), emit: stats
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    tammar deplete ${quote(host)} ${reads} ${resources(task)} ${args} ${meta.interleaved ? '-p' : ''} \\
        -o ${keptFiles(prefix, reads).join(' --out2 ')} --stats ${prefix}.deplete.json
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${keptFiles(prefix, reads).join(' ')}
    echo '{}' > ${prefix}.deplete.json
    ${versions(task)}
    """
}

def keptFiles(prefix, reads) {
    return (reads.size() == 2 ? ['_1', '_2'] : ['']).collect { mate -> "${prefix}.kept${mate}.fq.gz" }
}
