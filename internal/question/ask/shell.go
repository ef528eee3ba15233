package ask

import "strings"

// ShellLine joins words into a command for a shell, with quotes where they are needed. A line
// break stays within its quotes, since it may part the rows of a table.
func ShellLine(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if word == "" || strings.ContainsAny(word, " \t\n\r'\"\\*?()[]{}<>|&;$`!#~^") {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
