include { inOrder } from '../functions/parts.nf'
include { TAMMAR_CORE_ALIGN } from '../modules/tammar/core/align/main.nf'
include { TAMMAR_CORE_MERGE } from '../modules/tammar/core/merge/main.nf'
include { TAMMAR_CORE_READS } from '../modules/tammar/core/reads/main.nf'
include { TAMMAR_INDEX as INDEX_FIRST } from '../modules/tammar/index/main.nf'

// Gives what one 'tammar core' of the genomes does, with a task for each genome but the first, which is the reference.
workflow CORE {
    take:
    genomes // channel: [meta, fasta], in order; meta has a unique id, and the genome's name as the list 'names'.
    // Any but the first may be [meta, reads] instead, with 'reads: true' in its meta, and one file or two of mates.
    mask // a BED or GFF file for --mask, or []

    main:
    all = genomes.toList()
    reference = INDEX_FIRST(all.map { rows -> rows.first() }).index
    others = all.flatMap { rows -> rows.tail() }
    TAMMAR_CORE_ALIGN(others.filter { meta, _files -> !meta.reads }, reference)
    TAMMAR_CORE_READS(others.filter { meta, _files -> meta.reads }, reference)
    TAMMAR_CORE_MERGE(inOrder(TAMMAR_CORE_ALIGN.out.part.mix(TAMMAR_CORE_READS.out.part), others, 'core'), reference, mask)

    emit:
    core = TAMMAR_CORE_MERGE.out.core // [meta, folder]
    versions = INDEX_FIRST.out.versions.mix(TAMMAR_CORE_ALIGN.out.versions, TAMMAR_CORE_READS.out.versions, TAMMAR_CORE_MERGE.out.versions)
}
