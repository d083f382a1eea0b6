include { quote ; resources ; versions } from '../common.nf'

/*
 * Maps RNA-seq, with the inputs, output names and file names of nf-core's STAR_ALIGN.
 *
 * 'reads' is one file for each lane if meta.single_end is true, and else two for each lane. 'index' is an index or a FASTA.
 * 'gtf' is GTF or GFF3, or [] for none. 'star_ignore_sjdbgtf' changes nothing, as the index holds no annotation.
 * The read group has the prefix as its ID and sample, unless ext.args has -R. With --sort there, the BAM is sorted.
 */
process TAMMAR_RNA {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(reads, stageAs: 'reads*/*', arity: '1..*')
    tuple val(meta2), path(index, stageAs: 'reference/*')
    tuple val(meta3), path(gtf, stageAs: 'genes/*')
    val star_ignore_sjdbgtf

    output:
    tuple val(meta), path('*d.out.bam'), emit: bam
    tuple val(meta), path('*.sortedByCoord.out.bam'), emit: bam_sorted, optional: true
    tuple val(meta), path('*.Aligned.sortedByCoord.out.bam'), emit: bam_sorted_aligned, optional: true
    tuple val(meta), path('*.toTranscriptome.out.bam'), emit: bam_transcript, optional: true
    tuple val(meta), path('*.Log.final.out'), emit: log_final
    tuple val(meta), path('*.Log.out'), emit: log_out
    tuple val(meta), path('*.tab'), emit: tab
    tuple val(meta), path('*.SJ.out.tab'), emit: spl_junc_tab
    tuple val(meta), path('*.ReadsPerGene.out.tab'), emit: read_per_gene_tab, optional: true
    tuple val(meta), path('*.json'), emit: stats
    // tammar writes none of these. They are here so that a pipeline which names them still runs.
    tuple val(meta), path('*.Log.progress.out'), emit: log_progress, optional: true
    tuple val(meta), path('*.Aligned.unsort.out.bam'), emit: bam_unsorted, optional: true
    tuple val(meta), path('*.fastq.gz'), emit: fastq, optional: true
    tuple val(meta), path('*.out.junction'), emit: junction, optional: true
    tuple val(meta), path('*.out.sam'), emit: sam, optional: true
    tuple val(meta), path('*.wig'), emit: wig, optional: true
    tuple val(meta), path('*.bg'), emit: bedgraph, optional: true
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_star, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    def lanes = meta.single_end || reads.size() == 1 ? [reads] : reads.collate(2).transpose()
    def group = args =~ /(^|\s)-R/ ? '' : '-R ' + quote("@RG\\tID:${prefix}\\tSM:${prefix}")
    def genes = gtf ? "--gtf ${quote(gtf)} --counts ${prefix}.ReadsPerGene.out.tab --transcriptome ${prefix}.Aligned.toTranscriptome.out.bam" : ''
    """
    set -o pipefail
    tammar map ${quote(index)} ${lanes.collect { files -> quote(files.join(',')) }.join(' ')} --preset rna ${resources(task)} ${group} ${genes} ${args} \\
        --junctions ${prefix}.SJ.out.tab --star-log ${prefix}.Log.final.out --stats ${prefix}.json -o ${bamName(prefix, args)} 2>&1 | tee ${prefix}.Log.out >&2
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${bamName(prefix, task.ext.args ?: '')} ${prefix}.Log.final.out ${prefix}.Log.out ${prefix}.SJ.out.tab
    ${gtf ? "touch ${prefix}.ReadsPerGene.out.tab ${prefix}.Aligned.toTranscriptome.out.bam" : ''}
    echo '{}' > ${prefix}.json
    ${versions(task)}
    """
}

def bamName(prefix, args) {
    return prefix + (args =~ /(^|\s)--(sort|markdup)\b/ ? '.Aligned.sortedByCoord.out.bam' : '.Aligned.out.bam')
}
