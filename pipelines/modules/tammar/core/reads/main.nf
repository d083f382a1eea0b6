include { quote ; resources ; versions } from '../../common.nf'

// The first step of 'core' for a sample of reads, short or long: one file, or two of mates. Optional in meta: names.
process TAMMAR_CORE_READS {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(reads, stageAs: 'reads_?', arity: '1..2')
    tuple val(meta2), path(reference, stageAs: 'reference/*')

    output:
    tuple val(meta), path('*.aligned'), emit: part
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    def name = meta.names ? meta.names[0] : meta.id
    """
    tammar core --step align ${resources(task)} ${args} --reads=${quote(name)}=${reads.join(',')} -o ./${prefix}.aligned -- ${reference}
    ${versions(task)}
    """

    stub:
    """
    touch ./${task.ext.prefix ?: meta.id}.aligned
    ${versions(task)}
    """
}
