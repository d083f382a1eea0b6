include { inOrder } from '../functions/parts.nf'
include { TAMMAR_PANGENOME_BUILD } from '../modules/tammar/pangenome/build/main.nf'
include { TAMMAR_PANGENOME_MATCH } from '../modules/tammar/pangenome/match/main.nf'
include { TAMMAR_PANGENOME_MERGE } from '../modules/tammar/pangenome/merge/main.nf'

// Gives what one 'tammar pangenome' of the genomes does. One task collects their sequence, and then each genome is a task.
workflow PANGENOME {
    take:
    genomes // channel: [meta, fasta], in order; meta has a unique id, and the genome's name as the list 'names'.
    groups // a table for --groups, or []

    main:
    together = genomes.toList().map { rows -> [[id: 'pangenome', names: rows.collectMany { row -> row[0].names }], rows.collect { row -> row[1] }] }
    built = TAMMAR_PANGENOME_BUILD(together).built
    TAMMAR_PANGENOME_MATCH(genomes, built)
    TAMMAR_PANGENOME_MERGE(inOrder(TAMMAR_PANGENOME_MATCH.out.part, genomes, 'pangenome'), built, groups)

    emit:
    pangenome = TAMMAR_PANGENOME_MERGE.out.pangenome // [meta, folder]
    versions = TAMMAR_PANGENOME_BUILD.out.versions.mix(TAMMAR_PANGENOME_MATCH.out.versions, TAMMAR_PANGENOME_MERGE.out.versions)
}
