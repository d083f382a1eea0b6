// TAMMAR_RNA in the place of nf-core's STAR_ALIGN: a paired sample in two lanes, and a single-end one.
include { TAMMAR_INDEX } from '../../../../../pipelines/modules/tammar/index/main.nf'
include { TAMMAR_RNA as STAR_ALIGN } from '../../../../../pipelines/modules/tammar/rna/main.nf'

workflow {
    mates = [1, 2].collect { mate -> file("${params.genomes}/lambda-rna_${mate}.fq.gz") }
    TAMMAR_INDEX([[id: 'lambda'], file("${params.genomes}/lambda.fa")])
    STAR_ALIGN(
        channel.of([[id: 'paired', single_end: false], mates + mates], [[id: 'single', single_end: true], mates[0]]),
        TAMMAR_INDEX.out.index,
        [[id: 'genes'], file("${params.genomes}/lambda-genes.gtf")],
        false,
    )
    STAR_ALIGN.out.bam
        .mix(STAR_ALIGN.out.bam_sorted, STAR_ALIGN.out.bam_transcript, STAR_ALIGN.out.log_final, STAR_ALIGN.out.fastq)
        .map { _meta, path -> path.name }
        .collectFile(name: 'emitted.txt', storeDir: 'results', newLine: true, sort: true)
}
