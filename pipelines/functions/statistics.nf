// Sums the --stats files of each sample's chunks and lanes into one table of MultiQC's custom content.
def multiqcTable(samples) {
    def percent = [min: 0, max: 100, suffix: '%', format: '{:,.2f}']
    def table = [
        id: 'tammar',
        section_name: 'tammar',
        description: 'Read mapping by tammar. Each mate counts as a read.',
        plot_type: 'table',
        pconfig: [id: 'tammar_table', title: 'tammar: mapping', namespace: 'tammar'],
        headers: [
            reads: [title: 'Reads', format: '{:,.0f}'],
            mapped: [title: 'Mapped'] + percent,
            proved_best: [title: 'Proved best', description: 'No gapless place can score higher'] + percent,
            properly_paired: [title: 'Properly paired'] + percent,
            mismatch_rate: [title: 'Mismatches', suffix: '%', format: '{:,.2f}'],
            insert_size: [title: 'Insert size', description: 'The mean over proper pairs', format: '{:,.0f}'],
        ],
        data: samples.toSorted { sample -> sample[0].id }.collectEntries { meta, files -> [meta.id, summary(files)] },
    ]
    return groovy.json.JsonOutput.prettyPrint(groovy.json.JsonOutput.toJson(table))
}

// Adds up the gene counts of a sample's chunks and lanes, which all list the same rows in the same order.
def sumCounts(files) {
    def tables = files.collect { table -> table.readLines().collect { line -> line.split('\t') as List } }
    return tables.transpose().collect { rows -> ([rows[0][0]] + (1..3).collect { column -> rows.sum { row -> row[column] as Long } }).join('\t') + '\n' }.join()
}

// Long reads have no proof and no pairs, and RNA has no insert size, so those cells stay empty.
def summary(files) {
    def parts = files.collect { json -> new groovy.json.JsonSlurper().parseText(json.text) }
    def total = { field -> parts.sum { part -> (part[field] ?: 0) as BigDecimal } }
    def ratio = { amount, field -> total.call(field) ? amount / total.call(field) : 0 }
    return [
        reads: total.call('reads'),
        mapped: ratio.call(100 * total.call('mapped'), 'reads'),
        proved_best: ratio.call(100 * total.call('proved_best'), 'reads'),
        properly_paired: ratio.call(100 * total.call('properly_paired'), 'paired'),
        mismatch_rate: ratio.call(100 * total.call('mismatches'), 'aligned_bases'),
        insert_size: ratio.call(parts.sum { part -> (part.insert_size_mean ?: 0) * (part.properly_paired ?: 0) }, 'properly_paired'),
    ].findAll { field, _value -> field in ['reads', 'mapped', 'mismatch_rate'] || parts.any { part -> part.containsKey(field == 'insert_size' ? 'insert_size_mean' : 'proved_best') } }
}
