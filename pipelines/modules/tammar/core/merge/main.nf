include { quote ; resources ; versions } from '../../common.nf'

// Merges the parts of TAMMAR_CORE_ALIGN and TAMMAR_CORE_READS, in the order of their genomes. 'mask' is a BED or GFF file, or [].
process TAMMAR_CORE_MERGE {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(parts, stageAs: 'parts/*', arity: '1..*')
    tuple val(meta2), path(reference, stageAs: 'reference/*')
    path mask, stageAs: 'mask/*'

    output:
    tuple val(meta), path('core'), emit: core
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    """
    tammar core --step merge ${reference} ${parts} ${resources(task)} ${args} ${mask ? '--mask ' + quote(mask) : ''} --outdir core
    ${versions(task)}
    """

    stub:
    """
    mkdir core
    touch core/{core.bed,snps.vcf,snps.fa,alignment.fa.gz,distances.tsv,clonal-distances.tsv,dense.bed,clusters.tsv,tree.nwk,genomes.tsv,accessory.tsv,report.html}
    ${versions(task)}
    """
}
