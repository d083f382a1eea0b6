include { inOrder } from '../functions/parts.nf'
include { TAMMAR_INDEX as INDEX_PIVOT } from '../modules/tammar/index/main.nf'
include { TAMMAR_SHARED } from '../modules/tammar/shared/main.nf'
include { TAMMAR_SHARED_CHOOSE } from '../modules/tammar/shared/choose/main.nf'
include { TAMMAR_SHARED_COMPARE } from '../modules/tammar/shared/compare/main.nf'
include { TAMMAR_SHARED_LOCATE } from '../modules/tammar/shared/locate/main.nf'
include { TAMMAR_SHARED_MERGE } from '../modules/tammar/shared/merge/main.nf'

// Gives what one 'tammar shared' of the genomes does. In steps, no task holds more than the first genome and one other.
workflow ASSEMBLIES {
    take:
    genomes // channel: [meta, fasta], in order; meta has a unique id, and the genome's name as the list 'names'
    excluded // list of FASTA files for --not
    format // 'tsv', 'bed' or 'fasta'
    in_steps // false for --in and --by-contig, which take one task

    main:
    all = genomes.toList()
    if (in_steps) {
        pivot = INDEX_PIVOT(all.map { rows -> rows.first() }).index
        others = all.flatMap { rows -> rows.tail() }
        TAMMAR_SHARED_COMPARE(others, pivot)
        strings = TAMMAR_SHARED_CHOOSE(inOrder(TAMMAR_SHARED_COMPARE.out.part, others, 'shared'), pivot).strings
        TAMMAR_SHARED_LOCATE(others, pivot, strings)
        result = TAMMAR_SHARED_MERGE(inOrder(TAMMAR_SHARED_LOCATE.out.part, others, 'shared'), pivot, strings, excluded, format)
        versions = INDEX_PIVOT.out.versions.mix(TAMMAR_SHARED_COMPARE.out.versions, TAMMAR_SHARED_CHOOSE.out.versions, TAMMAR_SHARED_LOCATE.out.versions)
    }
    else {
        together = all.map { rows -> [[id: 'shared', names: rows.collectMany { row -> row[0].names ?: [] }], rows.collect { row -> row[1] }] }
        result = TAMMAR_SHARED(together, excluded, format)
        versions = channel.empty()
    }

    emit:
    shared = result.shared // [meta, file]
    report = result.report // [meta, HTML file]
    versions = versions.mix(result.versions)
}
