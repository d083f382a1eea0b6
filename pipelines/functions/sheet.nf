// Reads a table as spreadsheets save it: any usual encoding, line end and separator, with titles and empty rows.

/*
 * Gives a map for each row below the header, from column to text, with the spreadsheet's row number as 'row'.
 * 'columns' maps each column to the headers that stand for it, in lower case and without punctuation.
 */
def readSheet(sheet, columns, required) {
    def text = decode(sheet).replaceAll('\r\n?', '\n') + '\n'
    def isHeader = { cells -> columnsOf(cells, columns).containsAll(required) }
    def table = [',', ';', '\t'].collect { separator -> cellsOf(text, separator) }.find { rows -> rows.any(isHeader) }
    if (!table) {
        error("${sheet}: no row names the columns ${required.join(' and ')}; start with the header ${columns.keySet().join(',')}")
    }
    def top = table.findIndexOf(isHeader)
    def header = columnsOf(table[top], columns)
    checkHeader(sheet, top + 1, table[top], header)

    def rows = table.withIndex(1).drop(top + 1).findAll { cells, _row -> !isFiller(cells) && !isHeader.call(cells) }
    if (!rows) {
        error("${sheet}: there is no row below the header")
    }
    refuse(sheet, rows.collectMany { cells, row -> shapeProblems(cells, table[top]).collect { problem -> [row, problem] } })
    return rows.collect { cells, row ->
        columns.keySet().collectEntries { name -> [name, name in header ? cells[header.indexOf(name)] ?: '' : ''] } + [row: row]
    }
}

// Stops the run if there are problems, each a row number and a text.
def refuse(sheet, problems) {
    if (problems) {
        error(problems.toSorted { problem -> problem[0] }.collect { row, text -> "${sheet}: row ${row}: ${text}" }.join('\n'))
    }
}

// The problems of rows that have one value, such as a name or a file. 'entries' are row numbers with their values.
def repeats(entries, complaint) {
    return entries
        .groupBy { _row, value -> value }
        .collectMany { value, holders -> holders.drop(1).collect { row, _value -> [row, complaint.call(value, holders[0][0])] } }
}

// A relative path starts at the sheet's folder, or failing that at the launch folder.
def locate(sheet, cell) {
    def given = file(cell, glob: false)
    def beside = cell.contains('://') ? given : sheet.resolveSibling(cell).normalize()
    return beside.exists() || !given.exists() ? beside : given
}

def fileProblems(column, path) {
    if (!path.exists() || path.isDirectory()) {
        return ["${column}: there is no file ${path}"]
    }
    // Nextflow writes paths into its own shell scripts, and does not escape these.
    return path.toString() =~ /[$;*?\[\]{}\\\p{Cntrl}]/
        ? ["${column}: the path ${path} holds one of \$ ; * ? [ ] { } \\ or a line break; rename it, or link to it"]
        : []
}

def nameProblems(column, name) {
    return name =~ /[\\\p{Cntrl}]/ ? ["${column}: it holds a backslash or a control character, such as a tab; rename it"] : []
}

// A name as it stands in file names and commands. Accents go, and a digest parts names in other scripts.
def idOf(name) {
    def plain = normalized(name, 'NFKD').replaceAll('\\p{M}', '')
    return plain.replaceAll('[^A-Za-z0-9._-]|^[.-]', '_') + (plain =~ /\P{ASCII}/ ? plain.md5().take(6) : '')
}

def normalized(text, form) {
    return java.text.Normalizer.normalize(text, java.text.Normalizer.Form.valueOf(form))
}

def decode(sheet) {
    def bytes = sheet.bytes
    def start = new String(bytes, 0, Math.min(4, bytes.length), 'ISO-8859-1')
    if (start in ['PK\u0003\u0004', '\u00D0\u00CF\u0011\u00E0']) {
        error("${sheet}: it is a workbook; save it as CSV")
    }
    if (start.take(2) in ['\u00FF\u00FE', '\u00FE\u00FF']) {
        return new String(bytes, 'UTF-16')
    }
    def text = new String(bytes, 'UTF-8')
    return text.contains('\uFFFD') ? new String(bytes, 'windows-1252') : text.replace('\uFEFF', '')
}

// The rows of a text that ends in a line feed. A quoted cell may hold separators, line feeds and doubled quotes.
def cellsOf(text, separator) {
    def rows = [[]]
    def cell = ' *"((?:[^"]++|"")*+)" *|([^' + separator + '\n]*)'
    text.findAll("(?:${cell})([${separator}\n])") { _all, quoted, plain, end ->
        rows.last().add((quoted?.replace('""', '"') ?: plain ?: '').replaceAll('^[\\h\\v\u200B]+|[\\h\\v\u200B]+$', ''))
        if (end == '\n') {
            rows.add([])
        }
    }
    return rows
}

def columnsOf(cells, columns) {
    return cells.collect { cell ->
        def spelling = cell.toLowerCase(Locale.ROOT).replaceAll('[^a-z0-9]', '')
        columns.find { _name, spellings -> spelling in spellings }?.key
    }
}

def checkHeader(sheet, row, cells, header) {
    refuse(sheet, repeats(header.findAll().collect { name -> [row, name] }) { name, _first -> "two columns stand for ${name}; remove one" })
    def unused = [cells, header].transpose().findAll { cell, name -> cell && !name }.collect { cell, _name -> cell }
    if (unused) {
        log.warn("${sheet}: these columns are not used: ${unused.join(', ')}")
    }
}

// An empty row, or a comment in a row of its own.
def isFiller(cells) {
    return !cells.drop(1).any() && (!cells[0] || cells[0].startsWith('#'))
}

def shapeProblems(cells, header) {
    if (cells[0].startsWith('#')) {
        return ['it starts with #, and could be a comment or a name; delete the row, or the #']
    }
    def stray = cells.drop(header.findLastIndexOf { cell -> cell != '' } + 1).find()
    return stray ? ["'${stray}' lies beyond the last column; quote a cell that holds the separator"] : []
}
