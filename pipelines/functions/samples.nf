include { fileProblems ; idOf ; locate ; nameProblems ; normalized ; readSheet ; refuse ; repeats } from './sheet.nf'

// Checks a whole sample sheet, and gives [meta, reads] for each lane. A lane's meta depends on no later row.
// It has the genome of its sample as 'fasta', if the sheet names one.
def readSamples(sheet) {
    def columns = [
        sample: ['sample', 'sampleid', 'samplename'],
        lane: ['lane'],
        fastq_1: ['fastq1', 'fastq', 'read1', 'reads1', 'reads', 'r1'],
        fastq_2: ['fastq2', 'read2', 'reads2', 'mates', 'r2'],
        library: ['library'],
        platform: ['platform'],
        fasta: ['fasta'],
    ]
    def rows = readSheet(sheet, columns, ['sample', 'fastq_1'])
        .collect { row -> row + [sample: normalized(row.sample, 'NFC'), library: normalized(row.library, 'NFC')] }
        .groupBy { row -> row.sample }
        .collectMany { _sample, lanes -> lanes.withIndex(1).collect { row, number -> row + [lane: row.lane ?: number.toString()] } }
        .collect { row ->
            row + [genome: row.fasta ? locate(sheet, row.fasta) : null, id: idOf(row.sample) + '.' + idOf(row.lane), files: row.subMap('fastq_1', 'fastq_2').findAll { _column, cell -> cell }.collectEntries { column, cell -> [column, locate(sheet, cell)] }]
        }
    refuse(sheet, rows.collectMany { row -> rowProblems(row).collect { problem -> [row.row, problem] } } + clashes(rows) + mixedGenomes(rows))
    return rows.collect { row ->
        def meta = [id: row.id, sample: idOf(row.sample), library: row.library ?: row.sample, read_group: readGroup(row)]
        [meta + (row.genome ? [fasta: row.genome] : [:]), row.files.values().toList()]
    }
}

def rowProblems(row) {
    def empty = ['sample', 'fastq_1'].findAll { column -> !row[column] }.collect { column -> "${column} is empty" }
    def names = ['sample', 'lane', 'library', 'platform'].collectMany { column -> nameProblems(column, row[column]) }
    def genome = row.genome ? fileProblems('fasta', row.genome) : []
    return empty + names + genome + row.files.collectMany { column, path -> fileProblems(column, path) }
}

// Names that differ only in case, accents or a closing period are likely one sample, mistyped.
def clashes(rows) {
    def named = rows.findAll { row -> row.sample }
    def samples = named.toUnique { row -> row.sample }.collect { row -> [row.row, idOf(row.sample).toLowerCase(Locale.ROOT).replaceFirst('[.]+$', '')] }
    def lanes = named.collect { row -> [row.row, row.id] }
    def files = rows.collectMany { row -> row.files.values().collect { path -> [row.row, path] } }
    def sameSample = repeats(samples) { _id, first -> "its sample is nearly that of row ${first}; spell them alike, or rename one" }
    def sameLane = repeats(lanes) { id, first -> "the read group ${id} is also that of row ${first}; give each lane a name of its own" }
    return (sameSample ?: sameLane) + repeats(files) { path, first -> "${path} is already listed in row ${first}" }
}

def mixedGenomes(rows) {
    def firsts = rows.groupBy { row -> row.sample }.collectEntries { sample, lanes -> [sample, lanes[0]] }
    return rows
        .findAll { row -> row.genome != firsts[row.sample].genome }
        .collect { row -> [row.row, "its fasta differs from that of row ${firsts[row.sample].row}; give all lanes of a sample the same"] }
}

def readGroup(row) {
    def fields = [ID: row.id, SM: row.sample, LB: row.library ?: row.sample, PL: row.platform]
    return (['@RG'] + fields.findAll { _tag, value -> value }.collect { tag, value -> tag + ':' + value }).join('\\t')
}
