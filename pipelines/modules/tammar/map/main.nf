include { mapper ; quote ; referenceWords ; resources ; versions } from '../common.nf'

/*
 * 'reads' is one file or two. 'reference' is an index, a FASTA or a folder with one index, or a list of that and its ALT file.
 * If its meta has 'has_genes: true', the list ends with a GTF or GFF3 file. The reads are then mapped as RNA, and counted.
 * 'format' is sam, bam, cram or paf. Optional in meta: read_group, interleaved, insert_size (as TAMMAR_SCATTER writes it).
 *
 * With [meta, fasta] as 'format' this is nf-core's BWA_MEM: ext.args2 goes to samtools, and meta sets no option.
 */
process TAMMAR_MAP {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(reads, stageAs: 'reads*/*', arity: '1..2')
    tuple val(meta2), path(reference, stageAs: 'reference/*', arity: '1..3')
    val format
    val sort

    output:
    tuple val(meta), path('*.{sam,bam,cram,paf}'), emit: alignments
    tuple val(meta), path('*.{bai,csi,crai}'), emit: index, optional: true
    tuple val(meta), path('*.json'), emit: stats
    path 'versions.yml', emit: versions
    tuple val(meta), path('*.bam'), emit: bam, optional: true
    tuple val(meta), path('*.cram'), emit: cram, optional: true
    tuple val(meta), path('*.sam'), emit: sam, optional: true
    tuple val(meta), path('*.csi'), emit: csi, optional: true
    tuple val(meta), path('*.crai'), emit: crai, optional: true
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_bwa, topic: versions
    tuple val("${task.process}"), val('samtools'), eval("samtools version 2>&1 | sed -n '1s/^samtools //p' || true"), emit: versions_samtools, topic: versions
    tuple val(meta), path('*.counts.tsv'), emit: counts, optional: true

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def args2 = format instanceof List ? task.ext.args2 ?: '' : ''
    def prefix = task.ext.prefix ?: meta.id
    def fasta = format instanceof List ? format[1] : null
    def extension = extensionOf(format, args2)
    def options = format instanceof List ? [] : [
        meta.read_group ? "-R ${quote(meta.read_group)}" : '',
        meta2.has_genes ? "--counts ${prefix}.counts.tsv" : '',
        meta.interleaved ? '-p' : '',
        meta.insert_size ? "-I ${quote(meta.insert_size)}" : '',
    ]
    def samtools = "samtools ${sort ? 'sort' : 'view'} ${args2} ${fasta && extension == 'cram' ? "--reference ${quote(fasta)}" : ''} -@ ${task.cpus}"
    def output = args2 && extension != 'sam'
        ? "--format bam --level 0 | ${samtools} -o ${prefix}.${extension} -"
        : "${sort ? '--sort' : ''} -o ${prefix}.${extension}"
    """
    tammar ${format instanceof List ? 'mem' : mapper(reference)} ${indexWords(meta2, reference, fasta)} ${reads} ${resources(task)} ${args} ${options.findAll().join(' ')} \\
        --stats ${prefix}.json ${output}
    ${versions(task)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    def extension = extensionOf(format, task.ext.args2 ?: '')
    def index = sort ? [bam: "${prefix}.bam.bai", cram: "${prefix}.cram.crai"][extension] : null
    """
    touch ${prefix}.${extension} ${format instanceof List ? "${prefix}.csi ${prefix}.crai" : index ?: ''}
    ${meta2.has_genes ? "touch ${prefix}.counts.tsv" : ''}
    echo '{}' > ${prefix}.json
    ${versions(task)}
    """
}

// As given, or else as samtools' options have it.
def extensionOf(format, args2) {
    if (format instanceof List) {
        def named = args2 =~ /(?i)(?:^|\s)(?:-O ?|--output-fmt[ =])(sam|cram)/
        return named ? named[0][1].toLowerCase() : args2 =~ /(^|\s)-[a-zA-Z]*C\b/ ? 'cram' : 'bam'
    }
    return format
}

// A folder that holds only bwa's index is of no use, so the FASTA is then indexed for this run.
def indexWords(meta, reference, fasta) {
    def inFolder = fasta && reference[0].toRealPath().isDirectory() ? reference[0].toRealPath().listFiles() as List : []
    if (inFolder && !inFolder.any { path -> path.extension == 'tammar' }) {
        def alt = inFolder.find { path -> path.extension == 'alt' }
        return quote(fasta) + (alt ? ' --alt ' + quote("${reference[0]}/${alt.name}") : '')
    }
    return referenceWords(meta, reference)
}
