include { mapper ; referenceWords ; resources ; versions } from '../common.nf'

// Cuts reads into interleaved chunks, and learns their insert size and preset once. Give it the reference and the ext.args of TAMMAR_MAP.
process TAMMAR_SCATTER {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(reads, stageAs: 'reads*/*', arity: '1..2')
    tuple val(meta2), path(reference, stageAs: 'reference/*', arity: '1..3')
    val chunk_reads

    output:
    tuple val(meta), path('chunks/*.gz', arity: '1..*'), path('chunks/insert-size.txt'), emit: chunks
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    """
    tammar ${mapper(reference)} ${referenceWords(meta2, reference)} ${reads} ${resources(task)} ${args} ${meta.interleaved ? '-p' : ''} --scatter ${chunk_reads} -o chunks
    ${versions(task)}
    """

    stub:
    """
    mkdir chunks
    touch chunks/000001.fq.gz chunks/000002.fq.gz chunks/insert-size.txt
    ${versions(task)}
    """
}
