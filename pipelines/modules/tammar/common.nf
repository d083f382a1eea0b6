// What the modules share. Copy this file along with them.

// A task's cpus and memory, which a JVM cannot see outside a container. A tenth is left for the pages being written.
def resources(task) {
    return "-t ${task.cpus}" + (task.memory ? " --memory ${(task.memory.toMega() * 9).intdiv(10)}M" : '')
}

// 'map' lets the first reads choose the preset. Only 'mem', which takes them as short, finds an index in a folder.
def mapper(reference) {
    return reference[0].toRealPath().isDirectory() ? 'mem' : 'map'
}

// The words for a reference and the files that come with it: its ALT file if it has one, and last the genes if meta.has_genes.
def referenceWords(meta, files) {
    def words = files.collect { path -> quote(path) }
    return meta.has_genes ? words.dropRight(1).join(' --alt ') + ' --gtf ' + words.last() : words.join(' --alt ')
}

// One word of a shell command, whatever it holds.
def quote(text) {
    return "'" + text.toString().replace("'", "'\\''") + "'"
}

// The command that writes versions.yml.
def versions(task) {
    return "printf '\"%s\":\\n    %s: %s\\n' '${task.process}' \$(tammar --version) > versions.yml"
}

// Staged files as GENOME arguments, to follow '--'. Without names, each is named after its file.
def named(names, files) {
    def paths = files.collect { path -> quote(path) }
    return (names ? [names, paths].transpose().collect { name, path -> quote(name) + '=' + path } : paths).join(' ')
}

def excluding(files) {
    return files.collect { path -> '--not ' + quote(path) }.join(' ')
}
