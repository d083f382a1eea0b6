// The command that writes versions.yml.
def versions(task) {
    return "printf '\"%s\":\\n    %s: %s\\n' '${task.process}' \$(samtools --version | sed -n 1p) > versions.yml"
}
