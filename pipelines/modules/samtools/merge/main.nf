include { versions } from '../common.nf'

// Merges sorted BAM files, keeping their read groups. 'index_type' is bai, csi or crai; only CRAM needs the FASTA.
// With meta.libraries, a name for each part, it also marks the duplicates of each library.
// A CRAM's M5s are left to samtools, as they must be of that FASTA, which has N and T where the user's had X and U.
process SAMTOOLS_MERGE {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(parts, stageAs: 'parts/*', arity: '1..*'), val(index_type)
    tuple val(meta2), path(fasta, stageAs: 'reference/*')
    val format

    output:
    tuple val(meta), path("*.${format}"), path("*.${index_type}"), emit: alignments
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('samtools'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_samtools, topic: versions

    script:
    def args = task.ext.args ?: ''
    def merged = "${task.ext.prefix ?: meta.id}.${format}"
    def header = fasta ? "-h <(samtools view -H --no-PG ${parts[0]} | sed -E 's/\\tM5:[0-9a-f]+//')" : ''
    // samtools markdup knows no libraries, so each has a call. The last one needs no file.
    def marking = [meta.libraries ?: [], parts].transpose().groupBy { library, _part -> library }.collect { _library, members ->
        "samtools merge -c -p -u -@ ${task.cpus} -o - ${members.collect { _name, part -> part }.join(' ')} | samtools markdup --barcode-tag RX -l 1000 -u - -"
    }
    def marked = marking.drop(1).withIndex().collect { _call, number -> "marked/${number}.bam" }
    """
    mkdir marked
    ${[marking, marked].transpose().collect { call, file -> "${call} | samtools view -1 -@ ${task.cpus} -o ${file}" }.join('\n    ')}
    ${marking ? marking.last() + ' |' : ''} samtools merge ${header} -c -p -@ ${task.cpus} ${fasta ? "--reference ${fasta}" : ''} -O ${format} ${args} \\
        --write-index -o '${merged}##idx##${merged}.${index_type}' ${marking ? (marked + '-').join(' ') : parts}
    rm -r marked
    ${versions(task)}
    """

    stub:
    def merged = "${task.ext.prefix ?: meta.id}.${format}"
    """
    touch ${merged} ${merged}.${index_type}
    ${versions(task)}
    """
}
