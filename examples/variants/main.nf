// Maps each sample's reads with tammar, and calls its variants with bcftools.
include { TAMMAR_INDEX } from '../../pipelines/modules/tammar/index/main.nf'
include { TAMMAR_MAP } from '../../pipelines/modules/tammar/map/main.nf'

process CALL_VARIANTS {
    tag "${meta.id}"

    input:
    tuple val(meta), path(bam)
    path fasta

    output:
    tuple val(meta), path('*.vcf.gz')

    script:
    """
    bcftools mpileup -Ou -f ${fasta} ${bam} \\
        | bcftools call -Ou -mv --ploidy ${params.ploidy} \\
        | bcftools view -i 'QUAL >= 30' -Oz -o ${meta.id}.vcf.gz
    """
}

workflow {
    fasta = file(params.fasta, checkIfExists: true)
    samples = channel
        .fromFilePairs(params.reads, checkIfExists: true)
        .map { name, reads -> [[id: name, read_group: "@RG\\tID:${name}\\tSM:${name}"], reads] }

    TAMMAR_INDEX([[id: 'reference'], fasta])
    TAMMAR_MAP(samples, TAMMAR_INDEX.out.index, 'bam', true)
    CALL_VARIANTS(TAMMAR_MAP.out.bam, fasta)
}
