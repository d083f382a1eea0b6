// Another pipeline, which includes the modules and has none of tammar's configuration.
include { TAMMAR_AMPLICONS } from '../../../../../pipelines/modules/tammar/amplicons/main.nf'
include { TAMMAR_INDEX } from '../../../../../pipelines/modules/tammar/index/main.nf'
include { TAMMAR_MAP } from '../../../../../pipelines/modules/tammar/map/main.nf'
include { TAMMAR_MAPPABILITY } from '../../../../../pipelines/modules/tammar/mappability/main.nf'
include { TAMMAR_SEARCH } from '../../../../../pipelines/modules/tammar/search/main.nf'
include { TAMMAR_SHARED } from '../../../../../pipelines/modules/tammar/shared/main.nf'

workflow {
    strains = channel.value([[id: 'strains'], files("${params.genomes}/pylori-*.fa").toSorted()])
    TAMMAR_INDEX(strains)
    TAMMAR_MAP([[id: 'reads'], file("${params.genomes}/pylori-SJM180-simulated_1.fq.gz")], TAMMAR_INDEX.out.index, 'sam', false)
    TAMMAR_SEARCH([[id: 'primers'], file('primers.txt')], TAMMAR_INDEX.out.index, 'bed')
    TAMMAR_AMPLICONS([[id: 'products'], file("${params.genomes}/primers.csv")], strains, 'tsv')
    TAMMAR_MAPPABILITY(TAMMAR_INDEX.out.index, 50, 'bedgraph')
    TAMMAR_SHARED(strains, [], 'fasta')
}
